#include "formats/svg/read/text.h"

#include "formats/svg/read/effects.h"
#include "formats/svg/read/fonts.h"
#include "formats/svg/read/links.h"
#include "formats/svg/read/paint.h"
#include "formats/svg/read/runs.h"
#include "formats/svg/read/shapes.h"
#include "scene/fonts.h"

static double given_or(const SvgRun *run, int list, double otherwise) {
    return isnan(run->given[list]) ? otherwise : run->given[list];
}

// How far the baseline lies below the position, in ems. `block` runs from descent to ascent.
static double baseline_drop(const char *baseline, Box block) {
    return svg_is(baseline, "middle")             ? 0.27
           : svg_is(baseline, "central")          ? box_centre(block).y
           : svg_is(baseline, "hanging")          ? 0.8 * block.y1
           : svg_is(baseline, "mathematical")     ? 0.5 * block.y1
           : svg_is(baseline, "text-before-edge") ? block.y1
           : svg_is(baseline, "text-after-edge") || svg_is(baseline, "ideographic") ? block.y0
                                                                                    : 0;
}

// Sets the run at the pen, which it moves on.
static void set_run(SvgRun *run, Vec *pen) {
    const SvgLook *look = &run->span->look;
    TextStyle style = svg_text_style(look);
    const TextLayout *layout = NULL;
    text_layout_update(&layout, run->string->str, &style);
    pen->x = given_or(run, RUN_X, pen->x) + given_or(run, RUN_DX, 0);
    pen->y = given_or(run, RUN_Y, pen->y) + given_or(run, RUN_DY, 0);
    run->width = layout->line_count ? layout->lines[0].width * look->em : 0;
    run->at =
        (Vec){pen->x, pen->y - run->span->rise +
                          look->em * baseline_drop(look->values[PROP_BASELINE], layout->block)};
    pen->x += run->width + run->spacing;
    text_layout_unref(layout);
}

static void mirror(SvgRun *runs, guint count) {
    double left = INFINITY, right = -INFINITY;
    for (guint i = 0; i < count; i++) {
        left = num_min(left, runs[i].at.x);
        right = num_max(right, runs[i].at.x + runs[i].width);
    }
    for (guint i = 0; i < count; i++)
        runs[i].at.x = left + right - runs[i].at.x - runs[i].width;
}

// Pango orders the letters within a run, and this the runs within a chunk.
static void order_chunk(SvgRun *runs, guint count) {
    SvgWay way = svg_is(runs->span->look.values[PROP_DIRECTION], "rtl") ? WAY_LEFT : WAY_RIGHT;
    for (guint first = 0; first < count; first++) {
        if (runs[first].way != -way)
            continue;
        guint last = first;
        for (guint i = first; i < count && runs[i].way != way; i++)
            last = runs[i].way == WAY_EITHER ? last : i;
        mirror(runs + first, last + 1 - first);
        first = last;
    }
    if (way == WAY_LEFT)
        mirror(runs, count);
}

static void anchor_chunk(SvgRun *runs, guint count) {
    const char *const *values = runs->span->look.values;
    double width = runs[count - 1].at.x + runs[count - 1].width - runs->at.x;
    double share =
        svg_is(values[PROP_TEXT_ANCHOR], "middle") ? 0.5 : svg_is(values[PROP_TEXT_ANCHOR], "end");
    if (svg_is(values[PROP_DIRECTION], "rtl"))
        share = 1 - share;
    for (guint i = 0; i < count; i++)
        runs[i].at.x -= share * width;
}

static void lay_out(SvgRun *runs, guint count) {
    Vec pen = {0, 0};
    for (guint i = 0, first = 0; i < count; i++) {
        const SvgElement *path = runs[i].span->text_path;
        if (path && (i == 0 || runs[i - 1].span->text_path != path)) {
            pen = (Vec){0, 0};
            runs[i].given[RUN_X] = NAN;
        }
        if (path)
            runs[i].given[RUN_Y] = NAN;
        set_run(&runs[i], &pen);
        const SvgRun *next = &runs[i + 1];
        if (i + 1 == count || !isnan(next->given[RUN_X]) || !isnan(next->given[RUN_Y]) ||
            next->span->text_path != path) {
            anchor_chunk(runs + first, i + 1 - first);
            order_chunk(runs + first, i + 1 - first);
            first = i + 1;
        }
    }
}

// What a <textPath> follows.
typedef struct {
    const SvgElement *element;
    Curve *curve;
    double start;
} Guide;

static void find_guide(SvgBuilder *b, const SvgSpan *span, Guide *guide) {
    curve_unref(guide->curve);
    *guide = (Guide){.element = span->text_path};
    const SvgElement *target = svg_follow(b, guide->element, svg_attribute(guide->element, "href"));
    Shape *shape = target && target->tag <= TAG_POLYGON && svg_spend(b, 4 * (double)target->bytes)
                       ? svg_shape(b, target, &span->look)
                       : NULL;
    if (!shape)
        return;
    Path scratch = {0}, path = {0};
    SvgLook own = svg_look(target, &span->look);
    path_append(&path, shape_path(shape, NULL, &scratch),
                svg_element_transform(target, &own, shape->box));
    if ((guide->curve = curve_new(&path)))
        guide->start = svg_length(svg_attribute(guide->element, "startOffset"),
                                  curve_length(guide->curve), span->look.em, 0);
    path_free(&scratch);
    path_free(&path);
    shape_free(shape);
}

// From the run's baseline, y up, to the element's coordinates. False for one beyond its path.
static bool place_run(SvgBuilder *b, const SvgRun *run, Guide *guide, Affine *place) {
    *place =
        affine_compose((AffineParts){run->at.x, run->at.y, given_or(run, RUN_ROTATE, 0), 0, 1, -1});
    if (!run->span->text_path)
        return true;
    if (guide->element != run->span->text_path)
        find_guide(b, run->span, guide);
    double middle = run->at.x + run->width / 2, distance = guide->start + middle;
    if (!guide->curve || !(distance >= 0 && distance <= curve_length(guide->curve)))
        return false;
    CurvePoint on = curve_at(guide->curve, distance);
    Affine along = {on.direction.x, -on.direction.y, on.at.x,
                    on.direction.y, on.direction.x,  on.at.y};
    *place = affine_mul(affine_mul(along, affine_translate((Vec){-middle, 0})), *place);
    return true;
}

static void paint_run(SvgBuilder *b, const SvgRun *run, Box box, Affine place, Node *frame) {
    static const struct {
        const char *name;
        double height;
    } lines[] = {{"underline", -0.12}, {"line-through", 0.26}, {"overline", 0.85}};
    const SvgSpan *span = run->span;
    double em = span->look.em;
    if (span->opacity < 1)
        svg_set_picture(b, frame = svg_add_frame(b, frame, AFFINE_IDENTITY), BLEND_NORMAL,
                        span->opacity);
    SvgFigure figure = {NULL, box, place, svg_text_style(&span->look)};
    if (run->string->str[strspn(run->string->str, " ")]) {
        if (span->look.values[PROP_FONT_FAMILY] && !fonts_is_known(figure.text.font))
            svg_skip(b, "use%s of a font that is not installed");
        figure.shape = shape_new_text(run->string->str, (Vec){0, 0});
        svg_paint(b, span->element, &span->look, figure, frame);
    }
    const char *decoration = span->look.values[PROP_DECORATION];
    for (size_t i = 0; decoration && i < G_N_ELEMENTS(lines); i++) {
        if (!strstr(decoration, lines[i].name))
            continue;
        figure.shape =
            shape_new_rect((Box){0, lines[i].height * em, run->width + num_max(run->spacing, 0),
                                 (lines[i].height + 0.05) * em},
                           0);
        svg_paint(b, span->element, &span->look, figure, frame);
    }
}

Box svg_draw_text(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *frame) {
    const char *mode = look->values[PROP_WRITING_MODE];
    if (mode && (g_str_has_prefix(mode, "tb") || g_str_has_prefix(mode, "vertical")))
        svg_skip(b, "vertical writing mode%s");
    SvgRuns gathered = svg_runs_new(b, element, look);
    SvgRun *runs = (SvgRun *)gathered.runs->data;
    guint count = b->error ? 0 : gathered.runs->len;
    lay_out(runs, count);
    Box box = BOX_EMPTY;
    Guide guide = {0};
    Affine place;
    for (guint i = 0; i < count; i++) {
        double em = runs[i].span->look.em;
        if (place_run(b, &runs[i], &guide, &place))
            box = box_union(
                box, affine_apply_box(place, (Box){0, -0.24 * em, runs[i].width, 0.93 * em}));
    }
    for (guint i = 0; i < count; i++)
        if (runs[i].span->look.em > 0 && place_run(b, &runs[i], &guide, &place))
            paint_run(b, &runs[i], box, place, frame);
    curve_unref(guide.curve);
    svg_runs_free(&gathered);
    return box;
}
