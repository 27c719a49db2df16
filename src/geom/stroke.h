// Stroking, as SVG defines it: a path becomes centre lines, and those become an outline to fill.
#pragma once

#include "geom/flatten.h"

typedef enum { CAP_BUTT, CAP_ROUND, CAP_SQUARE } Cap;
typedef enum { JOIN_MITER, JOIN_ROUND, JOIN_BEVEL } Join;

typedef struct {
    double width;
    double miter; // the longest mitre, in widths
    Cap cap;
    Join join;
    const double *dashes; // on, off, on, off...: an even count, none negative, with a sum above 0
    size_t dash_count;    // 0 for a solid line
} Stroke;

// How far the stroke can reach from its centre line.
double stroke_reach(const Stroke *stroke);

// The share of a dashed line that is inked, caps included; 1 for a solid line.
double stroke_ink(const Stroke *stroke);

// Appends the centre lines of the image of `path`: flattened, then cut into dashes. Widths and
// dashes are in the coordinates of the result. Dashes that cannot reach the precision's window are
// left out without being visited, and those inside keep their true places along the curve.
// Returns false, with the lines solid, when the dashes are too fine or too many to tell apart:
// the caller then fades the line by stroke_ink.
bool stroke_centre_lines(const Path *path, Affine transform, const Stroke *stroke,
                         Precision precision, Polylines *out);

// Appends closed contours whose nonzero fill is the stroke of `centre`. They wind one way and
// overlap themselves as little as they can, because area coverage counts an overlap twice.
void stroke_outline(const Polylines *centre, const Stroke *stroke, Precision precision,
                    Polylines *out);
