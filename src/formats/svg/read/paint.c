#include "formats/svg/read/paint.h"

#include "formats/svg/read/clips.h"
#include "formats/svg/read/gradients.h"
#include "formats/svg/read/links.h"
#include "formats/svg/read/markers.h"
#include "formats/svg/read/patterns.h"
#include "formats/svg/read/strokes.h"

typedef struct {
    SvgPaint paint;
    const SvgElement *tiles; // a <pattern>, in place of that
    double opacity;
} Ink;

typedef struct {
    SvgBuilder *b;
    const SvgElement *element;
    const SvgLook *look;
    SvgFigure figure;
    Ink fill, stroke;
    Style style;
    double trim;
    char order[4]; // the initials of fill, stroke and markers, in the order of painting
} Painting;

// `reach` is how far the ink goes beyond the geometry.
static Ink read_ink(const Painting *p, const char *value, SvgProperty opacity, double reach) {
    const SvgLook *look = p->look;
    Ink ink = {.opacity = svg_share(look->values[opacity], 1)};
    value = svg_look_paint(look, value);
    g_autofree char *href = svg_url(value, &value);
    const SvgElement *server = svg_follow(p->b, p->element, href);
    Box box = p->figure.box;
    if (server && server->tag == TAG_OTHER)
        svg_skip(p->b, "paint%s of another kind, such as a mesh");
    if (server && server->tag == TAG_PATTERN && (svg_has_area(box) || !*value))
        ink.tiles = server;
    else if (!server ||
             (server->tag != TAG_LINEAR_GRADIENT && server->tag != TAG_RADIAL_GRADIENT) ||
             !svg_gradient(p->b, server, look, box, box_grow(box, reach), &ink.paint))
        ink.paint = (SvgPaint){.color = svg_look_color(look, value, COLOR_NONE)};
    ink.paint.color = color_fade(ink.paint.color, ink.opacity);
    Affine undo;
    if (ink.paint.pattern && affine_invert(p->figure.transform, &undo))
        ink.paint.pattern->space = affine_mul(undo, ink.paint.pattern->space);
    return ink;
}

// With pathLength, dashes are measured in shares of the path.
static double dash_unit(const Painting *p) {
    double stated = svg_number(svg_attribute(p->element, "pathLength"), 0);
    if (stated <= 0)
        return 1;
    Path scratch = {0};
    double length =
        path_moments(shape_path(p->figure.shape, &p->figure.text, &scratch), AFFINE_IDENTITY)
            .length;
    path_free(&scratch);
    return length / stated;
}

static void read_style(Painting *p) {
    const char *const *values = p->look->values;
    bool in_clip = p->look->in_clip;
    p->style = (Style){STYLE_FILL | STYLE_STROKE | STYLE_RULE, .text = p->figure.text};
    p->style.rule = svg_is(values[in_clip ? PROP_CLIP_RULE : PROP_FILL_RULE], "evenodd")
                        ? FILL_EVENODD
                        : FILL_NONZERO;
    if (p->figure.shape->kind == SHAPE_TEXT)
        p->style.set |=
            STYLE_SIZE | STYLE_FONT | STYLE_ALIGN | STYLE_VALIGN | STYLE_WRAP | STYLE_UPRIGHT;
    p->fill = in_clip ? (Ink){.paint.color = COLOR_BLACK}
                      : read_ink(p, values[PROP_FILL] ? values[PROP_FILL] : "black",
                                 PROP_FILL_OPACITY, 0);
    if (!in_clip && values[PROP_STROKE] && !svg_is(values[PROP_STROKE], "none")) {
        p->trim = svg_stroke_style(p->b, p->look, dash_unit(p), &p->style);
        if (p->style.width > 0)
            p->stroke = read_ink(p, values[PROP_STROKE], PROP_STROKE_OPACITY, p->style.width * 2);
    }
}

static Node *add(const Painting *p, Shape *shape, SvgPaint fill, SvgPaint stroke, Node *parent) {
    Style style = p->style;
    style.fill = fill.color;
    style.pattern = fill.pattern;
    style.stroke = stroke.color;
    style.stroke_gradient = stroke.pattern;
    Node *node = svg_add_shape(p->b, parent, shape, &style);
    if (node)
        node_set_transform(node, p->figure.transform);
    return node;
}

static void add_tiled(const Painting *p, const Ink *ink, const Path *area, Node *frame) {
    Path placed = {0};
    path_append(&placed, area, p->figure.transform);
    if (svg_spend(p->b, placed.verb_count))
        svg_draw_pattern(p->b, ink->tiles, p->look, &placed, p->figure.box, ink->opacity, frame);
    path_free(&placed);
}

static void add_fill(const Painting *p, const Path *path, Node *frame) {
    Path area = {0};
    if (p->fill.tiles && p->style.rule == FILL_EVENODD)
        svg_even_odd_area(p->b, path, &area);
    if (p->fill.tiles)
        add_tiled(p, &p->fill, p->style.rule == FILL_EVENODD ? &area : path, frame);
    else if (p->fill.paint.color.a > 0)
        add(p, shape_new_path(path), p->fill.paint, (SvgPaint){0}, frame);
    path_free(&area);
}

static void add_stroke(const Painting *p, const Path *path, Node *frame) {
    Path trimmed = {0}, area = {0};
    if (p->trim > 0) {
        svg_stroke_trim(path, p->trim, &trimmed);
        path = &trimmed;
    }
    if (path->verb_count > 0 && p->stroke.tiles) {
        if (p->style.pen)
            svg_skip(p->b, "non-scaling-stroke%s of a pattern");
        svg_stroke_area(path, &p->style, &area);
        add_tiled(p, &p->stroke, &area, frame);
    } else if (path->verb_count > 0 && p->stroke.paint.color.a > 0) {
        add(p, shape_new_path(path), (SvgPaint){0}, p->stroke.paint, frame);
    }
    path_free(&trimmed);
    path_free(&area);
}

static void read_order(const char *text, char order[static 4]) {
    static const char *const steps[] = {"fill", "stroke", "markers", NULL};
    g_auto(GStrv) words = text ? g_strsplit(text, " ", -1) : NULL;
    bool valid = words;
    for (char **word = words; valid && *word; word++) {
        valid = !**word || (g_strv_contains(steps, *word) && !strchr(order, **word));
        if (valid)
            order[strlen(order)] = **word;
    }
    if (!valid)
        memset(order, 0, 4);
    for (const char *const *step = steps; *step; step++)
        if (!strchr(order, **step))
            order[strlen(order)] = **step;
}

static Node *add_in_steps(const Painting *p, Node *parent) {
    Node *frame = svg_add_frame(p->b, parent, AFFINE_IDENTITY);
    Path scratch = {0};
    const Path *path = shape_path(p->figure.shape, &p->figure.text, &scratch);
    for (const char *step = p->order; frame && *step && path->verb_count > 0; step++) {
        if (*step == 'f')
            add_fill(p, path, frame);
        else if (*step == 's')
            add_stroke(p, path, frame);
        else if (svg_has_markers(p->element, p->look))
            svg_draw_markers(p->b, p->element, p->look, path, frame);
    }
    path_free(&scratch);
    shape_free(p->figure.shape);
    return frame;
}

Node *svg_paint(SvgBuilder *b, const SvgElement *element, const SvgLook *look, SvgFigure figure,
                Node *parent) {
    if (!svg_look_is_visible(look)) {
        shape_free(figure.shape);
        return NULL;
    }
    Painting p = {b, element, look, .figure = figure};
    read_style(&p);
    read_order(look->values[PROP_PAINT_ORDER], p.order);
    bool stroke_first = strchr(p.order, 's') < strchr(p.order, 'f') && p.fill.paint.color.a > 0 &&
                        p.stroke.paint.color.a > 0;
    Node *node = p.fill.tiles || p.stroke.tiles || p.trim > 0 || stroke_first ||
                         svg_has_markers(element, look)
                     ? add_in_steps(&p, parent)
                     : add(&p, figure.shape, p.fill.paint, p.stroke.paint, parent);
    pattern_unref(p.fill.paint.pattern);
    pattern_unref(p.stroke.paint.pattern);
    if (p.style.dashes)
        g_rc_box_release(p.style.dashes);
    return node;
}
