// Lua's memory. Each block is numbered as it is made, which gives tables, functions and other
// objects an order that is the same on every run, as their addresses are not.
#pragma once

#include <lua.h>

#include "base/pool.h"

// Zeroed is empty.
typedef struct {
    Pool pool;
    gint64 count; // of blocks so far
    char *newest;
    ptrdiff_t userdata_offsets[2]; // from its block to its memory, by its count of user values
} Heap;

// As pool_resize. The number lies before its block, which stays aligned for all that Lua stores.
static inline void *heap_resize(Heap *heap, void *block, size_t old_size, size_t size) {
    gint64 *header = pool_resize(&heap->pool, block ? (gint64 *)block - 1 : NULL,
                                 old_size + sizeof *header, size ? size + sizeof *header : 0);
    if (!header)
        return NULL;
    if (!block) {
        *header = ++heap->count;
        heap->newest = (char *)(header + 1);
    }
    return header + 1;
}

// Learns how this Lua lays out a userdata. For a new state, in which no finalizer can run.
void heap_measure(Heap *heap, lua_State *L);

// Lua collects whenever its memory has doubled, so a small script would be marking the libraries
// all the time. A block that is never touched spaces the collections out.
void heap_add_ballast(lua_State *L);

// Where the number of the object at `index` is kept, or NULL for a value that Lua did not allocate.
// Numbers are positive, so a caller may give negative ones of its own.
gint64 *heap_number(const Heap *heap, lua_State *L, int index);
