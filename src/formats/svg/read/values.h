// The small languages of SVG's values. Any text may be NULL, which reads as invalid.
#pragma once

#include "geom/affine.h"
#include "scene/color.h"

// Each steps over one item of a list, and the commas and spaces before it, or returns false.
bool svg_next_number(const char **text, double *number);
// In user units. `whole` is what 100% stands for.
bool svg_next_length(const char **text, double whole, double em, double *length);
bool svg_next_angle(const char **text, double *degrees);

double svg_length(const char *text, double whole, double em, double otherwise);

double svg_number(const char *text, double otherwise);

// A number or a percentage, kept within 0..1.
double svg_share(const char *text, double otherwise);

bool svg_color(const char *text, Color *color);

// Percentages in a translation are of `size`.
bool svg_read_transform(const char *text, Vec size, Affine *transform);
// An attribute's; the identity for one that is invalid.
Affine svg_transform(const char *text);

// What is inside url(...), or NULL. `rest`, which is optional, becomes what follows.
char *svg_url(const char *text, const char **rest);

bool svg_view_box(const char *text, Box *box);

// From a view box to a viewport, by the value of a preserveAspectRatio.
Affine svg_fit(Box view, Box port, const char *aspect);
