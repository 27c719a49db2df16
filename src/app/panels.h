// Everything that the window lays over the drawing. Each part shows only when it has something
// to say.
#pragma once

#include "app/viewer.h"

// Draws into the target in use. Returns the seconds after which the panels will look different.
double panels_draw(Viewer *viewer, Renderer *renderer);

// The seconds until a run that is under way has become slow enough to mention.
double panels_patience(const Viewer *viewer);
