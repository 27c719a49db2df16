#include "formats/dxf/read/curves.h"

enum { HIGHEST_DEGREE = 25, TAPER_STEPS = 24 };

GArray *curves_read_vertices(Record record, double width) {
    GArray *vertices = g_array_new(FALSE, FALSE, sizeof(PolylineVertex));
    PolylineVertex *last = NULL;
    for (const Tag *tag = record.begin; tag < record.end; tag++) {
        if (tag->code == 10) {
            g_array_append_vals(vertices, &(PolylineVertex){{tag->number, 0}, 0, {width, width}},
                                1);
            last = &g_array_index(vertices, PolylineVertex, vertices->len - 1);
        } else if (last && tag->code == 20) {
            last->at.y = tag->number;
        } else if (last && tag->code == 42) {
            last->bulge = tag->number;
        } else if (last && (tag->code == 40 || tag->code == 41) && width == 0) {
            last->widths[tag->code - 40] = tag->number;
        }
    }
    return vertices;
}

static Segment bulged(const PolylineVertex *vertex, Vec to) {
    Vec from = vertex->at, chord = vec_sub(to, from);
    double bulge = vertex->bulge;
    if (fabs(bulge) < 1e-7 || vec_equal(from, to))
        return (Segment){PATH_LINE, from, .to = to};
    Vec centre = vec_step(vec_lerp(from, to, 0.5), vec_perp(chord), (1 / bulge - bulge) / 4),
        u = vec_sub(from, centre);
    return (Segment){
        PATH_ARC, from, to,
        .arc = {centre, u, vec_scale(vec_perp(u), copysign(1, bulge)), 4 * atan(fabs(bulge))}};
}

void curves_add_polyline(Path *path, const PolylineVertex *vertices, size_t count, bool closed) {
    if (count == 0)
        return;
    path_move(path, vertices->at);
    for (size_t i = 0; i + !closed < count; i++) {
        Segment s = bulged(&vertices[i], vertices[(i + 1) % count].at);
        if (s.verb == PATH_ARC)
            path_arc(path, s.arc.centre, s.arc.v, s.arc.sweep, s.to);
        else if (i + 1 < count)
            path_line(path, s.to);
    }
    if (closed)
        path_close(path);
}

void curves_add_tapered(Path *path, const PolylineVertex *vertices, size_t count, bool closed) {
    for (size_t i = 0; i + !closed < count; i++) {
        const double *widths = vertices[i].widths;
        Segment s = bulged(&vertices[i], vertices[(i + 1) % count].at);
        if (vec_equal(s.from, s.to))
            continue;
        int steps = s.verb == PATH_ARC ? TAPER_STEPS : 1;
        Vec ring[2 * TAPER_STEPS + 2];
        for (int k = 0; k <= steps; k++) {
            double t = (double)k / steps;
            Vec at = segment_point(&s, t);
            Vec left = s.verb == PATH_ARC ? vec_scale(vec_sub(s.arc.centre, at), vertices[i].bulge)
                                          : vec_perp(vec_sub(s.to, s.from));
            double half = (widths[0] + (widths[1] - widths[0]) * t) / 2 / vec_length(left);
            ring[k] = vec_step(at, left, -half);
            ring[2 * steps + 1 - k] = vec_step(at, left, half);
        }
        path_add_polyline(path, ring, 2 * (size_t)steps + 2, true);
    }
}

void curves_add_face(Path *path, const Vec *corners, size_t count, int hidden) {
    if (!hidden)
        path_add_polyline(path, corners, count, true);
    for (size_t i = 0; hidden && i < count; i++)
        if (!(hidden >> i & 1))
            path_add_polyline(path, (Vec[]){corners[i], corners[(i + 1) % count]}, 2, false);
}

void curves_add_boundary(Path *path, const GArray *points) {
    const Vec *at = (Vec *)points->data;
    if (points->len == 2)
        path_add_rect(path, box_between(at[0], at[1]), 0);
    else if (points->len > 2)
        path_add_polyline(path, at, points->len, true);
}

bool curves_add_arc(Path *path, Vec centre, Vec u, Vec v, double from, double to, bool joined) {
    double sweep = fmod(fmod(to - from, 360) + 360, 360);
    bool whole = !(sweep > 1e-7 && sweep < 360 - 1e-7);
    Affine ellipse = {u.x, v.x, centre.x, u.y, v.y, centre.y};
    Vec start = vec_from_angle(from);
    (joined ? path_line : path_move)(path, affine_apply(ellipse, start));
    path_arc(path, centre, affine_apply_vector(ellipse, vec_perp(start)),
             whole ? 2 * PI : sweep / 180 * PI,
             affine_apply(ellipse, whole ? start : vec_from_angle(to)));
    return whole;
}

typedef struct {
    int degree;
    const double *knots, *weights; // the weights may be NULL
    const Vec *points;
} Spline;

// De Boor's algorithm, within the span that starts at knot `span`.
static Vec spline_point(const Spline *s, int span, double t) {
    Vec points[HIGHEST_DEGREE + 1];
    double weights[HIGHEST_DEGREE + 1];
    int first = span - s->degree;
    for (int i = 0; i <= s->degree; i++) {
        weights[i] = s->weights ? s->weights[first + i] : 1;
        points[i] = vec_scale(s->points[first + i], weights[i]);
    }
    for (int level = 1; level <= s->degree; level++) {
        for (int i = s->degree; i >= level; i--) {
            double low = s->knots[first + i],
                   k = (t - low) / (s->knots[span + 1 + i - level] - low);
            points[i] = vec_lerp(points[i - 1], points[i], k);
            weights[i] = weights[i - 1] + (weights[i] - weights[i - 1]) * k;
        }
    }
    return vec_scale(points[s->degree], 1 / weights[s->degree]);
}

// The cubic through four even samples. That is the curve itself, up to degree 3 without weights.
static void add_span(Path *path, const Spline *s, int span, bool *joined) {
    int parts = s->degree > 3 || s->weights ? 8 : 1;
    double start = s->knots[span], step = (s->knots[span + 1] - start) / parts / 3;
    for (int part = 0; part < parts && step > 0; part++) {
        Vec p[4];
        for (int i = 0; i < 4; i++)
            p[i] = spline_point(s, span, start + (3 * part + i) * step);
        if (!*joined)
            path_move(path, p[0]);
        *joined = true;
        Vec near = vec_sub(p[1], p[0]), far = vec_sub(p[2], p[0]), end = vec_sub(p[3], p[0]);
        path_cubic(path, vec_step(vec_step(vec_step(p[0], near, 3), far, -1.5), end, 1.0 / 3),
                   vec_step(vec_step(vec_step(p[0], near, -1.5), far, 3), end, -5.0 / 6), p[3]);
    }
}

// The velocities of the smoothest cubic through `count` points, by distance along the chords. Ends
// with no given tangent have no bend. This solves their tridiagonal system.
static void fit_velocities(const Vec *points, guint count, const Vec ends[2], Vec *velocities) {
    g_autofree double *ratios = g_new(double, count);
    for (guint i = 0; i < count; i++) {
        Vec in = i > 0 ? vec_sub(points[i], points[i - 1]) : (Vec){0, 0};
        Vec out = i + 1 < count ? vec_sub(points[i + 1], points[i]) : (Vec){0, 0};
        double a = i > 0 ? 1 / vec_length(in) : 0, c = i + 1 < count ? 1 / vec_length(out) : 0;
        Vec given = i == 0 ? ends[0] : i + 1 == count ? ends[1] : (Vec){0, 0};
        if (isnormal(vec_length(given))) {
            ratios[i] = 0;
            velocities[i] = vec_unit(given);
            continue;
        }
        Vec sum = vec_step(vec_scale(in, 3 * a * a), out, 3 * c * c);
        double pivot = 2 * (a + c) - (i > 0 ? a * ratios[i - 1] : 0);
        ratios[i] = c / pivot;
        velocities[i] = vec_scale(i > 0 ? vec_step(sum, velocities[i - 1], -a) : sum, 1 / pivot);
    }
    for (guint i = count - 1; i-- > 0;)
        velocities[i] = vec_step(velocities[i], velocities[i + 1], -ratios[i]);
}

static void add_fitted(Path *path, Record record, bool joined) {
    g_autoptr(GArray) list = record_points(record, 11);
    bool closed = list->len > 2 && record_integer(record, 70, 0) & 1;
    if (closed)
        g_array_append_vals(list, (Vec[]){g_array_index(list, Vec, 0)}, 1);
    Vec *points = (Vec *)list->data;
    guint count = 0;
    for (guint i = 0; i < list->len; i++)
        if (count == 0 || !vec_equal(points[i], points[count - 1]))
            points[count++] = points[i];
    if (count < 2)
        return;
    Vec seam = vec_sub(points[1], points[count - 2]);
    g_autofree Vec *velocities = g_new(Vec, count);
    fit_velocities(
        points, count,
        (Vec[]){closed ? seam : record_point(record, 12), closed ? seam : record_point(record, 13)},
        velocities);
    (joined ? path_line : path_move)(path, points[0]);
    for (guint i = 1; i < count; i++) {
        double third = vec_distance(points[i], points[i - 1]) / 3;
        path_cubic(path, vec_step(points[i - 1], velocities[i - 1], third),
                   vec_step(points[i], velocities[i], -third), points[i]);
    }
}

void curves_add_spline(Path *path, Record record, int degree, int weight_code, bool joined) {
    g_autoptr(GArray) points = record_points(record, 10);
    g_autoptr(GArray) knots = record_numbers(record, 40);
    g_autoptr(GArray) weights = record_numbers(record, weight_code);
    if (degree >= 1 && degree <= HIGHEST_DEGREE && points->len > (guint)degree &&
        knots->len == points->len + degree + 1) {
        Spline s = {degree, (double *)knots->data, NULL, (Vec *)points->data};
        for (guint i = 0; weights->len == points->len && i < weights->len; i++)
            s.weights =
                g_array_index(weights, double, i) != 1 ? (double *)weights->data : s.weights;
        for (int span = degree; span < (int)points->len; span++)
            add_span(path, &s, span, &joined);
        return;
    }
    add_fitted(path, record, joined);
}
