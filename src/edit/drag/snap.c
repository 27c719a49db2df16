#include "edit/drag/snap.h"

// In pixels: how far a snap pulls; how far off a neighbour may be; the size below which one is only
// a speck; and the room that a gap's label needs.
#define REACH 5.0
#define NEAR 400.0
#define SPECK 8.0
#define LABEL ((Vec){48, 20})

// In pixels, what is left over when two places are one.
#define SAME 0.01

// Along each axis only the nearest few neighbours pull, or in a crowd every place would snap.
enum { MOST_PULLING = 3 };

// From here on, all is in the mover's coordinates, and axis 0 or 1 is its x or y.
typedef struct {
    double low, high;
} Span;

typedef struct {
    Span spans[2];
    bool pulls[2];
    bool has_centre;
} Neighbour;

typedef struct {
    const Mover *mover;
    double pixel;
    Affine from_world, to_world;
    Span spans[2];      // of the mover
    GArray *neighbours; // that are beside it, above it or below it
} Search;

static double middle(Span span) {
    return (span.low + span.high) / 2;
}

static double length(Span span) {
    return span.high - span.low;
}

// Negative when they overlap.
static double between(Span a, Span b) {
    return num_max(a.low - b.high, b.low - a.high);
}

static bool surrounds(Span outer, Span inner) {
    return outer.low <= inner.low && inner.high <= outer.high;
}

static Neighbour neighbour_of(Box box) {
    return (Neighbour){{{box.x0, box.x1}, {box.y0, box.y1}}, {true, true}, false};
}

static void consider(Search *s, Neighbour neighbour) {
    double x = between(neighbour.spans[0], s->spans[0]);
    double y = between(neighbour.spans[1], s->spans[1]);
    if (num_min(x, y) <= 2 * REACH * s->pixel && num_max(x, y) <= NEAR * s->pixel)
        g_array_append_val(s->neighbours, neighbour);
}

static void consider_whole(Search *s, Box box) {
    Neighbour neighbour = neighbour_of(box);
    neighbour.has_centre = true;
    consider(s, neighbour);
}

// A side that runs along an axis pulls square to itself. Of any other, only the ends can pull.
static void consider_side(Search *s, Vec from, Vec to, double width) {
    from = affine_apply(s->from_world, from);
    to = affine_apply(s->from_world, to);
    bool upright = fabs(to.x - from.x) <= SAME * s->pixel;
    bool level = fabs(to.y - from.y) <= SAME * s->pixel;
    if (upright != level) {
        Neighbour side = neighbour_of(box_grow(box_between(from, to), width / 2));
        side.pulls[0] = upright || width == 0;
        side.pulls[1] = level || width == 0;
        consider(s, side);
    } else if (width == 0) {
        consider(s, neighbour_of(box_at(from)));
        consider(s, neighbour_of(box_at(to)));
    }
}

static void consider_walls(Search *s, const Things *things, const Thing *thing) {
    for (guint i = 0; i < thing_side_count(thing); i++) {
        Vec ends[2];
        things_side(things, thing, i, ends);
        consider_side(s, ends[0], ends[1], s->mover->to_centre_lines ? 0 : thing->width);
    }
}

static Box box_of_ellipse(Affine t, Box own) {
    Vec centre = affine_apply(t, box_centre(own)), radii = vec_scale(box_size(own), 0.5);
    Vec half = {hypot(t.xx * radii.x, t.xy * radii.y), hypot(t.yx * radii.x, t.yy * radii.y)};
    return box_between(vec_sub(centre, half), vec_add(centre, half));
}

static void consider_thing(Search *s, const Things *things, const Thing *thing) {
    Affine t = affine_mul(s->from_world, thing->to_world);
    Box box = affine_apply_box(t, thing->box);
    Vec size = box_size(box);
    if (!(num_max(size.x, size.y) >= SPECK * s->pixel) ||
        !box_meets(box, box_grow(s->mover->box, NEAR * s->pixel)))
        return;
    const Vec *points = things_points(things, thing);
    if (thing->form == FORM_CIRCLE || thing->form == FORM_ELLIPSE) {
        consider_whole(s, box_of_ellipse(t, thing->box));
    } else if (thing->form == FORM_PATH && thing->point_count == thing->corner_count) {
        // It has no curves, and its box may be mostly empty, as an L's is.
        for (guint i = 0; i < thing->corner_count; i++)
            consider_side(s, points[i], points[(i + 1) % thing->corner_count], 0);
    } else {
        consider_whole(s, box);
    }
}

static void find_neighbours(Search *s, const Things *things, const bool *moving) {
    for (guint i = 0; i < things->list->len; i++) {
        const Thing *thing = things_at(things, i);
        if (moving[i] || !thing->is_leaf || thing->hidden || thing->grab == GRAB_THROUGH)
            continue;
        // A wall that is dragged through a furnished room would catch on every chair.
        bool is_furniture = thing->form == FORM_WHOLE || thing->form == FORM_HANDLES;
        if (thing_side_count(thing) > 0)
            consider_walls(s, things, thing);
        else if (!s->mover->to_centre_lines || !is_furniture)
            consider_thing(s, things, thing);
    }
}

// A way to line up with a neighbour.
typedef struct {
    double by, at;
    double apart; // across the axis
    Span across;  // of what the guide leads to
    bool touches; // edge against edge
} Pull;

static bool lies_on(const Search *s, const Neighbour *neighbour) {
    return surrounds(neighbour->spans[0], s->spans[0]) &&
           surrounds(neighbour->spans[1], s->spans[1]);
}

// The mover lies well over it, but not within it, as when it is on its way across a desk.
static bool is_crossed(const Search *s, const Neighbour *neighbour) {
    double reach = REACH * s->pixel;
    bool over = neighbour->has_centre, within = true;
    for (int axis = 0; axis < 2; axis++) {
        Span span = neighbour->spans[axis];
        over &= between(span, s->spans[axis]) < -reach;
        within &= surrounds((Span){span.low - reach, span.high + reach}, s->spans[axis]);
    }
    return over && !within;
}

// Edges meet edges and centres meet centres. Where either has no breadth, it is both. What is
// crossed offers only its centre, which is where a chair is pushed in.
static int list_pulls(const Search *s, const Neighbour *neighbour, int axis, Pull pulls[static 9]) {
    Span own = s->spans[axis], other = neighbour->spans[axis];
    double from[] = {own.low, middle(own), own.high}, to[] = {other.low, middle(other), other.high};
    bool thin = length(own) <= SAME * s->pixel || length(other) <= SAME * s->pixel;
    bool crossed = !thin && is_crossed(s, neighbour);
    int count = 0;
    for (int i = 0; i < 3; i++) {
        for (int k = 0; k < 3; k++) {
            if (k == 1 ? !neighbour->has_centre || (i != 1 && !thin) : crossed || (i == 1 && !thin))
                continue;
            Span across = neighbour->spans[!axis];
            // The centre of a background is a point, and not a line across all that stands on it.
            if (k == 1 && lies_on(s, neighbour))
                across = (Span){middle(across), middle(across)};
            double apart = num_max(between(across, s->spans[!axis]), 0);
            bool touches = apart == 0 && i != 1 && k == 2 - i;
            if (fabs(to[k] - from[i]) <= REACH * s->pixel && apart <= NEAR * s->pixel)
                pulls[count++] = (Pull){to[k] - from[i], to[k], apart, across, touches};
        }
    }
    return count;
}

// How far off a neighbour is, of those that are in line with the mover across the axis. One that
// reaches well past both its edges, as a background does, is as far as the nearer of its own.
static double remoteness(const Search *s, const Neighbour *neighbour, int axis) {
    Span own = s->spans[axis], other = neighbour->spans[axis];
    if (!neighbour->pulls[axis] || between(own, other) > REACH * s->pixel)
        return INFINITY;
    double inside = num_min(own.low - other.low, other.high - own.high);
    if (neighbour->has_centre)
        inside = num_min(inside, fabs(middle(own) - middle(other)));
    return num_max(between(neighbour->spans[!axis], s->spans[!axis]), 0) + num_max(inside, 0);
}

// Nearest first.
static int find_pulling(const Search *s, int axis, const Neighbour *pulling[static MOST_PULLING]) {
    double distances[MOST_PULLING];
    int count = 0;
    for (guint i = 0; i < s->neighbours->len; i++) {
        const Neighbour *neighbour = &g_array_index(s->neighbours, Neighbour, i);
        double distance = remoteness(s, neighbour, axis);
        if (!isfinite(distance) || (count == MOST_PULLING && distance >= distances[count - 1]))
            continue;
        count += count < MOST_PULLING;
        int at = count - 1;
        for (; at > 0 && distances[at - 1] > distance; at--) {
            distances[at] = distances[at - 1];
            pulling[at] = pulling[at - 1];
        }
        distances[at] = distance;
        pulling[at] = neighbour;
    }
    return count;
}

typedef struct {
    int count;
    Pull list[9 * MOST_PULLING];
} Pulls;

static Pulls find_pulls(const Search *s, int axis) {
    const Neighbour *pulling[MOST_PULLING];
    Pulls pulls = {0};
    int count = s->mover->free[axis] ? find_pulling(s, axis, pulling) : 0;
    for (int i = 0; i < count; i++)
        pulls.count += list_pulls(s, pulling[i], axis, pulls.list + pulls.count);
    return pulls;
}

// Any edge that touches beats any alignment, and a near alignment beats a far one that is as close.
static double weakness(const Search *s, const Pull *pull) {
    return fabs(pull->by) + (pull->touches ? 0 : REACH * (s->pixel + pull->apart / NEAR));
}

static double strongest(const Search *s, const Pulls *pulls) {
    const Pull *best = pulls->list;
    for (int i = 1; i < pulls->count; i++)
        if (weakness(s, &pulls->list[i]) < weakness(s, best))
            best = &pulls->list[i];
    return best->by;
}

// The line along `axis` over a span, at a place across it.
static Guide line_along(const Search *s, int axis, Span span, double at) {
    return (Guide){affine_apply(s->to_world, axis ? (Vec){at, span.low} : (Vec){span.low, at}),
                   affine_apply(s->to_world, axis ? (Vec){at, span.high} : (Vec){span.high, at})};
}

// One for each edge or centre of the mover that is now in line, through all that it is in line
// with.
static void add_guides(const Search *s, int axis, const Pulls *pulls, double by, Snap *snap) {
    Span own = s->spans[axis];
    double places[] = {own.low, own.high, middle(own)}, same = SAME * s->pixel;
    int first = snap->guide_count;
    for (int k = 0; k < (length(own) > same ? 3 : 1); k++) {
        Span span = s->spans[!axis];
        bool found = false;
        for (const Pull *pull = pulls->list; pull < pulls->list + pulls->count; pull++) {
            if (fabs(pull->by - by) > same || fabs(pull->at - places[k]) > same)
                continue;
            span =
                (Span){num_min(span.low, pull->across.low), num_max(span.high, pull->across.high)};
            found = true;
        }
        // Between two edges that are in line, the centre says nothing new.
        if (found && snap->guide_count < first + 2)
            snap->guides[snap->guide_count++] = line_along(s, !axis, span, places[k]);
    }
}

// `way` is 1 for the high side and -1 for the low.
static void add_gap(const Search *s, int axis, double way, Snap *snap) {
    Span own = s->spans[axis], lane = s->spans[!axis];
    double edge = way > 0 ? own.high : own.low, same = SAME * s->pixel;
    double nearest = INFINITY, at = 0;
    for (guint i = 0; i < s->neighbours->len; i++) {
        const Neighbour *neighbour = &g_array_index(s->neighbours, Neighbour, i);
        Span span = neighbour->spans[axis], across = neighbour->spans[!axis];
        // What only grazes the lane, as the wall that a desk stands against does, is not in the
        // way.
        if (between(across, lane) > -same ||
            way * ((way > 0 ? span.high : span.low) - edge) < -same)
            continue;
        bool faces_low = lies_on(s, neighbour) ? way < 0 : way > 0;
        double distance = way * ((faces_low ? span.low : span.high) - edge);
        if (distance < nearest) {
            nearest = distance;
            at = middle((Span){num_max(lane.low, across.low), num_min(lane.high, across.high)});
        }
    }
    Vec run = axis ? vec_perp(s->mover->axis) : s->mover->axis;
    double shortest = num_min(LABEL.x / fabs(run.x), LABEL.y / fabs(run.y));
    if (nearest >= shortest * s->pixel && nearest <= NEAR * s->pixel)
        snap->gaps[snap->gap_count++] = line_along(s, axis, (Span){edge, edge + way * nearest}, at);
}

Snap snap_box(const Things *things, const bool *moving, const Mover *mover, double pixel) {
    g_autoptr(GArray) neighbours = g_array_new(FALSE, FALSE, sizeof(Neighbour));
    Vec x = mover->axis;
    Search s = {mover,
                pixel,
                .from_world = {x.x, x.y, 0, -x.y, x.x, 0},
                .to_world = {x.x, -x.y, 0, x.y, x.x, 0},
                .spans = {{mover->box.x0, mover->box.x1}, {mover->box.y0, mover->box.y1}},
                .neighbours = neighbours};
    find_neighbours(&s, things, moving);

    Pulls pulls[] = {find_pulls(&s, 0), find_pulls(&s, 1)};
    double by[2];
    for (int axis = 0; axis < 2; axis++) {
        by[axis] = pulls[axis].count > 0 ? strongest(&s, &pulls[axis]) : 0;
        s.spans[axis] = (Span){s.spans[axis].low + by[axis], s.spans[axis].high + by[axis]};
    }
    Snap snap = {.by = {by[0], by[1]}, .snapped = {pulls[0].count > 0, pulls[1].count > 0}};
    for (int axis = 0; axis < 2; axis++) {
        add_guides(&s, axis, &pulls[axis], by[axis], &snap);
        add_gap(&s, axis, -1, &snap);
        add_gap(&s, axis, 1, &snap);
    }
    return snap;
}
