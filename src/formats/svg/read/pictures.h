// <image>: a PNG, a JPEG or another SVG file, fitted into a box.
#pragma once

#include "formats/svg/read/builder.h"

Box svg_draw_image(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *frame);
