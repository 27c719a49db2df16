#include "formats/dxf/read/builder.h"

#include <string.h>

#include "base/error.h"
#include "formats/dxf/codes.h"

enum { WEIGHT_BY_LAYER = -1, WEIGHT_BY_BLOCK = -2, MOST_DASHES = 32 };

// Coordinates beyond this come from damage, and would only overflow later.
#define FURTHEST 1e50

// All that decides a style.
typedef struct {
    const char *layer;
    const Tag *line_type;
    double line_type_scale;
    Color color;
    int32_t weight, paint;
    uint32_t by_block; // StyleProperty bits
} Look;

static guint hash_look(const void *key) {
    const Look *look = key;
    return (g_direct_hash(look->layer) * 31 + g_direct_hash(look->line_type)) * 31 +
           g_double_hash(&look->line_type_scale) +
           (guint)(look->color.r << 16 | look->color.g << 8 | look->color.b) * 7 +
           (guint)look->weight;
}

static gboolean same_look(const void *first, const void *second) {
    const Look *a = first, *b = second;
    return a->layer == b->layer && a->line_type == b->line_type &&
           a->line_type_scale == b->line_type_scale && color_equal(a->color, b->color) &&
           a->weight == b->weight && a->paint == b->paint && a->by_block == b->by_block;
}

static int compare_kinds(const void *a, const void *b, void *unused G_GNUC_UNUSED) {
    return strcmp(a, b);
}

void builder_begin(DxfBuilder *b) {
    b->layers = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    b->styles = g_hash_table_new_full(hash_look, same_look, g_free, (GDestroyNotify)style_unref);
    b->pictures = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)image_unref);
    b->skipped = g_tree_new_full(compare_kinds, NULL, g_free, NULL);
    b->simplified = g_tree_new_full(compare_kinds, NULL, g_free, NULL);
}

void builder_end(DxfBuilder *b) {
    g_hash_table_unref(b->layers);
    g_hash_table_unref(b->styles);
    g_hash_table_unref(b->pictures);
    g_tree_unref(b->skipped);
    g_tree_unref(b->simplified);
    path_free(&b->path);
}

static void count(GTree *tally, const char *kind) {
    g_tree_insert(tally, g_strdup(kind),
                  GINT_TO_POINTER(GPOINTER_TO_INT(g_tree_lookup(tally, kind)) + 1));
}

void builder_skip(DxfBuilder *b, const char *kind) {
    count(b->skipped, kind);
}

void builder_simplify(DxfBuilder *b, const char *kind) {
    count(b->simplified, kind);
}

Record builder_part(Record entity, int color, const char *line_type, Tag storage[PART_TAGS]) {
    enum { BY_LAYER = 0xC0, BY_BLOCK, TRUE_COLOR };
    unsigned kind = (unsigned)color >> 24;
    bool inherits = color == ACI_BY_BLOCK || kind == BY_BLOCK;
    Tag *end = storage;
    *end++ = *entity.begin;
    if (kind == TRUE_COLOR)
        *end++ = (Tag){420, .number = color & 0xFFFFFF};
    else if (!inherits)
        *end++ = (Tag){62, .number = kind == BY_LAYER ? ACI_BY_LAYER : color & 0xFFFF};
    const Tag *kept[] = {record_find(entity, 8),
                         record_find(entity, 48),
                         record_find(entity, 370),
                         record_find(entity, 440),
                         inherits ? record_find(entity, 62) : NULL,
                         inherits ? record_find(entity, 420) : NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(kept); i++)
        if (kept[i])
            *end++ = *kept[i];
    bool is_own = line_type && g_ascii_strncasecmp(line_type, "By", 2) != 0;
    *end++ = (Tag){6, .text = is_own ? line_type : record_text(entity, 6, "ByLayer")};
    return (Record){storage, end};
}

// One step from white is how a file says that it means white, as our own do.
static bool is_white(Color color) {
    return MIN(color.r, MIN(color.g, color.b)) >= 245 &&
           !color_equal(color, (Color){254, 254, 254, 255});
}

static bool is_dark(Color color) {
    return color.a > 127 && 3 * color.r + 6 * color.g + color.b < 1500;
}

static const Tag *find_line_type(DxfBuilder *b, const char *name) {
    const Tag *tag = g_hash_table_lookup(b->file->line_types, name);
    if (!tag && *name && g_ascii_strncasecmp(name, "By", 2) != 0 &&
        g_ascii_strcasecmp(name, "Continuous") != 0)
        builder_simplify(b, "with an undefined line type");
    return tag;
}

Color builder_color(Record record, int code, int index) {
    int rgb = record_integer(record, code, -1);
    return rgb < 0 ? aci_color(index) : (Color){rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255, 255};
}

static DxfLayer read_layer(DxfBuilder *b, const char *spelling) {
    const Tag *tag = g_hash_table_lookup(b->file->layers, spelling);
    DxfLayer layer = {.color = COLOR_BLACK, .weight = -3, .shown = true};
    if (tag) {
        Record record = record_at(tag);
        int index = record_integer(record, 62, ACI_INK);
        spelling = record_text(record, 2, "");
        layer.color = builder_color(record, 420, ABS(index));
        // White is the ink of a dark screen, and would not show on paper.
        layer.color = is_white(layer.color) && ABS(index) == ACI_INK ? COLOR_BLACK : layer.color;
        int alpha = record_integer(record_from(record, 1001, "AcCmTransparency"), 1071, 0);
        layer.color.a = alpha >> 24 == 2 ? alpha & 255 : 255;
        layer.line_type = find_line_type(b, record_text(record, 6, ""));
        layer.weight = record_integer(record, 370, layer.weight);
        layer.frozen = record_integer(record, 70, 0) & 1;
        layer.shown = index >= 0 && !layer.frozen;
    }
    g_autofree char *name = dxf_decode(b->file, spelling), *folded = g_utf8_casefold(name, -1);
    layer.taken = !b->taken || g_hash_table_contains(b->taken, folded);
    layer.left_out = b->left_out && g_hash_table_contains(b->left_out, folded);
    // A layer that is asked for by name is meant to be seen.
    layer.shown |= b->taken && layer.taken;
    layer.frozen &= !layer.shown;
    // Layers are hidden by name, and the script may have one of its own with the same.
    g_autofree char *own = g_strconcat(name, layer.shown ? "" : " (off)", NULL);
    layer.name = g_intern_string(own);
    if (!layer.shown)
        scene_show_layer(b->scene, layer.name, false);
    return layer;
}

static bool takes_inserts_layer(const DxfBuilder *b, Record entity) {
    return b->target->zero && g_str_equal(record_text(entity, 8, "0"), "0");
}

const DxfLayer *builder_layer(DxfBuilder *b, Record entity) {
    const char *spelling = record_text(entity, 8, "0");
    if (takes_inserts_layer(b, entity)) {
        b->target->uses_zero = true;
        return b->target->zero;
    }
    DxfLayer *layer = g_hash_table_lookup(b->layers, spelling);
    if (!layer) {
        layer = g_new(DxfLayer, 1);
        *layer = read_layer(b, spelling);
        g_hash_table_insert(b->layers, (void *)spelling, layer);
    }
    return layer;
}

static Look look_of(DxfBuilder *b, Record entity, DxfPaint paint, bool on_dark) {
    const DxfLayer *layer = builder_layer(b, entity);
    int index = record_integer(entity, 62, ACI_BY_LAYER), alpha = record_integer(entity, 440, 0);
    int weight = record_integer(entity, 370, WEIGHT_BY_LAYER);
    const char *line_type = record_text(entity, 6, "ByLayer");
    bool is_true = record_find(entity, 420);
    Look look = {
        .layer = takes_inserts_layer(b, entity) || b->target->frozen ? NULL : layer->name,
        .line_type = g_ascii_strcasecmp(line_type, "ByLayer") == 0 ? layer->line_type
                                                                   : find_line_type(b, line_type),
        .line_type_scale = b->file->line_type_scale * record_number(entity, 48, 1),
        .color =
            is_true || index != ACI_BY_LAYER ? builder_color(entity, 420, index) : layer->color,
        .weight = weight == WEIGHT_BY_LAYER ? layer->weight : weight,
        .paint = paint == PAINT_INK ? PAINT_AREA : paint,
        .by_block = (index == ACI_BY_BLOCK && !is_true ? STYLE_FILL | STYLE_STROKE : 0) |
                    (weight == WEIGHT_BY_BLOCK ? STYLE_WIDTH : 0) |
                    (g_ascii_strcasecmp(line_type, "ByBlock") == 0 ? STYLE_DASH | STYLE_CAP : 0),
    };
    // A white fill is there to cover things, unless it also calls itself ink.
    if (is_white(look.color) && !on_dark && (paint != PAINT_AREA || index == ACI_INK))
        look.color = COLOR_BLACK;
    look.color.a = alpha >> 24 == 2 ? alpha & 255 : alpha == 0 ? layer->color.a : 255;
    return look;
}

// DXF lists dashes as positive lengths and gaps as negative ones, in any order.
static void set_dashes(Style *style, const Look *look) {
    double lengths[MOST_DASHES] = {0};
    size_t last = 0;
    bool has_gap = false;
    Record record = record_at(look->line_type);
    for (const Tag *tag = record.begin; tag < record.end && last < MOST_DASHES - 2; tag++) {
        if (tag->code != 49)
            continue;
        last += (tag->number < 0) != (last % 2);
        lengths[last] += num_min(fabs(tag->number * look->line_type_scale), FURTHEST);
        has_gap |= tag->number < 0;
        style->cap = tag->number == 0 ? CAP_ROUND : style->cap;
    }
    style->dashes = has_gap ? dashes_new(lengths, (last | 1) + 1) : NULL;
    if (style->dashes)
        style->dashes->local = true;
}

static bool is_ornate(const Tag *line_type) {
    for (const Tag *tag = line_type + 1; tag->code != 0; tag++)
        if (tag->code == 74 && tag->number != 0)
            return true;
    return false;
}

static const Style *make_style(const Look *look) {
    Style style = {
        .set = (STYLE_FILL | STYLE_STROKE | STYLE_WIDTH | STYLE_DASH | STYLE_CAP) & ~look->by_block,
        .fill = look->paint == PAINT_LINE ? COLOR_NONE : look->color,
        .stroke = look->paint == PAINT_AREA ? COLOR_NONE : look->color,
        .pen = true,
        .width = look->weight < 0
                     ? 1
                     : num_clamp(units_convert(look->weight / 100.0, UNITS_MM, UNITS_PX), 0.5, 8),
        .layer = look->layer,
    };
    style.set |= (look->layer ? STYLE_LAYER : 0) | (look->paint == PAINT_LINE   ? STYLE_FILL
                                                    : look->paint == PAINT_AREA ? STYLE_STROKE
                                                                                : 0);
    if (look->line_type && style.set & STYLE_DASH)
        set_dashes(&style, look);
    const Style *shared = style_share(&style);
    if (style.dashes)
        g_rc_box_release(style.dashes);
    return shared;
}

static const Style *style_of(DxfBuilder *b, Record entity, DxfPaint paint, bool on_dark) {
    Look look = look_of(b, entity, paint, on_dark || is_dark(sheet_cover(&b->scene->sheet)));
    if (paint == PAINT_LINE && look.line_type && is_ornate(look.line_type))
        builder_simplify(b, "with letters or shapes in the line type");
    const Style *style = g_hash_table_lookup(b->styles, &look);
    if (!style)
        g_hash_table_insert(b->styles, g_memdup2(&look, sizeof look),
                            (void *)(style = make_style(&look)));
    b->has_dashes |= paint == PAINT_LINE && style->dashes;
    return style;
}

const Style *builder_style(DxfBuilder *b, Record entity, DxfPaint paint) {
    return style_of(b, entity, paint, false);
}

bool builder_adopt(DxfBuilder *b, Node *node, Affine transform) {
    if (!node)
        return false;
    node->call = b->target->frame->call;
    node_set_transform(node, transform);
    return b->scene->bytes <= b->options->most_bytes ||
           error_set(&b->error,
                     "it does not fit within the memory limit; raise that with --memory-limit");
}

static bool lies_on_dark(const DxfBuilder *b, Box box) {
    for (size_t i = 0; i < MIN(b->dark_count, G_N_ELEMENTS(b->dark)); i++)
        if (b->dark[i].frame == b->target->frame && box_contains(b->dark[i].box, box))
            return true;
    return false;
}

// A fill of many sides, such as a floor's walls, says little about what its box holds.
static void note_dark_fill(DxfBuilder *b, const Node *node, Box box) {
    const Style *style = node->style;
    if (style->pattern || !is_dark(style->fill) || node->shape->kind != SHAPE_PATH ||
        fabs(path_moments(&node->shape->path, node->transform).area) < box_area(box) / 2)
        return;
    size_t slot = b->dark_count++ % G_N_ELEMENTS(b->dark);
    b->dark[slot].frame = b->target->frame;
    b->dark[slot].box = box;
}

static bool is_sane(const Shape *shape, Affine transform) {
    for (uint32_t i = 0; shape->kind == SHAPE_PATH && i < shape->path.point_count; i++)
        if (!(vec_length(shape->path.points[i]) < FURTHEST))
            return false;
    return !box_is_empty(shape->box) &&
           affine_max_stretch(transform) + fabs(transform.tx) + fabs(transform.ty) < FURTHEST;
}

void builder_add(DxfBuilder *b, Record entity, Shape *shape, Affine transform, DxfPaint paint,
                 const Style *more) {
    if (b->error || !is_sane(shape, transform)) {
        builder_skip(b, "with no usable geometry");
        shape_free(shape);
        return;
    }
    Box box = affine_apply_box(transform, shape->box);
    Node *node = scene_add_shape(b->scene, b->target->frame, shape, &b->error);
    if (!builder_adopt(b, node, transform))
        return;
    const Style *own = style_of(b, entity, paint, lies_on_dark(b, box));
    Style merged = *own;
    if (more)
        style_merge(&merged, more);
    node_set_style(b->scene, node, more ? style_share(&merged) : style_ref(own));
    if (paint == PAINT_AREA)
        note_dark_fill(b, node, box);
}

void builder_add_path(DxfBuilder *b, Record entity, Affine transform, DxfPaint paint,
                      const Style *more) {
    builder_add(b, entity, shape_new_path(&b->path), transform, paint, more);
    path_reset(&b->path);
}
