// From the pointer to where a new thing goes. Its numbers are the roundest within a pixel or two,
// and exact where it has snapped. Everything here is in the world.
#pragma once

#include "edit/drag/snap.h"

typedef struct {
    const Things *things;
    Vec at;
    double pixel; // the world size of one
    bool snaps;
} Pointer;

typedef struct {
    Vec point;       // for the call
    Affine to_world; // of its picture
    Snap snap;       // only its guides and gaps count
    bool possible;
} Placement;

// Of something that stands free, and has this box in its own coordinates.
Placement placement_free(const Pointer *pointer, Box box, double angle);

// Of a point that only has to be in the area that the pointer is in.
Placement placement_inside(Vec at, double pixel);

// On the nearest wall, with the box's x along that, and its y into the first room that has the
// wall.
Placement placement_on_wall(const Pointer *pointer, Box box);

// Of the corner that follows these.
Placement placement_corner(const Pointer *pointer, const Vec *corners, size_t count);
