// Fills that are more than a colour. They lie in the coordinates of the shape that they fill.
#pragma once

#include "geom/path.h"
#include "scene/color.h"
#include "scene/image.h"

typedef enum { PATTERN_LINEAR, PATTERN_RADIAL, PATTERN_HATCH, PATTERN_IMAGE } PatternKind;

enum { MOST_HATCH_DASHES = 12 };

typedef struct {
    double offset;
    Color color;
} Stop;

// Immutable once it is in use, and counted.
typedef struct {
    PatternKind kind;
    // From the pattern's own space to its shape's. There, a linear gradient's offset is x and a
    // radial one's the distance from the origin; a hatch's lines lie at every whole y; and an image
    // fills the unit square, with its top row at y = 0.
    Affine space;
    Vec focus; // inside the unit circle: where a radial gradient starts, if not at the origin
    struct {
        Color color;
        size_t dash_count;
        double dashes[MOST_HATCH_DASHES]; // along x; gaps are negative, and 0 is a dot
    } hatch;
    Image *image;
    size_t stop_count;
    Stop stops[]; // by rising offset; between two, colours mix as color_mix has it
} Pattern;

// All else is zero.
Pattern *pattern_new(PatternKind kind, Affine space, size_t stop_count);
void pattern_unref(Pattern *pattern);

// Replaces `lines` by the hatch's lines across `box`, in the coordinates that `transform` leads
// to, and returns 0. When they would run together, it returns their share of ink instead.
double hatch_lines(const Pattern *hatch, Affine transform, Box box, double pixel, Path *lines);

// The offset at a point of a radial gradient's own space. Its circles grow from the focus to the
// unit circle.
static inline double gradient_radial_offset(Vec focus, Vec at) {
    Vec away = vec_sub(at, focus);
    double along = vec_dot(away, focus), room = 1 - vec_dot(focus, focus);
    return (along + sqrt(along * along + room * vec_dot(away, away))) / room;
}

// A new gradient, for a shape that has been through the transform.
Pattern *gradient_transformed(const Pattern *gradient, Affine transform);

// Cairo, SVG and PDF mix colour and alpha apart, which greys a fade to "none". These are the Stops
// that give the gradient's true colours there.
GArray *gradient_straight_stops(const Pattern *gradient);

// For Cairo, and the readers built on it, whose fixed-point numbers need a gradient to be about as
// long in its own space as in the output. Returns that length, and sets the transform from there.
double gradient_resized(const Pattern *gradient, Affine transform, Affine *to_output);
