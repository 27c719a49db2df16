// The stream to OpenGL. Triangles gather here in painter's order, and leave a few thousand to a
// draw call through buffers that are refilled each time.
#pragma once

#include "base/grow.h"
#include "geom/vec.h"
#include "render/driver.h"
#include "render/layers.h"
#include "render/streams.h"
#include "render/vertex.h"

// Successive triangles that are drawn alike.
typedef struct {
    uint32_t first, count; // indices
    int depth;             // 0 for the target, and otherwise that of a layer
    Blend blend;
    uint32_t cover; // the first index of a quad over them all, where their blend needs one
} Pass;

typedef struct {
    size_t draw_calls, vertices;
} BatchCounts;

typedef struct {
    Driver *driver;
    Vertex *vertices;
    uint32_t *indices;
    Datum *data;
    uint32_t vertex_count, index_count, data_count;
    uint32_t vertex_room, index_room, data_room;
    uint32_t data_kept; // outlasts a flush
    uint32_t data_most; // that the shader can reach
    bool overflowed;    // a flush had more, and drew nothing
    unsigned features;  // that the waiting triangles use
    double area;        // roughly, in pixels
    Target target;
    Box part;    // of that, which is drawn into
    bool opaque; // the target is, all over
    Layers layers;
    Pass *passes;
    uint32_t pass_count, pass_room;
    uint32_t pass_start; // the first index of the pass that is under way, which has these two:
    int depth;
    Blend blend;
    BatchCounts counts;
    Streams streams;
    unsigned programs[FEATURE_MIXES];
} Batch;

void batch_init(Batch *batch, Driver *driver);
void batch_free(Batch *batch);

// Directs what follows to a part of a target, whose top left corner is then the origin.
void batch_begin(Batch *batch, const Target *target, Box part);
void batch_flush(Batch *batch);

// Says where the next triangles go, and how they meet what is there.
void batch_switch(Batch *batch, int depth, Blend blend);

// Adds a quad over `box`. Its local coordinates are `local` at the top left, and grow by `step`
// with each pixel.
void batch_box(Batch *batch, const Vertex *model, Box box, Vec local, Vec step);

// Small batches let the driver draw one while the next is made, and a picture be abandoned.
static inline bool batch_is_full(const Batch *batch) {
    return batch->vertex_count >= 8192 || batch->area >= 2e6 ||
           batch->data_count >=
               MIN(batch->data_kept + 32768, (batch->data_kept + batch->data_most) / 2);
}

// Adds a copy of `model` with these places, and returns its index.
static inline uint32_t batch_vertex(Batch *batch, const Vertex *model, Vec at, Vec local) {
    GROW(batch->vertices, batch->vertex_room, batch->vertex_count + 1);
    Vertex *vertex = &batch->vertices[batch->vertex_count];
    *vertex = *model;
    vertex->x = (float)at.x;
    vertex->y = (float)at.y;
    vertex->u = (float)local.x;
    vertex->v = (float)local.y;
    return batch->vertex_count++;
}

static inline void batch_triangle(Batch *batch, uint32_t a, uint32_t b, uint32_t c) {
    GROW(batch->indices, batch->index_room, batch->index_count + 3);
    uint32_t *indices = batch->indices + batch->index_count;
    indices[0] = a;
    indices[1] = b;
    indices[2] = c;
    batch->index_count += 3;
}

// Between two rungs, each a pair of successive vertices.
static inline void batch_quad(Batch *batch, uint32_t first, uint32_t second) {
    batch_triangle(batch, first, first + 1, second);
    batch_triangle(batch, first + 1, second + 1, second);
}

// Room for so many more data, valid until the next call.
static inline Datum *batch_data(Batch *batch, uint32_t count) {
    GROW(batch->data, batch->data_room, batch->data_count + count);
    batch->data_count += count;
    return batch->data + batch->data_count - count;
}
