// Putting a drawing all in one colour, so that it lies quietly under the user's own.
#pragma once

#include "scene/scene.h"

// Lines and text take the colour, and fills a lighter one. What is white or the colour of the sheet
// is there to cover things, and stays. It changes the symbols below `frame` too, so nothing else
// may be using them.
void tint_frame(Scene *scene, Node *frame, Color color);
