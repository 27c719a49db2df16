#include "formats/imported/tint.h"

#include "formats/imported/tint_image.h"

typedef struct {
    Scene *scene;
    Color ink, hatch, fill;
    GHashTable *done;   // groups
    GHashTable *images; // by the ids of their sources
    TintKind kind;
} Tinter;

// Returns a reference.
static Image *tinted_image(const Tinter *t, const Image *image) {
    Image *tinted = g_hash_table_lookup(t->images, GUINT_TO_POINTER(image->id));
    if (!tinted) {
        tinted = tint_image(image, t->ink);
        g_hash_table_insert(t->images, GUINT_TO_POINTER(image->id), tinted);
    }
    return g_atomic_rc_box_acquire(tinted);
}

// NULL for a gradient, which becomes flat.
static Pattern *tinted_pattern(const Tinter *t, const Pattern *pattern) {
    if (!pattern || pattern->stop_count > 0)
        return NULL;
    Pattern *tinted = pattern_new(pattern->kind, pattern->space, 0);
    tinted->hatch = pattern->hatch;
    tinted->hatch.color = color_fade(t->hatch, pattern->hatch.color.a / 255.0);
    tinted->image = pattern->image ? tinted_image(t, pattern->image) : NULL;
    return tinted;
}

static Color shade(Color color, Color ink) {
    double dark = 1 - tint_brightness(color) / (256.0 * 255);
    Color opaque = {ink.r, ink.g, ink.b, 255};
    return color_fade(color_mix(COLOR_WHITE, opaque, dark), color.a * ink.a / (255.0 * 255));
}

static Pattern *shaded_pattern(const Tinter *t, const Pattern *pattern) {
    if (!pattern || pattern->stop_count == 0)
        return tinted_pattern(t, pattern);
    Pattern *shaded = gradient_transformed(pattern, AFFINE_IDENTITY);
    for (size_t i = 0; i < shaded->stop_count; i++)
        shaded->stops[i].color = shade(shaded->stops[i].color, t->ink);
    return shaded;
}

static void shade_node(const Tinter *t, Node *node) {
    if (!node->style)
        return;
    Style style = *node->style;
    style.pattern = shaded_pattern(t, style.pattern);
    style.stroke_gradient = shaded_pattern(t, style.stroke_gradient);
    style.fill = style.pattern ? style.fill : shade(style.fill, t->ink);
    style.stroke = style.stroke_gradient ? style.stroke : shade(style.stroke, t->ink);
    node_set_style(t->scene, node, style_share(&style));
    pattern_unref(style.pattern);
    pattern_unref(style.stroke_gradient);
}

static void tint_node(const Tinter *t, Node *node) {
    bool is_text = node->kind == NODE_SHAPE && node->shape->kind == SHAPE_TEXT;
    if (!node->style && !is_text)
        return;
    Style style = node->style ? *node->style : (Style){0};
    if (is_text && !(style.set & STYLE_FILL)) {
        style.set |= STYLE_FILL;
        style.fill = COLOR_BLACK;
    }
    bool covers = !is_text && !style.pattern &&
                  (color_equal(style.fill, COLOR_WHITE) ||
                   color_equal(style.fill, t->scene->sheet.background));
    style.pattern = tinted_pattern(t, style.pattern);
    if (!covers && !style.pattern)
        style.fill = color_fade(is_text ? t->ink : t->fill, style.fill.a / 255.0);
    style.stroke = color_fade(t->ink, style.stroke.a / 255.0);
    style.stroke_gradient = NULL;
    node_set_style(t->scene, node, style_share(&style));
    pattern_unref(style.pattern);
}

static void tint_group(const Tinter *t, Group *group) {
    if (!group || !g_hash_table_add(t->done, group))
        return;
    for (uint32_t i = 0; i < group->count; i++) {
        if (group->children[i]) {
            (t->kind == TINT_SHADES ? shade_node : tint_node)(t, group->children[i]);
            tint_group(t, node_content(group->children[i]));
        }
    }
}

void tint_frame(Scene *scene, Node *frame, Color color, TintKind kind) {
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) images =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)image_unref);
    Color paper = sheet_cover(&scene->sheet);
    paper.a = color.a;
    tint_group(&(Tinter){scene, color, color_mix(color, paper, 0.4), color_mix(color, paper, 0.7),
                         done, images, kind},
               frame->group);
}
