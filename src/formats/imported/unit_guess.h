// Telling a plan's unit from what it shows, since headers are so often wrong. A door is about 0.85
// m wide, and a plan's text about 0.2 m high at full size.
#pragma once

#include "scene/scene.h"

typedef struct {
    size_t count;
    double size; // the median
    Units units; // UNITS_PX when they suggest none
} UnitClue;

typedef struct {
    UnitClue doors, text;
    Units units; // on the whole; likewise
} UnitGuess;

// Reads the world, with its numbers multiplied by `zoom`. `span` is the drawing's size in those.
UnitGuess unit_guess(Scene *scene, double zoom, double span);
