// Pictures in SVG. libxml2, which librsvg and Inkscape read with, refuses an attribute of more than
// ten million bytes, so a large picture goes as several strips.
#pragma once

#include "scene/mark.h"

void svg_picture(GString *out, const Mark *mark);
