#include "formats/svg/read/builder.h"

#include "base/error.h"
#include "geom/dash.h"
#include "scene/extent.h"

typedef struct {
    const char *what;
    unsigned count;
    int line; // of the first; 0 for none
} Skipped;

typedef struct {
    const SvgElement *element;
    SvgDraw *draw;
    SvgLook look;
} PartKey;

void svg_builder_init(SvgBuilder *b, const SvgFile *file) {
    b->allowance = svg_allowance((double)file->length);
    b->parts =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, g_free);
    b->links = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    b->folders = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    b->files = g_ptr_array_new_with_free_func((GDestroyNotify)svg_unref);
    b->images = g_ptr_array_new_with_free_func((GDestroyNotify)image_unref);
    b->skipped = g_array_new(FALSE, FALSE, sizeof(Skipped));
    svg_skip_unread(b, file);
}

static void release_part(void *key G_GNUC_UNUSED, void *value, void *scene) {
    SvgPart *part = value;
    symbol_unref(scene, part->symbol);
    if (part->area)
        path_free(part->area);
    g_free(part->area);
}

char *svg_builder_finish(SvgBuilder *b) {
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < b->skipped->len; i++) {
        const Skipped *skipped = &g_array_index(b->skipped, Skipped, i);
        g_string_append_printf(list, "%s%u %s", i ? ", " : "", skipped->count, skipped->what);
        g_string_replace(list, "%s", skipped->count > 1 ? "s" : "", 1);
        if (skipped->line)
            g_string_append_printf(list, " (%sline %d)", skipped->count > 1 ? "from " : "",
                                   skipped->line);
    }
    g_hash_table_foreach(b->parts, release_part, b->scene);
    g_hash_table_unref(b->parts);
    g_hash_table_unref(b->links);
    g_hash_table_unref(b->folders);
    g_ptr_array_unref(b->files);
    g_ptr_array_unref(b->images);
    g_array_unref(b->skipped);
    style_unref(b->last_style);
    return g_string_free(list, list->len == 0);
}

static void add_skipped(SvgBuilder *b, Skipped more) {
    for (guint i = 0; i < b->skipped->len; i++) {
        Skipped *skipped = &g_array_index(b->skipped, Skipped, i);
        if (g_str_equal(skipped->what, more.what)) {
            skipped->count += more.count;
            return;
        }
    }
    if (more.count > 0)
        g_array_append_val(b->skipped, more);
}

void svg_skip(SvgBuilder *b, const char *what) {
    add_skipped(b, (Skipped){what, 1, b->line});
}

void svg_skip_unread(SvgBuilder *b, const SvgFile *file) {
    add_skipped(b, (Skipped){"external entity declaration%s", file->external_entities, 0});
    add_skipped(b, (Skipped){"external style sheet%s", file->external_sheets, 0});
    add_skipped(b, (Skipped){"CSS rule%s", file->unknown_selectors, 0});
    add_skipped(b, (Skipped){"animation%s", file->animations, 0});
    add_skipped(b, (Skipped){"use%s of an undeclared entity", file->unknown_entities, 0});
}

void svg_skip_unread_style(SvgBuilder *b, const SvgLook *look) {
    if (look->values[PROP_UNREAD])
        svg_skip(b, "CSS declaration%s");
}

static bool within_limits(SvgBuilder *b) {
    if (b->error)
        return false;
    if (b->effort > 4 * b->allowance || b->weight > b->allowance)
        return error_set(&b->error,
                         "%d: with its references expanded, the drawing passes the limit of %.0f "
                         "million segments for a file of this size",
                         b->line, b->allowance / 1e6);
    return b->scene->bytes <= b->options->most_bytes ||
           error_set(&b->error, "%d: the drawing passes the memory limit", b->line);
}

bool svg_spend(SvgBuilder *b, double effort) {
    b->effort += effort;
    return within_limits(b);
}

bool svg_weigh(SvgBuilder *b, double weight) {
    b->weight += weight;
    return within_limits(b);
}

static bool is_circular(SvgBuilder *b, const SvgElement *element) {
    for (int i = 0; i < b->depth; i++) {
        if (b->open[i] == element) {
            svg_skip(b, "circular reference%s");
            return true;
        }
    }
    return false;
}

bool svg_enter(SvgBuilder *b, const SvgElement *element) {
    if (is_circular(b, element) || !svg_spend(b, 4 * SVG_NODE_COST + (double)element->bytes))
        return false;
    if (b->depth == SVG_MOST_DEPTH)
        return error_set(&b->error, "%d: references nest past the limit of %d levels", b->line,
                         SVG_MOST_DEPTH);
    b->open[b->depth++] = element;
    // Lines are those of the file that the user named.
    b->line = element->file == b->open[0]->file ? element->line : b->line;
    return true;
}

void svg_leave(SvgBuilder *b) {
    if (--b->depth > 0 && b->open[b->depth - 1]->file == b->open[0]->file)
        b->line = b->open[b->depth - 1]->line;
}

static Node *settle(SvgBuilder *b, Node *node, Affine transform) {
    if (!node) {
        g_prefix_error(&b->error, "%d: ", b->line);
        return NULL;
    }
    node->call = b->call;
    node_set_transform(node, transform);
    return node;
}

// What is flattened to nothing, or is beyond all measure, is not drawn.
static bool can_add(SvgBuilder *b, const Node *parent, Affine transform, double weight) {
    Affine undo;
    return parent && affine_is_finite(transform) && affine_invert(transform, &undo) &&
           svg_weigh(b, weight);
}

Node *svg_add_frame(SvgBuilder *b, Node *parent, Affine transform) {
    if (!can_add(b, parent, transform, SVG_NODE_COST))
        return NULL;
    return settle(b, scene_add_frame(b->scene, parent, &b->error), transform);
}

// Roughly, in segments.
static double cost_of(Shape *shape, const Style *style) {
    enum { MOST_DASHES = 200000 }; // that renderers tell apart
    double cost = shape->kind == SHAPE_PATH   ? shape->path.verb_count
                  : shape->kind == SHAPE_TEXT ? (double)strlen(shape->string) * 8
                                              : 0;
    cost += (double)(style->pattern ? style->pattern->stop_count : 0);
    cost += (double)(style->stroke_gradient ? style->stroke_gradient->stop_count : 0);
    if (!style->dashes)
        return cost;
    Path scratch = {0};
    Stroke stroke = style_stroke(style);
    double length = path_moments(shape_path(shape, &style->text, &scratch), AFFINE_IDENTITY).length;
    path_free(&scratch);
    return cost +
           num_min(length / dash_period(&stroke) * (double)stroke.dash_count, MOST_DASHES) / 2;
}

Node *svg_add_shape(SvgBuilder *b, Node *parent, Shape *shape, const Style *style) {
    double size = cost_of(shape, style);
    if (!svg_spend(b, size) || !can_add(b, parent, AFFINE_IDENTITY, SVG_NODE_COST + size)) {
        shape_free(shape);
        return NULL;
    }
    Node *node = settle(b, scene_add_shape(b->scene, parent, shape, &b->error), AFFINE_IDENTITY);
    if (!b->last_style || !style_equal(b->last_style, style)) {
        style_unref(b->last_style);
        b->last_style = style_share(style);
    }
    if (node)
        node_set_style(b->scene, node, style_ref(b->last_style));
    return node;
}

void svg_set_clip(SvgBuilder *b, Node *frame, const Path *clip) {
    if (frame && svg_spend(b, clip->verb_count) && svg_weigh(b, clip->verb_count))
        frame_set_clip(b->scene, frame, clip);
}

void svg_clip_to_box(SvgBuilder *b, Node *frame, Box box) {
    if (!frame)
        return;
    Style defaults = style_defaults(1);
    Box ink = extent_of(frame, &defaults);
    if (box_is_empty(ink) || box_contains(box_grow(box, 1e-9 * vec_length(box_size(box))), ink))
        return;
    Path clip = {0};
    path_add_rect(&clip, box, 0);
    svg_set_clip(b, frame, &clip);
    path_free(&clip);
}

SvgPart *svg_part(SvgBuilder *b, const SvgElement *element, const SvgLook *look, SvgDraw *draw) {
    if (is_circular(b, element) || !svg_spend(b, SVG_NODE_COST))
        return NULL;
    g_autoptr(GBytes) key = g_bytes_new(&(PartKey){element, draw, *look}, sizeof(PartKey));
    SvgPart *part = g_hash_table_lookup(b->parts, key);
    if (part || !svg_spend(b, sizeof(PartKey)))
        return part;
    const char *id = svg_attribute(element, "id");
    double outer = b->weight;
    part = g_new0(SvgPart, 1);
    part->symbol = symbol_new(b->scene, id ? id : element->name);
    part->symbol->root->call = b->call;
    b->weight = 0;
    part->box = draw(b, element, look, part->symbol->root);
    part->weight = b->weight;
    b->weight = outer;
    part->symbol->finished = true;
    g_hash_table_insert(b->parts, g_steal_pointer(&key), part);
    return part;
}

Node *svg_add_instance(SvgBuilder *b, Node *parent, const SvgPart *part, Affine transform) {
    if (!part || part->symbol->shapes == 0 || !svg_spend(b, SVG_NODE_COST) ||
        !can_add(b, parent, transform, SVG_NODE_COST + part->weight))
        return NULL;
    return settle(b, scene_add_instance(b->scene, parent, part->symbol, &b->error), transform);
}

void svg_set_picture(SvgBuilder *b, Node *node, Blend blend, double opacity) {
    if (!node || !svg_weigh(b, 4 * SVG_NODE_COST))
        return;
    Style style = node->style ? *node->style : (Style){0};
    style.set |= STYLE_OPACITY;
    style.opacity = opacity;
    if (opacity < 1)
        node_set_style(b->scene, node, style_share(&style));
    node_set_blend(node, &blend);
    b->has_blends |= blend != BLEND_NORMAL;
}

Box svg_draw_content(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *parent) {
    if (!svg_enter(b, element))
        return BOX_EMPTY;
    Box box = b->draw_children(b, element, look, parent);
    svg_leave(b);
    return box;
}
