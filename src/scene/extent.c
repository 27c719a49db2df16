#include "scene/extent.h"

enum { FEWEST_INDEXED = 48, NOTED_CHANGES = 4096 };

static void free_index(Extent *extent) {
    g_clear_pointer(&extent->tree, rtree_free);
    g_clear_pointer(&extent->moved, g_array_unref);
}

void extent_free(Extent *extent) {
    free_index(extent);
    g_clear_pointer(&extent->changes, g_free);
}

static void forget(Group *group) {
    Extent *extent = &group->extent;
    for (uint32_t i = 0; extent->tree && i < group->count; i++)
        if (group->children[i])
            group->children[i]->moved = false;
    free_index(extent);
    extent->indexed = 0;
    extent->scanned = 0;
    extent->fresh = false;
}

void extent_renumber(Group *group) {
    forget(group);
    group->extent.first_change = ++group->extent.revision;
}

void extent_note_changes(Group *group) {
    Extent *extent = &group->extent;
    if (extent->changes)
        return;
    extent->changes = g_new(uint32_t, NOTED_CHANGES);
    extent->first_change = extent->revision;
}

bool extent_changed_slot(const Group *group, uint64_t revision, uint32_t *slot) {
    const Extent *extent = &group->extent;
    if (!extent->changes || revision < extent->first_change ||
        extent->revision - revision > NOTED_CHANGES)
        return false;
    *slot = extent->changes[revision % NOTED_CHANGES];
    return true;
}

void extent_touch(Node *node) {
    for (; node->parent; node = node->parent) {
        Group *group = node->parent->group;
        Extent *extent = &group->extent;
        extent->fresh = false;
        if (extent->changes && !node->transient)
            extent->changes[extent->revision % NOTED_CHANGES] = node->slot;
        extent->revision += !node->transient;
        if (node->slot >= extent->indexed || node->moved)
            continue;
        node->moved = true;
        g_array_append_val(extent->moved, node->slot);
        if (extent->moved->len > extent->indexed / 2)
            forget(group);
    }
}

typedef struct {
    Group *group;
    const Style *style;
} Parent;

// In the parent's coordinates.
static Box child_box(void *context, uint32_t slot) {
    const Parent *parent = context;
    const Node *child = slot < parent->group->count ? parent->group->children[slot] : NULL;
    if (!child)
        return BOX_EMPTY;
    Style storage;
    Box box = extent_of(child, node_style(child, parent->style, &storage));
    parent->group->extent.has_text |= child->kind == NODE_SHAPE
                                          ? child->shape->kind == SHAPE_TEXT
                                          : node_content(child)->extent.has_text;
    parent->group->extent.has_blends |=
        child->blended || (child->kind != NODE_SHAPE && node_content(child)->extent.has_blends);
    return affine_apply_box(child->transform, box);
}

static void refresh(Group *group, const Style *style) {
    Extent *extent = &group->extent;
    double width = style->pen ? 0 : style->width;
    if (extent->inherited.width != width || extent->inherited.reach != style_reach(style) ||
        (extent->has_text && !text_style_equal(&extent->inherited.text, &style->text)))
        forget(group);
    if (extent->fresh)
        return;
    extent->inherited.width = width;
    extent->inherited.reach = style_reach(style);
    extent->inherited.text = style->text;
    Parent parent = {group, style};
    Box box = extent->tree ? rtree_bounds(extent->tree) : BOX_EMPTY;
    for (guint i = 0; extent->moved && i < extent->moved->len; i++)
        box = box_union(child_box(&parent, g_array_index(extent->moved, uint32_t, i)), box);
    for (uint32_t slot = extent->indexed; slot < group->count; slot++)
        box = box_union(child_box(&parent, slot), box);
    extent->box = box;
    extent->fresh = true;
}

Box extent_of(const Node *node, const Style *style) {
    if (node->kind == NODE_SHAPE) {
        Box box = shape_extent(node->shape, &style->text);
        return style->pen ? box : box_grow(box, style->width / 2 * style_reach(style));
    }
    Group *group = node_content(node);
    refresh(group, style);
    return group->extent.box;
}

bool extent_has_blends(const Node *node, const Style *style) {
    Group *group = node_content(node);
    refresh(group, style);
    return group->extent.has_blends;
}

static void index_when_due(Group *group, const Style *style, size_t searches) {
    Extent *extent = &group->extent;
    // What an animation draws comes last, and is gone before an index could pay for it.
    uint32_t lasting = group->count;
    while (lasting > extent->indexed &&
           (!group->children[lasting - 1] || group->children[lasting - 1]->transient))
        lasting--;
    extent->scanned += searches * ((lasting > extent->indexed ? lasting - extent->indexed : 0) +
                                   (extent->moved ? extent->moved->len : 0));
    if (lasting < FEWEST_INDEXED || extent->scanned <= lasting)
        return;
    forget(group);
    extent->tree = rtree_new(lasting, child_box, &(Parent){group, style});
    extent->moved = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    extent->indexed = lasting;
}

void extent_prepare(const Node *node, const Style *style) {
    Group *group = node_content(node);
    refresh(group, style);
    index_when_due(group, style, 2);
    refresh(group, style);
}

static void set_bit(uint64_t *bits, uint32_t index) {
    bits[index / 64] |= UINT64_C(1) << index % 64;
}

uint64_t *extent_search(const Node *node, const Style *style, Box box) {
    Group *group = node_content(node);
    Extent *extent = &group->extent;
    if (group->count < FEWEST_INDEXED)
        return NULL;
    refresh(group, style);
    index_when_due(group, style, 1);
    if (!extent->tree)
        return NULL;
    uint64_t *hits = g_new0(uint64_t, MAX(group->count, extent->indexed) / 64 + 1);
    rtree_search(extent->tree, box, hits);
    for (guint i = 0; i < extent->moved->len; i++)
        set_bit(hits, g_array_index(extent->moved, uint32_t, i));
    for (uint32_t slot = extent->indexed; slot < group->count; slot++)
        set_bit(hits, slot);
    return hits;
}
