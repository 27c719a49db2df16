// A drawing as editing sees it: the frames, shapes and instances of the world, each with a key that
// finds it again in another run, and with points that show where it is. Symbols are not looked
// into.
#pragma once

#include "scene/scene.h"

// A node's chain of calls, and how many nodes that chain had made before it.
typedef struct {
    guint64 chain;
    guint count;
} Key;

static inline bool key_equal(Key a, Key b) {
    return a.chain == b.chain && a.count == b.count;
}

// What the corners of a thing are for.
typedef enum {
    FORM_WHOLE,   // it has none, and moves as one: a frame, an instance, a text
    FORM_RECT,    // its four corners, which size it
    FORM_ELLIPSE, // the ends of its axes, from the right and counterclockwise, which size it
    FORM_CIRCLE,  // likewise
    FORM_PATH,    // its vertices
    FORM_HANDLES, // those of a frame's `handles`
} Form;

// A straight stretch of a thing's outline: all the way from a corner to the next, or a facet of a
// curve between them.
typedef struct {
    Vec ends[2];
    guint corner;     // that it follows
    double shares[2]; // of the way to the next corner, at its ends
    bool curved;
} Stretch;

typedef struct {
    Key key;
    Node *node; // use it only while the scene is at hand and unchanged
    int parent; // -1 in the world
    guint end;  // the things up to here lie inside it
    Affine to_world;
    Vec pivot; // that it turns about, in the world: a shape's middle, or else its origin
    Box box;   // in its own coordinates; empty for a frame without a body
    // Its corners come first, and then enough other points to pin it down.
    guint first_point, point_count, corner_count;
    guint first_side, side_count; // of handles that are walls, or closed, or have no body
    Form form;
    Grab grab;    // with what it inherits
    bool is_leaf; // anything but a plain frame
    bool hidden;
    bool closed, attached; // these are its handles'
    double width;          // of its sides, in the world; 0 when they are not walls
} Thing;

typedef struct {
    GArray *list;   // Thing, in drawing order, with each frame before what it holds
    GArray *points; // Vec, in the world
    GArray *sides;  // Stretch, in the world
    guint *by_key;  // the list's indices, sorted
} Things;

Things *things_new(Scene *scene);
void things_free(Things *things);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Things, things_free)

static inline const Thing *things_at(const Things *things, guint index) {
    return &g_array_index(things->list, Thing, index);
}

static inline guint things_index(const Things *things, const Thing *thing) {
    return (guint)(thing - things_at(things, 0));
}

static inline const Vec *things_points(const Things *things, const Thing *thing) {
    return &g_array_index(things->points, Vec, thing->first_point);
}

// Each is NULL when there is none.
const Thing *things_find(const Things *things, Key key);
const Thing *things_of_node(const Things *things, const Node *node);

// The box of all that it draws, in its own coordinates. The scene must be at hand.
Box things_measure(const Thing *thing, Scene *scene);

// Whether `inner` is `outer`, or lies inside it.
static inline bool things_holds(const Things *things, const Thing *outer, const Thing *inner) {
    return outer <= inner && things_index(things, inner) < outer->end;
}

static inline bool thing_can_be_held(const Thing *thing) {
    return !thing->hidden && thing->grab != GRAB_LOCKED && thing->grab != GRAB_THROUGH;
}

static inline const Stretch *things_stretch(const Things *things, const Thing *thing, guint side) {
    return &g_array_index(things->sides, Stretch, thing->first_side + side);
}

// Only the sides that are walls count.
guint thing_side_count(const Thing *thing);
void things_side(const Things *things, const Thing *thing, guint side, Vec ends[static 2]);
