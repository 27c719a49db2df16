// Each thread keeps the small blocks that it frees, and hands them out again. A tick frees shapes
// by the ten thousand and then makes as many, where malloc's own cache holds a handful. Unlike a
// Pool's, a block may be freed on any thread.
#pragma once

#include <stddef.h>

void *spares_take(size_t size);
// `size` is what the block was taken with.
void spares_give(void *block, size_t size);
// Frees all that this thread keeps.
void spares_drop(void);
