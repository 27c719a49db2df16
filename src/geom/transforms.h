// The transforms that take some working out: reflections, frames, fits and blends.
#pragma once

#include <stddef.h>

#include "geom/affine.h"

// In the line through `point` along `direction`, which is not zero.
Affine affine_reflect(Vec point, Vec direction);

Affine affine_scale_along(double degrees, double along, double across);

// Local to parent for the right-handed frame with this origin and x axis, which is not zero.
Affine affine_axes(Vec origin, Vec x_axis);

// Takes 1, 2 or 3 points onto as many others by a translation, a similarity or an affine map.
// False when `from` holds a repeated point or three in a line.
bool affine_map_points(const Vec *from, const Vec *to, size_t count, Affine *map);

// Between the two decompositions, turning the short way.
Affine affine_lerp(Affine a, Affine b, double k);

bool affine_is_rigid(Affine t);

// No entry differs by more than `epsilon`.
bool affine_near(Affine a, Affine b, double epsilon);

// [1 -s; s 1]: a rotation to first order, which also grows by sqrt(1 + s^2).
Affine affine_small_rotation(double degrees);

// Successive rotations at the price of one product each.
typedef struct {
    double degrees, tolerance;
    Affine step, current;
    double count;           // steps taken
    double drift, per_step; // bounds on the error so far, and on what one step adds
} RotationStepper;

RotationStepper rotation_stepper(double degrees, double tolerance);
// The next rotation. It moves no point at distance 1 further than `tolerance` from the exact one.
Affine rotation_stepper_next(RotationStepper *stepper);

// What is left of an invertible transform when its translation, and a last turn or mirror, are
// taken away: [xx xy; 0 yy], with xx and yy above 0.
Affine affine_unturned(Affine t);
