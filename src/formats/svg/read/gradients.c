#include "formats/svg/read/gradients.h"

#include "formats/svg/read/links.h"

static uint8_t midway(uint8_t a, uint8_t b) {
    return (uint8_t)((a + b + 1) / 2);
}

// Adds the stops after `from`, halving the ramp until the two ways of mixing agree.
static void add_ramp(GArray *stops, Stop from, Stop to) {
    Color a = from.color, b = to.color;
    int change = MAX(abs(a.r - b.r), MAX(abs(a.g - b.g), abs(a.b - b.b)));
    if (from.offset < to.offset && change * abs(a.a - b.a) > 8 * 255) {
        Stop middle = {(from.offset + to.offset) / 2,
                       {midway(a.r, b.r), midway(a.g, b.g), midway(a.b, b.b), midway(a.a, b.a)}};
        add_ramp(stops, from, middle);
        add_ramp(stops, middle, to);
    } else {
        g_array_append_val(stops, to);
    }
}

static void read_stops(SvgBuilder *b, const SvgElement *gradient, const SvgLook *user,
                       GArray *stops) {
    SvgLook outer = svg_look_in_place(gradient, user);
    Stop last = {0};
    for (const SvgElement *child = gradient->first;
         child && svg_spend(b, 4 + (double)child->bytes / 16); child = child->next) {
        if (child->tag != TAG_STOP)
            continue;
        SvgLook look = svg_look(child, &outer);
        Stop stop = {num_max(svg_share(svg_attribute(child, "offset"), 0), last.offset),
                     color_fade(svg_look_color(&look, look.values[PROP_STOP_COLOR], COLOR_BLACK),
                                svg_share(look.values[PROP_STOP_OPACITY], 1))};
        add_ramp(stops, stops->len ? last : stop, stop);
        last = stop;
    }
}

typedef struct {
    PatternKind kind;
    Affine space;
    Vec focus;
    double inner; // the scene's offset at which SVG's is 0
} Layout;

static double coordinate(const SvgTemplates *t, const SvgLook *look, const char *name, SvgAxis axis,
                         double otherwise) {
    const char *text = NULL;
    for (int i = 0; !text && i < t->count; i++)
        text =
            t->elements[i]->tag == t->elements[0]->tag ? svg_attribute(t->elements[i], name) : NULL;
    return svg_look_length(look, text, axis, otherwise);
}

// False for one of no length.
static bool lay_out(SvgBuilder *b, const SvgTemplates *t, const SvgLook *look, Layout *layout) {
    Vec whole = look->viewport;
    if (t->elements[0]->tag == TAG_LINEAR_GRADIENT) {
        Vec from = {coordinate(t, look, "x1", AXIS_X, 0), coordinate(t, look, "y1", AXIS_Y, 0)};
        Vec to = {coordinate(t, look, "x2", AXIS_X, whole.x), coordinate(t, look, "y2", AXIS_Y, 0)};
        Vec d = vec_sub(to, from);
        *layout = (Layout){PATTERN_LINEAR, .space = {d.x, -d.y, from.x, d.y, d.x, from.y}};
        return !vec_equal(from, to);
    }
    Vec centre = {coordinate(t, look, "cx", AXIS_X, whole.x / 2),
                  coordinate(t, look, "cy", AXIS_Y, whole.y / 2)};
    Vec focus = {coordinate(t, look, "fx", AXIS_X, centre.x),
                 coordinate(t, look, "fy", AXIS_Y, centre.y)};
    double r = coordinate(t, look, "r", AXIS_BOTH, svg_look_whole(look, AXIS_BOTH) / 2);
    if (r <= 0)
        return false;
    // With a focal circle, the focus is where the circles would shrink to a point.
    double inner = num_clamp(coordinate(t, look, "fr", AXIS_BOTH, 0) / r, 0, 0.999);
    focus = vec_scale(vec_sub(focus, centre), 1 / (r * (1 - inner)));
    if (vec_length(focus) > 1.1)
        svg_skip(b, "focal point%s outside the circle");
    focus = vec_scale(focus, num_min(0.995 / vec_length(focus), 1));
    *layout = (Layout){PATTERN_RADIAL, {r, 0, centre.x, 0, r, centre.y}, focus, inner};
    return true;
}

// The whole periods that cover the box.
static void find_periods(const Layout *layout, Box ink, double *first, double *end) {
    Affine undo = AFFINE_IDENTITY;
    affine_invert(layout->space, &undo);
    double low = layout->kind == PATTERN_RADIAL ? 0 : INFINITY, high = -INFINITY;
    for (int i = 0; i < 4; i++) {
        Vec corner = affine_apply(undo, (Vec){i & 1 ? ink.x1 : ink.x0, i & 2 ? ink.y1 : ink.y0});
        double offset = layout->kind == PATTERN_RADIAL
                            ? gradient_radial_offset(layout->focus, corner)
                            : corner.x;
        low = num_min(offset, low);
        high = num_max(offset, high);
    }
    *first = floor((low - layout->inner) / (1 - layout->inner));
    *end = num_max(ceil((high - layout->inner) / (1 - layout->inner)), *first + 1);
}

static Pattern *unroll(const Layout *layout, const GArray *stops, double first, int periods,
                       bool reflects) {
    double period = 1 - layout->inner, high = layout->inner + (first + periods) * period;
    double low = layout->kind == PATTERN_RADIAL ? 0 : first;
    Affine stretch = layout->kind == PATTERN_RADIAL
                         ? affine_about(affine_scale(high, high), layout->focus)
                         : (Affine){periods, 0, first, 0, periods, 0};
    Pattern *pattern =
        pattern_new(layout->kind, affine_mul(layout->space, stretch), (size_t)periods * stops->len);
    pattern->focus = layout->focus;
    Stop *out = pattern->stops;
    for (int k = 0; k < periods; k++) {
        bool backwards = reflects && fmod(first + k, 2) != 0;
        for (guint i = 0; i < stops->len; i++) {
            Stop stop = g_array_index(stops, Stop, backwards ? stops->len - 1 - i : i);
            double at =
                layout->inner + (first + k + (backwards ? 1 - stop.offset : stop.offset)) * period;
            *out++ = (Stop){num_min((at - low) / (high - low), 1), stop.color};
        }
    }
    // Repeats inside a focal circle run on past the focus.
    for (Stop *stop = pattern->stops; stop + 1 < out && stop->offset < 0; stop++)
        *stop =
            (Stop){0, stop[1].offset > 0 ? color_mix(stop->color, stop[1].color,
                                                     stop->offset / (stop->offset - stop[1].offset))
                                         : stop->color};
    return pattern;
}

static Color mean_color(const GArray *stops) {
    const Stop *stop = (Stop *)stops->data;
    Color mean = stop->color;
    for (guint i = 1; i < stops->len; i++)
        if (stop[i].offset > 0)
            mean = color_mix(mean, color_mix(stop[i - 1].color, stop[i].color, 0.5),
                             1 - stop[i - 1].offset / stop[i].offset);
    return mean;
}

static SvgPaint spread(SvgBuilder *b, const Layout *layout, GArray *stops, const char *method,
                       Box ink) {
    double first = 0, end = 1;
    if (svg_is(method, "reflect") || svg_is(method, "repeat")) {
        find_periods(layout, ink, &first, &end);
        g_array_prepend_vals(stops, &(Stop){0, g_array_index(stops, Stop, 0).color}, 1);
        g_array_append_vals(stops, &(Stop){1, g_array_index(stops, Stop, stops->len - 1).color}, 1);
    }
    if (end > first && (end - first) * stops->len <= SVG_MOST_STOPS)
        return (SvgPaint){COLOR_BLACK, unroll(layout, stops, first, (int)(end - first),
                                              svg_is(method, "reflect"))};
    svg_skip(b, "gradient%s too fine for more than a mean colour");
    return (SvgPaint){.color = mean_color(stops)};
}

bool svg_gradient(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Box box, Box ink,
                  SvgPaint *paint) {
    SvgTemplates t = svg_templates(b, element);
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(Stop));
    for (int i = 0; i < t.count && stops->len == 0; i++)
        read_stops(b, t.elements[i], look, stops);
    *paint = (SvgPaint){.color = stops->len ? g_array_index(stops, Stop, stops->len - 1).color
                                            : COLOR_NONE};
    bool on_box = !svg_is(svg_templates_attribute(&t, "gradientUnits"), "userSpaceOnUse");
    if (on_box && !svg_has_area(box))
        return false;
    Layout layout;
    SvgLook units = {.viewport = on_box ? (Vec){1, 1} : look->viewport, .em = look->em};
    if (stops->len < 2 || !lay_out(b, &t, &units, &layout))
        return true;
    Affine own = svg_transform(svg_templates_attribute(&t, "gradientTransform")), undo;
    layout.space = affine_mul(on_box ? affine_mul(svg_box_space(box), own) : own, layout.space);
    *paint = affine_is_finite(layout.space) && affine_invert(layout.space, &undo)
                 ? spread(b, &layout, stops, svg_templates_attribute(&t, "spreadMethod"), ink)
                 : (SvgPaint){0};
    return true;
}
