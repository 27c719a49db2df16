// What is in force at an element: its own properties over those that it inherits.
#pragma once

#include "formats/svg/read/element.h"
#include "formats/svg/read/values.h"

// It has no padding, so that two can be compared as bytes.
typedef struct {
    const char *values[PROP_COUNT]; // NULL for the initial value
    const char *context[2];         // what context-fill and context-stroke stand for
    const char *applied_clip;       // a clip-path that a frame around its children has already
    Vec size;                       // that a <use> gives to the viewport it shows; 0 for none
    Vec viewport;                   // of which percentages are taken
    double em;
    int in_clip;  // only the area of shapes counts
    int unwanted; // it is on none of the layers that were asked for
} SvgLook;

SvgLook svg_look(const SvgElement *element, const SvgLook *parent);

// By the element's own ancestors, for what is drawn by reference. `user` gives the viewport.
SvgLook svg_look_in_place(const SvgElement *element, const SvgLook *user);

// Less all that its children do not inherit.
SvgLook svg_look_inherited(const SvgLook *look);

// The value of a fill or a stroke, with context-fill and context-stroke looked up.
const char *svg_look_paint(const SvgLook *look, const char *value);
// Makes those two stand for the paints of `user`.
void svg_look_set_context(SvgLook *look, const SvgLook *user);

typedef enum { AXIS_X, AXIS_Y, AXIS_BOTH } SvgAxis;

// What 100% stands for.
double svg_look_whole(const SvgLook *look, SvgAxis axis);
double svg_look_length(const SvgLook *look, const char *text, SvgAxis axis, double otherwise);
// Of two attributes.
Vec svg_look_point(const SvgLook *look, const SvgElement *element, const char *x, const char *y,
                   Vec otherwise);

// Knows currentColor.
Color svg_look_color(const SvgLook *look, const char *text, Color otherwise);

// Whether a viewport cuts off what it holds.
bool svg_look_hides_overflow(const SvgLook *look);
bool svg_look_is_visible(const SvgLook *look);
