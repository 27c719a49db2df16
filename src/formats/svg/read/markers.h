// Markers, as instances at the vertices of a path.
#pragma once

#include "formats/svg/read/builder.h"

bool svg_has_markers(const SvgElement *element, const SvgLook *look);
void svg_draw_markers(SvgBuilder *b, const SvgElement *element, const SvgLook *look,
                      const Path *path, Node *parent);
