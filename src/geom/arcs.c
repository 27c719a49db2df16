#include "geom/arcs.h"

#include "geom/rtree.h"

// As shares of an offset's distance: how far GEOS's chords cut into a round corner, and how deep
// a dent it may smooth away before it starts.
#define CORNER_ERROR 0.001
#define DENT_ERROR 0.012
// In radians. GEOS rounds a slighter corner with a single edge.
#define SLIGHTEST_CORNER 0.05

// One straight edge, or a run of edges along a circle.
typedef struct {
    const Circle *circle; // NULL for a straight edge
    Vec from, to;         // as the polygon has them
    double sweep;         // counterclockwise is positive
    Vec start;            // where it truly meets the piece before
} Piece;

typedef struct {
    const Circle *circles;
    RTree *index;
    uint64_t *hits;
    size_t words;   // of `hits`
    GArray *pieces; // of the ring last traced
} Tracer;

static void add_circle(GArray **set, Vec centre, double radius, double slack) {
    if (!(radius > 0))
        return;
    if (!*set)
        *set = g_array_new(FALSE, FALSE, sizeof(Circle));
    // No chord spans more than a quarter turn.
    g_array_append_vals(*set, &(Circle){centre, radius, num_min(slack, 0.31 * radius)}, 1);
}

GArray *arcs_circles(const Path *path, Affine transform, double tolerance) {
    GArray *set = NULL;
    path_foreach(at, path) {
        if (at.segment.verb != PATH_ARC)
            continue;
        Arc arc = segment_transform(&at.segment, transform).arc;
        if (affine_is_similarity((Affine){arc.u.x, arc.v.x, 0, arc.u.y, arc.v.y, 0}))
            add_circle(&set, arc.centre, vec_length(arc.u), 1.01 * tolerance);
    }
    return set;
}

static guint hash_circle(const void *key) {
    const Circle *circle = key;
    return g_double_hash(&(double){circle->centre.x + PI * circle->centre.y + circle->radius / PI});
}

static gboolean same_circle(const void *a, const void *b) {
    const Circle *p = a, *q = b;
    return vec_equal(p->centre, q->centre) && p->radius == q->radius && p->slack == q->slack;
}

GArray *arcs_merge(GArray *const *sets, size_t count) {
    GArray *all = NULL;
    g_autoptr(GHashTable) seen = g_hash_table_new(hash_circle, same_circle);
    for (size_t i = 0; i < count; i++) {
        for (guint k = 0; sets[i] && k < sets[i]->len; k++) {
            Circle *circle = &g_array_index(sets[i], Circle, k);
            if (g_hash_table_add(seen, circle))
                add_circle(&all, circle->centre, circle->radius, circle->slack);
        }
    }
    return all;
}

static Box circle_box(void *circles, uint32_t item) {
    const Circle *circle = (Circle *)circles + item;
    return box_grow(box_at(circle->centre), circle->radius + circle->slack);
}

static Tracer tracer_new(const GArray *circles) {
    Tracer t = {.pieces = g_array_new(FALSE, FALSE, sizeof(Piece))};
    if (circles) {
        t.circles = (Circle *)circles->data;
        t.index = rtree_new(circles->len, circle_box, circles->data);
        t.words = circles->len / 64 + 1;
        t.hits = g_new0(uint64_t, t.words);
    }
    return t;
}

static void tracer_free(Tracer *t) {
    rtree_free(t->index);
    g_free(t->hits);
    g_array_unref(t->pieces);
}

static double turn_between(Vec a, Vec b) {
    return atan2(vec_cross(a, b), vec_dot(a, b));
}

static double turn_about(const Circle *circle, Vec from, Vec to) {
    return turn_between(vec_sub(from, circle->centre), vec_sub(to, circle->centre));
}

static double distance_to(const Circle *circle, Vec point) {
    return fabs(vec_distance(point, circle->centre) - circle->radius);
}

// Distances below this are rounding.
static double grain(const Circle *circle) {
    return 1e-13 * (fabs(circle->centre.x) + fabs(circle->centre.y) + circle->radius);
}

// How far the edge's ends lie from the circle; infinity unless the edge runs along it.
static double misfit(const Circle *circle, Vec from, Vec to) {
    double a = distance_to(circle, from), b = distance_to(circle, to);
    bool along = num_max(a, b) <= circle->slack &&
                 distance_to(circle, vec_lerp(from, to, 0.5)) <= circle->slack;
    return along ? a + b : INFINITY;
}

// The circle that fits the edge best, or NULL. That of the edge before wins a tie.
static const Circle *circle_along(Tracer *t, const Circle *before, Vec from, Vec to) {
    double least = before ? misfit(before, from, to) - 2 * grain(before) : INFINITY;
    const Circle *best = isinf(least) ? NULL : before;
    if (least <= 0 || !t->index)
        return best;
    rtree_search(t->index, box_at(from), t->hits);
    for (size_t word = 0; word < t->words; word++) {
        for (size_t item = 64 * word; t->hits[word]; item++, t->hits[word] >>= 1) {
            double error = t->hits[word] & 1 ? misfit(&t->circles[item], from, to) : INFINITY;
            best = error < least ? &t->circles[item] : best;
            least = num_min(error, least);
        }
    }
    return best;
}

static bool continues(const Piece *a, const Piece *b) {
    return a->circle && b->circle && (a->sweep > 0) == (b->sweep > 0) &&
           vec_distance(a->circle->centre, b->circle->centre) +
                   fabs(a->circle->radius - b->circle->radius) <=
               grain(a->circle);
}

// Of the line's two crossings with the circle, the one nearer to `near`. NaN if they do not cross.
static Vec cross_line(const Circle *circle, Vec point, Vec direction, Vec near) {
    direction = vec_scale(direction, 1 / vec_length(direction));
    Vec foot = vec_step(point, direction, vec_dot(vec_sub(circle->centre, point), direction));
    Vec offset = vec_sub(foot, circle->centre);
    double half = sqrt(circle->radius * circle->radius - vec_dot(offset, offset));
    return vec_step(foot, direction, copysign(half, vec_dot(vec_sub(near, foot), direction)));
}

static Vec cross_piece(const Circle *circle, const Piece *other, Vec near) {
    if (!other->circle)
        return cross_line(circle, near, vec_sub(other->to, other->from), near);
    // Two circles cross on a line at right angles to the one through their centres.
    Vec apart = vec_sub(other->circle->centre, circle->centre);
    double r = circle->radius, s = other->circle->radius;
    double share = 0.5 + (r - s) * (r + s) / (2 * vec_dot(apart, apart));
    return cross_line(circle, vec_step(circle->centre, apart, share), vec_perp(apart), near);
}

static double piece_length(const Piece *piece) {
    return piece->circle ? fabs(piece->sweep) * piece->circle->radius
                         : vec_distance(piece->to, piece->from);
}

// The polygon has a corner where chords cross, which is a little off from where the arcs do.
static Vec true_corner(const Piece *a, const Piece *b) {
    const Circle *circle = b->circle ? b->circle : a->circle;
    const Piece *other = b->circle ? a : b;
    Vec corner = b->from;
    if (!circle || (distance_to(circle, corner) <= grain(circle) &&
                    (!other->circle || distance_to(other->circle, corner) <= grain(circle))))
        return corner;
    Vec crossing = cross_piece(circle, other, corner);
    double chord = sqrt(8 * circle->radius * circle->slack);
    if (vec_distance(crossing, corner) <
        num_min(chord, num_max(num_min(piece_length(a), piece_length(b)) / 2, 4 * circle->slack)))
        return crossing;
    // They only touch.
    Vec spoke = vec_sub(corner, circle->centre);
    return vec_step(circle->centre, spoke, circle->radius / vec_length(spoke));
}

// Cuts a ring into t->pieces, and returns the first.
static Piece *trace(Tracer *t, const Path *ring) {
    g_array_set_size(t->pieces, 0);
    Piece *last = NULL;
    for (uint32_t i = 0; i < ring->point_count; i++) {
        Piece edge = {.from = ring->points[i], .to = ring->points[(i + 1) % ring->point_count]};
        edge.circle = circle_along(t, last ? last->circle : NULL, edge.from, edge.to);
        edge.sweep = edge.circle ? turn_about(edge.circle, edge.from, edge.to) : 0;
        if (last && continues(last, &edge)) {
            last->to = edge.to;
            last->sweep += edge.sweep;
        } else {
            g_array_append_val(t->pieces, edge);
            last = &g_array_index(t->pieces, Piece, t->pieces->len - 1);
        }
    }
    Piece *pieces = (Piece *)t->pieces->data;
    g_assert(pieces && last);
    if (last != pieces && continues(last, pieces)) {
        pieces->from = last->from;
        pieces->sweep += last->sweep;
        g_array_set_size(t->pieces, t->pieces->len - 1);
    }
    for (guint i = 0, count = t->pieces->len; i < count; i++)
        pieces[i].start = true_corner(&pieces[(i + count - 1) % count], &pieces[i]);
    return pieces;
}

static Vec direction_at(const Piece *piece, Vec point) {
    return piece->circle ? vec_scale(vec_perp(vec_sub(point, piece->circle->centre)), piece->sweep)
                         : vec_sub(piece->to, piece->from);
}

static void add_offset_arc(GArray **set, const Piece *arc, double distance) {
    const Circle *c = arc->circle;
    double growth = arc->sweep > 0 ? distance : -distance;
    double error = growth > 0 ? CORNER_ERROR + c->slack / c->radius : DENT_ERROR;
    add_circle(set, c->centre, c->radius + growth, c->slack + error * fabs(growth));
}

GArray *arcs_stroke(const Path *path, const Stroke *stroke, double tolerance) {
    GArray *set = NULL;
    double half = stroke->width / 2;
    g_autoptr(GArray) centres = arcs_circles(path, AFFINE_IDENTITY, tolerance);
    for (guint i = 0; centres && i < centres->len; i++) {
        Piece arc = {&g_array_index(centres, Circle, i), .sweep = 1};
        add_offset_arc(&set, &arc, half);
        add_offset_arc(&set, &arc, -half);
    }
    path_foreach(at, path) {
        bool is_end = at.segment.verb == PATH_MOVE || at.verb == path->verb_count ||
                      path->verbs[at.verb] == PATH_MOVE;
        if (stroke->join == JOIN_ROUND || (is_end && stroke->cap == CAP_ROUND))
            add_circle(&set, at.segment.to, half, CORNER_ERROR * half);
    }
    return set;
}

GArray *arcs_offset(const GArray *circles, const Path *rings, double distance, bool round_corners) {
    GArray *set = NULL;
    Tracer t = tracer_new(circles);
    for (Path ring = {0}; path_next_subpath(rings, &ring);) {
        const Piece *pieces = trace(&t, &ring);
        for (guint i = 0, count = t.pieces->len; i < count; i++) {
            const Piece *before = &pieces[(i + count - 1) % count], *piece = &pieces[i];
            Vec corner = piece->start;
            double turn = turn_between(direction_at(before, corner), direction_at(piece, corner));
            if (round_corners && turn * copysign(1, distance) > SLIGHTEST_CORNER)
                add_circle(&set, corner, fabs(distance),
                           CORNER_ERROR * fabs(distance) + vec_distance(corner, piece->from));
            if (piece->circle)
                add_offset_arc(&set, piece, distance);
        }
    }
    tracer_free(&t);
    return set;
}

static void add_piece(Path *out, const Piece *piece, Vec end, bool is_last) {
    const Circle *c = piece->circle;
    double sweep =
        c ? piece->sweep + turn_about(c, piece->to, end) - turn_about(c, piece->from, piece->start)
          : 0;
    if (c && sweep * piece->sweep > 0)
        path_arc(out, c->centre,
                 vec_scale(vec_perp(vec_sub(piece->start, c->centre)), copysign(1, sweep)),
                 fabs(sweep) > 2 * PI - 1e-9 ? 2 * PI : fabs(sweep), end);
    else if (!is_last)
        path_line(out, end);
}

void arcs_restore(const GArray *circles, const Path *rings, Path *out) {
    Tracer t = tracer_new(circles);
    for (Path ring = {0}; path_next_subpath(rings, &ring);) {
        const Piece *pieces = trace(&t, &ring);
        path_move(out, pieces->start);
        for (guint i = 0, count = t.pieces->len; i < count; i++)
            add_piece(out, &pieces[i], pieces[(i + 1) % count].start, i + 1 == count);
        path_close(out);
    }
    tracer_free(&t);
}
