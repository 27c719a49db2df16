// Laying tiny stamps on a picture with the CPU. A sprite is a stamp at one turn, sampled ahead for
// every place within a pixel, so that laying it is a few vector instructions for each of its rows.
#pragma once

#include "render/stamp.h"

// Places are whole numbers of these parts of a pixel.
enum { SPLAT_UNITS = 256 };

typedef struct Sprite Sprite;

// `turn` is rigid. The stamp's `anchor` will go to the sprite's place, to a 16th of a pixel. A
// `fine` sprite is twice as exact, so that a regular grid shows no beats, and four times as large.
Sprite *sprite_new(const Stamp *stamp, Vec anchor, Affine turn, bool fine);
void sprite_free(Sprite *sprite);
// That it will take once it has been laid.
size_t sprite_bytes(const Sprite *sprite);

// No sprite reaches further than this from its place, in pixels.
enum { SPRITE_REACH = 8 };

typedef struct {
    int32_t x, y;
    Sprite *sprite;
} Splat;

// Zeroed is ready.
typedef struct {
    Image image; // the result
    uint16_t *sums;
    uint32_t room;
    size_t sum_room;
} Splatter;

void splatter_free(Splatter *splatter);

// Makes the image, of a size in whole pixels, from the splats in their order and moved by `shift`.
// Returns how many lay on it.
size_t splatter_paint(Splatter *splatter, Vec size, const Splat *splats, size_t count, Vec shift);
