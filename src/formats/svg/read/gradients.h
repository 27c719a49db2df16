// Gradients as the scene has them: repeats are written out as stops, and ramps that change both
// colour and alpha are divided, because SVG mixes the two apart.
#pragma once

#include "formats/svg/read/builder.h"

typedef struct {
    Color color;      // with a pattern, only its alpha counts
    Pattern *pattern; // may be NULL
} SvgPaint;

// For a shape whose geometry has the box `box`, and whose ink lies within `ink`. The caller
// releases the pattern, if there is one. False when the gradient needs a box with an area.
bool svg_gradient(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Box box, Box ink,
                  SvgPaint *paint);

// From the unit square.
static inline Affine svg_box_space(Box box) {
    return (Affine){box.x1 - box.x0, 0, box.x0, 0, box.y1 - box.y0, box.y0};
}

static inline bool svg_has_area(Box box) {
    return box.x1 > box.x0 && box.y1 > box.y0;
}
