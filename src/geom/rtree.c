#include "geom/rtree.h"

#include <glib.h>

enum { FAN = 8, MOST_LEVELS = 12 };

// Level 0 holds the items' boxes. Box i of any other covers FAN boxes from FAN * i of the one
// below.
struct RTree {
    int top;
    uint32_t counts[MOST_LEVELS];
    Box *levels[MOST_LEVELS];
    uint32_t *items;
};

// Spreads 16 bits over the even places of 32.
static uint32_t spread(double fraction) {
    uint32_t bits = (uint32_t)num_clamp(fraction * 65535, 0, 65535);
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

static void radix_sort(uint32_t *items, const uint32_t *keys, uint32_t count) {
    g_autofree uint32_t *spare = g_new(uint32_t, count);
    uint32_t *from = items, *to = spare;
    for (int shift = 0; shift < 32; shift += 8) {
        uint32_t starts[257] = {0};
        for (uint32_t i = 0; i < count; i++)
            starts[(keys[i] >> shift & 255) + 1]++;
        for (int i = 1; i < 256; i++)
            starts[i] += starts[i - 1];
        for (uint32_t i = 0; i < count; i++)
            to[starts[keys[from[i]] >> shift & 255]++] = from[i];
        uint32_t *sorted = to;
        to = from;
        from = sorted;
    }
}

static uint32_t *z_order(const Box *boxes, uint32_t count) {
    Box all = BOX_EMPTY;
    for (uint32_t i = 0; i < count; i++)
        all = box_add(all, box_centre(boxes[i]));
    double span = box_span(all);
    g_autofree uint32_t *keys = g_new(uint32_t, count);
    uint32_t *items = g_new(uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        Vec centre = box_centre(boxes[i]);
        keys[i] = spread((centre.x - all.x0) / span) | spread((centre.y - all.y0) / span) << 1;
        items[i] = i;
    }
    radix_sort(items, keys, count);
    return items;
}

RTree *rtree_new(uint32_t count, Box (*box_of)(void *context, uint32_t item), void *context) {
    RTree *tree = g_new0(RTree, 1);
    Box *boxes = g_new(Box, count);
    for (uint32_t i = 0; i < count; i++)
        boxes[i] = box_of(context, i);
    tree->items = z_order(boxes, count);
    for (uint32_t i = 0; i < count; i++)
        boxes[i] = box_of(context, tree->items[i]);
    tree->levels[0] = boxes;
    tree->counts[0] = count;
    do {
        uint32_t parent_count = MAX((count + FAN - 1) / FAN, 1);
        Box *parents = g_new(Box, parent_count);
        for (uint32_t p = 0; p < parent_count; p++) {
            parents[p] = BOX_EMPTY;
            for (uint32_t i = p * FAN; i < MIN(p * FAN + FAN, count); i++)
                parents[p] = box_union(boxes[i], parents[p]);
        }
        tree->top++;
        tree->levels[tree->top] = boxes = parents;
        tree->counts[tree->top] = count = parent_count;
    } while (count > 1);
    return tree;
}

void rtree_free(RTree *tree) {
    if (!tree)
        return;
    for (int level = 0; level <= tree->top; level++)
        g_free(tree->levels[level]);
    g_free(tree->items);
    g_free(tree);
}

Box rtree_bounds(const RTree *tree) {
    return tree->levels[tree->top][0];
}

static void search(const RTree *tree, int level, uint32_t first, const Box *box, uint64_t *hits) {
    for (uint32_t i = first; i < MIN(first + FAN, tree->counts[level]); i++) {
        if (!box_meets(tree->levels[level][i], *box))
            continue;
        if (level > 0)
            search(tree, level - 1, i * FAN, box, hits);
        else
            hits[tree->items[i] / 64] |= UINT64_C(1) << tree->items[i] % 64;
    }
}

void rtree_search(const RTree *tree, Box box, uint64_t *hits) {
    search(tree, tree->top, 0, &box, hits);
}

static void probe_level(const RTree *tree, int level, uint32_t first, RTreeProbe *probe) {
    struct {
        double gap;
        uint32_t index;
    } near[FAN];
    int count = 0;
    for (uint32_t i = first; i < MIN(first + FAN, tree->counts[level]); i++) {
        Box box = tree->levels[level][i];
        double gap = box_is_empty(box) ? NAN : probe->gap(probe, box);
        if (!(gap <= probe->reach))
            continue;
        int place = count++;
        for (; place > 0 && near[place - 1].gap > gap; place--)
            near[place] = near[place - 1];
        near[place].gap = gap;
        near[place].index = i;
    }
    for (int i = 0; i < count && near[i].gap <= probe->reach; i++) {
        if (level > 0)
            probe_level(tree, level - 1, near[i].index * FAN, probe);
        else
            probe->visit(probe, tree->items[near[i].index]);
    }
}

void rtree_probe(const RTree *tree, RTreeProbe *probe) {
    probe_level(tree, tree->top, 0, probe);
}
