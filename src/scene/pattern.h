// Fills that are more than a colour. They lie in the coordinates of the shape that they fill.
#pragma once

#include "geom/path.h"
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

// From a gradient's own space to its shape's. There, the offset is x, or the distance from the
// origin for a radial one.
Affine gradient_space(const Pattern *gradient);

// From a hatch's own space, where its lines lie at every whole y, to its shape's.
Affine hatch_space(const Pattern *hatch);

// Replaces `lines` by the hatch's lines across `box`, in the coordinates that `transform` leads
// to, and returns 0. When they would run together, it returns their share of ink instead.
double hatch_lines(const Pattern *hatch, Affine transform, Box box, double pen, Path *lines);
