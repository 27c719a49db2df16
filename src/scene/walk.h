// The one way to read the tree. The walker concatenates transforms and styles on the way down,
// enters instances as if their symbols were drawn in place, and leaves out what is hidden or lies
// outside its window.
#pragma once

#include "scene/scene.h"

typedef struct Visit {
    const struct Visit *parent; // NULL where the walk began
    Node *node;
    Affine transform;   // from the node's own coordinates to the walk's
    const Style *style; // with all that it inherits
} Visit;

// What a node does to all that it draws, taken together.
typedef struct {
    const Path *clip; // in the node's own coordinates; NULL for none
    bool blended;     // it is painted as one picture, which is laid down with these two:
    Blend blend;
    double opacity;
} Effects;

typedef struct Walker Walker;

// Embed it first in a struct that holds the walk's own state.
struct Walker {
    Scene *scene;
    Box window;     // widened by walk_pen_reach where pens matter
    bool backwards; // topmost first
    bool stopped;   // set it to end the walk
    // For frames and instances. Returning false skips the content, and `leave`. Either may be NULL.
    bool (*enter)(Walker *walker, const Visit *visit);
    void (*leave)(Walker *walker, const Visit *visit);
    void (*shape)(Walker *walker, const Visit *visit);
    // Around all of the above, for a node of any kind that has effects. Returning false skips the
    // node, and `close`. Either may be NULL.
    bool (*open)(Walker *walker, const Visit *visit, const Effects *effects);
    void (*close)(Walker *walker, const Effects *effects);
    // It applies a blended node's opacity itself. If not, that passes on to each shape, as any
    // other.
    bool composites;
};

// Walks from `start`, even if that node is hidden.
void walk_from(Walker *walker, const Visit *start);

// The same without the node's own effects, for a reader that has seen to those.
void walk_inside(Walker *walker, const Visit *start);

// Walks these slots of a frame's or an instance's content, for an `enter` that sees to the others.
void walk_children(Walker *walker, const Visit *visit, uint32_t first, uint32_t end);

// Walks the world; `transform` leads from there to the walk's coordinates.
void walk_world(Walker *walker, Affine transform);

// How far any pen in the scene can reach from its line, in pixels.
double walk_pen_reach(const Scene *scene);

// Measures and indexes all that is large, so that later walks start at once.
void walk_prepare(Scene *scene);
