// A <pattern> as instances of its tile, clipped to the area that it paints.
#pragma once

#include "formats/svg/read/builder.h"

// `area` is filled by the nonzero rule, and `box` is that of the painted shape's geometry.
void svg_draw_pattern(SvgBuilder *b, const SvgElement *pattern, const SvgLook *look,
                      const Path *area, Box box, double opacity, Node *parent);
