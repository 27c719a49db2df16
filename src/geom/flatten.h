// Paths as straight pieces, which is what filling, stroking and hit tests work on.
#pragma once

#include "geom/path.h"

// A run of points. A closed one does not repeat its first point; no point repeats the one before
// it, so a subpath of no length is a contour of one point. A lone move makes no contour.
typedef struct {
    uint32_t first, count;
    bool closed;
    Vec heading; // of a one-point contour, as a unit vector: it turns a square cap
} Contour;

// Zeroed is empty.
typedef struct {
    Vec *points;
    bool *smooth; // for each point: it lies inside a curve, so it takes no mitre or bevel
    Contour *contours;
    uint32_t point_count, contour_count;
    uint32_t point_room, contour_room;
} Polylines;

// Empties the lines and keeps their memory.
void polylines_reset(Polylines *lines);
void polylines_free(Polylines *lines);
// Starts an open contour.
void polylines_begin(Polylines *lines);
void polylines_add(Polylines *lines, Vec point, bool smooth);
void polylines_close(Polylines *lines);
void polylines_transform(Polylines *lines, Affine transform);
Box polylines_bounds(const Polylines *lines);

// How finely to flatten, in the coordinates of the result.
typedef struct {
    double tolerance; // the most that a chord may stray from its curve
    // Curves are followed inside this box only, so the work is bounded at any zoom. Outside it
    // they become coarse chords, which change no winding number inside.
    Box window;
} Precision;

// Appends the image of `path`.
void path_flatten(const Path *path, Affine transform, Precision precision, Polylines *out);

// Whether filling the lines, each taken as closed, covers `point`.
bool polylines_contain(const Polylines *lines, Vec point, FillRule rule);

// The distance to the nearest piece; infinity when there is none.
double polylines_distance(const Polylines *lines, Vec point);
