#include "scene/fingerprint.h"

#include <string.h>

static uint64_t add_word(uint64_t print, uint64_t word) {
    print = (print ^ word) * 0x9e3779b97f4a7c15U;
    print = (print ^ print >> 32) * 0xd6e8feb86659fd93U;
    return (print ^ print >> 32) + 1;
}

uint64_t fingerprint_bytes(uint64_t print, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += sizeof print) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at, MIN(sizeof word, size - at));
        print = add_word(print, word);
    }
    return add_word(print, size);
}

static uint64_t add_string(uint64_t print, const char *string) {
    return fingerprint_bytes(print, string, string ? strlen(string) : 0);
}

uint64_t fingerprint_style(uint64_t print, const Style *s) {
    const double numbers[] = {s->width, s->miter, s->opacity, s->text.size, s->text.wrap};
    const uint8_t choices[] = {
        s->cap,     s->join,       s->rule,        s->arrow,    s->pen,
        s->upright, s->text.align, s->text.valign, !s->pattern, !s->stroke_gradient};
    print = fingerprint_bytes(add_word(print, s->set), numbers, sizeof numbers);
    print = fingerprint_bytes(print, choices, sizeof choices);
    print = fingerprint_bytes(print, (Color[]){s->fill, s->stroke}, 2 * sizeof(Color));
    if (s->dashes)
        print = fingerprint_bytes(print, s->dashes->lengths, s->dashes->count * sizeof(double));
    return add_string(add_string(print, s->layer), s->text.font);
}

static uint64_t add_path(uint64_t print, const Path *path) {
    print = fingerprint_bytes(print, path->verbs, path->verb_count);
    return fingerprint_bytes(print, path->points, path->point_count * sizeof(Vec));
}

static uint64_t add_shape(uint64_t print, const Shape *shape) {
    print = fingerprint_bytes(add_word(print, shape->kind), &shape->box, sizeof shape->box);
    switch (shape->kind) {
    case SHAPE_RECT: return fingerprint_bytes(print, &shape->radius, sizeof shape->radius);
    case SHAPE_PATH: return add_path(print, &shape->path);
    case SHAPE_TEXT:
        return add_string(shape->along ? add_path(print, curve_path(shape->along)) : print,
                          shape->string);
    default: return print;
    }
}

// `known` has the fingerprints of the styles and symbols that have been met.
static uint64_t add_node(uint64_t print, const Node *node, GHashTable *known);

static uint64_t remember(GHashTable *known, const void *shared, uint64_t print) {
    g_hash_table_insert(known, (void *)shared, g_memdup2(&print, sizeof print));
    return print;
}

static uint64_t of_style(const Style *style, GHashTable *known) {
    const uint64_t *print = g_hash_table_lookup(known, style);
    return print ? *print : remember(known, style, fingerprint_style(0, style));
}

static uint64_t of_symbol(const Symbol *symbol, GHashTable *known) {
    const uint64_t *print = g_hash_table_lookup(known, symbol);
    return print ? *print
                 : remember(known, symbol,
                            add_node(add_string(0, symbol->name), symbol->root, known));
}

static uint64_t add_node(uint64_t print, const Node *node, GHashTable *known) {
    print =
        add_word(add_string(print, node->name), node->kind * 4U + node->hidden * 2U + !node->data);
    if (node->style)
        print = add_word(print, of_style(node->style, known));
    if (node->kind == NODE_SHAPE)
        return add_shape(print, node->shape);
    if (node->kind == NODE_INSTANCE)
        return add_word(print, of_symbol(node->symbol, known));
    const Group *group = node->group;
    for (uint32_t i = 0; i < group->count; i++) {
        const Node *child = group->children[i];
        if (child)
            print =
                add_node(fingerprint_bytes(print, &child->transform, sizeof(Affine)), child, known);
    }
    return add_word(group->clip ? add_path(print, group->clip) : print, group->count - group->gaps);
}

uint64_t fingerprint_node(uint64_t print, const Node *node) {
    g_autoptr(GHashTable) known = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    return add_node(print, node, known);
}
