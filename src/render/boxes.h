// Rectangles and circles, which most drawings are made of, as one quad for fill and outline.
#pragma once

#include "render/batch.h"
#include "scene/mark.h"

// False, with nothing drawn, for any other mark.
bool boxes_draw(const Mark *mark, Vertex model, Batch *batch);
