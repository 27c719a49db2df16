#include "scene/pattern.h"

enum { MOST_STROKES = 200000 };

Pattern *pattern_new(PatternKind kind, Affine space, size_t stop_count) {
    Pattern *pattern = g_rc_box_alloc0(sizeof *pattern + stop_count * sizeof(Stop));
    pattern->kind = kind;
    pattern->space = space;
    pattern->stop_count = stop_count;
    return pattern;
}

static void clear_pattern(void *pattern) {
    image_unref(((Pattern *)pattern)->image);
}

void pattern_unref(Pattern *pattern) {
    if (pattern)
        g_rc_box_release_full(pattern, clear_pattern);
}

static void add_stroke(Path *lines, Affine to_output, double x0, double x1, double y) {
    path_move(lines, affine_apply(to_output, (Vec){x0, y}));
    path_line(lines, affine_apply(to_output, (Vec){x1, y}));
}

double hatch_lines(const Pattern *hatch, Affine transform, Box box, double pixel, Path *lines) {
    Affine to_output = affine_mul(transform, hatch->space), to_hatch;
    path_reset(lines);
    if (box_is_empty(box) || !affine_invert(to_output, &to_hatch))
        return 0;
    const double *dashes = hatch->hatch.dashes;
    double dot = pixel / hypot(to_output.xx, to_output.yx), period = 0, inked = 0;
    for (size_t i = 0; i < hatch->hatch.dash_count; i++) {
        period += fabs(dashes[i]);
        inked += dashes[i] < 0 ? 0 : num_max(dashes[i], dot);
    }
    Box span = affine_apply_box(to_hatch, box_grow(box, pixel));
    double gap = 1 / hypot(to_hatch.yx, to_hatch.yy), rows = box_size(span).y;
    double repeats = period > 0 ? box_size(span).x / period + 1 : 1;
    if (gap <= pixel || (period > 0 && period < 2 * dot) || !((rows + 1) * repeats < MOST_STROKES))
        return num_clamp(pixel / gap * (period > 0 ? num_min(inked / period, 1) : 1), 0.01, 1);
    for (int row = 0; row <= rows; row++) {
        double y = ceil(span.y0) + row, x = period > 0 ? floor(span.x0 / period) * period : span.x0;
        // To and fro, which spares a plotter's pen the way back.
        if (period == 0)
            add_stroke(lines, to_output, row % 2 ? span.x1 : x, row % 2 ? x : span.x1, y);
        for (size_t i = 0; period > 0 && x < span.x1 &&
                           (double)i < (repeats + 1) * (double)hatch->hatch.dash_count;
             i++) {
            double dash = dashes[i % hatch->hatch.dash_count];
            if (dash >= 0)
                add_stroke(lines, to_output, x, x + num_max(dash, dot), y);
            x += fabs(dash);
        }
    }
    return 0;
}

Pattern *gradient_transformed(const Pattern *gradient, Affine transform) {
    Pattern *image =
        g_rc_box_dup(sizeof *gradient + gradient->stop_count * sizeof(Stop), (Pattern *)gradient);
    image->space = affine_mul(transform, gradient->space);
    return image;
}

// Adds the stops after `from`, halving the ramp until the two ways of mixing agree within a level.
static void add_ramp(GArray *stops, Stop from, Stop to) {
    Color a = from.color, b = to.color;
    int change = MAX(abs(a.r - b.r), MAX(abs(a.g - b.g), abs(a.b - b.b)));
    if (from.offset < to.offset && change * abs(a.a - b.a) > 4 * 255) {
        Stop middle = {(from.offset + to.offset) / 2, color_mix(a, b, 0.5)};
        add_ramp(stops, from, middle);
        add_ramp(stops, middle, to);
    } else {
        g_array_append_val(stops, to);
    }
}

// A stop with no alpha has no colour of its own, so on each side it takes its neighbour's.
static Stop seen_from(Stop stop, Stop neighbour) {
    return stop.color.a > 0 ? stop : (Stop){stop.offset, color_fade(neighbour.color, 0)};
}

GArray *gradient_straight_stops(const Pattern *gradient) {
    GArray *stops = g_array_new(FALSE, FALSE, sizeof(Stop));
    if (gradient->stop_count == 1)
        g_array_append_vals(stops, gradient->stops, 1);
    for (size_t i = 1; i < gradient->stop_count; i++) {
        Stop from = gradient->stops[i - 1], to = gradient->stops[i];
        Stop start = seen_from(from, to);
        if (i == 1 || from.color.a == 0)
            g_array_append_val(stops, start);
        add_ramp(stops, start, seen_from(to, from));
    }
    return stops;
}

double gradient_resized(const Pattern *gradient, Affine transform, Affine *to_output) {
    Affine t = affine_mul(transform, gradient->space);
    double length = affine_max_stretch(t);
    *to_output = affine_mul(t, affine_scale(1 / num_min(length, 4000), 1 / num_min(length, 4000)));
    return num_clamp(length, 0.05, 4000);
}
