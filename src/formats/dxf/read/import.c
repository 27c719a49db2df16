#include "formats/dxf/read/import.h"

#include <string.h>

#include "base/error.h"
#include "base/suggest.h"
#include "formats/dxf/read/blocks.h"
#include "formats/dxf/read/objects.h"

static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

// The file's own spelling of `wanted`, among the keys of `table`; or an error with the nearest.
static const char *find_name(const DxfFile *file, GHashTable *table, const char *kind,
                             const char *wanted, GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *folded = g_utf8_casefold(wanted, -1);
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, table);
    for (void *spelling; g_hash_table_iter_next(&iter, &spelling, NULL);) {
        g_autofree char *name = dxf_decode(file, spelling), *same = g_utf8_casefold(name, -1);
        if (g_str_equal(same, folded))
            return spelling;
        if (*name != '*')
            g_ptr_array_add(names, g_steal_pointer(&name));
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    g_autofree char *message = suggest_message(kind, wanted, (const char *const *)names->pdata);
    error_set(error, "%s", message);
    return NULL;
}

// A set of these names, or NULL with no list. A layer may be used without being in the table.
static GHashTable *fold_layers(const DxfFile *file, const char *const *layers, GError **error) {
    if (!layers)
        return NULL;
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
    const Tag *tags = (Tag *)file->tags->data;
    for (guint i = 0; i < file->tags->len; i++) {
        if (tags[i].code == 8)
            g_hash_table_add(known, (void *)tags[i].text);
        else if (tags[i].code == 0 && g_str_equal(tags[i].text, "LAYER"))
            g_hash_table_add(known, (void *)record_text(record_at(&tags[i]), 2, "0"));
    }
    GHashTable *folded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (; *layers && find_name(file, known, "layer", *layers, error); layers++)
        g_hash_table_add(folded, g_utf8_casefold(*layers, -1));
    return folded;
}

// The layout that was open keeps its entities in the main section, and the others in blocks.
static GArray *list_block(const DxfFile *file, const char *name) {
    Record block = dxf_find(file->blocks, name);
    GArray *own = objects_list_entities(file, record_is_empty(block) ? NULL : block.end);
    bool paper = *name && g_ascii_strcasecmp(name + 1, "Paper_Space") == 0,
         model = *name && g_ascii_strcasecmp(name + 1, "Model_Space") == 0;
    if (own->len > 0 || (!paper && !model))
        return own;
    g_array_unref(own);
    return blocks_list_space(file, paper);
}

// Of the block that the caller names, or else of such a layout. NULL on an error.
static GArray *list_named(const DxfFile *file, const char *wanted, Vec *base, GError **error) {
    const char *layout = find_name(file, file->layouts, "layout", wanted, NULL);
    const char *name = find_name(file, file->blocks, "block", wanted, layout ? NULL : error);
    if (!name && layout) {
        Record record = dxf_find(file->layouts, layout), owner = record_before(record);
        while (record_next_run(record, 330, &owner))
            name = record_text(dxf_find(file->handles, owner.begin->text), 2, "");
        return list_block(file, name ? name : "");
    }
    if (name)
        *base = record_point(dxf_find(file->blocks, name), 10);
    return name ? list_block(file, name) : NULL;
}

// The block of each layout, with that of the open one first. R12 names it with a $, if at all.
static GPtrArray *list_layouts(const DxfFile *file) {
    GPtrArray *names = g_ptr_array_new();
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, file->blocks);
    for (void *name; g_hash_table_iter_next(&iter, &name, NULL);)
        if (g_ascii_strncasecmp(name, "*Paper_Space", 12) == 0 && strlen(name) > 12)
            g_ptr_array_add(names, name);
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_insert(names, 0, (char *)"*Paper_Space");
    return names;
}

// Model space; or if that is empty, the first layout that is not. `left` counts what the other
// layouts hold, but for their viewports, which show nothing new.
static GArray *list_drawing(const DxfFile *file, guint *left) {
    GArray *chosen = list_block(file, "*Model_Space");
    g_autoptr(GPtrArray) layouts = list_layouts(file);
    for (guint i = 0; i < layouts->len; i++) {
        g_autoptr(GArray) entities = list_block(file, layouts->pdata[i]);
        guint count = 0;
        for (guint k = 0; k < entities->len; k++)
            count += !record_is(g_array_index(entities, Record, k), "VIEWPORT");
        if (chosen->len == 0 && count > 0)
            g_array_append_vals(chosen, entities->data, entities->len);
        else
            *left += count;
    }
    return chosen;
}

static gboolean describe_kind(void *kind, void *count, void *text) {
    g_autofree char *valid = g_utf8_make_valid(kind, (gssize)MIN(strlen(kind), 300));
    g_string_append_printf(text, "%s%d %s", ((GString *)text)->len ? ", " : "",
                           GPOINTER_TO_INT(count), valid);
    return FALSE;
}

static void add_tally(GPtrArray *warnings, const char *verb, GTree *tally) {
    g_autoptr(GString) kinds = g_string_new(NULL);
    g_tree_foreach(tally, describe_kind, kinds);
    if (kinds->len > 0)
        g_ptr_array_add(warnings, g_strdup_printf("%s %s", verb, kinds->str));
}

static GPtrArray *list_warnings(const DxfBuilder *b, guint on_paper) {
    GPtrArray *warnings = g_ptr_array_new_with_free_func(g_free);
    add_tally(warnings, "skipped", b->skipped);
    add_tally(warnings, "simplified", b->simplified);
    if (b->file->blank_line)
        g_ptr_array_add(warnings, g_strdup_printf("passed over blank lines, the first at line %d",
                                                  b->file->blank_line));
    if (on_paper > 0)
        g_ptr_array_add(warnings, g_strdup_printf("skipped %u %s in paper space", on_paper,
                                                  on_paper > 1 ? "entities" : "entity"));
    return warnings;
}

GPtrArray *dxf_import(const DxfFile *file, const DxfImport *options, Scene *scene, Node *frame,
                      GError **error) {
    DxfTarget top = {.frame = scene_add_frame(scene, frame, error)};
    if (!top.frame)
        return NULL;
    DxfBuilder b = {file, options, scene, .target = &top};
    b.taken = fold_layers(file, options->layers.taken, &b.error);
    b.left_out = b.error ? NULL : fold_layers(file, options->layers.left_out, &b.error);
    Vec base = {0, 0};
    guint on_paper = 0;
    g_autoptr(GArray) entities = b.error ? NULL
                                 : options->block
                                     ? list_named(file, options->block, &base, &b.error)
                                     : list_drawing(file, &on_paper);
    top.frame->call = frame->call;
    node_set_transform(top.frame, affine_mul(affine_scale(options->zoom, options->zoom),
                                             affine_translate(vec_scale(base, -1))));
    // What is left to an insert that is not there is black.
    node_set_style(
        scene, top.frame,
        style_share(&(Style){STYLE_FILL | STYLE_STROKE, COLOR_BLACK, .stroke = COLOR_BLACK}));
    builder_begin(&b);
    if (entities)
        blocks_draw(&b, entities);
    GPtrArray *warnings = b.error ? NULL : list_warnings(&b, on_paper);
    g_clear_pointer(&b.taken, g_hash_table_unref);
    g_clear_pointer(&b.left_out, g_hash_table_unref);
    builder_end(&b);
    if (b.error)
        g_propagate_error(error, b.error);
    return warnings;
}
