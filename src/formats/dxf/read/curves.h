// DXF's ways of describing curves, as paths.
#pragma once

#include "formats/dxf/read/record.h"
#include "geom/path.h"

typedef struct {
    Vec at;
    double bulge;     // of the piece that starts here: the tangent of a quarter of its turn
    double widths[2]; // at the start and the end of that piece
} PolylineVertex;

// Those of an LWPOLYLINE or of a hatch's boundary.
GArray *curves_read_vertices(Record record, double width);

void curves_add_polyline(Path *path, const PolylineVertex *vertices, size_t count, bool closed);

// The area of a polyline whose width varies, to fill by the nonzero rule.
void curves_add_tapered(Path *path, const PolylineVertex *vertices, size_t count, bool closed);

// The sides of a face, less those whose bit is set in `hidden`.
void curves_add_face(Path *path, const Vec *corners, size_t count, int hidden);

// A boundary in which two points stand for a rectangle.
void curves_add_boundary(Path *path, const GArray *points);

// These two continue the path if `joined`, and otherwise start a subpath.

// centre + u cos(t) + v sin(t), counterclockwise in t from `from` to `to` degrees. Equal ends make
// a whole turn, and then it returns true.
bool curves_add_arc(Path *path, Vec centre, Vec u, Vec v, double from, double to, bool joined);

// Reads knots (40), control points (10), their weights, and failing those, fit points (11).
void curves_add_spline(Path *path, Record record, int degree, int weight_code, bool joined);
