#include "formats/dxf/read/entities.h"

enum { POLYLINE_CLOSED = 1, POLYLINE_3D = 8, POLYLINE_MESHES = 16 | 64, VERTEX_OFF_CURVE = 16 };

static Affine own_frame(Record entity) {
    return record_frame(entity, record_number(entity, 30, 0));
}

static void read_line(DxfBuilder *b, Record entity) {
    path_add_polyline(&b->path, (Vec[]){record_point(entity, 10), record_point(entity, 11)}, 2,
                      false);
    builder_add_path(b, entity, AFFINE_IDENTITY, PAINT_LINE, NULL);
}

static void read_arc(DxfBuilder *b, Record entity) {
    double r = fabs(record_number(entity, 40, 0)), from = record_number(entity, 50, 0),
           to = record_number(entity, 51, 360);
    if (record_is(entity, "CIRCLE")) {
        builder_add(b, entity, shape_new_ellipse(record_point(entity, 10), (Vec){r, r}),
                    own_frame(entity), PAINT_LINE, NULL);
        return;
    }
    if (from != to)
        curves_add_arc(&b->path, record_point(entity, 10), (Vec){r, 0}, (Vec){0, r}, from, to,
                       false);
    builder_add_path(b, entity, own_frame(entity), PAINT_LINE, NULL);
}

// An ellipse is in its block's coordinates, and its minor axis lies across the major and the
// normal.
static void read_ellipse(DxfBuilder *b, Record entity) {
    Vec major = record_point(entity, 11), n = record_point(entity, 210);
    double z = record_number(entity, 230, 1), length = hypot(vec_length(n), z);
    Vec across =
        vec_step(vec_scale(vec_perp(major), z), vec_perp(n), -record_number(entity, 31, 0));
    Vec minor = vec_scale(across, record_number(entity, 40, 1) / length);
    if (curves_add_arc(&b->path, record_point(entity, 10), major, minor,
                       record_number(entity, 41, 0) / PI * 180,
                       record_number(entity, 42, 2 * PI) / PI * 180, false))
        path_close(&b->path);
    builder_add_path(b, entity, AFFINE_IDENTITY, PAINT_LINE, NULL);
}

static void add_polyline(DxfBuilder *b, Record entity, const GArray *list, Affine frame) {
    const PolylineVertex *vertices = (PolylineVertex *)list->data;
    bool closed = record_integer(entity, 70, 0) & POLYLINE_CLOSED, even = true;
    double width = list->len ? vertices->widths[0] : 0;
    for (guint i = 0; i + !closed < list->len; i++)
        even &= vertices[i].widths[0] == width && vertices[i].widths[1] == width;
    if (!even) {
        curves_add_tapered(&b->path, vertices, list->len, closed);
        builder_add_path(b, entity, frame, PAINT_INK, NULL);
    }
    curves_add_polyline(&b->path, vertices, list->len, closed);
    bool wide = even && width > 0 && width < 1e50;
    builder_add_path(b, entity, frame, PAINT_LINE,
                     wide ? &(Style){STYLE_WIDTH, .width = width} : NULL);
}

static void read_light_polyline(DxfBuilder *b, Record entity) {
    g_autoptr(GArray) vertices = curves_read_vertices(entity, record_number(entity, 43, 0));
    add_polyline(b, entity, vertices, record_frame(entity, record_number(entity, 38, 0)));
}

static void read_polyline(DxfBuilder *b, Record entity) {
    int flags = record_integer(entity, 70, 0);
    if (flags & POLYLINE_MESHES) {
        dxf_read_mesh(b, entity);
        return;
    }
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(PolylineVertex));
    double start = record_number(entity, 40, 0), end = record_number(entity, 41, 0);
    for (Record r = record_at(entity.end); record_is(r, "VERTEX"); r = record_at(r.end)) {
        PolylineVertex vertex = {record_point(r, 10),
                                 record_number(r, 42, 0),
                                 {record_number(r, 40, start), record_number(r, 41, end)}};
        if (!(record_integer(r, 70, 0) & VERTEX_OFF_CURVE))
            g_array_append_val(vertices, vertex);
    }
    add_polyline(b, entity, vertices, flags & POLYLINE_3D ? AFFINE_IDENTITY : own_frame(entity));
}

static void read_spline(DxfBuilder *b, Record entity) {
    curves_add_spline(&b->path, entity, record_integer(entity, 71, 3), 41, false);
    builder_add_path(b, entity, AFFINE_IDENTITY, PAINT_LINE, NULL);
}

// A solid's corners run in a Z, and a face's go round.
static void read_quadrilateral(DxfBuilder *b, Record entity) {
    bool face = record_is(entity, "3DFACE");
    Vec third = record_point(entity, 12),
        fourth = record_find(entity, 13) ? record_point(entity, 13) : third;
    Vec corners[] = {record_point(entity, 10), record_point(entity, 11), face ? third : fourth,
                     face ? fourth : third};
    int hidden = face ? record_integer(entity, 70, 0) & 15 : 0;
    if (hidden == 15)
        return;
    curves_add_face(&b->path, corners, 4, hidden);
    builder_add_path(b, entity, face ? AFFINE_IDENTITY : own_frame(entity),
                     face ? PAINT_LINE : PAINT_AREA, NULL);
}

bool dxf_read_geometry(DxfBuilder *b, Record entity) {
    static const struct {
        const char *type;
        void (*read)(DxfBuilder *b, Record entity);
    } readers[] = {
        {"LINE", read_line},
        {"ARC", read_arc},
        {"CIRCLE", read_arc},
        {"LWPOLYLINE", read_light_polyline},
        {"POLYLINE", read_polyline},
        {"ELLIPSE", read_ellipse},
        {"SPLINE", read_spline},
        {"HATCH", dxf_read_hatch},
        {"SOLID", read_quadrilateral},
        {"TRACE", read_quadrilateral},
        {"3DFACE", read_quadrilateral},
        {"LEADER", dxf_read_leader},
        {"MULTILEADER", dxf_read_multileader},
        {"MLEADER", dxf_read_multileader},
        {"WIPEOUT", dxf_read_wipeout},
        {"IMAGE", dxf_read_image},
        {"MLINE", dxf_read_mline},
        {"MTEXT", dxf_read_mtext},
        {"HELIX", read_spline},
        {"MESH", dxf_read_subdivided_mesh},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(readers); i++) {
        if (record_is(entity, readers[i].type)) {
            // From above, thickness shows only on what is tilted.
            if (record_number(entity, 39, 0) != 0 && vec_length(record_point(entity, 210)) > 1e-6)
                builder_simplify(b, "with thickness at a tilt");
            readers[i].read(b, entity);
            return true;
        }
    }
    return false;
}
