#include "geom/curve_meet.h"

#include "geom/curve.h"
#include "geom/curve_spans.h"
#include "geom/segment_meet.h"

static Segment span_segment(const Curve *curve, const Span *span) {
    const Segment *s = &curve->segments[span->segment];
    return s->verb == PATH_LINE ? *s : segment_part(s, span->t0, span->t1);
}

// `t` is that of span_segment.
static double span_distance(const Curve *curve, const Span *span, double t) {
    return t == 1 ? span->end : curve_distance(curve, span, span->t0 + (span->t1 - span->t0) * t);
}

static Box span_box(void *context, uint32_t item) {
    const Curve *curve = context;
    Segment s = span_segment(curve, &curve->spans[item]);
    return box_between(s.from, s.to);
}

static void probe_curve(Curve *curve, RTreeProbe *probe) {
    if (!curve->index)
        curve->index = rtree_new(curve->span_count, span_box, curve);
    rtree_probe(curve->index, probe);
}

// The largest coordinate, to which rounding is in proportion.
static double magnitude(Box b) {
    return num_max(num_max(-b.x0, b.x1), num_max(-b.y0, b.y1));
}

typedef struct {
    RTreeProbe probe;
    const Curve *curve;
    Vec point;
    double tie; // gaps that differ by less are equal
    CurveNearest best;
} NearestSearch;

static double gap_to_point(const RTreeProbe *probe, Box box) {
    Vec p = ((const NearestSearch *)probe)->point;
    return vec_distance(p, (Vec){num_clamp(p.x, box.x0, box.x1), num_clamp(p.y, box.y0, box.y1)});
}

static void try_span(RTreeProbe *probe, uint32_t item) {
    NearestSearch *n = (NearestSearch *)probe;
    const Span *span = &n->curve->spans[item];
    Segment s = span_segment(n->curve, span);
    Contact contact = segment_nearest(&s, n->point);
    if (contact.gap > probe->reach)
        return;
    if (vec_distance(s.from, n->point) <= contact.gap + n->tie)
        contact.t = 0;
    double distance = span_distance(n->curve, span, contact.t);
    if (contact.gap < n->best.gap - n->tie || distance < n->best.distance)
        n->best = (CurveNearest){distance, contact.gap};
    probe->reach = num_min(contact.gap + n->tie, probe->reach);
}

static CurveNearest nearest_within(Curve *curve, Vec point, double reach) {
    NearestSearch n = {{reach, gap_to_point, try_span},
                       curve,
                       point,
                       1e-15 * magnitude(curve->bounds),
                       {0, INFINITY}};
    if (!curve_is_empty(curve))
        probe_curve(curve, &n.probe);
    return n.best;
}

CurveNearest curve_nearest(Curve *curve, Vec point) {
    return nearest_within(curve, point, INFINITY);
}

// Counts the spans that cross the ray to the right of a point.
typedef struct {
    RTreeProbe probe;
    const Curve *curve;
    Vec point;
    int winding;
} Ray;

static double gap_to_ray(const RTreeProbe *probe, Box box) {
    Vec p = ((const Ray *)probe)->point;
    return box_meets(box, (Box){p.x, p.y, INFINITY, p.y}) ? 0 : INFINITY;
}

static void cross_ray(RTreeProbe *probe, uint32_t item) {
    Ray *ray = (Ray *)probe;
    Segment s = span_segment(ray->curve, &ray->curve->spans[item]);
    Vec p = ray->point, from = s.from, to = s.to;
    bool rising = to.y > p.y;
    if ((from.y > p.y) == rising)
        return;
    // Narrows a curved span until it lies on one side of the point.
    double low = 0, high = 1;
    for (int i = 0; s.verb != PATH_LINE && i < 52 && (from.x > p.x) != (to.x > p.x); i++) {
        double middle = (low + high) / 2;
        Vec at = segment_point(&s, middle);
        bool beyond = (at.y > p.y) == rising;
        *(beyond ? &high : &low) = middle;
        *(beyond ? &to : &from) = at;
    }
    if (vec_lerp(from, to, (p.y - from.y) / (to.y - from.y)).x > p.x)
        ray->winding += rising ? 1 : -1;
}

int curve_winding(Curve *fence, Vec point) {
    Ray ray = {{0, gap_to_ray, cross_ray}, fence, point, 0};
    if (box_contains(fence->bounds, box_at(point)))
        probe_curve(fence, &ray.probe);
    return ray.winding;
}

// A place where a curve meets the other, or a stretch that they share.
typedef struct {
    double from, to; // distances along the curve
    double gap;
    bool shared;
} Meeting;

typedef struct {
    Meeter meeter;
    const Curve *curve;
    Curve *other;
    const Span *span; // that is being searched
    GArray *meetings; // of the piece last searched
} Search;

typedef struct {
    RTreeProbe probe;
    Search *search;
    Segment segment;
    Box box;
    Vec normal;   // of the chord, and as long
    double width; // the most that the normal can measure across the segment
} SpanProbe;

// A long slanting line has a box that holds most of the other curve, so its own line is tested too.
static double gap_to_span(const RTreeProbe *probe, Box box) {
    const SpanProbe *p = (const SpanProbe *)probe;
    Vec size = box_size(box);
    double off = fabs(vec_dot(vec_sub(box_centre(box), p->segment.from), p->normal));
    double across = (size.x * fabs(p->normal.x) + size.y * fabs(p->normal.y)) / 2;
    return box_meets(box, p->box) && off <= across + p->width ? 0 : INFINITY;
}

static void meet_span(RTreeProbe *probe, uint32_t item) {
    SpanProbe *p = (SpanProbe *)probe;
    const Curve *other = p->search->other;
    Segment s = span_segment(other, &other->spans[item]);
    segment_meet(&p->segment, &s, &p->search->meeter);
}

static void add_contact(Meeter *meeter, Contact contact) {
    Search *s = (Search *)meeter;
    double distance = span_distance(s->curve, s->span, contact.t);
    g_array_append_vals(s->meetings, &(Meeting){distance, distance, contact.gap, contact.shared},
                        1);
}

static Search search_new(const Curve *curve, Curve *other, GArray *meetings) {
    double size = num_min(vec_length(box_size(curve->bounds)), vec_length(box_size(other->bounds)));
    double far = magnitude(box_union(curve->bounds, other->bounds));
    return (Search){{1e-9 * size + 1e-13 * far, 1e-12 * size + 1e-14 * far, add_contact},
                    curve,
                    other,
                    NULL,
                    meetings};
}

static bool is_on_other(const Search *s, Vec point) {
    return isfinite(nearest_within(s->other, point, 2 * s->meeter.touch).gap);
}

static int by_distance(const void *a, const void *b) {
    double p = ((const Meeting *)a)->from, q = ((const Meeting *)b)->from;
    return num_compare(p, q);
}

// Contacts are one meeting when the curves do not part between them. Unless it is a shared stretch,
// it lies at the piece's end if it reaches that, and otherwise at its closest contact.
static void merge_contacts(const Search *s, const CurvePiece *piece) {
    g_array_sort(s->meetings, by_distance);
    Meeting *all = (Meeting *)s->meetings->data;
    guint count = 0;
    double touch = s->meeter.touch;
    for (guint i = 0; i < s->meetings->len;) {
        Meeting whole = all[i], closest = all[i];
        for (i++; i < s->meetings->len; i++) {
            if (all[i].from - whole.to > touch &&
                !is_on_other(s, curve_point(s->curve, piece, (whole.to + all[i].from) / 2)))
                break;
            whole.to = all[i].to;
            whole.shared |= all[i].shared;
            closest = all[i].gap < closest.gap ? all[i] : closest;
        }
        bool starts = whole.from <= piece->start + touch, ends = whole.to >= piece->end - touch;
        whole.from = starts ? piece->start : whole.from;
        whole.to = ends ? piece->end : whole.to;
        if (!whole.shared)
            whole.from = whole.to = starts ? piece->start : ends ? piece->end : closest.from;
        all[count++] = whole;
    }
    g_array_set_size(s->meetings, count);
}

// Fills s->meetings, in order.
static const Meeting *find_meetings(Search *s, const CurvePiece *piece) {
    g_array_set_size(s->meetings, 0);
    for (uint32_t i = piece->first; i <= piece->last && !curve_is_empty(s->other); i++) {
        s->span = &s->curve->spans[i];
        SpanProbe p = {{0, gap_to_span, meet_span}, s, .segment = span_segment(s->curve, s->span)};
        p.box = box_grow(box_between(p.segment.from, p.segment.to), s->meeter.touch);
        p.normal = vec_perp(vec_sub(p.segment.to, p.segment.from));
        p.width = (segment_stray(&p.segment) + s->meeter.touch) * vec_length(p.normal);
        probe_curve(s->other, &p.probe);
    }
    merge_contacts(s, piece);
    return (Meeting *)s->meetings->data;
}

static void add_crossings(Search *s, const CurvePiece *piece, GArray *points) {
    const Meeting *all = find_meetings(s, piece);
    guint count = s->meetings->len;
    if (count == 0)
        return;
    // A meeting at the start of a closed piece is also the one at its end.
    const Meeting *last = all + count - 1;
    bool seam = piece->closed && all->from == piece->start && last->to == piece->end;
    for (const Meeting *m = all; m <= last; m++) {
        bool from_counts = !(seam && m != all && m == last && !m->shared) &&
                           !(seam && m == all && m != last && last->shared);
        bool to_counts = m->shared && !(seam && m == last && all->shared);
        Vec ends[] = {curve_point(s->curve, piece, m->from), curve_point(s->curve, piece, m->to)};
        g_array_append_vals(points, ends + !from_counts, (guint)from_counts + to_counts);
    }
}

GArray *curve_crossings(const Curve *curve, Curve *other) {
    g_autoptr(GArray) meetings = g_array_new(FALSE, FALSE, sizeof(Meeting));
    Search search = search_new(curve, other, meetings);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Vec));
    for (uint32_t i = 0; i < curve->piece_count; i++)
        add_crossings(&search, &curve->pieces[i], points);
    return points;
}

static bool is_inside(const Search *s, FillRule rule, Vec point) {
    int winding = curve_winding(s->other, point);
    return (rule == FILL_NONZERO ? winding != 0 : winding % 2 != 0) || is_on_other(s, point);
}

typedef struct {
    double from, to;
} Stretch;

// Between two meetings the piece is all on one side, which its middle tells.
static void find_kept(Search *s, const CurvePiece *piece, FillRule rule, bool inside,
                      GArray *kept) {
    const Meeting *all = find_meetings(s, piece);
    guint cuts = 2 * s->meetings->len;
    g_array_set_size(kept, 0);
    double from = piece->start;
    for (guint i = 0; i <= cuts; i++) {
        double to = i == cuts ? piece->end : i % 2 == 0 ? all[i / 2].from : all[i / 2].to;
        bool counts = to > from || (i == 0 && piece->start == piece->end);
        if (counts &&
            inside ==
                (i % 2 != 0 || is_inside(s, rule, curve_point(s->curve, piece, (from + to) / 2)))) {
            Stretch *before = kept->len > 0 ? &g_array_index(kept, Stretch, kept->len - 1) : NULL;
            if (before && before->to == from)
                before->to = to;
            else
                g_array_append_vals(kept, &(Stretch){from, to}, 1);
        }
        from = to;
    }
}

void curve_keep(const Curve *curve, Curve *fence, FillRule rule, bool inside, Path *out) {
    g_autoptr(GArray) meetings = g_array_new(FALSE, FALSE, sizeof(Meeting));
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(Stretch));
    Search search = search_new(curve, fence, meetings);
    for (uint32_t i = 0; i < curve->piece_count; i++) {
        const CurvePiece *piece = &curve->pieces[i];
        find_kept(&search, piece, rule, inside, kept);
        Stretch *all = (Stretch *)kept->data;
        // What runs through the start of a closed piece is one part.
        bool seam = piece->closed && kept->len > 1 && all->from == piece->start &&
                    all[kept->len - 1].to == piece->end;
        if (seam)
            all[kept->len - 1].to += all->to - all->from;
        for (guint k = seam; k < kept->len; k++)
            curve_piece_part(curve, piece, all[k].from, all[k].to, out);
    }
}
