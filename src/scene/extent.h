// Where things lie, for culling: loose boxes that hold all of a node's ink but its pens. Each
// group caches its box, and builds a spatial index once scanning has cost as much as one would.
// Children that change afterwards are tested one by one, so moving a few costs little.
#pragma once

#include "scene/node.h"

// In the node's own coordinates. `style` is the node's, with all that it inherits.
Box extent_of(const Node *node, const Style *style);

// Whether anything inside a frame or an instance may be blended.
bool extent_has_blends(const Node *node, const Style *style);

// A bit for each slot of the node's content that may meet `box`, to be freed; or NULL, when
// every child should be tried.
uint64_t *extent_search(const Node *node, const Style *style, Box box);

// Builds now the index that searching the node's content would come to want.
void extent_prepare(const Node *node, const Style *style);

// From now on, the group notes which of its slots change.
void extent_note_changes(Group *group);
// The slot whose change took it from this revision to the next. False if that is not known.
bool extent_changed_slot(const Group *group, uint64_t revision, uint32_t *slot);

// For the scene: this node has changed, or its group's slots have.
void extent_touch(Node *node);
void extent_renumber(Group *group);
void extent_free(Extent *extent);

// A node's style under `inherited`, which is made in `storage` if it differs.
static inline const Style *node_style(const Node *node, const Style *inherited, Style *storage) {
    if (!node->style)
        return inherited;
    *storage = *inherited;
    style_merge(storage, node->style);
    if (node->style->set & STYLE_OPACITY)
        storage->opacity *= inherited->opacity;
    return storage;
}
