// Dimensions that come without their picture, drawn from the points that they measure.
#include <string.h>

#include "formats/dxf/read/dimstyle.h"
#include "formats/dxf/read/entities.h"
#include "formats/dxf/read/lettering.h"

enum { ROTATED, ALIGNED, BETWEEN_LINES, DIAMETER, RADIUS, AT_VERTEX, ORDINATE };
enum { TYPE_BITS = 15, ORDINATE_OF_X = 64, TEXT_WAS_MOVED = 128 };

// All is worked out in the entity's own plane.
typedef struct {
    DxfBuilder *builder;
    Record entity;
    Affine frame, to_plane;
    DimStyle style;
    Record line, extension; // stand-ins, for their colours
} Dimension;

static Vec point(const Dimension *d, int code) {
    return affine_apply(d->to_plane, record_point(d->entity, code));
}

static void add_line(const Dimension *d, Record part, Vec from, Vec to) {
    path_add_polyline(&d->builder->path, (Vec[]){from, to}, 2, false);
    builder_add_path(d->builder, part, d->frame, PAINT_LINE, NULL);
}

static void add_extension(const Dimension *d, int which, Vec from, Vec to) {
    Vec along = vec_unit(vec_sub(to, from));
    if (d->style.extends[which] && vec_distance(from, to) > d->style.offset)
        add_line(d, d->extension, vec_step(from, along, d->style.offset),
                 vec_step(to, along, d->style.overshoot));
}

static void add_head(const Dimension *d, Vec tip, Vec back) {
    dimstyle_add_head(d->builder, d->line, d->style.head, tip, back, d->frame);
}

static void replace_first(GString *text, const char *pattern, const char *measure) {
    g_string_assign(text, pattern);
    g_string_replace(text, "<>", measure, 1);
}

// Takes the measure. `usual` is its place on a line that runs `along`, if the entity gives none.
static void add_text(const Dimension *d, const char *prefix, char *measure, Vec usual, Vec along) {
    const char *own = record_text(d->entity, 1, ""), *template = d->style.template;
    g_autoptr(GString) whole = g_string_new(NULL), raw = g_string_new(NULL);
    if (g_str_has_suffix(measure, "%%d"))
        g_string_assign(whole, measure);
    else if (strstr(template, "<>"))
        replace_first(whole, template, measure);
    else
        g_string_printf(whole, "%s%s%s", prefix, measure, template);
    g_free(measure);
    replace_first(raw, *own ? own : "<>", whole->str);
    if (g_str_equal(own, " "))
        return;
    if (record_number(d->entity, 53, 0) != 0)
        along = vec_from_angle(record_number(d->entity, 53, 0));
    else if (along.x < -1e-9 || (along.x < 1e-9 && along.y < 0))
        along = vec_scale(along, -1);
    Vec up = vec_perp(along), given = record_point(d->entity, 11);
    bool is_given =
        !vec_equal(given, (Vec){0, 0}) || record_integer(d->entity, 70, 0) & TEXT_WAS_MOVED;
    Vec at = is_given ? given : usual;
    bool on_line = fabs(vec_dot(vec_sub(at, usual), up)) < d->style.text_height / 2;
    if (on_line && d->style.text_above)
        at = vec_step(at, up, d->style.gap + d->style.text_height / 2);
    Tag tags[PART_TAGS];
    lettering_draw(
        d->builder, builder_part(d->entity, d->style.text_color, NULL, tags),
        &(Lettering){raw->str, d->style.text_style,
                     affine_mul(d->frame, (Affine){along.x, up.x, at.x, along.y, up.y, at.y}),
                     d->style.text_height, .spacing = 1, .corner = 5, .margin = d->style.gap,
                     .masked = on_line && !d->style.text_above});
}

static void draw_linear(const Dimension *d, bool aligned) {
    Vec from[] = {point(d, 13), point(d, 14)}, through = point(d, 10), ends[2];
    Vec along = aligned ? vec_unit(vec_sub(from[1], from[0]))
                        : vec_from_angle(record_number(d->entity, 50, 0));
    double oblique = record_number(d->entity, 52, 0);
    Vec across = vec_from_angle(vec_angle(along) + (fmod(oblique, 180) != 0 ? oblique : 90));
    for (int i = 0; i < 2; i++) {
        ends[i] = vec_step(through, along,
                           vec_cross(vec_sub(from[i], through), across) / vec_cross(along, across));
        add_extension(d, i, from[i], ends[i]);
    }
    add_line(d, d->line, ends[0], ends[1]);
    add_head(d, ends[0], vec_sub(ends[1], ends[0]));
    add_head(d, ends[1], vec_sub(ends[0], ends[1]));
    add_text(d, "", dimstyle_format_length(&d->style, vec_distance(ends[0], ends[1])),
             vec_lerp(ends[0], ends[1], 0.5), along);
}

static void draw_radial(const Dimension *d, bool is_diameter) {
    Vec from = point(d, 10), to = point(d, 15), along = vec_unit(vec_sub(to, from));
    Vec given = record_point(d->entity, 11);
    double length = vec_distance(from, to),
           reach = vec_equal(given, (Vec){0, 0}) ? 0 : vec_dot(vec_sub(given, from), along);
    add_line(d, d->line, vec_step(from, along, num_min(reach, 0)),
             vec_step(from, along, num_max(reach, length)));
    add_head(d, to, vec_scale(along, -1));
    if (is_diameter)
        add_head(d, from, along);
    add_text(d, is_diameter ? "%%c" : "R", dimstyle_format_length(&d->style, length),
             vec_lerp(from, to, 0.5), along);
}

static double turn_between(Vec from, Vec to) {
    return fmod(vec_angle(to) - vec_angle(from) + 360, 360);
}

// The arc runs between two `rays` from the centre, by way of `through`. Extension lines come from
// the two `starts`.
static void draw_arc(const Dimension *d, Vec centre, const Vec rays[2], const Vec starts[2],
                     Vec through) {
    Vec out = vec_sub(through, centre);
    int first = turn_between(rays[0], out) > turn_between(rays[0], rays[1]);
    double radius = vec_length(out), from = vec_angle(rays[first]),
           sweep = turn_between(rays[first], rays[!first]);
    path_add_arc(&d->builder->path, centre, radius, from, from + sweep);
    builder_add_path(d->builder, d->line, d->frame, PAINT_LINE, NULL);
    for (int i = 0; i < 2; i++) {
        Vec end = vec_step(centre, vec_unit(rays[i]), radius);
        add_extension(d, i, starts[i], end);
        add_head(d, end, vec_scale(vec_perp(rays[i]), i == first ? 1 : -1));
    }
    Vec middle = vec_from_angle(from + sweep / 2);
    add_text(d, "",
             record_is(d->entity, "ARC_DIMENSION")
                 ? dimstyle_format_length(&d->style, vec_length(rays[0]) * sweep / 180 * PI)
                 : dimstyle_format_angle(&d->style, sweep),
             vec_step(centre, middle, radius), vec_perp(middle));
}

static void draw_at_vertex(const Dimension *d) {
    Vec centre = point(d, 15), starts[] = {point(d, 13), point(d, 14)};
    draw_arc(d, centre, (Vec[]){vec_sub(starts[0], centre), vec_sub(starts[1], centre)}, starts,
             point(d, 10));
}

// Two lines make four angles, and the arc's point says which is meant.
static void draw_between_lines(const Dimension *d) {
    Vec lines[2][2] = {{point(d, 13), point(d, 14)}, {point(d, 15), point(d, 10)}};
    Vec rays[] = {vec_sub(lines[0][1], lines[0][0]), vec_sub(lines[1][1], lines[1][0])}, starts[2];
    Vec through = record_point(d->entity, 16);
    double cross = vec_cross(rays[0], rays[1]);
    if (!isnormal(cross)) {
        builder_skip(d->builder, "with no usable geometry");
        return;
    }
    Vec centre = vec_step(lines[0][0], rays[0],
                          vec_cross(vec_sub(lines[1][0], lines[0][0]), rays[1]) / cross);
    Vec out = vec_sub(through, centre);
    double shares[] = {vec_cross(out, rays[1]) / cross, vec_cross(rays[0], out) / cross};
    for (int i = 0; i < 2; i++) {
        rays[i] = vec_scale(vec_unit(rays[i]), copysign(1, shares[i]));
        Vec end = vec_step(centre, rays[i], vec_length(out));
        starts[i] = lines[i][vec_distance(lines[i][1], end) < vec_distance(lines[i][0], end)];
    }
    draw_arc(d, centre, rays, starts, through);
}

static void draw_ordinate(const Dimension *d) {
    bool of_x = record_integer(d->entity, 70, 0) & ORDINATE_OF_X;
    Vec across = vec_from_angle((of_x ? 0 : 90) - record_number(d->entity, 51, 0));
    Vec feature = point(d, 13), end = point(d, 14), along = vec_perp(across);
    double length = vec_dot(vec_sub(end, feature), along);
    along = vec_scale(along, copysign(1, length));
    Vec points[] = {vec_step(feature, along, d->style.offset),
                    vec_step(feature, along, fabs(length) / 3),
                    vec_step(end, along, -fabs(length) / 3), end};
    path_add_polyline(&d->builder->path, points, G_N_ELEMENTS(points), false);
    builder_add_path(d->builder, d->extension, d->frame, PAINT_LINE, NULL);
    char *measure =
        dimstyle_format_length(&d->style, fabs(vec_dot(vec_sub(feature, point(d, 10)), across)));
    double reach = d->style.gap + d->style.text_height * (double)strlen(measure) / 2;
    add_text(d, "", measure, vec_step(end, along, reach), along);
}

void dxf_read_dimension(DxfBuilder *b, Record entity) {
    Dimension d = {b, entity, .frame = record_frame(entity, record_number(entity, 31, 0))};
    int type =
        record_is(entity, "ARC_DIMENSION") ? AT_VERTEX : record_integer(entity, 70, 0) & TYPE_BITS;
    bool is_radial = type == RADIUS || type == DIAMETER;
    if (type > ORDINATE || record_is(entity, "LARGE_RADIAL_DIMENSION") ||
        !record_find(entity, is_radial ? 15 : 14) || !affine_invert(d.frame, &d.to_plane)) {
        builder_skip(b, "DIMENSION with no block");
        return;
    }
    double size = vec_distance(point(&d, is_radial ? 10 : 13), point(&d, is_radial ? 15 : 14));
    d.style = dimstyle_of(b, entity, size / 30);
    Tag tags[2][PART_TAGS];
    d.line = builder_part(entity, d.style.line_color, NULL, tags[0]);
    d.extension = builder_part(entity, d.style.extension_color, NULL, tags[1]);
    if (type <= ALIGNED)
        draw_linear(&d, type == ALIGNED);
    else if (is_radial)
        draw_radial(&d, type == DIAMETER);
    else
        (type == ORDINATE    ? draw_ordinate
         : type == AT_VERTEX ? draw_at_vertex
                             : draw_between_lines)(&d);
}
