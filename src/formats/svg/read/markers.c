#include "formats/svg/read/markers.h"

#include "formats/svg/read/links.h"

typedef struct {
    Vec at, in, out; // a direction is zero where there is none
} Vertex;

bool svg_has_markers(const SvgElement *element, const SvgLook *look) {
    if (look->in_clip ||
        (element->tag != TAG_PATH && (element->tag < TAG_LINE || element->tag > TAG_POLYGON)))
        return false;
    for (SvgProperty property = PROP_MARKER_START; property <= PROP_MARKER_END; property++)
        if (look->values[property] && !svg_is(look->values[property], "none"))
            return true;
    return false;
}

static bool is_zero(Vec v) {
    return v.x == 0 && v.y == 0;
}

// Taken just inside the end, where a control point on the end does not hide it.
static Vec heading(const Segment *s, double t) {
    Vec velocity = segment_velocity(s, t);
    return is_zero(velocity) ? segment_velocity(s, fabs(t - 1e-6)) : velocity;
}

static GArray *list_vertices(const Path *path) {
    GArray *list = g_array_new(FALSE, FALSE, sizeof(Vertex));
    guint start = 0;
    path_foreach(at, path) {
        const Segment *s = &at.segment;
        Vertex next = {.at = s->to};
        if (s->verb == PATH_MOVE) {
            start = list->len;
        } else {
            Vertex *last = &g_array_index(list, Vertex, list->len - 1),
                   *first = &g_array_index(list, Vertex, start);
            last->out = heading(s, 0);
            next.in = is_zero(heading(s, 1)) ? last->in : heading(s, 1);
            if (s->verb == PATH_CLOSE) {
                next.out = first->out;
                first->in = next.in;
            }
        }
        g_array_append_val(list, next);
    }
    return list;
}

static double angle_at(const Vertex *vertex, const char *orient, bool is_start) {
    double angle = 0;
    if (!orient || !g_str_has_prefix(orient, "auto"))
        return svg_next_angle(&orient, &angle) ? angle : 0;
    double in = vec_angle(is_zero(vertex->in) ? vertex->out : vertex->in);
    double out = is_zero(vertex->out) ? in : vec_angle(vertex->out);
    return in + remainder(out - in, 360) / 2 +
           (is_start && svg_is(orient, "auto-start-reverse") ? 180 : 0);
}

// With its reference point at the origin.
static Box draw_marker(SvgBuilder *b, const SvgElement *marker, const SvgLook *look, Node *parent) {
    Vec size = svg_look_point(look, marker, "markerWidth", "markerHeight", (Vec){3, 3});
    Box port = {0, 0, size.x, size.y}, view = port;
    if (size.x <= 0 || size.y <= 0)
        return BOX_EMPTY;
    SvgLook inner = *look;
    if (svg_view_box(svg_attribute(marker, "viewBox"), &view))
        inner.viewport = box_size(view);
    Affine fit = svg_fit(view, port, svg_attribute(marker, "preserveAspectRatio"));
    Vec reference = affine_apply(fit, svg_look_point(&inner, marker, "refX", "refY", (Vec){0, 0}));
    Node *frame = svg_add_frame(b, parent, affine_translate(vec_scale(reference, -1)));
    svg_draw_content(b, marker, &inner, svg_add_frame(b, frame, fit));
    if (svg_look_hides_overflow(look))
        svg_clip_to_box(b, frame, port);
    return port;
}

typedef struct {
    const SvgPart *part;
    const char *orient;
    double scale;
} Marker;

static Marker find_marker(SvgBuilder *b, const SvgElement *element, const SvgLook *look,
                          SvgProperty property) {
    const SvgElement *marker = svg_follow_url(b, element, look->values[property]);
    if (!marker || marker->tag != TAG_MARKER)
        return (Marker){0};
    SvgLook own = svg_look_in_place(marker, look);
    svg_look_set_context(&own, look);
    return (Marker){svg_part(b, marker, &own, draw_marker), svg_attribute(marker, "orient"),
                    svg_is(svg_attribute(marker, "markerUnits"), "userSpaceOnUse")
                        ? 1
                        : svg_look_length(look, look->values[PROP_STROKE_WIDTH], AXIS_BOTH, 1)};
}

void svg_draw_markers(SvgBuilder *b, const SvgElement *element, const SvgLook *look,
                      const Path *path, Node *parent) {
    g_autoptr(GArray) vertices = list_vertices(path);
    guint count = vertices->len;
    const guint firsts[] = {0, 1, count - 1}, ends[] = {1, count - 1, count};
    for (int k = 0; k < 3 && count > 0; k++) {
        Marker marker = find_marker(b, element, look, PROP_MARKER_START + k);
        for (guint i = firsts[k]; marker.part && i < ends[k] && !b->error; i++) {
            const Vertex *vertex = &g_array_index(vertices, Vertex, i);
            svg_add_instance(b, parent, marker.part,
                             affine_compose((AffineParts){vertex->at.x, vertex->at.y,
                                                          angle_at(vertex, marker.orient, k == 0),
                                                          0, marker.scale, marker.scale}));
        }
    }
}
