// The last finished picture of the scene. The window shows it under the panels, moved to suit the
// camera, whenever the scene cannot be drawn afresh.
#pragma once

#include "render/renderer.h"

// Zeroed is blank.
typedef struct {
    Target target;
    Viewport viewport;
    Color background;
} Picture;

RenderCounts picture_draw(Picture *picture, Renderer *renderer, Scene *scene,
                          const Viewport *viewport);
bool picture_matches(const Picture *picture, const Viewport *viewport);
void picture_show(const Picture *picture, const Target *window, const Viewport *viewport);
void picture_free(Picture *picture);

// A window has nothing behind it, so a transparent sheet lies on white.
Color window_background(const Sheet *sheet);
