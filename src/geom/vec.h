// Points, vectors and axis-aligned boxes, as plain values.
#pragma once

#include <math.h>
#include <stdbool.h>

#define PI 3.14159265358979323846

typedef struct {
    double x, y;
} Vec;

// Empty when x0 > x1. A point or an axis-parallel line has a box that is not empty.
typedef struct {
    double x0, y0, x1, y1;
} Box;

#define BOX_EMPTY ((Box){INFINITY, INFINITY, -INFINITY, -INFINITY})
#define BOX_EVERYTHING ((Box){-INFINITY, -INFINITY, INFINITY, INFINITY})

// One instruction each, where fmin and fmax are library calls. A NaN in `a` gives `b`.
static inline double num_min(double a, double b) {
    return a < b ? a : b;
}

static inline double num_max(double a, double b) {
    return a > b ? a : b;
}

static inline double num_clamp(double value, double low, double high) {
    return num_min(num_max(value, low), high);
}

// For sorting: -1, 0 or 1.
static inline int num_compare(double a, double b) {
    return (a > b) - (a < b);
}

static inline Vec vec_add(Vec a, Vec b) {
    return (Vec){a.x + b.x, a.y + b.y};
}

static inline Vec vec_sub(Vec a, Vec b) {
    return (Vec){a.x - b.x, a.y - b.y};
}

static inline Vec vec_scale(Vec a, double k) {
    return (Vec){a.x * k, a.y * k};
}

// a + k * direction
static inline Vec vec_step(Vec a, Vec direction, double k) {
    return (Vec){a.x + direction.x * k, a.y + direction.y * k};
}

static inline Vec vec_lerp(Vec a, Vec b, double k) {
    return vec_step(a, vec_sub(b, a), k);
}

// A quarter turn counterclockwise.
static inline Vec vec_perp(Vec a) {
    return (Vec){-a.y, a.x};
}

static inline double vec_dot(Vec a, Vec b) {
    return a.x * b.x + a.y * b.y;
}

static inline double vec_cross(Vec a, Vec b) {
    return a.x * b.y - a.y * b.x;
}

static inline double vec_length(Vec a) {
    return sqrt(vec_dot(a, a));
}

static inline double vec_distance(Vec a, Vec b) {
    return vec_length(vec_sub(a, b));
}

// Along x for a vector that has no direction.
static inline Vec vec_unit(Vec a) {
    double length = vec_length(a);
    return isnormal(length) ? vec_scale(a, 1 / length) : (Vec){1, 0};
}

// Whether a ray from `p` towards +x crosses the edge from `a` to `b`. A point is inside a polygon
// when it crosses an odd number of edges.
static inline bool vec_ray_crosses(Vec p, Vec a, Vec b) {
    return (a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x);
}

static inline bool vec_equal(Vec a, Vec b) {
    return a.x == b.x && a.y == b.y;
}

static inline bool box_is_empty(Box b) {
    return !(b.x0 <= b.x1 && b.y0 <= b.y1);
}

static inline Vec box_size(Box b) {
    return (Vec){b.x1 - b.x0, b.y1 - b.y0};
}

// The longer side. This and the area are 0 for an empty box.
static inline double box_span(Box b) {
    return box_is_empty(b) ? 0 : num_max(b.x1 - b.x0, b.y1 - b.y0);
}

static inline double box_area(Box b) {
    return box_is_empty(b) ? 0 : (b.x1 - b.x0) * (b.y1 - b.y0);
}

static inline Vec box_centre(Box b) {
    return (Vec){(b.x0 + b.x1) / 2, (b.y0 + b.y1) / 2};
}

static inline Box box_at(Vec p) {
    return (Box){p.x, p.y, p.x, p.y};
}

static inline Box box_union(Box a, Box b) {
    return (Box){num_min(a.x0, b.x0), num_min(a.y0, b.y0), num_max(a.x1, b.x1),
                 num_max(a.y1, b.y1)};
}

static inline Box box_intersect(Box a, Box b) {
    return (Box){num_max(a.x0, b.x0), num_max(a.y0, b.y0), num_min(a.x1, b.x1),
                 num_min(a.y1, b.y1)};
}

static inline Box box_add(Box b, Vec p) {
    return box_union(box_at(p), b);
}

// From any two opposite corners.
static inline Box box_between(Vec a, Vec b) {
    return box_add(box_at(a), b);
}

// The least box of whole numbers that holds it.
static inline Box box_round_out(Box box) {
    return (Box){floor(box.x0), floor(box.y0), ceil(box.x1), ceil(box.y1)};
}

static inline Box box_shift(Box box, Vec by) {
    return (Box){box.x0 + by.x, box.y0 + by.y, box.x1 + by.x, box.y1 + by.y};
}

static inline Box box_grow(Box b, double margin) {
    return (Box){b.x0 - margin, b.y0 - margin, b.x1 + margin, b.y1 + margin};
}

// Touching counts.
static inline bool box_meets(Box a, Box b) {
    return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

static inline bool box_contains(Box outer, Box inner) {
    return outer.x0 <= inner.x0 && inner.x1 <= outer.x1 && outer.y0 <= inner.y0 &&
           inner.y1 <= outer.y1;
}
