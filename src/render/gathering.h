// Looking through a group's children for crowds. A crowd is a run of successive children that are
// all tiny instances, so many that they have fewer pixels between them than their quads would cost.
#pragma once

#include "render/sprites.h"
#include "render/stamps.h"

enum { FEWEST_MEMBERS = 2048 };

typedef struct {
    uint32_t first, end; // slots of the group
    const Splat *splats; // from the group's origin
    size_t count;
    uint64_t shapes;
    Box box; // around their ink, likewise
} Crowd;

// What gathering works with.
typedef struct {
    Scene *scene;
    const Visit *visit; // of the group
    Box window;         // in the output
    double pixel;
    Painter *asker;
    Stamps *stamps;
    SharedSprite *(*find_sprite)(void *context, const Stamp *stamp, Affine to_output);
    void *context;
    uint64_t serial; // never used twice
} Gatherer;

typedef struct {
    GArray *crowds;
    GHashTable *sprites; // the set of each SharedSprite that the splats use
    bool fleeting;       // it is for this picture only
    // The rest is private.
    Splat *splats;
    uint32_t splat_count, splat_room;
    uint32_t *starts;          // each slot's first splat, for the slots in crowds
    uint32_t slots, newcomers; // that there were, and changes to those that have come since
} Gathered;

// Whether the group is large enough to look through.
bool gathering_may_pay(const Node *node);

// The result is not to be used if the asker has given up.
Gathered gathering_run(const Gatherer *gatherer);
// Follows a change to one child. False when it has to be run again.
bool gathering_mend(const Gatherer *gatherer, Gathered *gathered, uint32_t slot);
void gathered_clear(Gathered *gathered);
