// The last finished picture of the scene. The window shows it under the panels, moved to suit the
// camera, whenever the scene cannot be drawn afresh.
#pragma once

#include "app/window.h"

// Zeroed is blank.
typedef struct {
    Target target, draft;
    Viewport viewport;
    Color background;
    bool heavy; // the last attempt took too long to keep up with the user's hand
    RenderCounts counts;
} Picture;

// False, with the old picture kept, when it was slow and the user did something meanwhile.
bool picture_draw(Picture *picture, Window *window, Scene *scene, const Viewport *viewport);
bool picture_matches(const Picture *picture, const Viewport *viewport);
void picture_show(const Picture *picture, const Target *window, const Viewport *viewport);
void picture_free(Picture *picture);

// A window has nothing behind it, so a transparent sheet lies on white.
Color window_background(const Sheet *sheet);
