#include "geom/flatten.h"

enum { MOST_EVEN_STEPS = 12, DEEPEST = 40 };

static double turn_between(Vec a, Vec b) {
    return atan2(fabs(vec_cross(a, b)), vec_dot(a, b));
}

// How far the direction of a curve swings, at most.
static double total_turn(const Segment *s) {
    if (s->verb == PATH_ARC && s->arc.sweep > PI / 2)
        return s->arc.sweep;
    Segment cubic = s->verb == PATH_ARC ? segment_as_cubic(s) : *s;
    Vec middle = vec_sub(cubic.control[1], cubic.control[0]);
    return turn_between(vec_sub(cubic.control[0], cubic.from), middle) +
           turn_between(middle, vec_sub(cubic.to, cubic.control[1]));
}

static void add_steps(const Segment *s, int steps, Polylines *out) {
    // An arc outruns each of its chords by the same share, near enough for dashes.
    double angle = s->verb == PATH_ARC ? s->arc.sweep / steps : 0;
    double slack = angle > 0 ? vec_length(s->arc.v) * angle * angle * angle / 24 : 0;
    for (int i = 1; i <= steps; i++)
        polylines_add(out, (Knot){segment_point(s, (double)i / steps), slack, true});
}

static void subdivide(const Segment *s, const Precision *precision, int depth, Polylines *out) {
    double stray = segment_stray(s), steps = sqrt(stray / precision->tolerance);
    // Stopping at specks ends the chase after a cusp, whose turn never shrinks.
    if (precision->half_width > 30 * precision->tolerance && stray > 1e-6 * precision->tolerance) {
        double widest_turn = num_max(6 * precision->tolerance / precision->half_width, 1e-3);
        steps = num_max(steps, total_turn(s) / widest_turn);
    }
    if (steps <= MOST_EVEN_STEPS) {
        add_steps(s, 1 + (int)steps, out);
    } else if (depth == DEEPEST || !isfinite(steps) ||
               !box_meets(box_grow(box_between(s->from, s->to), stray), precision->window)) {
        double slack = segment_length(s) - vec_distance(s->to, s->from);
        polylines_add(out, (Knot){s->to, slack, true});
    } else {
        Segment first = segment_part(s, 0, 0.5), second = segment_part(s, 0.5, 1);
        subdivide(&first, precision, depth + 1, out);
        subdivide(&second, precision, depth + 1, out);
    }
}

void segment_flatten(const Segment *curve, const Precision *precision, Polylines *out) {
    if (curve->verb == PATH_ARC && curve->arc.sweep > 0.51 * PI) {
        // By quarters, so that the tiniest circle still has an area.
        int parts = (int)ceil(curve->arc.sweep / (0.51 * PI));
        for (int i = 0; i < parts; i++) {
            Segment part = segment_part(curve, (double)i / parts, (i + 1.0) / parts);
            subdivide(&part, precision, 0, out);
        }
    } else {
        subdivide(curve, precision, 0, out);
    }
    out->knots[out->knot_count - 1].smooth = false;
}

void path_flatten(const Path *path, Affine transform, Precision precision, Polylines *out) {
    bool started = false;
    path_foreach(at, path) {
        const Segment *s = &at.segment;
        if (s->verb == PATH_MOVE) {
            started = false;
            continue;
        }
        if (!started) {
            polylines_begin(out);
            polylines_add(out, (Knot){.at = affine_apply(transform, s->from)});
            started = true;
        }
        if (s->verb == PATH_LINE) {
            polylines_add(out, (Knot){.at = affine_apply(transform, s->to)});
        } else if (s->verb == PATH_CLOSE) {
            polylines_close(out);
        } else {
            Segment curve = segment_transform(s, transform);
            segment_flatten(&curve, &precision, out);
        }
    }
}
