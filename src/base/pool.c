#include "base/pool.h"

#include <string.h>

enum { CHUNK_BYTES = 1 << 16 };

// POOL_CLASSES for a block that comes from malloc. AddressSanitizer can watch only those.
static size_t class_of(size_t size) {
#ifdef __SANITIZE_ADDRESS__
    return size ? POOL_CLASSES : 0;
#else
    return MIN((size + POOL_GRAIN - 1) / POOL_GRAIN, POOL_CLASSES);
#endif
}

static void *take(Pool *pool, size_t class) {
    void **block = pool->spare[class];
    if (block) {
        pool->spare[class] = *block;
        return block;
    }
    size_t size = class * POOL_GRAIN;
    if ((size_t)(pool->end - pool->next) < size) {
        pool->next = g_malloc(CHUNK_BYTES);
        pool->end = pool->next + CHUNK_BYTES;
        pool->chunks = g_slist_prepend(pool->chunks, pool->next);
    }
    pool->next += size;
    return pool->next - size;
}

void *pool_resize(Pool *pool, void *block, size_t old_size, size_t size) {
    size_t from = block ? class_of(old_size) : 0, to = class_of(size);
    if (from == to)
        return to == POOL_CLASSES ? g_try_realloc(block, size) : block;
    void *moved = to == 0 ? NULL : to == POOL_CLASSES ? g_try_malloc(size) : take(pool, to);
    if (!block || (size > 0 && !moved))
        return moved;
    if (moved)
        memcpy(moved, block, MIN(old_size, size));
    if (from == POOL_CLASSES) {
        g_free(block);
    } else {
        *(void **)block = pool->spare[from];
        pool->spare[from] = block;
    }
    return moved;
}

void pool_free(Pool *pool) {
    g_slist_free_full(pool->chunks, g_free);
}
