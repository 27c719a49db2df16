// The geometry of <path> and the basic shapes.
#pragma once

#include "formats/svg/read/builder.h"

// NULL when there is nothing to draw. Broken data gives the path up to the fault, as in a browser.
Shape *svg_shape(SvgBuilder *b, const SvgElement *element, const SvgLook *look);
