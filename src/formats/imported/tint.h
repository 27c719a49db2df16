// Putting a drawing all in one colour, so that it lies quietly under the user's own.
#pragma once

#include "scene/scene.h"

typedef enum {
    TINT_LINES,  // for line work: lines take the colour, and fills a paler one
    TINT_SHADES, // for artwork: black takes the colour, white stays, and the rest lie between
} TintKind;

// In line work, what is white or the colour of the sheet is there to cover things, and stays. It
// changes the symbols below `frame` too, so nothing else may be using them.
void tint_frame(Scene *scene, Node *frame, Color color, TintKind kind);
