// Fills that are more than a colour. They lie in the coordinates of the shape that they fill.
#pragma once

#include "geom/vec.h"
#include "scene/color.h"

typedef enum { PATTERN_LINEAR, PATTERN_RADIAL, PATTERN_HATCH } PatternKind;

typedef struct {
    double offset;
    Color color;
} Stop;

// A counted box (g_rc_box).
typedef struct {
    PatternKind kind;
    Vec from, to; // a radial gradient is centred on `from`, and ends at the distance of `to`
    struct {
        double angle, spacing; // one line passes through the origin
        Color color;
    } hatch;
    size_t stop_count;
    Stop stops[]; // by rising offset
} Pattern;
