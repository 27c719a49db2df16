// The part of the world that a picture of the scene shows: what the script chose, or else a box
// fitted to the drawing.
#pragma once

#include "scene/scene.h"

// The script's view; or else the sheet, when it is sized in pixels; or else the whole drawing.
View scene_view(Scene *scene);

// What that would be if the drawing also covered `box`.
View scene_view_with(Scene *scene, Box box);

// Whether that view is the script's choice, rather than fitted.
bool scene_chooses_view(const Scene *scene);

// About how large a pixel of the scene's picture is in the world. It costs no walk.
double scene_pixel(Scene *scene);
