#include "geom/segment.h"

Segment segment_transform(const Segment *s, Affine transform) {
    Segment image = {s->verb, affine_apply(transform, s->from),
                     .to = affine_apply(transform, s->to)};
    if (s->verb == PATH_CUBIC) {
        image.control[0] = affine_apply(transform, s->control[0]);
        image.control[1] = affine_apply(transform, s->control[1]);
    } else if (s->verb == PATH_ARC) {
        image.arc =
            (Arc){affine_apply(transform, s->arc.centre), affine_apply_vector(transform, s->arc.u),
                  affine_apply_vector(transform, s->arc.v), s->arc.sweep};
    }
    return image;
}

static Vec arc_radius(const Arc *arc, double angle) {
    return vec_step(vec_scale(arc->u, cos(angle)), arc->v, sin(angle));
}

// The cubic's blossom: a point when the three are equal, and a control point otherwise.
static Vec blossom(const Segment *s, double a, double b, double c) {
    Vec p = vec_lerp(s->from, s->control[0], a), q = vec_lerp(s->control[0], s->control[1], a);
    Vec r = vec_lerp(s->control[1], s->to, a);
    return vec_lerp(vec_lerp(p, q, b), vec_lerp(q, r, b), c);
}

Vec segment_point(const Segment *s, double t) {
    if (t == 0 || t == 1)
        return t == 0 ? s->from : s->to;
    switch (s->verb) {
    case PATH_CUBIC: return blossom(s, t, t, t);
    case PATH_ARC: return vec_add(s->arc.centre, arc_radius(&s->arc, t * s->arc.sweep));
    default: return vec_lerp(s->from, s->to, t);
    }
}

Vec segment_velocity(const Segment *s, double t) {
    switch (s->verb) {
    case PATH_CUBIC: {
        Vec sum = vec_scale(vec_sub(s->control[0], s->from), 3 * (1 - t) * (1 - t));
        sum = vec_step(sum, vec_sub(s->control[1], s->control[0]), 6 * t * (1 - t));
        return vec_step(sum, vec_sub(s->to, s->control[1]), 3 * t * t);
    }
    case PATH_ARC: return vec_scale(arc_radius(&s->arc, t * s->arc.sweep + PI / 2), s->arc.sweep);
    default: return vec_sub(s->to, s->from);
    }
}

Segment segment_part(const Segment *s, double t0, double t1) {
    Segment part = {s->verb, segment_point(s, t0), .to = segment_point(s, t1)};
    if (s->verb == PATH_CUBIC) {
        part.control[0] = blossom(s, t0, t0, t1);
        part.control[1] = blossom(s, t0, t1, t1);
    } else if (s->verb == PATH_ARC) {
        const Arc *arc = &s->arc;
        double c = cos(t0 * arc->sweep), n = sin(t0 * arc->sweep);
        part.arc = (Arc){arc->centre, vec_step(vec_scale(arc->u, c), arc->v, n),
                         vec_step(vec_scale(arc->v, c), arc->u, -n), (t1 - t0) * arc->sweep};
    }
    return part;
}

Segment segment_reversed(const Segment *s) {
    Segment back = segment_part(s, 1, 0);
    if (s->verb == PATH_CUBIC) {
        back.control[0] = s->control[1];
        back.control[1] = s->control[0];
    } else if (s->verb == PATH_ARC) {
        back.arc.v = vec_scale(back.arc.v, -1);
        back.arc.sweep = s->arc.sweep;
    }
    return back;
}

double segment_stray(const Segment *s) {
    if (s->verb == PATH_ARC) {
        const Arc *arc = &s->arc;
        Affine axes = {arc->u.x, arc->v.x, 0, arc->u.y, arc->v.y, 0};
        return affine_max_stretch(axes) * arc->sweep * arc->sweep / 8;
    }
    if (s->verb != PATH_CUBIC)
        return 0;
    Vec a = vec_step(vec_add(s->from, s->control[1]), s->control[0], -2);
    Vec b = vec_step(vec_add(s->control[0], s->to), s->control[1], -2);
    return 6 * sqrt(num_max(vec_dot(a, a), vec_dot(b, b))) / 8;
}

Segment segment_as_cubic(const Segment *s) {
    double k = 4.0 / 3 * tan(s->arc.sweep / 4) / s->arc.sweep;
    return (Segment){PATH_CUBIC, s->from, s->to,
                     .control = {vec_step(s->from, segment_velocity(s, 0), k),
                                 vec_step(s->to, segment_velocity(s, 1), -k)}};
}

// Where one coordinate of a curve can turn back. Values outside 0..1 are not on the segment.
static void cubic_turns(double p0, double p1, double p2, double p3, double t[2]) {
    double a = p3 - p0 + 3 * (p1 - p2), b = p0 - 2 * p1 + p2, c = p1 - p0;
    double q = -(b + copysign(sqrt(num_max(b * b - a * c, 0)), b));
    t[0] = a != 0 ? q / a : -1;
    t[1] = q != 0 ? c / q : -1;
}

int segment_turns(const Segment *s, double turns[static 4]) {
    double t[4] = {0};
    if (s->verb == PATH_CUBIC) {
        cubic_turns(s->from.x, s->control[0].x, s->control[1].x, s->to.x, t);
        cubic_turns(s->from.y, s->control[0].y, s->control[1].y, s->to.y, t + 2);
    } else if (s->verb == PATH_ARC) {
        const Arc *arc = &s->arc;
        double angles[] = {atan2(arc->v.x, arc->u.x), atan2(arc->v.y, arc->u.y)};
        for (int i = 0; i < 4; i++)
            t[i] = (fmod(angles[i % 2] + PI, PI) + (i < 2 ? 0 : PI)) / arc->sweep;
    }
    int count = 0;
    for (;;) {
        double last = count > 0 ? turns[count - 1] : 0;
        double next = 1;
        for (int i = 0; i < 4; i++)
            next = t[i] > last + 1e-9 ? num_min(t[i], next) : next;
        if (next > 1 - 1e-9)
            return count;
        turns[count++] = next;
    }
}

static bool arc_passes(const Arc *arc, double angle) {
    return (angle < 0 ? angle + 2 * PI : angle) <= arc->sweep;
}

static void arc_range(const Arc *arc, double centre, double u, double v, double *low,
                      double *high) {
    if (arc_passes(arc, atan2(v, u)))
        *high = num_max(*high, centre + hypot(u, v));
    if (arc_passes(arc, atan2(-v, -u)))
        *low = num_min(*low, centre - hypot(u, v));
}

Box segment_bounds(const Segment *s) {
    Box box = box_between(s->from, s->to);
    if (s->verb == PATH_CUBIC) {
        double t[4];
        cubic_turns(s->from.x, s->control[0].x, s->control[1].x, s->to.x, t);
        cubic_turns(s->from.y, s->control[0].y, s->control[1].y, s->to.y, t + 2);
        for (int i = 0; i < 4; i++)
            if (t[i] > 0 && t[i] < 1)
                box = box_add(box, segment_point(s, t[i]));
    } else if (s->verb == PATH_ARC) {
        const Arc *arc = &s->arc;
        arc_range(arc, arc->centre.x, arc->u.x, arc->v.x, &box.x0, &box.x1);
        arc_range(arc, arc->centre.y, arc->u.y, arc->v.y, &box.y0, &box.y1);
    }
    return box;
}

// Five-point Gauss-Legendre.
static const double nodes[] = {-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831,
                               0.906179845938664};
static const double weights[] = {0.23692688505618908, 0.47862867049936647, 0.5688888888888889,
                                 0.47862867049936647, 0.23692688505618908};

double segment_length_between(const Segment *s, double t0, double t1) {
    double sum = 0;
    for (int i = 0; i < 5; i++)
        sum += weights[i] * vec_length(segment_velocity(s, t0 + (nodes[i] + 1) / 2 * (t1 - t0)));
    return sum * (t1 - t0) / 2;
}

// On each of `spans` equal parts. One is exact for a cubic's area.
static void integrate(const Segment *s, int spans, Moments *sum) {
    for (int span = 0; span < spans; span++) {
        for (int i = 0; i < 5; i++) {
            double t = (span + (nodes[i] + 1) / 2) / spans;
            Vec p = segment_point(s, t),
                step = vec_scale(segment_velocity(s, t), weights[i] / 2 / spans);
            double area = vec_cross(p, step) / 2, length = vec_length(step);
            sum->area += area;
            sum->length += length;
            sum->of_area = vec_step(sum->of_area, p, area * 2 / 3);
            sum->of_length = vec_step(sum->of_length, p, length);
        }
    }
}

double segment_length(const Segment *s) {
    Moments sum = {0};
    integrate(s, 4, &sum);
    return sum.length;
}

void segment_add_moments(const Segment *s, Moments *sum) {
    if (s->verb == PATH_CUBIC || s->verb == PATH_ARC) {
        integrate(s, 16, sum);
        return;
    }
    double area = vec_cross(s->from, s->to) / 2, length = vec_distance(s->to, s->from);
    Vec ends = vec_add(s->from, s->to);
    sum->area += area;
    sum->length += length;
    sum->of_area = vec_step(sum->of_area, ends, area / 3);
    sum->of_length = vec_step(sum->of_length, ends, length / 2);
}
