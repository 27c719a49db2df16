// Drawing a scene with Cairo. It is handed exact curves and does its own stroking, which makes it
// a second opinion on the OpenGL renderer.
#pragma once

#include "scene/bitmap.h"

// Draws the scene on its background. Returns the number of shapes in view.
size_t cairo_canvas_draw_bitmap(Scene *scene, const Viewport *viewport, Bitmap *bitmap);
