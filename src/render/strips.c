#include "render/strips.h"

// Wider strokes would show the strips' rough joins, smaller shapes their overlaps, and further
// ones the limits of single precision.
enum { WIDEST = 8, SMALLEST = 6, FURTHEST = 4096 };

typedef struct {
    Batch *batch;
    const CentreLine *centre;
    Vertex model;
    double edge;   // from the centre line to where coverage ends
    double along;  // the box's own coordinate at the current knot
    uint32_t rung; // the last pair of vertices
} Strip;

// A pair of vertices at `offset` to either side of `at`.
static uint32_t add_rung(Strip *s, Vec at, Vec offset, Vec direction) {
    double skew = vec_dot(offset, direction);
    uint32_t first =
        batch_vertex(s->batch, &s->model, vec_add(at, offset), (Vec){s->along + skew, s->edge});
    batch_vertex(s->batch, &s->model, vec_sub(at, offset), (Vec){s->along - skew, -s->edge});
    return first;
}

static void extend(Strip *s, Vec at, Vec offset, Vec direction) {
    uint32_t rung = add_rung(s, at, offset, direction);
    batch_quad(s->batch, s->rung, rung);
    s->rung = rung;
}

static Vec beside(const Strip *s, Vec direction) {
    return vec_scale(vec_perp(direction), s->edge);
}

// Fills the wedge on the outside of a turn.
static void add_fan(Strip *s, Vec at, Vec in, Vec out, Join join) {
    double cosine = vec_dot(in, out), side = vec_cross(in, out) > 0 ? -1 : 1;
    Vec from = vec_scale(beside(s, in), side), to = vec_scale(beside(s, out), side);
    double turn = join == JOIN_ROUND ? acos(num_clamp(cosine, -1, 1)) : 0;
    int steps = join == JOIN_MITER
                    ? 2
                    : 1 + (int)(turn * sqrt(s->edge / 8 / s->centre->precision.tolerance));
    Vec rim = {s->along, s->edge};
    uint32_t hub = batch_vertex(s->batch, &s->model, at, (Vec){s->along, 0});
    batch_vertex(s->batch, &s->model, vec_add(at, from), rim);
    for (int i = 1; i <= steps; i++) {
        double angle = -side * turn * i / steps;
        Vec spoke = i == steps ? to
                    : join == JOIN_MITER
                        ? vec_scale(vec_add(from, to), 1 / (1 + cosine))
                        : vec_step(vec_scale(from, cos(angle)), vec_perp(from), sin(angle));
        uint32_t tip = batch_vertex(s->batch, &s->model, vec_add(at, spoke), rim);
        batch_triangle(s->batch, hub, tip - 1, tip);
    }
}

// The leg that leads to a cap has a rung of its own, because there `along` must be exact.
static void add_joint(Strip *s, const Knot *knot, Leg in, Leg out, bool to_cap) {
    double cosine = vec_dot(in.direction, out.direction);
    Join join =
        stroke_join(&s->centre->stroke, cosine, knot->smooth, s->centre->precision.tolerance);
    if (join == JOIN_MITER && legs_can_meet(in, out, s->edge)) {
        Vec mitre = vec_scale(beside(s, vec_add(in.direction, out.direction)), 1 / (1 + cosine));
        extend(s, knot->at, mitre, in.direction);
        if (to_cap)
            s->rung = add_rung(s, knot->at, mitre, out.direction);
    } else {
        extend(s, knot->at, beside(s, in.direction), in.direction);
        add_fan(s, knot->at, in.direction, out.direction,
                cosine > -0.999 || join != JOIN_MITER ? join : JOIN_BEVEL);
        s->rung = add_rung(s, knot->at, beside(s, out.direction), out.direction);
    }
}

// Starts and ends in the middle of a leg, where the two halves meet without a seam.
static void add_loop(Strip *s, const Knot *knots, uint32_t count) {
    Leg in = leg_between(knots[count - 1].at, knots[0].at);
    Vec middle = vec_lerp(knots[count - 1].at, knots[0].at, 0.5);
    s->model.shape[0] = FURTHEST;
    s->along = 0;
    uint32_t first = s->rung = add_rung(s, middle, beside(s, in.direction), in.direction);
    for (uint32_t i = 0; i < count; i++) {
        Leg out = leg_between(knots[i].at, knots[i + 1 < count ? i + 1 : 0].at);
        add_joint(s, &knots[i], in, out, false);
        in = out;
    }
    batch_quad(s->batch, s->rung, first);
}

static void add_line(Strip *s, const Knot *knots, uint32_t count, Vec heading) {
    const Stroke *stroke = &s->centre->stroke;
    double length = 0, cap = stroke->cap == CAP_BUTT ? 0 : stroke->width / 2, beyond = cap + 0.5;
    for (uint32_t i = 1; i < count; i++)
        length += vec_length(vec_sub(knots[i].at, knots[i - 1].at));
    // Only the distance to the nearer end matters, so a long line's middle can be left out.
    double half = num_min(length / 2, FURTHEST), done = 0;
    s->model.shape[0] = (float)(half + cap);
    Leg in = count > 1 ? leg_between(knots[0].at, knots[1].at) : (Leg){heading, 0};
    s->along = -half - beyond;
    s->rung = add_rung(s, vec_step(knots[0].at, in.direction, -beyond), beside(s, in.direction),
                       in.direction);
    for (uint32_t i = 1; i + 1 < count; i++) {
        Leg out = leg_between(knots[i].at, knots[i + 1].at);
        done += in.length;
        s->along = num_min(done - half, 0) + num_max(done - length + half, 0);
        add_joint(s, &knots[i], in, out, i + 2 == count);
        in = out;
    }
    s->along = half + beyond;
    extend(s, vec_step(knots[count - 1].at, in.direction, beyond), beside(s, in.direction),
           in.direction);
}

// Whether the line turns by more than 120 degrees anywhere, and so runs back along itself.
static bool has_hairpin(const Polylines *lines) {
    for (const Contour *c = lines->contours; c < lines->contours + lines->contour_count; c++) {
        const Knot *knots = lines->knots + c->first;
        for (uint32_t i = !c->closed; i + !c->closed < c->count; i++) {
            Vec in = vec_sub(knots[i].at, knots[i ? i - 1 : c->count - 1].at);
            Vec out = vec_sub(knots[i + 1 < c->count ? i + 1 : 0].at, knots[i].at);
            double dot = vec_dot(in, out);
            if (dot < 0 && 4 * dot * dot > vec_dot(in, in) * vec_dot(out, out))
                return true;
        }
    }
    return false;
}

static bool suits(const CentreLine *centre, bool solid) {
    const Polylines *lines = centre->lines;
    if (!centre->in_output || centre->stroke.width > WIDEST)
        return false;
    Box box = polylines_bounds(lines);
    if (!box_contains(box_grow(centre->precision.window, FURTHEST / 4.0), box))
        return false;
    if (lines->knot_count == 2 && lines->contour_count == 1 && !lines->contours->closed)
        return true;
    // Where a strip meets itself it blends twice. Only a solid colour hides that, and only where
    // the line is wide enough to have a solid middle.
    return solid && box_span(box) > SMALLEST && (centre->stroke.width > 2 || !has_hairpin(lines));
}

bool strips_draw(const CentreLine *centre, Vertex model, Batch *batch) {
    if (!suits(centre, model.fill.a == 255 && model.pattern == 0 && batch->blend == BLEND_NORMAL))
        return false;
    const Stroke *stroke = &centre->stroke;
    Strip s = {batch, centre, model, .edge = stroke->width / 2 + 0.5};
    s.model.shape[1] = (float)(stroke->width / 2);
    s.model.shape[2] = stroke->cap == CAP_ROUND ? s.model.shape[1] : 0;
    batch->features |= FEATURE_BOXES | (stroke->cap == CAP_ROUND ? FEATURE_TRIM : 0);
    for (uint32_t i = 0; i < centre->lines->contour_count; i++) {
        const Contour *contour = &centre->lines->contours[i];
        const Knot *knots = centre->lines->knots + contour->first;
        if (contour->closed && contour->count > 1)
            add_loop(&s, knots, contour->count);
        else if (contour->count > 0)
            add_line(&s, knots, contour->count, contour->heading);
    }
    return true;
}
