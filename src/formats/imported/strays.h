// Finding the few things that lie far from all the rest of a drawing, as a slip of the mouse in a
// CAD program leaves them. They stay in the drawing, but its bounds and its view pass over them.
#pragma once

#include "scene/scene.h"

typedef struct {
    Box rest;    // roughly, around all else
    char *named; // "a line on layer 0 at 5000, 5000", or NULL when there are none
} Strays;

// Sets `stray` on them, among what `frame` holds. Places are in its coordinates.
Strays strays_flag(Scene *scene, Node *frame);
