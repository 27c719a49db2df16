// The sprites that crowds use, one for each stamp and turn, within a budget of memory.
#pragma once

#include "render/splat.h"

// Zeroed is ready.
typedef struct {
    GHashTable *table;
    size_t bytes;
} Sprites;

typedef struct {
    Sprite *sprite;
    unsigned picture; // the last that needed it
    uint64_t user;    // the last that noted it, which sets this
} SharedSprite;

// NULL when it would have to be made, and the budget is spent.
SharedSprite *sprites_find(Sprites *sprites, const Stamp *stamp, Affine to_output);
void sprites_drop_before(Sprites *sprites, unsigned picture);
void sprites_free(Sprites *sprites);
