// Winding numbers along a row of cells, and the coverage of cells too crowded for the shader.
#pragma once

#include "geom/path.h"

enum { CELL = 8, SAMPLES = 8 }; // pixels to a cell's side, and samples to a pixel's

// A piece of an edge, from the corner of its cell. A cell's pieces are a list, counted from 1.
typedef struct {
    float x0, y0, x1, y1;
    uint32_t next;
} CellPiece;

// At the left side of a cell. Zeroed, it is outside everything.
typedef struct {
    float rows[CELL];               // the mean over each row of pixels
    int8_t samples[CELL * SAMPLES]; // and the value on each row of samples
} Winding;

// Moves to the right of a piece.
void winding_pass(Winding *winding, const CellPiece *piece);

// Moves across a cell, and writes its first `width` columns as winding numbers that the rule turns
// into coverage. A sum of areas is exact where a pixel has two winding numbers at most. Where it
// has more, as where a stroke overlaps itself, the pixel is sampled instead.
void winding_resolve(Winding *winding, const CellPiece *pieces, uint32_t head, FillRule rule,
                     int width, float *columns);
