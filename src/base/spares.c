#include "base/spares.h"

#include <glib.h>

enum { GRAIN = 8, SIZES = 32 };

// AddressSanitizer can watch only what is really freed.
#ifdef __SANITIZE_ADDRESS__
enum { MOST_BYTES = 0 };
#else
enum { MOST_BYTES = 16 << 20 };
#endif

static _Thread_local struct {
    void *lists[SIZES]; // for each size, blocks linked through their first word
    size_t bytes;
} kept;

static size_t grains_in(size_t size) {
    return (size + GRAIN - 1) / GRAIN;
}

void *spares_take(size_t size) {
    size_t grains = grains_in(size);
    void **block = grains < SIZES ? kept.lists[grains] : NULL;
    if (!block)
        return g_malloc(grains * GRAIN);
    kept.lists[grains] = *block;
    kept.bytes -= grains * GRAIN;
    return block;
}

void spares_give(void *block, size_t size) {
    size_t grains = grains_in(size);
    if (grains >= SIZES || kept.bytes + grains * GRAIN > MOST_BYTES) {
        g_free(block);
        return;
    }
    *(void **)block = kept.lists[grains];
    kept.lists[grains] = block;
    kept.bytes += grains * GRAIN;
}

void spares_drop(void) {
    for (size_t grains = 1; grains < SIZES; grains++)
        while (kept.lists[grains])
            g_free(spares_take(grains * GRAIN));
}
