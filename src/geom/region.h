// Areas of the plane, and their algebra, on GEOS. A region is immutable and always valid.
#pragma once

#include "geom/polylines.h"

typedef struct Region Region;

// Each that makes a region returns NULL if GEOS fails, which takes coordinates near overflow.

// What filling the lines would cover, however they cross.
Region *region_new(const Polylines *lines, FillRule rule);
void region_free(Region *region);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Region, region_free)

double region_area(const Region *region);

// Appends the boundary: outer rings counterclockwise, each followed by its holes, clockwise.
void region_outline(const Region *region, Path *path);
