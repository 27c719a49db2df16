#include "render/layers.h"

// In pixels: the least side of an atlas, and the longest of a layer that is never cut.
enum { ATLAS_SIDE = 512, SMALL = 128 };

void layers_free(Layers *layers) {
    for (int depth = 1; depth <= layers->deepest; depth++)
        target_free(&layers->atlases[depth].target);
}

bool layers_trim(Box *box, Box window) {
    Box whole = box_round_out(*box);
    bool cut = box_span(whole) > SMALL && !box_contains(window, whole);
    *box = cut ? box_intersect(whole, window) : whole;
    if (box_is_empty(*box))
        *box = (Box){window.x0, window.y0, window.x0, window.y0};
    return cut;
}

static int rows_used(const Atlas *atlas) {
    return atlas->y + atlas->row_height;
}

bool layers_open(Layers *layers, int depth, Vec size, bool spills, Vec *place) {
    Atlas *atlas = &layers->atlases[depth];
    Target *target = &atlas->target;
    int width = MAX((int)size.x, 1), height = MAX((int)size.y, 1);
    layers->deepest = MAX(layers->deepest, depth);
    if (rows_used(atlas) == 0 && (width > target->width || height > target->height)) {
        target_resize(target, MAX(MAX(width, target->width), ATLAS_SIDE),
                      MAX(MAX(height, target->height), ATLAS_SIDE));
        target_clear(target, COLOR_NONE);
    }
    if (atlas->x + width > target->width) {
        atlas->y += atlas->row_height;
        atlas->x = atlas->row_height = 0;
    }
    if (width > target->width || atlas->y + height > target->height ||
        (spills && rows_used(atlas) > 0))
        return false;
    *place = (Vec){atlas->x, atlas->y};
    atlas->x += spills ? target->width : width;
    atlas->row_height = spills ? target->height : MAX(atlas->row_height, height);
    atlas->open = true;
    return true;
}

void layers_close(Layers *layers, int depth) {
    layers->atlases[depth].open = false;
}

void layers_recycle(Layers *layers) {
    for (int depth = 1; depth <= layers->deepest; depth++) {
        Atlas *atlas = &layers->atlases[depth];
        if (atlas->open || rows_used(atlas) == 0)
            continue;
        target_clear(&atlas->target, COLOR_NONE);
        atlas->x = atlas->y = atlas->row_height = 0;
    }
}
