#include "formats/svg/read/effects.h"

#include "formats/svg/read/clips.h"
#include "formats/svg/read/links.h"

static Vec read_origin(const char *text, Box box, double em) {
    g_auto(GStrv) words = g_strsplit(text, " ", 3);
    const char *x = words[0], *y = words[1] ? words[1] : "center";
    if (svg_is(x, "top") || svg_is(x, "bottom") || svg_is(y, "left") || svg_is(y, "right")) {
        x = y;
        y = words[0];
    }
    Vec size = box_size(box);
    return (Vec){box.x0 + svg_length(x, size.x, em,
                                     svg_is(x, "left")    ? 0
                                     : svg_is(x, "right") ? size.x
                                                          : size.x / 2),
                 box.y0 + svg_length(y, size.y, em,
                                     svg_is(y, "top")      ? 0
                                     : svg_is(y, "bottom") ? size.y
                                                           : size.y / 2)};
}

Affine svg_element_transform(const SvgElement *element, const SvgLook *look, Box box) {
    const char *css = look->values[PROP_TRANSFORM], *origin = look->values[PROP_TRANSFORM_ORIGIN];
    if (!svg_is(look->values[PROP_TRANSFORM_BOX], "fill-box") || box_is_empty(box))
        box = (Box){0, 0, look->viewport.x, look->viewport.y};
    Affine transform = svg_transform(css ? NULL : svg_attribute(element, "transform"));
    if (css)
        svg_read_transform(css, box_size(box), &transform);
    // The root is a box in a web page, and those turn about their centres.
    origin = origin || element->parent ? origin : "center";
    return affine_about(transform,
                        origin ? read_origin(origin, box, look->em) : (Vec){box.x0, box.y0});
}

bool svg_is_second_half_of_add(const SvgElement *element) {
    const SvgElement *first = element->before, *use = element->first;
    if (!first || !first->first || first->first->next || !use || use->tag != TAG_USE || use->next ||
        !svg_is(svg_declared(element, PROP_BLEND), "screen") ||
        !svg_is(svg_declared(first, PROP_BLEND), "color-dodge"))
        return false;
    const char *href = svg_attribute(use, "href");
    return href && *href == '#' &&
           g_hash_table_lookup(element->file->ids, href + 1) == first->first;
}

static Blend read_blend(SvgBuilder *b, const SvgElement *element, const char *mode) {
    if (!mode || svg_is(mode, "normal"))
        return BLEND_NORMAL;
    if (svg_is(mode, "multiply") || svg_is(mode, "screen"))
        return svg_is(mode, "multiply") ? BLEND_MULTIPLY : BLEND_SCREEN;
    if (svg_is(mode, "plus-lighter") || (element->next && svg_is_second_half_of_add(element->next)))
        return BLEND_ADD;
    svg_skip(b, "blend mode%s");
    return BLEND_NORMAL;
}

// A shape that paints once needs no picture of its own.
static bool fade_shape(SvgBuilder *b, Node *node, double opacity) {
    if (node->kind != NODE_SHAPE || (node->style->fill.a > 0 && node->style->stroke.a > 0))
        return false;
    Style style = *node->style;
    style.fill = color_fade(style.fill, opacity);
    style.stroke = color_fade(style.stroke, opacity);
    node_set_style(b->scene, node, style_share(&style));
    return true;
}

static bool is_set(const char *value) {
    return value && !svg_is(value, "none");
}

// A shadow as Sketch writes it: a black copy of the shape, of which only the filter's result shows.
static bool shows_only_shadow(SvgBuilder *b, const SvgElement *filter) {
    bool reads_alpha = false;
    for (const SvgElement *step = filter ? filter->first : NULL; step && svg_spend(b, 4);
         step = step->next) {
        const char *in = svg_attribute(step, "in"), *in2 = svg_attribute(step, "in2");
        if (svg_is(in, "SourceGraphic") || svg_is(in2, "SourceGraphic") ||
            (!in && step == filter->first))
            return false;
        for (const SvgElement *part = step->first; part && svg_spend(b, 4); part = part->next)
            if (svg_is(svg_attribute(part, "in"), "SourceGraphic"))
                return false;
        reads_alpha |= svg_is(in, "SourceAlpha");
    }
    return reads_alpha;
}

bool svg_apply_effects(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Box box,
                       Node *node) {
    const char *const *values = look->values;
    Path area = {0};
    bool clipped = svg_clip_area(b, element, look, box, &area),
         shows = !clipped || area.verb_count > 0;
    if (clipped && shows)
        svg_set_clip(b, node, &area);
    path_free(&area);
    if (look->in_clip)
        return shows;
    if (is_set(values[PROP_FILTER])) {
        svg_skip(b, "filter%s");
        shows = shows && !shows_only_shadow(b, svg_follow_url(b, element, values[PROP_FILTER]));
    }
    if (is_set(values[PROP_MASK]))
        svg_skip(b, "mask%s");
    double opacity = svg_share(values[PROP_OPACITY], 1);
    Blend blend = read_blend(b, element, values[PROP_BLEND]);
    if (blend != BLEND_NORMAL || svg_is(values[PROP_ISOLATION], "isolate") ||
        (opacity < 1 && !fade_shape(b, node, opacity)))
        svg_set_picture(b, node, blend, opacity);
    return shows;
}
