#include "edit/palette/placement.h"

#include <string.h>

// In pixels: how far rounding may move a point, how far a point or a line pulls, and what is as
// good as exact.
#define LOOSE 2.0
#define POINT_REACH 10.0
#define LINE_REACH 7.0
#define EXACT 1e-3

// The nearest multiple of the first of 100, 50, 10, 5 and so on that has one within the tolerance.
static double roundest(double value, double tolerance) {
    for (int power = (int)ceil(log10(fabs(value) + tolerance)), left = 12; left > 0;
         left--, power--) {
        for (int digit = 10; digit >= 5; digit -= 5) {
            double unit = pow(10, abs(power - 1));
            // Dividing by a whole power of ten gives just the double that the decimal reads as.
            double near = power > 0 ? round(value / unit / digit) * digit * unit
                                    : round(value * unit / digit) * digit / unit;
            if (fabs(near - value) <= tolerance)
                return near + 0.0;
        }
    }
    return value;
}

static Vec round_point(Vec point, double tolerance) {
    return (Vec){roundest(point.x, tolerance), roundest(point.y, tolerance)};
}

static Placement placed_at(Vec point) {
    return (Placement){point, affine_translate(point), .possible = true};
}

Placement placement_inside(Vec at, double pixel) {
    return placed_at(round_point(at, LOOSE * pixel));
}

Placement placement_free(const Pointer *pointer, Box box, double angle) {
    Affine turn = affine_rotate(angle);
    box = box_is_empty(box) ? box_at((Vec){0, 0}) : affine_apply_box(turn, box);
    // It is held by its origin, unless that lies off it.
    Vec at = box_contains(box, box_at((Vec){0, 0})) ? pointer->at
                                                    : vec_sub(pointer->at, box_centre(box));
    g_autofree bool *moving = g_new0(bool, pointer->things->list->len + 1);
    Mover mover = {{1, 0},
                   affine_apply_box(affine_translate(at), box),
                   .free = {pointer->snaps, pointer->snaps}};
    Snap snap = snap_box(pointer->things, moving, &mover, pointer->pixel);
    at = (Vec){roundest(at.x + snap.by.x, (snap.snapped[0] ? EXACT : LOOSE) * pointer->pixel),
               roundest(at.y + snap.by.y, (snap.snapped[1] ? EXACT : LOOSE) * pointer->pixel)};
    Placement placement = {at, affine_mul(affine_translate(at), turn), snap, true};
    // The gaps are those of the place that will be written.
    mover = (Mover){{1, 0}, .box = affine_apply_box(affine_translate(at), box)};
    snap = snap_box(pointer->things, moving, &mover, pointer->pixel);
    memcpy(placement.snap.gaps, snap.gaps, sizeof snap.gaps);
    placement.snap.gap_count = snap.gap_count;
    return placement;
}

typedef struct {
    Vec from, direction;
    double length; // infinite for a line that runs both ways without end
    const Thing *owner;
} Line;

static double along(const Line *line, Vec point) {
    return vec_dot(vec_sub(point, line->from), line->direction);
}

static double distance_to(const Line *line, Vec point) {
    double k = along(line, point);
    k = isinf(line->length) ? k : num_clamp(k, 0, line->length);
    return vec_distance(point, vec_step(line->from, line->direction, k));
}

static Line line_between(Vec from, Vec to, const Thing *owner) {
    double length = vec_distance(to, from);
    return (Line){from, vec_scale(vec_sub(to, from), 1 / length), length, owner};
}

static GArray *list_walls(const Things *things) {
    GArray *walls = g_array_new(FALSE, FALSE, sizeof(Line));
    for (guint i = 0; i < things->list->len; i++) {
        const Thing *thing = things_at(things, i);
        for (guint k = 0; k < thing_side_count(thing) && !thing->hidden; k++) {
            Vec ends[2];
            things_side(things, thing, k, ends);
            if (!vec_equal(ends[0], ends[1]))
                g_array_append_vals(walls, (Line[]){line_between(ends[0], ends[1], thing)}, 1);
        }
    }
    return walls;
}

// The first of the nearest within reach, of those that cross `other` if that is given.
static const Line *nearest_line(const GArray *lines, Vec point, double reach, const Line *other) {
    const Line *nearest = NULL;
    for (guint i = 0; i < lines->len; i++) {
        const Line *line = &g_array_index(lines, Line, i);
        if (distance_to(line, point) < reach &&
            (!other || fabs(vec_cross(line->direction, other->direction)) > 0.3)) {
            reach = distance_to(line, point) * (1 - 1e-9);
            nearest = line;
        }
    }
    return nearest;
}

// A point of the line, about so far along it. One of its numbers is round, and the other follows.
static Vec round_on(const Line *line, double k, double tolerance, double pixel) {
    Vec point = vec_step(line->from, line->direction, k), d = line->direction;
    k += fabs(d.x) >= fabs(d.y) ? (roundest(point.x, tolerance * fabs(d.x)) - point.x) / d.x
                                : (roundest(point.y, tolerance * fabs(d.y)) - point.y) / d.y;
    return round_point(vec_step(line->from, d, k), EXACT * pixel);
}

static bool runs_clockwise(const Things *things, const Thing *thing) {
    double area = 0;
    for (guint i = 0; i < thing_side_count(thing); i++) {
        Vec ends[2];
        things_side(things, thing, i, ends);
        area += vec_cross(ends[0], ends[1]);
    }
    return area < 0;
}

// The way along a wall that has the first room there on its left.
static Vec facing(const Things *things, const GArray *walls, const Line *wall, Vec point) {
    for (guint i = 0; i < walls->len; i++) {
        const Line *side = &g_array_index(walls, Line, i);
        if (side->owner->closed && distance_to(side, point) <= side->owner->width / 2 &&
            fabs(vec_cross(side->direction, wall->direction)) < 0.03)
            return vec_scale(side->direction, runs_clockwise(things, side->owner) ? -1 : 1);
    }
    return wall->direction;
}

// Whether it is one of several that a thing of this half width would run across.
static bool is_facet(const Line *wall, double half) {
    return wall->length < 2 * half && wall->owner->side_count > 1;
}

Placement placement_on_wall(const Pointer *pointer, Box box) {
    g_autoptr(GArray) walls = list_walls(pointer->things);
    const Line *wall = nearest_line(walls, pointer->at, INFINITY, NULL);
    if (!wall)
        return (Placement){pointer->at, affine_translate(pointer->at), .possible = false};
    double pixel = pointer->pixel, loose = LOOSE * pixel, middle = wall->length / 2;
    double half = box_is_empty(box) ? 0 : num_max(-box.x0, box.x1);
    if (is_facet(wall, half)) {
        double k = num_clamp(along(wall, pointer->at), 0, wall->length);
        Vec at = round_point(vec_step(wall->from, wall->direction, k), loose);
        Vec x = facing(pointer->things, walls, wall, at);
        return (Placement){at, {x.x, -x.y, at.x, x.y, x.x, at.y}, .possible = true};
    }
    double play = num_max(middle - half - wall->owner->width / 2 - loose, 0);
    double k = num_clamp(along(wall, pointer->at), middle - play, middle + play);
    bool centred = play == 0 || (pointer->snaps && fabs(k - middle) <= LINE_REACH * pixel);
    Vec at = round_on(wall, centred ? middle : k, centred ? EXACT * pixel : loose, pixel);
    Vec x = facing(pointer->things, walls, wall, at);
    Placement placement = {at, {x.x, -x.y, at.x, x.y, x.x, at.y}, .possible = true};
    // To the ends of the wall, beside it.
    Vec aside = vec_scale(vec_perp(x), -(wall->owner->width / 2 + 14 * pixel));
    for (int end = 0; end < 2; end++) {
        Guide gap = {vec_step(vec_add(at, aside), wall->direction, end ? half : -half),
                     vec_step(vec_add(wall->from, aside), wall->direction, end * wall->length)};
        if (vec_distance(gap.to, gap.from) >= 24 * pixel)
            placement.snap.gaps[placement.snap.gap_count++] = gap;
    }
    return placement;
}

static void add_cross(GArray *lines, Vec through, Vec direction) {
    Line both[] = {{through, direction, INFINITY, NULL},
                   {through, vec_perp(direction), INFINITY, NULL}};
    g_array_append_vals(lines, both, 2);
}

// Square to the sheet and to the last side, through the last corner and the first.
static GArray *list_square_lines(const Vec *corners, size_t count) {
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));
    for (int i = 0; i < 2 && count > 0; i++) {
        Vec through = corners[i ? 0 : count - 1];
        add_cross(lines, through, (Vec){1, 0});
        if (count > 1)
            add_cross(lines, through,
                      line_between(corners[count - 2], corners[count - 1], NULL).direction);
    }
    return lines;
}

static void pull_to_point(Vec candidate, Vec at, double *reach, Vec *point) {
    if (vec_distance(candidate, at) < *reach) {
        *reach = vec_distance(candidate, at);
        *point = candidate;
    }
}

static void add_guide(Placement *placement, const Line *line) {
    Guide guide = {line->from, line->owner ? vec_step(line->from, line->direction, line->length)
                                           : placement->point};
    placement->snap.guides[placement->snap.guide_count++] = guide;
}

// On the nearest line of the first list that has one, and where another crosses that.
static Placement snap_to_lines(const Pointer *pointer, GArray *const lists[static 3]) {
    const Line *first = NULL, *second = NULL;
    double pixel = pointer->pixel;
    for (int i = 0; i < 3 && !first; i++)
        first = nearest_line(lists[i], pointer->at, LINE_REACH * pixel, NULL);
    if (!first)
        return placed_at(round_point(pointer->at, LOOSE * pixel));
    for (int i = 0; i < 3 && !second; i++)
        second = nearest_line(lists[i], pointer->at, LINE_REACH * pixel, first);
    double k = second ? vec_cross(vec_sub(second->from, first->from), second->direction) /
                            vec_cross(first->direction, second->direction)
                      : along(first, pointer->at);
    Placement placement = placed_at(round_on(first, k, (second ? EXACT : LOOSE) * pixel, pixel));
    add_guide(&placement, first);
    if (second)
        add_guide(&placement, second);
    return placement;
}

Placement placement_corner(const Pointer *pointer, const Vec *corners, size_t count) {
    double pixel = pointer->pixel, reach = POINT_REACH * pixel;
    Vec point = round_point(pointer->at, LOOSE * pixel);
    // These two end the drawing, so they pull even while nothing else does.
    for (int i = 0; i < 2 && count > 0; i++)
        pull_to_point(corners[i ? 0 : count - 1], pointer->at, &reach, &point);
    if (reach < POINT_REACH * pixel || !pointer->snaps)
        return placed_at(point);
    g_autoptr(GArray) walls = list_walls(pointer->things);
    g_autoptr(GArray) square = list_square_lines(corners, count);
    g_autoptr(GArray) in_line = g_array_new(FALSE, FALSE, sizeof(Line));
    for (guint i = 0; i < pointer->things->list->len; i++) {
        const Thing *thing = things_at(pointer->things, i);
        for (guint k = 0; thing->side_count > 0 && !thing->hidden && k < thing->corner_count; k++) {
            Vec corner = things_points(pointer->things, thing)[k];
            pull_to_point(corner, pointer->at, &reach, &point);
            add_cross(in_line, corner, (Vec){1, 0});
        }
    }
    return reach < POINT_REACH * pixel
               ? placed_at(round_point(point, EXACT * pixel))
               : snap_to_lines(pointer, (GArray *[]){walls, square, in_line});
}
