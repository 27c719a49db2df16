// Painting into a canvas. It is done on the CPU, because scripts run on threads that have no
// OpenGL.
#pragma once

#include "scene/painter.h"

typedef struct {
    size_t bytes;                   // that clips and layers may take meanwhile
    bool (*give_up)(void *context); // asked often; true leaves the painting unfinished
    void *context;
} CanvasLimits;

// Its output is the canvas's pixels, each row of which it samples on so many lines. Freeing it
// returns false if it ran out of memory.
Painter *canvas_painter_new(Canvas *canvas, int lines, CanvasLimits limits);
bool canvas_painter_free(Painter *painter);

// Paints what a frame holds, which is in the coordinates of the canvas's box and inherits `style`.
// False when it ran out of memory.
bool canvas_paint(Canvas *canvas, Scene *scene, Node *frame, const Style *style,
                  CanvasLimits limits);
