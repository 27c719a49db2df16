#include "scene/style.h"

#include "base/spares.h"

Style style_defaults(double pixel) {
    return (Style){.pen = true,
                   .width = 1,
                   .miter = 4,
                   .opacity = 1,
                   .text = {.font = g_intern_static_string("Sans"), .size = 12 * pixel}};
}

void style_merge(Style *style, const Style *over) {
    for (uint32_t left = over->set; left; left &= left - 1) {
        switch ((StyleProperty)(left & -left)) {
        case STYLE_FILL:
            style->fill = over->fill;
            style->pattern = over->pattern;
            break;
        case STYLE_WIDTH:
            style->width = over->width;
            style->pen = over->pen;
            break;
        case STYLE_STROKE:
            style->stroke = over->stroke;
            style->stroke_gradient = over->stroke_gradient;
            break;
        case STYLE_CAP: style->cap = over->cap; break;
        case STYLE_JOIN: style->join = over->join; break;
        case STYLE_MITER: style->miter = over->miter; break;
        case STYLE_DASH: style->dashes = over->dashes; break;
        case STYLE_ARROW: style->arrow = over->arrow; break;
        case STYLE_RULE: style->rule = over->rule; break;
        case STYLE_OPACITY: style->opacity = over->opacity; break;
        case STYLE_SIZE: style->text.size = over->text.size; break;
        case STYLE_FONT: style->text.font = over->text.font; break;
        case STYLE_ALIGN: style->text.align = over->text.align; break;
        case STYLE_VALIGN: style->text.valign = over->text.valign; break;
        case STYLE_WRAP: style->text.wrap = over->text.wrap; break;
        case STYLE_UPRIGHT: style->upright = over->upright; break;
        case STYLE_LAYER: style->layer = over->layer; break;
        }
    }
    style->set |= over->set;
}

// Counted by hand: a g_rc_box adds a header and a call, and every styled shape has one of these.
typedef struct {
    Style style;
    size_t references;
} Shared;

const Style *style_share(const Style *style) {
    Shared *shared = spares_take(sizeof *shared);
    *shared = (Shared){*style, 1};
    if (style->pattern)
        g_rc_box_acquire(style->pattern);
    if (style->stroke_gradient)
        g_rc_box_acquire(style->stroke_gradient);
    if (style->dashes)
        g_rc_box_acquire(style->dashes);
    return &shared->style;
}

const Style *style_ref(const Style *style) {
    if (style)
        ((Shared *)style)->references++;
    return style;
}

void style_unref(const Style *style) {
    Shared *shared = (Shared *)style;
    if (!shared || --shared->references > 0)
        return;
    pattern_unref(style->pattern);
    pattern_unref(style->stroke_gradient);
    if (style->dashes)
        g_rc_box_release(style->dashes);
    spares_give(shared, sizeof *shared);
}

Stroke style_stroke(const Style *style) {
    const Dashes *dashes = style->dashes;
    return (Stroke){.width = style->width,
                    .miter = style->miter,
                    .cap = style->cap,
                    .join = style->join,
                    .dashes = dashes ? dashes->lengths : NULL,
                    .dash_count = dashes ? dashes->count : 0,
                    .dash_unit = 1};
}

Dashes *dashes_new(const double *lengths, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += lengths[i];
    if (sum <= 0)
        return NULL;
    size_t even = count % 2 ? 2 * count : count;
    Dashes *dashes = g_rc_box_alloc(sizeof *dashes + even * sizeof *lengths);
    dashes->local = false;
    dashes->count = even;
    for (size_t i = 0; i < even; i++)
        dashes->lengths[i] = lengths[i % count];
    return dashes;
}

bool style_equal(const Style *a, const Style *b) {
    return a->set == b->set && color_equal(a->fill, b->fill) && color_equal(a->stroke, b->stroke) &&
           a->cap == b->cap && a->join == b->join && a->rule == b->rule && a->arrow == b->arrow &&
           a->pen == b->pen && a->upright == b->upright && a->pattern == b->pattern &&
           a->stroke_gradient == b->stroke_gradient && a->dashes == b->dashes &&
           a->width == b->width && a->miter == b->miter && a->opacity == b->opacity &&
           a->layer == b->layer && text_style_equal(&a->text, &b->text);
}

bool text_style_equal(const TextStyle *a, const TextStyle *b) {
    return a->font == b->font && a->size == b->size && a->wrap == b->wrap && a->align == b->align &&
           a->valign == b->valign;
}
