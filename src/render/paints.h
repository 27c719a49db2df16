// Gradients, images and clips, as tables among a batch's data. Each returns the number that a
// Vertex holds.
#pragma once

#include "render/cells.h"
#include "scene/pattern.h"

// `transform` leads from the filled shape to the target.
uint32_t paints_add_pattern(Batch *batch, const Pattern *pattern, Affine transform);

// From the runs that were just cut, within the clip `outer`.
uint32_t paints_add_clip(Batch *batch, const Cells *cells, uint32_t outer);
