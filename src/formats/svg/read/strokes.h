// Stroke properties as a Style. The scene has no dash offset, so the dashes are turned instead.
#pragma once

#include "formats/svg/read/builder.h"

// Sets all but the stroke's paint; the caller releases the dashes. Returns how much must be cut
// from the start of each subpath, which is 0 unless that is the only way to show the offset.
// `dash_unit` multiplies dashes and their offset.
double svg_stroke_style(SvgBuilder *b, const SvgLook *look, double dash_unit, Style *style);

// Appends the path with so much cut from the start of each subpath.
void svg_stroke_trim(const Path *path, double length, Path *out);

// Appends an outline whose nonzero fill is the stroke.
void svg_stroke_area(const Path *path, const Style *style, Path *area);
