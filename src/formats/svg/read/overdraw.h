// How often a drawing paints over its page. A few shapes, multiplied, can keep a renderer busy
// for minutes while they stay far below the limit on segments.
#pragma once

#include "scene/node.h"

// In pages, going by the boxes of shapes. `page` is in the coordinates that the frame holds.
double svg_overdraw(const Node *frame, Box page);
