#include "formats/dxf/read/blocks.h"

#include <string.h>

#include "base/error.h"
#include "formats/dxf/read/entities.h"
#include "formats/dxf/read/objects.h"
#include "formats/imported/crop.h"
#include "scene/extent.h"

enum { BLOCK_IS_EXTERNAL = 4 };
enum { VIEWPORT_CLIPPED = 0x10000, VIEWPORT_OFF = 0x20000 };

// A block as a symbol. What is on layer 0 looks like the layer of its insert, so a block that has
// any such content is a symbol for each look of layer that it is inserted on.
typedef struct {
    Symbol *symbol;
    DxfTarget target;
} Made;

typedef struct {
    DxfBuilder *builder;
    GHashTable *made; // a block's first tag -> a list of Made
    int depth;
} Importer;

static void read_entities(Importer *importer, const GArray *entities);

static bool serves(const Made *made, const DxfLayer *layer, bool frozen) {
    const DxfLayer *zero = made->target.zero;
    return made->target.frozen == frozen &&
           (!made->target.uses_zero ||
            (color_equal(zero->color, layer->color) && zero->line_type == layer->line_type &&
             zero->weight == layer->weight && zero->taken == layer->taken));
}

// NULL on an error. An empty record stands for model space.
static const Made *make_block(Importer *importer, Record block, const DxfLayer *layer) {
    DxfBuilder *b = importer->builder;
    DxfTarget *outer = b->target;
    bool is_model = record_is_empty(block), frozen = !is_model && (outer->frozen || layer->frozen);
    GSList *list = g_hash_table_lookup(importer->made, block.begin);
    for (const GSList *link = list; link; link = link->next)
        if (((Made *)link->data)->symbol->finished && serves(link->data, layer, frozen))
            return link->data;
    g_autofree char *name = dxf_decode(b->file, record_text(block, 2, "Model"));
    if (list && !((Made *)list->data)->symbol->finished) {
        error_set(&b->error, "the block '%.80s' contains itself", name);
        return NULL;
    }
    if (importer->depth == MOST_NESTING) {
        error_set(&b->error, "its blocks pass the nesting limit of %d levels", MOST_NESTING);
        return NULL;
    }
    Made *made = g_new(Made, 1);
    made->symbol = symbol_new(b->scene, name);
    made->symbol->root->call = outer->frame->call;
    made->target = (DxfTarget){made->symbol->root, is_model ? NULL : layer, frozen, false};
    g_hash_table_insert(importer->made, (void *)block.begin, g_slist_prepend(list, made));
    b->target = &made->target;
    importer->depth++;
    g_autoptr(GArray) entities =
        is_model ? blocks_list_space(b->file, false) : objects_list_entities(b->file, block.end);
    read_entities(importer, entities);
    importer->depth--;
    b->target = outer;
    made->symbol->finished = true;
    return b->error ? NULL : made;
}

static bool is_drawn(DxfBuilder *b, Record entity) {
    if (record_integer(entity, 60, 0) != 0)
        return false;
    const DxfLayer *layer = builder_layer(b, entity);
    return layer->taken && !layer->left_out;
}

// What a block's content inherits, as far as its geometry goes.
static Style any_insert(void) {
    Style style = style_defaults(1);
    style_merge(&style, &(Style){STYLE_FILL | STYLE_STROKE, COLOR_BLACK, .stroke = COLOR_BLACK});
    return style;
}

// Frees the fence. NULL on an error.
static Symbol *cut_block(DxfBuilder *b, const Symbol *whole, Path *fence) {
    Style style = any_insert();
    Symbol *part =
        crop_symbol(b->scene, whole, &(Crop){fence, &style, b->options->most_bytes}, &b->error);
    path_free(fence);
    return part;
}

// NULL when the insert has no clip, and on an error.
static Symbol *clipped_block(DxfBuilder *b, Record insert, const Symbol *whole) {
    Style style = any_insert();
    Path fence = {0};
    return record_find(insert, 360) &&
                   objects_add_clip(b->file, insert, extent_of(whole->root, &style), &fence)
               ? cut_block(b, whole, &fence)
               : NULL;
}

static void place(DxfBuilder *b, Record entity, Symbol *symbol, Affine at) {
    Node *node = scene_add_instance(b->scene, b->target->frame, symbol, &b->error);
    if (builder_adopt(b, node, affine_is_finite(at) ? at : affine_scale(0, 0)))
        node_set_style(b->scene, node, style_ref(builder_style(b, entity, PAINT_BOTH)));
}

static void place_block(void *placer, Record entity, Record block, Affine at) {
    DxfBuilder *b = ((Importer *)placer)->builder;
    const Made *made = b->error ? NULL : make_block(placer, block, builder_layer(b, entity));
    if (made)
        place(b, entity, made->symbol,
              affine_mul(at, affine_translate(vec_scale(record_point(block, 10), -1))));
}

// NULL, with a warning or an error, for one that cannot be drawn.
static const Made *find_block(Importer *importer, Record entity) {
    DxfBuilder *b = importer->builder;
    Record block = dxf_find(b->file->blocks, record_text(entity, 2, ""));
    bool is_external = record_integer(block, 70, 0) & BLOCK_IS_EXTERNAL;
    if (!record_is_empty(block) && !is_external)
        return make_block(importer, block, builder_layer(b, entity));
    g_autofree char *name = dxf_decode(b->file, record_text(block, 1, record_text(entity, 2, "")));
    g_autofree char *kind = is_external
                                ? g_strdup_printf("external reference to '%s'", name)
                                : g_strdup_printf("%s of a missing block", entity.begin->text);
    builder_skip(b, kind);
    return NULL;
}

static Affine from_base(const DxfFile *file, Record entity) {
    return affine_translate(
        vec_scale(record_point(dxf_find(file->blocks, record_text(entity, 2, "")), 10), -1));
}

// They lie beside the insert in the tree, so they are given what its content would inherit.
static void read_attributes(DxfBuilder *b, Record insert, Affine shift) {
    if (!record_is(record_at(insert.end), "ATTRIB"))
        return;
    const Style *inherited = builder_style(b, insert, PAINT_BOTH);
    const DxfLayer *layer = builder_layer(b, insert);
    DxfTarget *outer = b->target;
    const Group *group = outer->frame->group;
    uint32_t first = group->count;
    b->target = &(DxfTarget){outer->frame, layer, outer->frozen || layer->frozen, false};
    for (Record r = record_at(insert.end); record_is(r, "ATTRIB") && !b->error;
         r = record_at(r.end))
        if (!(record_integer(r, 70, 0) & ATTRIBUTE_INVISIBLE) && is_drawn(b, r))
            dxf_read_text(b, r, shift, NULL);
    b->target = outer;
    for (uint32_t i = first; i < group->count; i++) {
        Style style = *inherited;
        if (group->children[i]->style)
            style_merge(&style, group->children[i]->style);
        node_set_style(b->scene, group->children[i], style_share(&style));
    }
}

static void read_insert(Importer *importer, Record entity) {
    DxfBuilder *b = importer->builder;
    const Made *made = find_block(importer, entity);
    Symbol *part = made ? clipped_block(b, entity, made->symbol) : NULL;
    Symbol *symbol = part ? part : made ? made->symbol : NULL;
    if (part && b->file->framed.clips)
        builder_simplify(b, "XCLIP with a frame");
    if (symbol && hypot(record_number(entity, 210, 0), record_number(entity, 220, 0)) > 1e-6 &&
        is_drawn(b, entity))
        builder_simplify(b, "INSERT at a tilt");
    Affine turned = affine_mul(record_frame(entity, record_number(entity, 30, 0)),
                               affine_mul(affine_translate(record_point(entity, 10)),
                                          affine_rotate(record_number(entity, 50, 0))));
    Affine sized =
        affine_mul(affine_scale(record_number(entity, 41, 1), record_number(entity, 42, 1)),
                   from_base(b->file, entity));
    Vec pitch = {record_number(entity, 44, 0), record_number(entity, 45, 0)};
    int64_t columns = pitch.x != 0 ? CLAMP(record_integer(entity, 70, 1), 1, G_MAXINT16) : 1;
    int64_t rows = pitch.y != 0 ? CLAMP(record_integer(entity, 71, 1), 1, G_MAXINT16) : 1;
    bool shows = symbol && (symbol->shapes > 0 || record_is(record_at(entity.end), "ATTRIB"));
    for (int64_t i = 0; !b->error && i < (shows ? columns * rows : 1); i++) {
        int64_t row = i / columns;
        Affine shift = affine_translate(affine_apply_vector(
            turned, (Vec){(double)(i % columns) * pitch.x, (double)row * pitch.y}));
        if (shows)
            place(b, entity, symbol, affine_mul(shift, affine_mul(turned, sized)));
        read_attributes(b, entity, shift);
    }
    symbol_unref(b->scene, part);
}

// A dimension or a table, whose picture is a block.
static void read_pictured(Importer *importer, Record entity) {
    DxfBuilder *b = importer->builder;
    bool is_table = record_is(entity, "ACAD_TABLE");
    Record block = dxf_find(b->file->blocks, record_text(entity, 2, ""));
    if (!is_table && (record_is_empty(block) || g_str_equal(block.end->text, "ENDBLK"))) {
        if (is_drawn(b, entity))
            dxf_read_dimension(b, entity);
        return;
    }
    const Made *made = find_block(importer, entity);
    Affine at = affine_mul(affine_translate(record_point(entity, is_table ? 10 : 12)),
                           affine_rotate(is_table ? vec_angle(record_point(entity, 11)) : 0));
    if (made && made->symbol->shapes > 0)
        place(b, entity, made->symbol, affine_mul(at, from_base(b->file, entity)));
}

// A viewport's edge is its rectangle, or another of the layout's entities.
static void add_edge(DxfBuilder *b, Record viewport, const GArray *entities, Path *edge) {
    const char *handle = record_text(viewport, 340, "none");
    bool clipped = record_integer(viewport, 90, 0) & VIEWPORT_CLIPPED;
    for (guint i = 0; clipped && edge->verb_count == 0 && i < entities->len; i++) {
        Record other = g_array_index(entities, Record, i);
        if (g_ascii_strcasecmp(record_text(other, 5, ""), handle) != 0)
            continue;
        g_autoptr(GArray) vertices = curves_read_vertices(other, 0);
        double radius = fabs(record_number(other, 40, 0));
        if (record_is(other, "CIRCLE"))
            path_add_ellipse(edge, record_point(other, 10), (Vec){radius, radius});
        else if (record_is(other, "LWPOLYLINE"))
            curves_add_polyline(edge, (PolylineVertex *)vertices->data, vertices->len, true);
    }
    if (edge->verb_count > 0)
        return;
    if (clipped)
        builder_simplify(b, "VIEWPORT with a curved edge");
    Vec centre = record_point(viewport, 10),
        half = {record_number(viewport, 40, 0) / 2, record_number(viewport, 41, 0) / 2};
    path_add_rect(edge, box_between(vec_sub(centre, half), vec_add(centre, half)), 0);
    if (is_drawn(b, viewport))
        builder_add(b, viewport, shape_new_path(edge), AFFINE_IDENTITY, PAINT_LINE, NULL);
}

// A window in a layout, through which model space shows.
static void read_viewport(Importer *importer, Record entity, const GArray *entities) {
    DxfBuilder *b = importer->builder;
    double zoom = record_number(entity, 41, 0) / record_number(entity, 45, 0);
    Affine to_model,
        to_paper =
            affine_mul(affine_mul(affine_translate(vec_step(record_point(entity, 10),
                                                            record_point(entity, 12), -zoom)),
                                  affine_mul(affine_scale(zoom, zoom),
                                             affine_rotate(record_number(entity, 51, 0)))),
                       affine_translate(vec_scale(record_point(entity, 17), -1)));
    Path edge = {0}, fence = {0};
    add_edge(b, entity, entities, &edge);
    bool is_on = !(record_integer(entity, 90, 0) & VIEWPORT_OFF);
    if (is_on && (vec_length(record_point(entity, 16)) > 1e-9 || !affine_is_finite(to_paper) ||
                  !affine_invert(to_paper, &to_model))) {
        builder_skip(b, "VIEWPORT that is not a plan view");
    } else if (is_on && !b->error) {
        const Made *model =
            make_block(importer, dxf_find(b->file->handles, "none"), builder_layer(b, entity));
        path_append(&fence, &edge, to_model);
        Symbol *part = model ? cut_block(b, model->symbol, &fence) : NULL;
        if (part && part->shapes > 0)
            builder_adopt(b, scene_add_instance(b->scene, b->target->frame, part, &b->error),
                          to_paper);
        symbol_unref(b->scene, part);
        if (b->has_dashes && fabs(zoom - 1) > 1e-6 && b->file->scales_dashes_to_paper)
            builder_simplify(b, "VIEWPORT with dashes that are sized for the paper");
        if (record_find(entity, 331))
            builder_simplify(b, "VIEWPORT with frozen layers of its own");
    }
    path_free(&edge);
    path_free(&fence);
}

static void read_entity(Importer *importer, Record entity) {
    DxfBuilder *b = importer->builder;
    const char *type = entity.begin->text;
    if (b->left_out && builder_layer(b, entity)->left_out)
        return;
    if (record_is(entity, "INSERT")) {
        read_insert(importer, entity);
    } else if (g_str_has_suffix(type, "DIMENSION") || record_is(entity, "ACAD_TABLE")) {
        read_pictured(importer, entity);
    } else if (!is_drawn(b, entity) || dxf_read_geometry(b, entity)) {
        return;
    } else if (record_is(entity, "TEXT")) {
        dxf_read_text(b, entity, AFFINE_IDENTITY, NULL);
    } else if (record_is(entity, "ATTDEF")) {
        // In a block, one that is not constant is only the template of an insert's own attribute.
        int flags = record_integer(entity, 70, 0) & (ATTRIBUTE_INVISIBLE | ATTRIBUTE_CONSTANT);
        if (flags == ATTRIBUTE_CONSTANT)
            dxf_read_text(b, entity, AFFINE_IDENTITY, NULL);
        else if (flags == 0 && importer->depth == 0 && !b->options->block)
            dxf_read_text(b, entity, AFFINE_IDENTITY, record_text(entity, 2, ""));
    } else if (g_ascii_strcasecmp(record_text(entity, 8, ""), "Defpoints") != 0) {
        builder_skip(b, type);
    }
}

// One viewport is the view of the paper itself. It should be the first and have the number 1, but
// converters mix those up, and then it is known by showing just what it covers.
static bool shows_paper(Record viewport, bool is_first) {
    double height = record_number(viewport, 41, 0);
    double misfit = vec_distance(record_point(viewport, 10), record_point(viewport, 12)) +
                    fabs(record_number(viewport, 45, 0) - height);
    return is_first + (record_integer(viewport, 69, 0) <= 1) + (misfit < 1e-6 * height) >= 2;
}

static void read_entities(Importer *importer, const GArray *entities) {
    const Tag *first = NULL;
    for (guint i = 0; i < entities->len; i++) {
        Record entity = g_array_index(entities, Record, i);
        if (record_is(entity, "VIEWPORT") && (!first || entity.begin < first))
            first = entity.begin;
    }
    for (guint i = 0; i < entities->len && !importer->builder->error; i++) {
        Record entity = g_array_index(entities, Record, i);
        if (record_integer(entity, 60, 0) != 0)
            continue;
        if (!record_is(entity, "VIEWPORT"))
            read_entity(importer, entity);
        else if (importer->depth == 0 && !shows_paper(entity, entity.begin == first))
            read_viewport(importer, entity, entities);
    }
}

static void release_blocks(void *block G_GNUC_UNUSED, void *list, void *scene) {
    for (const GSList *link = list; link; link = link->next)
        symbol_unref(scene, ((Made *)link->data)->symbol);
    g_slist_free_full(list, g_free);
}

void blocks_draw(DxfBuilder *b, const GArray *entities) {
    g_autoptr(GHashTable) made = g_hash_table_new(NULL, NULL);
    Importer importer = {b, made, 0};
    b->place_block = place_block;
    b->placer = &importer;
    read_entities(&importer, entities);
    b->placer = NULL;
    g_hash_table_foreach(made, release_blocks, b->scene);
}

GArray *blocks_list_space(const DxfFile *file, bool paper) {
    GArray *list = objects_list_entities(file, file->entities);
    Record *entities = (Record *)list->data;
    guint kept = 0;
    for (guint i = 0; i < list->len; i++)
        if (paper ==
            (record_integer(entities[i], 67, 0) != 0 || record_is(entities[i], "VIEWPORT")))
            entities[kept++] = entities[i];
    return g_array_set_size(list, kept);
}
