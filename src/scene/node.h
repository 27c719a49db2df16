// What the scene's tree is made of. A node holds a transform and is a frame, a shape or an
// instance; a symbol is a subtree stored once. scene.h makes and changes them.
#pragma once

#include "geom/rtree.h"
#include "scene/calls.h"
#include "scene/shape.h"

typedef enum { NODE_FRAME, NODE_SHAPE, NODE_INSTANCE } NodeKind;

// What the pointer does with a node while the user edits.
typedef enum {
    GRAB_INHERIT,
    GRAB_FREE,
    GRAB_LOCKED,  // a drag on it pans
    GRAB_THROUGH, // it is passed over, as a floor or a label is
} Grab;

// What a frame that stands for something offers to the pointer, in its own coordinates. One block.
typedef struct {
    const Vec *corners, *body;
    const Vec *facets; // where the sides are curved: points along them, the corners among them
    size_t corner_count, body_count, facet_count;
    double width;  // above 0, the sides between the corners are walls of this thickness
    bool closed;   // a side runs from the last corner to the first
    bool attached; // the frame's origin lies on a wall, slides along it and goes where it goes
} Handles;

typedef struct Node Node;
typedef struct Symbol Symbol;

// What a group remembers of where its children lie; extent.c keeps it.
typedef struct {
    struct {
        double width, reach;
        TextStyle text;
    } inherited; // what the boxes were measured under
    Box box;
    bool fresh;            // `box` is up to date
    bool has_text;         // somewhere below, now or before
    bool has_blends;       // likewise
    uint64_t revision;     // counts changes below, but for those to transient children
    uint32_t *changes;     // the slots of the latest, in a ring; NULL until someone asks for them
    uint64_t first_change; // the revision before the first that it has
    RTree *tree;           // over the first `indexed` slots, as they were
    uint32_t indexed;
    GArray *moved;  // indexed slots that have changed since
    size_t scanned; // children tested one by one, which a new tree would have saved
} Extent;

typedef struct {
    Node **children; // in drawing order, with NULL where one was removed
    uint32_t count, room, gaps;
    int depth;
    Symbol *owner; // NULL in the world
    Path *clip;
    Handles *handles;
    Extent extent;
} Group;

struct Node {
    Affine transform;
    Node *parent; // NULL for the world and for a symbol's root
    union {
        Group *group;
        Shape *shape;
        Symbol *symbol;
    };
    const Style *style;
    char *name;
    uint64_t serial;  // never used twice, and 0 once the node is gone
    const Call *call; // that made it; may be NULL
    uint32_t slot;    // among the parent's children
    int data;         // the script's key to a value of its own; 0 for none
    uint8_t kind, grab;
    uint8_t blend;    // a Blend
    bool blended : 1; // is painted as one picture
    bool hidden : 1;
    bool stray : 1;     // lies far from the rest of an import, whose bounds leave it out
    bool transient : 1; // lasts one tick
    bool lasting : 1;   // stays when its tick ends, transient or not
    bool moved : 1;     // is on the parent's list of that name
};

struct Symbol {
    char *name;
    Node *root;
    uint64_t serial;
    uint64_t shapes;  // once expanded
    int height;       // levels of nesting, its own included
    bool finished;    // and from then on it cannot change
    bool is_underlay; // a whole imported drawing or picture
    size_t bytes;     // that it costs beyond its nodes
    size_t references;
};

// A pointer that can tell when its node is gone: nodes' memory lasts as long as the scene.
typedef struct {
    Node *node;
    uint64_t serial;
} NodeRef;

static inline NodeRef node_ref(Node *node) {
    return (NodeRef){node, node->serial};
}

static inline Node *node_deref(NodeRef ref) {
    return ref.node->serial == ref.serial ? ref.node : NULL;
}

// The frame or symbol content below a node; NULL below a shape.
static inline Group *node_content(const Node *node) {
    return node->kind == NODE_FRAME      ? node->group
           : node->kind == NODE_INSTANCE ? node->symbol->root->group
                                         : NULL;
}
