// What the shaders are given.
#pragma once

#include "scene/color.h"

// A vertex belongs to a box, a cell, a stamp or a copy of pixels, and the fragment shader finds its
// coverage.
typedef struct {
    float x, y; // in pixels
    float u, v; // in pixels too: from a box's centre along its axes, or from a cell's corner;
    // or a place in the atlas of stamps, or in the pixels to copy
    float shape[4]; // half width, half height, corner radius and half the outline's width;
                    // or a cell's first datum, edge count and even-odd flag; and see below
    Color fill, outline;
    float pattern, clip; // where each starts among the data, counted from 1; 0 for none
} Vertex;

// In shape[3], for all but a box. shape.frag has the same numbers.
enum { VERTEX_CELL = -1, VERTEX_STAMP = -2, VERTEX_LAYER = -3, VERTEX_IMAGE = -4 };

// What the shader can look up, such as a cell's edges.
typedef struct {
    float at[4];
} Datum;

// Software drivers run every branch of a shader, so each mix of these has a program of its own.
typedef enum {
    FEATURE_BOXES = 1 << 0,
    FEATURE_TRIM = 1 << 1, // outlines and round corners on boxes
    FEATURE_CELLS = 1 << 2,
    FEATURE_STAMPS = 1 << 3,
    FEATURE_PAINTS = 1 << 4, // patterns and clips
    FEATURE_IMAGE = 1 << 5,
    FEATURE_LAYERS = 1 << 6,
    FEATURE_MIXES = 1 << 7,
} Feature;

enum { UNIT_NUMBERS, UNIT_VECTORS, UNIT_IMAGE, UNIT_STAMPS, UNIT_LAYERS };
