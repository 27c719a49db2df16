// SVG's own syntax. Attribute writers put a space first.
#pragma once

#include "geom/path.h"
#include "scene/color.h"

// Escaped for text or for an attribute. What XML cannot hold becomes U+FFFD.
void markup_text(GString *out, const char *text, size_t length);

void markup_number(GString *out, double value);
void markup_attribute(GString *out, const char *name, double value);
// Nothing for the identity.
void markup_transform(GString *out, const char *name, Affine transform);
// Without its alpha.
void markup_color(GString *out, const char *name, Color color);
void markup_opacity(GString *out, const char *name, Color color);

// The `d` of the path's image, with arcs as arcs.
void markup_path(GString *out, const Path *path, Affine transform);
