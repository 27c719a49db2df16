#include "edit/drag/walls.h"

typedef struct {
    const Thing *thing;
    guint ends[2]; // among the things' points
    Vec from, direction;
    double length;
    const Stretch *stretch;
} Side;

// The cosine of the sharpest corner that a door can run across, a little over 45 degrees.
#define GENTLE 0.69

static GArray *list_sides(const Things *things) {
    GArray *sides = g_array_new(FALSE, FALSE, sizeof(Side));
    for (guint i = 0; i < things->list->len; i++) {
        const Thing *thing = things_at(things, i);
        for (guint k = 0; k < thing_side_count(thing); k++) {
            const Stretch *stretch = things_stretch(things, thing, k);
            const Vec *ends = stretch->ends;
            double length = vec_distance(ends[1], ends[0]);
            Side side = {thing,
                         {thing->first_point + stretch->corner,
                          thing->first_point + (stretch->corner + 1) % thing->corner_count},
                         ends[0],
                         vec_scale(vec_sub(ends[1], ends[0]), 1 / length),
                         length,
                         stretch};
            if (length > 0)
                g_array_append_val(sides, side);
        }
    }
    return sides;
}

// x is how far along the side the point lies, and y how far to its left.
static Vec locate(const Side *side, Vec point) {
    Vec offset = vec_sub(point, side->from);
    return (Vec){vec_dot(offset, side->direction), vec_cross(side->direction, offset)};
}

static Vec far_end(const Side *side) {
    return vec_step(side->from, side->direction, side->length);
}

// Within this, two places on a wall are one.
static double slack_of(const Thing *thing) {
    return thing->width / 4;
}

static bool in_line(const Side *a, const Side *b) {
    return fabs(locate(a, b->from).y) <= slack_of(a->thing) &&
           fabs(locate(a, far_end(b)).y) <= slack_of(a->thing);
}

static bool overlap(const Side *a, const Side *b) {
    double from = locate(a, b->from).x, to = locate(a, far_end(b)).x;
    return !b->stretch->curved && in_line(a, b) &&
           num_min(num_max(from, to), a->length) - num_max(num_min(from, to), 0) >
               slack_of(a->thing);
}

static const Side *nearest_side(const GArray *sides, Vec point) {
    const Side *nearest = NULL;
    double least = INFINITY;
    for (guint i = 0; i < sides->len; i++) {
        const Side *side = &g_array_index(sides, Side, i);
        Vec at = locate(side, point);
        double distance = hypot(at.x - num_clamp(at.x, 0, side->length), at.y);
        if (distance < least) {
            least = distance;
            nearest = side;
        }
    }
    return nearest;
}

static bool moves(Motion motion) {
    return vec_dot(motion.per_x, motion.per_x) + vec_dot(motion.per_y, motion.per_y) > 1e-18;
}

// What is carried keeps its place along the side, and moves only square to it.
static Motion carried(const Side *side, const Motion *motions, Vec point) {
    Motion a = motions[side->ends[0]], b = motions[side->ends[1]];
    const double *shares = side->stretch->shares;
    double k = shares[0] + (shares[1] - shares[0]) * locate(side, point).x / side->length;
    Vec normal = vec_perp(side->direction);
    return (Motion){vec_scale(normal, vec_dot(vec_lerp(a.per_x, b.per_x, k), normal)),
                    vec_scale(normal, vec_dot(vec_lerp(a.per_y, b.per_y, k), normal))};
}

static void carry_corners(const Things *things, const Thing *thing, const Side *side,
                          Motion *motions) {
    double slack = slack_of(side->thing);
    for (guint i = 0; i < thing->corner_count; i++) {
        Vec corner = things_points(things, thing)[i], at = locate(side, corner);
        Motion *motion = &motions[thing->first_point + i];
        if (moves(*motion) || fabs(at.y) > slack || at.x < -slack || at.x > side->length + slack)
            continue;
        int end = at.x > slack;
        if ((end && at.x < side->length - slack) || side->stretch->shares[end] != end)
            *motion = carried(side, motions, corner);
        else if (!thing->closed) // a room that only touches the end of the wall does not share it
            *motion = motions[side->ends[end]];
    }
}

// Adds the walls that end on a side that moves, and the doors and windows that lie on one.
static Motion *carry(const Things *things, const GArray *sides, Motion *motions) {
    for (guint i = 0; i < sides->len; i++) {
        const Side *side = &g_array_index(sides, Side, i);
        if (!moves(motions[side->ends[0]]) && !moves(motions[side->ends[1]]))
            continue;
        for (guint k = 0; k < things->list->len; k++)
            if (things_at(things, k)->form == FORM_HANDLES && things_at(things, k) != side->thing)
                carry_corners(things, things_at(things, k), side, motions);
    }
    for (guint i = 0; i < things->list->len; i++) {
        const Thing *thing = things_at(things, i);
        const Side *side = thing->attached ? nearest_side(sides, thing->pivot) : NULL;
        for (guint k = 0; side && k < thing->point_count; k++)
            motions[thing->first_point + k] = carried(side, motions, thing->pivot);
    }
    return motions;
}

Motion *walls_move_corner(const Things *things, Vec corner) {
    g_autoptr(GArray) sides = list_sides(things);
    Motion *motions = g_new0(Motion, things->points->len);
    for (guint i = 0; i < sides->len; i++) {
        const Side *side = &g_array_index(sides, Side, i);
        for (int end = 0; end < 2; end++)
            if (side->stretch->shares[end] == end &&
                vec_distance(end ? far_end(side) : side->from, corner) <= slack_of(side->thing))
                motions[side->ends[end]] = (Motion){{1, 0}, {0, 1}};
    }
    return carry(things, sides, motions);
}

static void move_overlapping(const GArray *sides, const Side *moved, Motion motion, bool *taken,
                             Motion *motions) {
    for (guint i = 0; i < sides->len; i++) {
        const Side *side = &g_array_index(sides, Side, i);
        if (!taken[i] && overlap(moved, side)) {
            taken[i] = true;
            motions[side->ends[0]] = motions[side->ends[1]] = motion;
            move_overlapping(sides, side, motion, taken, motions);
        }
    }
}

Motion *walls_move_side(const Things *things, const Vec side[static 2], Vec normal) {
    g_autoptr(GArray) sides = list_sides(things);
    g_autofree bool *taken = g_new0(bool, sides->len);
    Motion *motions = g_new0(Motion, things->points->len);
    const Side *held = nearest_side(sides, vec_lerp(side[0], side[1], 0.501));
    if (held)
        move_overlapping(sides, held, (Motion){.per_x = normal}, taken, motions);
    return carry(things, sides, motions);
}

static bool bends_into(const Side *a, const Side *b) {
    return a->thing == b->thing && (a->ends[1] == b->ends[0] || a->ends[0] == b->ends[1]) &&
           vec_dot(a->direction, b->direction) > GENTLE && !in_line(a, b);
}

GArray *walls_find_bend(const Things *things, const Thing *attached) {
    g_autoptr(GArray) sides = list_sides(things);
    const Side *own = nearest_side(sides, attached->pivot);
    bool bends = own && own->stretch->curved;
    for (guint i = 0; own && i < sides->len; i++)
        bends |= bends_into(own, &g_array_index(sides, Side, i));
    if (!bends)
        return NULL;
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Stretch)),
                               things_stretch(things, own->thing, 0), own->thing->side_count);
}

bool walls_find_track(const Things *things, const Thing *attached, Vec track[static 2]) {
    g_autoptr(GArray) sides = list_sides(things);
    const Side *own = nearest_side(sides, attached->pivot);
    if (!own)
        return false;
    double low = 0, high = own->length, slack = slack_of(own->thing);
    for (bool grew = true; grew;) {
        grew = false;
        for (guint i = 0; i < sides->len; i++) {
            const Side *side = &g_array_index(sides, Side, i);
            double a = locate(own, side->from).x, b = locate(own, far_end(side)).x;
            double from = num_min(a, b), to = num_max(a, b);
            if (!in_line(own, side) || from > high + slack || to < low - slack)
                continue;
            grew |= from < low || to > high;
            low = num_min(low, from);
            high = num_max(high, to);
        }
    }
    track[0] = vec_step(own->from, own->direction, low);
    track[1] = vec_step(own->from, own->direction, high);
    return true;
}
