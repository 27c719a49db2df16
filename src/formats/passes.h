// Gathers a flattened drawing's shapes by layer, so that a plotter takes up each pen once.
//
// A pass is a frame of the world whose shapes are all on one layer. A shape joins its layer's last
// pass, and so goes beneath the later ones, unless that would change what hides what.
#pragma once

#include "scene/scene.h"

enum { MOST_OPEN_PASSES = 64 };

typedef struct {
    Node *frame;
    const char *layer;
    Box drawn, hidden; // around all its shapes, and around those that hide what is beneath
} Pass;

// The latest passes, oldest first. Start it as zeros.
typedef struct {
    Pass open[MOST_OPEN_PASSES];
    int count;
} Passes;

// The frame for a shape that lies in `box`, or NULL with an error.
Node *passes_choose(Passes *passes, Scene *scene, const char *layer, Box box, bool hides,
                    GError **error);

// Later shapes will lie above all that the world holds now.
void passes_end(Passes *passes);
