#include "formats/imported/strays.h"

#include <stdlib.h>

#include "scene/extent.h"

// A stray lies so many times the plan's size away from it, or is so many times as large.
enum { FAR = 5, HUGE_SIZE = 200, MOST_NAMED = 3, SAMPLE = 500 };

typedef struct {
    Node *node;
    const char *layer;
    Box box;
    double shapes, key;
} Item;

// The children of the first group that has more than one.
static void gather(Scene *scene, const Node *frame, Affine transform, const Style *inherited,
                   GArray *items) {
    const Group *group = node_content(frame);
    for (uint32_t i = 0; i < group->count; i++) {
        Node *node = group->children[i];
        if (!node || node->hidden)
            continue;
        Style storage;
        const Style *style = node_style(node, inherited, &storage);
        Affine at = affine_mul(transform, node->transform);
        if (group->count - group->gaps == 1 && node->kind != NODE_SHAPE) {
            gather(scene, node, at, style, items);
            return;
        }
        // A text counts as its anchor, which spares setting it.
        Box box = node->kind == NODE_SHAPE ? node->shape->box : extent_of(node, style);
        Item item = {node, style->layer, affine_apply_box(at, box),
                     .shapes = node->kind == NODE_INSTANCE ? (double)node->symbol->shapes : 1};
        if (!box_is_empty(item.box) &&
            (node->kind != NODE_SHAPE || scene_layer_is_shown(scene, style->layer)))
            g_array_append_val(items, item);
    }
}

static int by_key(const void *a, const void *b) {
    return num_compare(((const Item *)a)->key, ((const Item *)b)->key);
}

// Half of all the shapes have a smaller key. A long list is judged by a sample.
static double median_key(const GArray *list) {
    Item sample[SAMPLE];
    guint count = MIN(list->len, SAMPLE), i = 0;
    double total = 0;
    for (guint k = 0; k < count; k++) {
        sample[k] = g_array_index(list, Item, (uint64_t)k * list->len / count);
        total += sample[k].shapes;
    }
    qsort(sample, count, sizeof *sample, by_key);
    for (double passed = sample->shapes; passed < total / 2 && i + 1 < count;)
        passed += sample[++i].shapes;
    return sample[i].key;
}

static double median_along(GArray *list, Vec axis) {
    for (Item *item = (Item *)list->data; item < (Item *)list->data + list->len; item++)
        item->key = vec_dot(box_centre(item->box), axis);
    return median_key(list);
}

// Puts the items in order from the middle outwards, but for the bulk of a long list.
static void sort_outwards(GArray *list) {
    Item *items = (Item *)list->data;
    Vec middle = {median_along(list, (Vec){1, 0}), median_along(list, (Vec){0, 1})};
    for (guint i = 0; i < list->len; i++)
        items[i].key = box_span(box_add(items[i].box, middle));
    double near = list->len > SAMPLE ? 2 * median_key(list) : 0;
    guint bulk = 0;
    for (guint i = 0; i < list->len; i++) {
        Item item = items[i];
        if (item.key < near) {
            items[i] = items[bulk];
            items[bulk++] = item;
        }
    }
    qsort(items + bulk, list->len - bulk, sizeof *items, by_key);
}

// A wall may be far from a small, detailed thing, but not by more than its own length.
static bool is_apart(Box box, Box rest) {
    double gap = num_max(num_max(box.x0 - rest.x1, rest.x0 - box.x1),
                         num_max(box.y0 - rest.y1, rest.y0 - box.y1));
    return (gap > FAR * box_span(rest) && gap > 2 * box_span(box)) ||
           (box_span(box) > HUGE_SIZE * box_span(rest) && !box_contains(box, rest));
}

// Puts the strays last, and returns how many items come before them.
static guint split(GArray *list, Box *rest) {
    Item *items = (Item *)list->data;
    double total = 0;
    for (guint i = 0; i < list->len; i++)
        total += items[i].shapes;
    sort_outwards(list);
    double left = total;
    for (guint kept = 0; kept < list->len;) {
        bool few = left <= total / 4 && (list->len - kept <= 3 || left <= total / 20);
        guint apart = kept;
        while (few && box_span(*rest) > 0 && apart < list->len && is_apart(items[apart].box, *rest))
            apart++;
        if (apart == list->len)
            return kept;
        // Those before the one that is not apart are nearer, so they belong as well.
        for (; kept <= apart; kept++) {
            *rest = box_union(items[kept].box, *rest);
            left -= items[kept].shapes;
        }
    }
    return list->len;
}

static void describe(GString *out, const Item *item) {
    const Node *node = item->node;
    const Shape *shape = node->kind == NODE_SHAPE ? node->shape : NULL;
    if (node->kind == NODE_INSTANCE) {
        g_string_append_printf(out, "the block '%s'", node->symbol->name);
    } else if (shape && shape->kind == SHAPE_TEXT) {
        g_autofree char *start =
            g_utf8_substring(shape->string, 0, MIN(g_utf8_strlen(shape->string, -1), 24));
        g_string_append_printf(out, "the text '%s'", g_strdelimit(start, "\n", ' '));
    } else {
        g_string_append(out, !shape                         ? "a group"
                             : shape->kind == SHAPE_ELLIPSE ? "a circle"
                             : shape->kind == SHAPE_PATH && shape->path.point_count == 2
                                 ? "a line"
                                 : "a shape");
    }
    if (item->layer)
        g_string_append_printf(out, " on layer %s", item->layer);
    g_string_append_printf(out, " at %.7g, %.7g", item->box.x0, item->box.y0);
}

Strays strays_flag(Scene *scene, Node *frame) {
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Item));
    Style defaults = style_defaults(sheet_pixel(&scene->sheet));
    gather(scene, frame, AFFINE_IDENTITY, &defaults, list);
    Strays strays = {.rest = BOX_EMPTY};
    guint kept = list->len ? split(list, &strays.rest) : 0;
    GString *named = g_string_new(NULL);
    for (guint i = kept; i < list->len; i++) {
        const Item *item = &g_array_index(list, Item, i);
        item->node->stray = true;
        if (i < kept + MOST_NAMED)
            describe(g_string_append(named, i > kept ? "; " : ""), item);
    }
    if (list->len > kept + MOST_NAMED)
        g_string_append_printf(named, "; and %u more", list->len - kept - MOST_NAMED);
    strays.named = g_string_free(named, named->len == 0);
    return strays;
}
