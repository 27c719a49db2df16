// Gradients, images and clips, as tables among a batch's data. Each returns the number that a
// Vertex holds.
#pragma once

#include "render/cells.h"
#include "scene/pattern.h"

// `transform` leads from the filled shape to the target.
uint32_t paints_add_pattern(Batch *batch, const Pattern *pattern, Affine transform);

// From the runs that were just cut, within the clip `outer`.
uint32_t paints_add_clip(Batch *batch, const Cells *cells, uint32_t outer);

typedef enum { CLIP_NONE = 1, CLIP_ALL = 2, CLIP_SOME = CLIP_NONE | CLIP_ALL } ClipCover;

// How much of a box of whole pixels a clip lets through, with the clips outside it.
ClipCover paints_clip_cover(const Batch *batch, uint32_t clip, Box box);
