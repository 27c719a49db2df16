// <text>. Its characters are gathered into runs, each of one look and one position, and each run
// becomes a text shape. A chunk is the runs from one absolute position to the next.
#pragma once

#include "formats/svg/read/builder.h"

Box svg_draw_text(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *frame);
