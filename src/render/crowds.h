// A crowd is a run of successive children that are all tiny instances, so many that they have fewer
// pixels between them than their quads would cost. The CPU lays it on one picture, for one quad.
//
// A group's crowds are kept, as lists of places, for as long as the group and its zoom stay the
// same. Panning then visits none of their nodes.
#pragma once

#include "render/splat.h"
#include "render/stamps.h"

typedef struct {
    uint32_t first, end; // slots of the group
    const Splat *splats; // from the group's origin
    size_t count;
    uint64_t shapes;
    Box box; // around their ink, likewise
} Crowd;

// Zeroed is ready.
typedef struct {
    GPtrArray *groups;   // that have been looked through
    GHashTable *sprites; // by stamp and turn
    size_t sprite_bytes;
    unsigned picture;
} Crowds;

// It lets go of those that the last picture did not use.
void crowds_begin_picture(Crowds *crowds);
void crowds_forget(Crowds *crowds);

// The Crowd items among the children of a frame or an instance, in order; NULL for none. They last
// for this picture. `walker` is the one that has come there.
const GArray *crowds_find(Crowds *crowds, Stamps *stamps, const Walker *walker, const Visit *visit,
                          double pixel, Painter *asker);
