#include "formats/svg/read/look.h"

static double font_size(const char *text, double inherited) {
    static const char *const names[] = {"xx-small", "x-small", "small",   "medium",
                                        "large",    "x-large", "xx-large"};
    static const double sizes[] = {9, 10, 13, 16, 18, 24, 32};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (svg_is(text, names[i]))
            return sizes[i];
    if (svg_is(text, "larger") || svg_is(text, "smaller"))
        return inherited * (svg_is(text, "larger") ? 1.2 : 1 / 1.2);
    double size = svg_length(text, inherited, inherited, inherited);
    return size >= 0 ? size : inherited;
}

SvgLook svg_look_inherited(const SvgLook *look) {
    SvgLook inherited = *look;
    for (SvgProperty property = PROP_OPACITY; property < PROP_COUNT; property++)
        inherited.values[property] = NULL;
    inherited.applied_clip = NULL;
    return inherited;
}

const char *svg_look_paint(const SvgLook *look, const char *value) {
    bool is_stroke = svg_is(value, "context-stroke");
    return is_stroke || svg_is(value, "context-fill") ? look->context[is_stroke] : value;
}

void svg_look_set_context(SvgLook *look, const SvgLook *user) {
    static const SvgProperty properties[] = {PROP_FILL, PROP_STROKE};
    for (int i = 0; i < 2; i++) {
        const char *given = user->values[properties[i]];
        const char *paint = svg_look_paint(user, given || i ? given : "black");
        paint = paint ? paint : "none";
        // What it inherits from the user keeps the user's own context.
        if (given && look->values[properties[i]] == given)
            look->values[properties[i]] = paint;
        const char *color = user->values[PROP_COLOR] ? user->values[PROP_COLOR] : "black";
        look->context[i] = svg_is(paint, "currentColor") ? color : paint;
    }
}

SvgLook svg_look(const SvgElement *element, const SvgLook *parent) {
    SvgLook look = svg_look_inherited(parent);
    for (unsigned i = 0; i < element->declaration_count; i++) {
        SvgProperty property = element->declarations[i].property;
        const char *value = element->declarations[i].value;
        // A viewport hides its overflow unless told otherwise, but the initial value is "visible".
        if (property == PROP_OVERFLOW && svg_is(value, "inherit") && !parent->values[property])
            look.values[property] = "visible";
        else if (svg_is(value, "inherit") ||
                 (property == PROP_COLOR && svg_is(value, "currentColor")))
            look.values[property] = parent->values[property];
        else if (property == PROP_FONT_SIZE)
            look.em = font_size(value, parent->em);
        else if (property != PROP_CLIP_PATH || value != parent->applied_clip)
            look.values[property] = value;
    }
    return look;
}

SvgLook svg_look_in_place(const SvgElement *element, const SvgLook *user) {
    SvgLook parent = element->parent ? svg_look_in_place(element->parent, user)
                                     : (SvgLook){.viewport = user->viewport, .em = 16};
    return svg_look(element, &parent);
}

double svg_look_whole(const SvgLook *look, SvgAxis axis) {
    return axis == AXIS_X   ? look->viewport.x
           : axis == AXIS_Y ? look->viewport.y
                            : vec_length(look->viewport) / sqrt(2);
}

double svg_look_length(const SvgLook *look, const char *text, SvgAxis axis, double otherwise) {
    return text ? svg_length(text, svg_look_whole(look, axis), look->em, otherwise) : otherwise;
}

Vec svg_look_point(const SvgLook *look, const SvgElement *element, const char *x, const char *y,
                   Vec otherwise) {
    return (Vec){svg_look_length(look, svg_attribute(element, x), AXIS_X, otherwise.x),
                 svg_look_length(look, svg_attribute(element, y), AXIS_Y, otherwise.y)};
}

Color svg_look_color(const SvgLook *look, const char *text, Color otherwise) {
    Color color;
    if (svg_is(text, "currentColor"))
        return svg_color(look->values[PROP_COLOR], &color) ? color : COLOR_BLACK;
    return svg_color(text, &color) ? color : otherwise;
}

bool svg_look_hides_overflow(const SvgLook *look) {
    return !svg_is(look->values[PROP_OVERFLOW], "visible") &&
           !svg_is(look->values[PROP_OVERFLOW], "auto");
}

bool svg_look_is_visible(const SvgLook *look) {
    return !look->unwanted && !svg_is(look->values[PROP_VISIBILITY], "hidden") &&
           !svg_is(look->values[PROP_VISIBILITY], "collapse");
}
