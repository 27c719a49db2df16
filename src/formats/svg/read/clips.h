// Clip paths. The scene clips by one nonzero outline, so any other is worked out as a region.
#pragma once

#include "formats/svg/read/builder.h"

// Appends the area that the element's clip-path leaves of geometry with this box. False when it
// names no clip path.
bool svg_clip_area(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Box box,
                   Path *area);

// Appends an outline whose nonzero fill is the path's even-odd fill.
void svg_even_odd_area(SvgBuilder *b, const Path *path, Path *area);

// Whether the value of a clip-path gives the same area to any element, whatever its box.
bool svg_clip_is_fixed(SvgBuilder *b, const SvgElement *element, const char *value);
