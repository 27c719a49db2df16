// A HATCH repeats its codes, so it is read as runs of tags: boundaries, their edges, and lines.
#include "formats/dxf/codes.h"
#include "formats/dxf/read/entities.h"

enum { BOUNDARY_EXTERNAL = 1, BOUNDARY_POLYLINE = 2, BOUNDARY_OUTERMOST = 16 };
enum { NO_COLOR = 0xC8 };
enum { EDGE_LINE = 1, EDGE_ARC, EDGE_ELLIPSE, EDGE_SPLINE };

// A clockwise edge measures its angles clockwise, and an ellipse gives true angles, not parameters.
static void add_arc_edge(Path *path, Record edge, bool joined) {
    bool circular = tag_integer(edge.begin) == EDGE_ARC;
    double size = record_number(edge, 40, 1), ratio = circular ? 1 : size;
    double angles[] = {record_number(edge, 50, 0), record_number(edge, 51, 360)};
    for (int i = 0; i < 2 && !circular; i++)
        angles[i] =
            vec_angle((Vec){ratio * vec_from_angle(angles[i]).x, vec_from_angle(angles[i]).y});
    Vec u = circular ? (Vec){size, 0} : record_point(edge, 11);
    Vec v = vec_scale(vec_perp(u), record_integer(edge, 73, 1) ? ratio : -ratio);
    curves_add_arc(path, record_point(edge, 10), u, v, angles[0], angles[1], joined);
}

static void add_boundary(Path *path, Record boundary) {
    if (tag_integer(boundary.begin) & BOUNDARY_POLYLINE) {
        g_autoptr(GArray) vertices = curves_read_vertices(boundary, 0);
        curves_add_polyline(path, (PolylineVertex *)vertices->data, vertices->len, true);
        return;
    }
    uint32_t start = path->verb_count;
    for (Record edge = record_before(boundary); record_next_run(boundary, 72, &edge);) {
        bool joined = path->verb_count > start;
        int type = tag_integer(edge.begin);
        if (type == EDGE_SPLINE) {
            curves_add_spline(path, edge, record_integer(edge, 94, 3), 42, joined);
        } else if (type == EDGE_ARC || type == EDGE_ELLIPSE) {
            add_arc_edge(path, edge, joined);
        } else {
            (joined ? path_line : path_move)(path, record_point(edge, 10));
            path_line(path, record_point(edge, 11));
        }
    }
    if (path->verb_count > start)
        path_close(path);
}

// One family of parallel lines.
static Pattern *read_lines(Record line, Color color) {
    Vec along = vec_from_angle(line.begin->number);
    Affine space = {along.x, record_number(line, 45, 0), record_number(line, 43, 0),
                    along.y, record_number(line, 46, 0), record_number(line, 44, 0)};
    Pattern *pattern = pattern_new(PATTERN_HATCH, space, 0);
    pattern->hatch.color = color;
    for (const Tag *tag = line.begin;
         tag < line.end && pattern->hatch.dash_count < MOST_HATCH_DASHES; tag++)
        if (tag->code == 49)
            pattern->hatch.dashes[pattern->hatch.dash_count++] = tag->number;
    return pattern;
}

// Of two colours, across the boundary's box.
static Pattern *read_gradient(DxfBuilder *b, Record entity) {
    Color ends[2] = {COLOR_BLACK, COLOR_WHITE};
    Record stop = record_before(entity);
    for (int i = 0; i < 2 && record_next_run(entity, 463, &stop); i++)
        ends[i] = builder_color(stop, 421, record_integer(stop, 63, ACI_INK));
    const char *name = record_text(entity, 470, "LINEAR");
    bool inverse = g_ascii_strncasecmp(name, "INV", 3) == 0;
    name += inverse ? 3 : 0;
    bool round = g_ascii_strcasecmp(name, "SPHERICAL") == 0,
         mirrored = g_ascii_strcasecmp(name, "CYLINDER") == 0;
    if (!round && !mirrored && g_ascii_strcasecmp(name, "LINEAR") != 0)
        builder_simplify(b, "HATCH with a curved gradient");
    double angle = record_number(entity, 460, 0) / PI * 180;
    Box box = path_bounds(&b->path, affine_rotate(-angle));
    Vec size = box_size(box), centre = box_centre(box);
    double radius = vec_length(size) / 2;
    Affine space = round ? (Affine){radius, 0, centre.x, 0, radius, centre.y}
                         : (Affine){size.x, 0, box.x0, 0, size.x, box.y0};
    Pattern *gradient = pattern_new(round ? PATTERN_RADIAL : PATTERN_LINEAR,
                                    affine_mul(affine_rotate(angle), space), mirrored ? 3 : 2);
    for (size_t i = 0; i < gradient->stop_count; i++)
        gradient->stops[i] =
            (Stop){(double)i / (double)(gradient->stop_count - 1), ends[(i + inverse + round) % 2]};
    return gradient;
}

static void add_solid(DxfBuilder *b, Record entity, Affine frame, Style more) {
    if (record_integer(entity, 450, 0) == 1) {
        more.set |= STYLE_FILL;
        more.fill = COLOR_BLACK;
        more.pattern = read_gradient(b, entity);
    } else if (record_integer(entity, 70, 0) != 1) {
        builder_simplify(b, "HATCH whose pattern is only named");
        more.set |= STYLE_OPACITY;
        more.opacity = 0.2;
    }
    builder_add_path(b, entity, frame, PAINT_AREA, &more);
    pattern_unref(more.pattern);
}

// A pattern cannot inherit its colour. Most inserts have their layer's, so "by block" takes that.
static Color color_of_lines(DxfBuilder *b, Record entity) {
    const Style *style = builder_style(b, entity, PAINT_INK);
    if (style->set & STYLE_FILL || !b->target->zero)
        return style->fill;
    Tag tags[] = {*entity.begin, {8, .text = "0"}};
    return builder_style(b, (Record){tags, tags + G_N_ELEMENTS(tags)}, PAINT_INK)->fill;
}

void dxf_read_hatch(DxfBuilder *b, Record entity) {
    static const int wanted_by_style[] = {~0, BOUNDARY_EXTERNAL | BOUNDARY_OUTERMOST,
                                          BOUNDARY_EXTERNAL};
    // Only the tags between these two are boundaries: 92 has another meaning before, and 10 after.
    const Tag *count = record_find(entity, 91), *style = record_find(entity, 75);
    Record all = {count ? count : entity.end, style && count && style > count ? style : entity.end};
    int wanted = wanted_by_style[CLAMP(record_integer(entity, 75, 0), 0, 2)];
    for (int pass = 0; pass < 2 && b->path.verb_count == 0; pass++, wanted = ~0)
        for (Record boundary = record_before(all); record_next_run(all, 92, &boundary);)
            if (wanted == ~0 || tag_integer(boundary.begin) & wanted)
                add_boundary(&b->path, boundary);
    Affine frame = record_frame(entity, record_number(entity, 30, 0));
    Style more = {STYLE_RULE, .rule = FILL_EVENODD};
    if (record_integer(entity, 70, 0) == 1 || !record_find(entity, 53)) {
        add_solid(b, entity, frame, more);
        return;
    }
    int backing = record_integer(record_from(entity, 1001, "HATCHBACKGROUNDCOLOR"), 1071, 0);
    Tag tags[PART_TAGS];
    if (backing != 0 && (unsigned)backing >> 24 != NO_COLOR)
        builder_add(b, builder_part(entity, backing, NULL, tags), shape_new_path(&b->path), frame,
                    PAINT_AREA, &more);
    more.set |= STYLE_FILL;
    more.fill = COLOR_BLACK;
    Color color = color_of_lines(b, entity);
    for (Record line = record_before(entity); record_next_run(entity, 53, &line) && !b->error;) {
        more.pattern = read_lines(line, color);
        if (record_integer(line, 79, 0) > MOST_HATCH_DASHES)
            builder_simplify(b, "HATCH line of too many dashes");
        builder_add(b, entity, shape_new_path(&b->path), frame, PAINT_AREA, &more);
        pattern_unref(more.pattern);
    }
    path_reset(&b->path);
}
