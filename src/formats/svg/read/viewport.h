// Elements that set up coordinates of their own: <svg> and <symbol>.
#pragma once

#include "formats/svg/read/builder.h"

// In pixels, from the width, height and viewBox of a root. Zero where it does not say.
Vec svg_page_size(const SvgElement *root);

// That of a nested one. A <use> may set its size, which the look then carries.
Box svg_viewport_box(const SvgElement *element, const SvgLook *look);

// From what the element holds to `port`. Sets the look's viewport to match.
Affine svg_viewport_fit(const SvgElement *element, Box port, SvgLook *look);

// Draws the element's children, fitted into `port`.
Box svg_draw_viewport(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Box port,
                      Node *parent);
