// Memory for small things that come and go by the thousand on every frame. The caller remembers
// each block's size, which makes this several times as quick as malloc. For one thread at a time.
#pragma once

#include <glib.h>

enum { POOL_GRAIN = 16, POOL_CLASSES = 17 };

// Zeroed is empty.
typedef struct {
    void *spare[POOL_CLASSES]; // for each size, blocks linked through their first word
    char *next, *end;          // what is left of the newest chunk
    GSList *chunks;
} Pool;

// Allocates when `block` is NULL, and frees when `size` is 0. NULL when a large block cannot be
// had.
void *pool_resize(Pool *pool, void *block, size_t old_size, size_t size);

// Once every block has been freed.
void pool_free(Pool *pool);
