// Exact measures of what is drawn. `transform` leads from the coordinates of the lineage's end to
// those that are wanted.
#pragma once

#include "geom/region.h"
#include "scene/lineage.h"

// The tight box of the visible geometry, strokes aside; empty when there is none.
Box measure_bounds(Scene *scene, const Lineage *lineage, Affine transform);

// The centre of the area; of the lines when there is no area. False when there is no geometry.
bool measure_centroid(Scene *scene, const Lineage *lineage, Affine transform, Vec *centroid);

// The area inside the visible shapes that are closed or filled. NULL if GEOS fails.
Region *measure_region(Scene *scene, const Lineage *lineage, Affine transform);

// Appends the outlines of the visible shapes, cut to their clips. False once there are more than
// `most` segments.
bool measure_outlines(Scene *scene, const Lineage *lineage, Affine transform, size_t most,
                      Path *out);

// The box of all the ink but pens.
Box measure_drawing(Scene *scene);
