// The crowds of a scene. The CPU lays each on one picture, for one quad.
//
// A group's crowds are kept, as lists of places, for as long as its zoom stays the same and few of
// its children change. Panning then visits none of their nodes.
#pragma once

#include "render/gathering.h"

// Zeroed is ready.
typedef struct {
    GPtrArray *groups; // that have been looked through
    Sprites sprites;
    uint64_t gatherers; // so far
    unsigned picture;
    unsigned swept; // the last picture in which the sprites ran out
} Crowds;

// It lets go of those that the last picture did not use.
void crowds_begin_picture(Crowds *crowds);
void crowds_forget(Crowds *crowds);

// The Crowd items among the children of a frame or an instance, in order; NULL for none. They last
// for this picture. `walker` is the one that has come there.
const GArray *crowds_find(Crowds *crowds, Stamps *stamps, const Walker *walker, const Visit *visit,
                          double pixel, Painter *asker);
