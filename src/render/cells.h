// Filling any polygon without triangulating it. Its edges are cut up by a grid of 8 by 8 pixels.
// Each cell that an edge crosses becomes a quad whose shader sums the signed area beside those
// edges; what lies between such cells becomes one wide quad. So crossings, holes and both fill
// rules need no special case, and no pixel is drawn twice.
#pragma once

#include "geom/polylines.h"
#include "render/batch.h"
#include "render/winding.h"

// A cell's data are 8 numbers, the winding that each row of pixels brings in from the left, and
// then its edges. A crowded cell would keep the shader too long, so it holds its finished winding
// numbers instead, column by column, and its edge count is -1.
typedef struct {
    int x, y, width, height; // in pixels
    uint32_t first;          // datum
    int edge_count;
} CellRun;

// Zeroed is ready. The fields from `pieces` on are its own.
typedef struct {
    CellRun *runs;
    uint32_t run_count, run_room;
    int x, y, width, height; // of the grid, in pixels
    int columns, rows;
    FillRule rule;
    CellPiece *pieces;
    uint32_t piece_count, piece_room;
    uint32_t *heads; // each cell's last piece, counted from 1; all 0 between calls
    uint32_t head_room;
    struct {
        int first, last;
    } * spans; // each row's columns that have pieces
    uint32_t span_room;
} Cells;

void cells_free(Cells *cells);

// Makes the runs that cover the lines, which lie within the target, and adds their data to `batch`.
void cells_cut(Cells *cells, const Polylines *lines, FillRule rule, Batch *batch);

// Adds a quad for each run.
void cells_draw(const Cells *cells, Vertex model, Batch *batch);
