#include "formats/variants.h"

#include "scene/extent.h"

// A symbol under one inherited style.
typedef struct {
    unsigned holds;
    GArray *uprights;     // Affine: each distinct way that upright text is turned in it
    GHashTable *variants; // GBytes -> Variant
} Family;

struct Variants {
    Scene *scene;
    const VariantRules *rules;
    GHashTable *families; // GBytes -> Family
    GQueue waiting;
};

static void variant_free(void *data) {
    g_free(((Variant *)data)->name);
    g_free(data);
}

static void family_free(void *data) {
    Family *family = data;
    g_array_unref(family->uprights);
    g_hash_table_unref(family->variants);
    g_free(family);
}

static GHashTable *bytes_table(GDestroyNotify free_value) {
    return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                                 free_value);
}

Variants *variants_new(Scene *scene, const VariantRules *rules) {
    Variants *variants = g_new(Variants, 1);
    *variants = (Variants){scene, rules, bytes_table(family_free), G_QUEUE_INIT};
    return variants;
}

void variants_free(Variants *variants) {
    g_queue_clear(&variants->waiting);
    g_hash_table_unref(variants->families);
    g_free(variants);
}

#define ADD(key, value) g_byte_array_append(key, (const guint8 *)&(value), sizeof(value))

static void add_color(GByteArray *key, Color color, bool carried) {
    Color kept = carried ? (Color){.a = color.a} : color;
    ADD(key, kept);
}

// Everything of the inherited style that shows in what is stored.
static GBytes *family_key(const Variants *variants, const Visit *instance) {
    const Style *s = instance->style;
    uint32_t carried = variants->rules->carries(s);
    // An arrowhead is filled with the colour of the stroke, which no instance can pass on to it.
    if (variants->scene->has_arrows)
        carried &= ~STYLE_STROKE;
    bool shown = scene_layer_is_shown(variants->scene, s->layer);
    const void *pointers[] = {instance->node->symbol, s->pattern, s->stroke_gradient, s->text.font,
                              carried & STYLE_LAYER && shown ? NULL : s->layer};
    double numbers[] = {s->set & (STYLE_FILL | STYLE_STROKE),
                        s->cap,
                        s->join,
                        s->rule,
                        s->arrow,
                        s->pen,
                        s->upright,
                        s->width,
                        s->miter,
                        round(255 * s->opacity),
                        s->text.size,
                        s->text.wrap,
                        s->text.align,
                        s->text.valign};
    GByteArray *key = g_byte_array_sized_new(256);
    ADD(key, pointers);
    ADD(key, numbers);
    add_color(key, s->fill, carried & STYLE_FILL);
    add_color(key, s->stroke, carried & STYLE_STROKE);
    for (size_t i = 0; s->dashes && i < s->dashes->count; i++)
        ADD(key, s->dashes->lengths[i]);
    return g_byte_array_free_to_bytes(key);
}

typedef struct {
    Walker walker;
    Variants *variants;
    Family *family;
} Scanner;

static Family *find_family(Variants *variants, const Visit *instance);

static void add_upright(Family *family, Affine turn) {
    Vec axis = {turn.xx, turn.yx};
    for (guint i = 0; i < family->uprights->len; i++) {
        Affine known = g_array_index(family->uprights, Affine, i);
        if (fabs(vec_angle(axis) - vec_angle((Vec){known.xx, known.yx})) < 1e-9)
            return;
    }
    g_array_append_val(family->uprights, turn);
}

static bool scan_enter(Walker *walker, const Visit *visit) {
    Scanner *s = (Scanner *)walker;
    if (!visit->parent || visit->node->kind == NODE_FRAME)
        return true;
    const Family *inner = find_family(s->variants, visit);
    s->family->holds |= inner->holds | HOLDS_INSTANCES;
    for (guint i = 0; i < inner->uprights->len; i++)
        add_upright(s->family,
                    affine_mul(visit->transform, g_array_index(inner->uprights, Affine, i)));
    return false;
}

static unsigned color_holds(Color color) {
    return (color_is_black(color) ? HOLDS_BLACK : 0) |
           (color.a > 0 && color.a < 255 ? HOLDS_TRANSLUCENCE : 0);
}

static bool has_curves(const Mark *mark) {
    Path scratch = {0};
    const Path *path = mark_path(mark, &scratch);
    bool found = false;
    path_foreach(at, path) {
        found |= at.segment.verb == PATH_ARC || at.segment.verb == PATH_CUBIC;
    }
    path_free(&scratch);
    return found;
}

static void scan_shape(Walker *walker, const Visit *visit) {
    Family *family = ((Scanner *)walker)->family;
    Mark mark;
    mark_make(visit, (Space){.pixel = 1}, &mark);
    if (mark.outline.color.a > 0)
        family->holds |= mark.pen ? HOLDS_PENS : HOLDS_WIDTHS;
    if (mark.outline.color.a > 0 && visit->style->arrow)
        family->holds |= HOLDS_FILLS | (mark.pen ? HOLDS_PEN_HEADS : 0);
    if (mark_is_hatched(&mark))
        family->holds |= HOLDS_PENS | HOLDS_HATCHES | color_holds(mark.fill.pattern->hatch.color);
    family->holds |= color_holds(mark.fill.color) | color_holds(mark.outline.color);
    if (mark.shape->kind == SHAPE_TEXT)
        family->holds |= HOLDS_TEXT;
    else
        family->holds |=
            (has_curves(&mark) ? HOLDS_CURVES : 0) | (mark.fill.color.a > 0 ? HOLDS_FILLS : 0);
    if (mark.shape->kind == SHAPE_TEXT && visit->style->upright)
        add_upright(family, visit->transform);
}

static Family *find_family(Variants *variants, const Visit *instance) {
    g_autoptr(GBytes) key = family_key(variants, instance);
    Family *family = g_hash_table_lookup(variants->families, key);
    if (family)
        return family;
    family = g_new(Family, 1);
    *family = (Family){0, g_array_new(FALSE, FALSE, sizeof(Affine)), bytes_table(variant_free)};
    g_hash_table_insert(variants->families, g_steal_pointer(&key), family);
    Scanner s = {{variants->scene, BOX_EVERYTHING, .enter = scan_enter, .shape = scan_shape},
                 variants,
                 family};
    walk_from(&s.walker, &(Visit){NULL, instance->node, AFFINE_IDENTITY, instance->style});
    return family;
}

unsigned variants_holds(Variants *variants, const Visit *instance) {
    return find_family(variants, instance)->holds;
}

Variant *variants_find(Variants *variants, const Visit *instance, Color ground, Affine *placement) {
    Affine seen = instance->transform, undo;
    seen.tx = seen.ty = 0;
    if (!affine_invert(instance->transform, &undo))
        return NULL;
    Family *family = find_family(variants, instance);
    double numbers[3] = {0};
    Affine baked = variants->rules->bakes(seen, family->holds, numbers);
    GByteArray *bytes = g_byte_array_new();
    for (int i = 0; i < 3; i++)
        numbers[i] += 0.0;
    ADD(bytes, numbers);
    ADD(bytes, ground.a);
    for (guint i = 0; i < family->uprights->len; i++) {
        Vec flips = mark_upright_flips(affine_mul(seen, g_array_index(family->uprights, Affine, i)),
                                       variants->rules->y_down);
        ADD(bytes, flips);
    }
    g_autoptr(GBytes) key = g_byte_array_free_to_bytes(bytes);
    Variant *variant = g_hash_table_lookup(family->variants, key);
    // Readers with single precision would lose a small thing that is far from its symbol's origin.
    Box box = !variant && variants->rules->recentres ? extent_of(instance->node, instance->style)
                                                     : BOX_EMPTY;
    if (!box_is_empty(box) && vec_length(box_centre(box)) > 10 * vec_length(box_size(box)))
        baked = affine_mul(baked, affine_translate(vec_scale(box_centre(box), -1)));
    if (!affine_invert(variant ? variant->baked : baked, &undo))
        return NULL;
    if (!variant) {
        variant = g_new(Variant, 1);
        *variant = (Variant){NULL,
                             instance->node,
                             *instance->style,
                             variants->rules->carries(instance->style),
                             seen,
                             baked,
                             ground};
        g_hash_table_insert(family->variants, g_steal_pointer(&key), variant);
        g_queue_push_tail(&variants->waiting, variant);
    }
    *placement = affine_mul(instance->transform, undo);
    return variant;
}

Variant *variants_next(Variants *variants) {
    return g_queue_pop_head(&variants->waiting);
}

void variant_walk(const Variant *variant, Walker *walker, Affine *to_variant) {
    Affine undo = AFFINE_IDENTITY;
    affine_invert(variant->seen, &undo);
    *to_variant = affine_mul(variant->baked, undo);
    walk_inside(walker, &(Visit){NULL, variant->node, variant->seen, &variant->style});
}

bool variant_supplies(const Variant *variant, const Visit *visit, StyleProperty property) {
    if (!variant || !(variant->carried & property))
        return false;
    for (; visit->parent; visit = visit->parent)
        if (visit->node->style && visit->node->style->set & property)
            return false;
    return true;
}
