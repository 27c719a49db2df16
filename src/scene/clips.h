// The clips above a place in a walk, for readers that cut geometry to them.
#pragma once

#include "geom/curve.h"
#include "geom/region.h"
#include "scene/walk.h"

typedef struct {
    Curve *fence; // closed, in the walk's coordinates
    FillRule rule;
    Region *area; // made when it is first needed
} Clip;

// Zeroed is none. There is room for two that no node has.
typedef struct {
    Clip stack[MOST_NESTING + 4];
    int count;
} Clips;

// For a walker's `open` and `close`.
void clips_open(Clips *clips, const Visit *visit, const Effects *effects);
void clips_close(Clips *clips, const Effects *effects);

void clips_push(Clips *clips, const Path *outline, Affine transform, FillRule rule);
void clips_pop(Clips *clips);

// Nothing shows outside this.
Box clips_bounds(const Clips *clips);

// Cuts lines down to their parts that show. They gain no edge of a clip.
void clips_cut(const Clips *clips, Path *lines);

// The outline of what shows of a filled one. That is the same path if nothing is cut off; any other
// is made in `scratch`, with its cubics as short lines.
const Path *clips_cut_area(Clips *clips, const Path *outline, FillRule rule, Path *scratch);
