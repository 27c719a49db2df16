#include "formats/svg/write/elements.h"

#include <string.h>

#include "formats/svg/write/markup.h"
#include "formats/svg/write/picture.h"
#include "geom/dash.h"

// Readers round small font sizes, so text is set at this one and scaled.
#define FONT_SIZE 100.0
// In pixels. They round a shorter subpath to a point.
#define DOT 0.01

static bool allowed_in_id(gunichar c) {
    return c < 128 && (g_ascii_isalnum((char)c) || c == '-' || c == '_');
}

char *svg_claim_id(SvgWriter *writer, const char *wanted) {
    g_autofree char *id = g_strconcat(g_ascii_isalpha(*wanted) ? "" : "_", wanted, NULL);
    return names_claim(writer->ids, id, allowed_in_id);
}

void svg_name(SvgWriter *writer, const char *name) {
    if (!name)
        return;
    g_autofree char *id = svg_claim_id(writer, name);
    g_string_append_printf(writer->out, " id=\"%s\" inkscape:label=\"", id);
    markup_text(writer->out, name, strlen(name));
    g_string_append_c(writer->out, '"');
}

char *svg_define_clip(SvgWriter *writer, const Path *path, Affine transform, FillRule rule) {
    char *id = svg_claim_id(writer, "clip");
    g_string_append_printf(writer->defs, "<clipPath id=\"%s\"><path", id);
    markup_path(writer->defs, path, transform);
    g_string_append(writer->defs, rule == FILL_EVENODD ? " clip-rule=\"evenodd\"/></clipPath>\n"
                                                       : "/></clipPath>\n");
    return id;
}

static void add_gradient(SvgWriter *writer, const char *attribute, const Pattern *gradient,
                         Affine transform) {
    GString *defs = writer->defs;
    g_autofree char *id = svg_claim_id(writer, "gradient");
    bool linear = gradient->kind == PATTERN_LINEAR;
    const char *tag = linear ? "linearGradient" : "radialGradient";
    Affine to_output;
    g_string_append_printf(defs, "<%s id=\"%s\" gradientUnits=\"userSpaceOnUse\" %s", tag, id,
                           linear ? "x1=\"0\" y1=\"0\" y2=\"0\"" : "cx=\"0\" cy=\"0\"");
    double size = gradient_resized(gradient, transform, &to_output);
    markup_attribute(defs, linear ? "x2" : "r", size);
    if (!vec_equal(gradient->focus, (Vec){0, 0})) {
        markup_attribute(defs, "fx", size * gradient->focus.x);
        markup_attribute(defs, "fy", size * gradient->focus.y);
    }
    markup_transform(defs, "gradientTransform", to_output);
    g_string_append_c(defs, '>');
    g_autoptr(GArray) stops = gradient_straight_stops(gradient);
    for (guint i = 0; i < stops->len; i++) {
        Stop stop = g_array_index(stops, Stop, i);
        markup_attribute(g_string_append(defs, "<stop"), "offset", stop.offset);
        markup_color(defs, "stop-color", stop.color);
        markup_opacity(defs, "stop-opacity", stop.color);
        g_string_append(defs, "/>");
    }
    g_string_append_printf(defs, "</%s>\n", tag);
    g_string_append_printf(writer->out, " %s=\"url(#%s)\"", attribute, id);
}

// `inner` leads from the shape to the element's own coordinates.
static void add_fill(SvgWriter *writer, const Mark *mark, Affine inner, bool supplied) {
    GString *out = writer->out;
    if (mark->fill.color.a == 0) {
        g_string_append(out, " fill=\"none\"");
        return;
    }
    if (mark->fill.pattern)
        add_gradient(writer, "fill", mark->fill.pattern, inner);
    else if (!supplied)
        markup_color(out, "fill", mark->fill.color);
    markup_opacity(out, "fill-opacity", mark->fill.color);
    if (mark->rule == FILL_EVENODD)
        g_string_append(out, " fill-rule=\"evenodd\"");
}

static void add_stroke(SvgWriter *writer, const Mark *mark, Stroke stroke, Affine inner,
                       bool supplied) {
    static const char *const caps[] = {"", " stroke-linecap=\"round\"",
                                       " stroke-linecap=\"square\""};
    static const char *const joins[] = {"", " stroke-linejoin=\"round\"",
                                        " stroke-linejoin=\"bevel\""};
    GString *out = writer->out;
    if (mark->outline.color.a == 0) {
        g_string_append(out, " stroke=\"none\"");
        return;
    }
    if (mark->outline.pattern)
        add_gradient(writer, "stroke", mark->outline.pattern, inner);
    else if (!supplied)
        markup_color(out, "stroke", mark->outline.color);
    // Dashes that no one could see would keep a reader busy for ever.
    bool blurs =
        stroke.dash_count > 0 && dash_period(&stroke) < 0.01 * num_min(stroke.width, writer->pixel);
    markup_opacity(out, "stroke-opacity",
                   color_fade(mark->outline.color, blurs ? dash_ink(&stroke) : 1));
    markup_attribute(out, "stroke-width", stroke.width);
    g_string_append(g_string_append(out, caps[stroke.cap]), joins[stroke.join]);
    if (stroke.miter != 4)
        markup_attribute(out, "stroke-miterlimit", stroke.miter);
    for (size_t i = 0; i < stroke.dash_count && !blurs; i++) {
        markup_number(g_string_append(out, i == 0 ? " stroke-dasharray=\"" : " "),
                      stroke.dashes[i] * stroke.dash_unit);
        g_string_append(out, i + 1 == stroke.dash_count ? "\"" : "");
    }
}

// Dashes start from a rect's or a circle's own first point, which a transform may have moved.
static void open_geometry(SvgWriter *writer, const Mark *mark, Affine t) {
    GString *out = writer->out;
    const Shape *shape = mark->shape;
    Box box = affine_apply_box(t, shape->box);
    bool even = affine_is_similarity(t);
    bool square_on = fabs(t.xy) + fabs(t.yx) <= 1e-12 * fabs(t.xx) ||
                     fabs(t.xx) + fabs(t.yy) <= 1e-12 * fabs(t.xy);
    bool simple =
        mark->stroke.dash_count == 0 && box_size(shape->box).x > 0 && box_size(shape->box).y > 0;
    if (simple && shape->kind == SHAPE_ELLIPSE && even && shape->radii.x == shape->radii.y) {
        markup_attribute(g_string_append(out, "<circle"), "cx", box_centre(box).x);
        markup_attribute(out, "cy", box_centre(box).y);
        markup_attribute(out, "r", shape->radii.x * affine_max_stretch(t));
    } else if (simple && shape->kind == SHAPE_RECT && square_on && (even || shape->radius == 0)) {
        markup_attribute(g_string_append(out, "<rect"), "x", box.x0);
        markup_attribute(out, "y", box.y0);
        markup_attribute(out, "width", box_size(box).x);
        markup_attribute(out, "height", box_size(box).y);
        if (shape->radius > 0)
            markup_attribute(out, "rx", shape->radius * affine_max_stretch(t));
    } else {
        markup_path(g_string_append(out, "<path"), mark_path(mark, &writer->scratch), t);
    }
}

static void add_shape(SvgWriter *writer, const Mark *mark, const char *name, uint32_t supplied) {
    // Only a width under an uneven transform needs that transform left for the reader.
    Affine inner = mark->transform, outer = AFFINE_IDENTITY;
    double stretch = affine_max_stretch(inner);
    if (mark->outline.color.a > 0 && !mark->pen && !affine_is_similarity(inner)) {
        Vec centre = box_centre(shape_extent(mark->shape, &mark->style->text));
        outer = affine_mul(inner, (Affine){1 / stretch, 0, centre.x, 0, 1 / stretch, centre.y});
        inner = affine_mul(affine_scale(stretch, stretch), affine_translate(vec_scale(centre, -1)));
    }
    open_geometry(writer, mark, inner);
    svg_name(writer, name);
    markup_transform(writer->out, "transform", outer);
    add_fill(writer, mark, inner, supplied & STYLE_FILL);
    add_stroke(writer, mark, stroke_scale(mark->stroke, mark->pen ? 1 : stretch), inner,
               supplied & STYLE_STROKE);
    g_string_append(writer->out, "/>\n");
}

static void add_font(GString *out, const char *font) {
    static const char *const stretches[] = {"ultra-condensed", "extra-condensed", "condensed",
                                            "semi-condensed",  "normal",          "semi-expanded",
                                            "expanded",        "extra-expanded",  "ultra-expanded"};
    FontName name = font_name_parse(font);
    g_auto(GStrv) families = g_strsplit(name.family, ",", 0);
    const char *generic = "sans-serif";
    g_string_append(out, " font-family=\"");
    for (char **family = families; *family; family++) {
        g_strstrip(g_strdelimit(*family, "'\\\r\n", ' '));
        if (g_ascii_strcasecmp(*family, "serif") == 0 ||
            g_ascii_strcasecmp(*family, "monospace") == 0) {
            generic = g_ascii_tolower(**family) == 's' ? "serif" : "monospace";
        } else if (g_ascii_strcasecmp(*family, "sans") != 0) {
            markup_text(g_string_append_c(out, '\''), *family, strlen(*family));
            g_string_append(out, "', ");
        }
    }
    g_string_append_printf(out, "%s\" font-size=\"%d\"%s", generic, (int)FONT_SIZE,
                           name.italic ? " font-style=\"italic\"" : "");
    if (name.weight != 400)
        markup_attribute(out, "font-weight", num_clamp(round(name.weight / 100.0), 1, 9) * 100);
    if (name.stretch != 0)
        g_string_append_printf(out, " font-stretch=\"%s\"", stretches[name.stretch + 4]);
    if (name.small_capitals)
        g_string_append(out, " font-variant=\"small-caps\"");
    g_free(name.family);
}

// Each line is anchored as the script aligned it, so it stays in place in another font.
static void add_text(SvgWriter *writer, const Mark *mark, const char *name, uint32_t supplied) {
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    GString *out = writer->out;
    const TextStyle *style = &mark->style->text;
    const TextLayout *layout = shape_layout(mark->shape, style);
    Affine to_shape = affine_mul(shape_from_ems(mark->shape, style),
                                 affine_scale(1 / FONT_SIZE, -1 / FONT_SIZE)),
           inner;
    if (!affine_invert(to_shape, &inner))
        return;
    for (size_t i = 0; i < layout->line_count; i++) {
        const TextLine *line = &layout->lines[i];
        size_t length = (size_t)line->length;
        while (style->wrap > 0 && length > 0 && layout->string[line->start + length - 1] == ' ')
            length--;
        g_string_append(out, "<text xml:space=\"preserve\"");
        svg_name(writer, i == 0 ? name : NULL);
        markup_transform(out, "transform", affine_mul(mark->transform, to_shape));
        markup_attribute(out, "y", -line->at.y * FONT_SIZE);
        add_font(out, style->font);
        g_string_append(out, line->right_to_left ? " direction=\"rtl\"" : "");
        g_string_append(out,
                        anchors[line->right_to_left ? ALIGN_RIGHT - style->align : style->align]);
        add_fill(writer, mark, inner, supplied & STYLE_FILL);
        markup_text(g_string_append(out, " stroke=\"none\">"), layout->string + line->start,
                    length);
        g_string_append(out, "</text>\n");
    }
}

// As clipped lines, because readers draw a <pattern> from a blurry tile.
static void add_hatch(SvgWriter *writer, const Mark *mark) {
    GString *out = writer->out;
    const Path *path = mark_path(mark, &writer->scratch);
    Color color = color_fade(mark->fill.pattern->hatch.color, mark->fill.color.a / 255.0);
    double ink = hatch_lines(mark->fill.pattern, mark->transform,
                             path_bounds(path, mark->transform), writer->pixel, &writer->lines);
    if (ink > 0) {
        Mark tint = *mark;
        tint.fill = (Paint){.color = color_fade(color, ink)};
        tint.outline.color = COLOR_NONE;
        add_shape(writer, &tint, NULL, 0);
        return;
    }
    markup_path(g_string_append(out, "<path fill=\"none\""), &writer->lines, AFFINE_IDENTITY);
    g_autofree char *clip = svg_define_clip(writer, path, mark->transform, mark->rule);
    g_string_append_printf(out, " clip-path=\"url(#%s)\"", clip);
    add_stroke(writer, &(Mark){.outline.color = color}, (Stroke){writer->pixel, .miter = 4},
               AFFINE_IDENTITY, false);
    g_string_append(out, "/>\n");
}

// Some readers put no square cap on a subpath of no length, so each is a short line of its own.
static void add_with_square_dots(SvgWriter *writer, const Mark *mark, const char *name,
                                 uint32_t supplied) {
    Affine t = mark->transform;
    Vec half = {mark->stroke.width / 2 / (mark->pen ? hypot(t.xx, t.yx) : 1), 0};
    Path lines = {0}, dots = {0};
    const Path *path = mark_path(mark, &writer->scratch);
    for (Path part = {0}; path_next_subpath(path, &part);) {
        Vec ends[] = {vec_sub(*part.points, half), vec_add(*part.points, half)};
        if (path_is_dot(&part, t, DOT * writer->pixel))
            path_add_polyline(&dots, ends, 2, false);
        else
            path_append(&lines, &part, AFFINE_IDENTITY);
    }
    Mark copy = *mark;
    copy.shape = &(Shape){SHAPE_PATH, .box = mark->shape->box, .path = lines};
    if (lines.verb_count > 0)
        add_shape(writer, &copy, g_steal_pointer(&name), supplied);
    copy.shape->path = dots;
    copy.fill.color = COLOR_NONE;
    copy.stroke = (Stroke){mark->stroke.width, .miter = 4};
    add_shape(writer, &copy, name, supplied);
    path_free(&lines);
    path_free(&dots);
}

void svg_mark(SvgWriter *writer, const Mark *mark, const char *name, uint32_t supplied) {
    if (mark_image(mark)) {
        svg_picture(writer->out, mark);
        return;
    }
    Mark rest = *mark;
    if (mark_is_hatched(mark)) {
        add_hatch(writer, mark);
        rest.fill.color = COLOR_NONE;
    }
    // Outlined text keeps its letters as text, and gets its outline as a path.
    if (shape_is_plain_text(mark->shape, &mark->style->text)) {
        add_text(writer, &rest, g_steal_pointer(&name), supplied);
        rest.fill.color = COLOR_NONE;
    }
    if (rest.outline.color.a > 0 && rest.stroke.cap == CAP_SQUARE &&
        mark->shape->kind != SHAPE_TEXT &&
        path_has_dot(mark_path(mark, &writer->scratch), mark->transform, DOT * writer->pixel))
        add_with_square_dots(writer, &rest, name, supplied);
    else if (rest.fill.color.a > 0 || rest.outline.color.a > 0)
        add_shape(writer, &rest, name, supplied);
}
