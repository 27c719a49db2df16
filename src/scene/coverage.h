// How much of each pixel a shape covers, worked out on the CPU a row at a time.
#pragma once

#include "geom/polylines.h"

// Gets the coverage of `count` pixels of row y, from x on, and may change it. False ends the shape.
typedef bool (*CoverageSink)(void *context, int x, int y, int count, float *cover);

typedef struct CoverageEdge CoverageEdge;

// Set the first three and zero the rest, which is memory kept from one shape to the next.
typedef struct {
    CoverageSink sink;
    void *context;
    int lines; // that cut each row of pixels
    CoverageEdge *edges;
    uint32_t *starts, *active;
    float *row;
    uint32_t edge_room, start_room, active_room, row_room;
} Coverage;

void coverage_free(Coverage *coverage);

// Any polygons, which lie within a box of whole pixels. Each row is cut by lines, along which
// coverage is exact, so crossings and both fill rules need no special case.
void coverage_of_polygons(Coverage *coverage, const Polylines *lines, FillRule rule);

// A box at any angle, with round corners: a short stroke, a dot or a rectangle. In pixels.
typedef struct {
    Vec centre;
    Vec along; // a unit vector
    Vec half;  // of its sizes, along that and across
    double radius;
} RoundBox;

// The quick way, from each pixel's distance to the edges, as the OpenGL renderer has it. `window`
// is of whole pixels.
void coverage_of_box(Coverage *coverage, const RoundBox *box, Box window);
