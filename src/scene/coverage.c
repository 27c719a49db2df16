#include "scene/coverage.h"

#include <string.h>

struct CoverageEdge {
    double x, step; // where it cuts the current line, and how far that moves from one to the next
    int end;        // the first line that it does not reach
    int winding;
    uint32_t next; // of those that start on the same line, counted from 1
};

void coverage_free(Coverage *coverage) {
    g_free(coverage->edges);
    g_free(coverage->starts);
    g_free(coverage->active);
    g_free(coverage->row);
}

// Lists each edge under the first line that it cuts. Places are counted from `corner`.
static void list_edges(Coverage *c, const Polylines *lines, Vec corner, uint32_t line_count) {
    GROW(c->edges, c->edge_room, lines->knot_count);
    GROW(c->active, c->active_room, lines->knot_count);
    GROW(c->starts, c->start_room, line_count);
    memset(c->starts, 0, line_count * sizeof *c->starts);
    uint32_t count = 0;
    for (uint32_t k = 0; k < lines->contour_count; k++) {
        const Contour *contour = &lines->contours[k];
        const Knot *knots = lines->knots + contour->first;
        for (uint32_t i = 0; i < contour->count; i++) {
            Vec from = vec_sub(knots[i ? i - 1 : contour->count - 1].at, corner),
                to = vec_sub(knots[i].at, corner);
            Vec top = from.y < to.y ? from : to, bottom = from.y < to.y ? to : from;
            int first = (int)(top.y * c->lines + 0.5), end = (int)(bottom.y * c->lines + 0.5);
            if (first == end)
                continue;
            double step = (bottom.x - top.x) / ((bottom.y - top.y) * c->lines);
            c->edges[count] = (CoverageEdge){top.x + step * (first + 0.5 - top.y * c->lines), step,
                                             end, from.y < to.y ? 1 : -1, c->starts[first]};
            c->starts[first] = ++count;
        }
    }
}

// Makes `active` the edges that cut a line, from left to right, and returns their number. They are
// nearly in order from the line before.
static uint32_t update_active(Coverage *c, uint32_t count, int line) {
    for (uint32_t i = c->starts[line]; i; i = c->edges[i - 1].next)
        c->active[count++] = i - 1;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t edge = c->active[i], at = kept;
        if (c->edges[edge].end <= line)
            continue;
        for (; at > 0 && c->edges[c->active[at - 1]].x > c->edges[edge].x; at--)
            c->active[at] = c->active[at - 1];
        c->active[at] = edge;
        kept++;
    }
    return kept;
}

typedef struct {
    int first, last;
} Span;

// Adds to `row` how much each pixel's coverage on this line exceeds that of the one on its left.
static void sweep_line(Coverage *c, uint32_t count, FillRule rule, double width, Span *touched) {
    int winding = 0, mask = rule == FILL_EVENODD ? 1 : ~0;
    for (uint32_t i = 0; i < count; i++) {
        CoverageEdge *edge = &c->edges[c->active[i]];
        bool was_inside = winding & mask;
        winding += edge->winding;
        double x = num_clamp(edge->x, 0, width);
        edge->x += edge->step;
        if (was_inside == ((winding & mask) != 0))
            continue;
        int column = (int)x;
        float rise = (was_inside ? -1.0f : 1.0f) / (float)c->lines,
              beyond = rise * (float)(x - column);
        c->row[column] += rise - beyond;
        c->row[column + 1] += beyond;
        touched->first = MIN(touched->first, column);
        touched->last = MAX(touched->last, column);
    }
}

// Sums a row's steps, and passes on each run of pixels that has any ink.
static bool emit_row(Coverage *c, int x, int y, Span span) {
    const float faint = 1e-4f; // more than rounding leaves
    float sum = 0;
    int start = span.first;
    for (int i = span.first; i <= span.last + 1; i++) {
        sum += c->row[i];
        c->row[i] = sum < 1 - faint ? sum : 1;
        if (sum > faint && i <= span.last)
            continue;
        if (i > start && !c->sink(c->context, x + start, y, i - start, c->row + start))
            return false;
        start = i + 1;
    }
    return true;
}

void coverage_of_polygons(Coverage *c, const Polylines *lines, FillRule rule) {
    Box box = polylines_bounds(lines);
    if (box_is_empty(box))
        return;
    Vec corner = {floor(box.x0), floor(box.y0)};
    int width = (int)ceil(box.x1 - corner.x), height = (int)ceil(box.y1 - corner.y);
    if (width == 0 || height == 0)
        return;
    list_edges(c, lines, corner, (uint32_t)(height * c->lines));
    GROW(c->row, c->row_room, (uint32_t)width + 2);
    uint32_t count = 0;
    for (int y = 0; y < height; y++) {
        Span touched = {width, -1};
        memset(c->row, 0, ((size_t)width + 2) * sizeof *c->row);
        for (int line = y * c->lines; line < (y + 1) * c->lines; line++) {
            count = update_active(c, count, line);
            sweep_line(c, count, rule, width, &touched);
        }
        touched.last = MIN(touched.last, width - 1);
        if (!emit_row(c, (int)corner.x, (int)corner.y + y, touched))
            return;
    }
}

// How much of a pixel at `place` lies between -half and half.
static inline double overlap(double place, double half) {
    return num_clamp(half + 0.5 - fabs(place), 0, num_min(2 * half, 1));
}

// `u` and `v` are from the box's centre, along it and across.
static inline double box_cover(const RoundBox *box, double u, double v) {
    double sharp = overlap(u, box->half.x) * overlap(v, box->half.y), r = box->radius;
    if (r == 0)
        return sharp;
    // Corners smaller than a pixel show only as the area that they take away.
    double thinned = sharp * (1 - (1 - PI / 4) * r * r / (box->half.x * box->half.y));
    if (r <= 0.5)
        return thinned;
    // The twelfth makes up for the curve falling away across the pixel.
    Vec beyond = {num_max(fabs(u) - box->half.x + r, 0), num_max(fabs(v) - box->half.y + r, 0)};
    double distance = sqrt(vec_dot(beyond, beyond) + (beyond.x * beyond.y > 0 ? 1.0 / 12 : 0));
    return thinned + (num_clamp(r + 0.5 - distance, 0, sharp) - thinned) * num_min(2 * r - 1, 1);
}

// The index of the first pixel whose centre is past a place, which is not negative.
static inline int first_past(double place) {
    return (int)(place + 0.5);
}

void coverage_of_box(Coverage *c, const RoundBox *box, Box window) {
    Vec d = box->along, edge = {box->half.x + 0.5, box->half.y + 0.5};
    Vec reach = {fabs(d.x) * edge.x + fabs(d.y) * edge.y, fabs(d.y) * edge.x + fabs(d.x) * edge.y};
    window = box_intersect(box_between(vec_sub(box->centre, reach), vec_add(box->centre, reach)),
                           window);
    if (box_is_empty(window) || box->half.x * box->half.y == 0)
        return;
    GROW(c->row, c->row_room, (uint32_t)box_size(window).x + 2);
    // A slanting stroke has only a short part of each row of its window.
    double slope = fabs(d.y) > 1e-3 ? d.x / d.y : 0,
           spread = fabs(d.y) > 1e-3 ? edge.y / fabs(d.y) : INFINITY;
    for (int y = first_past(window.y0), end = first_past(window.y1); y < end; y++) {
        double dy = y + 0.5 - box->centre.y, middle = box->centre.x + dy * slope;
        int x = first_past(num_clamp(middle - spread, window.x0, window.x1));
        int count = first_past(num_clamp(middle + spread, window.x0, window.x1)) - x;
        for (int i = 0; i < count; i++) {
            double dx = x + i + 0.5 - box->centre.x;
            c->row[i] = (float)box_cover(box, dx * d.x + dy * d.y, dy * d.x - dx * d.y);
        }
        if (count > 0 && !c->sink(c->context, x, y, count, c->row))
            return;
    }
}
