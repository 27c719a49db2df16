// A shape's fill, stroke and markers. Most become one node; a pattern, markers or another
// order of painting take a frame of several.
#pragma once

#include "formats/svg/read/builder.h"

typedef struct {
    Shape *shape;
    Box box;          // of the whole element, for paints that are laid out on that
    Affine transform; // from the shape to the element's coordinates; only text needs one
    TextStyle text;
} SvgFigure;

// Takes the shape. Returns NULL when nothing was added.
Node *svg_paint(SvgBuilder *b, const SvgElement *element, const SvgLook *look, SvgFigure figure,
                Node *parent);
