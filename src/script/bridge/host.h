// What the bindings share: the scene that they record, and what the script has declared besides.
#pragma once

#include "geom/polylines.h"
#include "scene/origin.h"
#include "scene/scene.h"
#include "script/data/body.h"
#include "script/data/event.h"
#include "script/data/finding.h"
#include "script/runner/state.h"

typedef enum {
    CLASS_TRANSFORM,
    CLASS_NODE,
    CLASS_SYMBOL,
    CLASS_PATTERN,
    CLASS_REGION,
    CLASS_CURVE,
    CLASS_COUNT
} Class;

typedef struct {
    Scene *scene;
    NodeRef frame;  // that the main coroutine draws in
    NodeRef *world; // inside the value of that global
    double pixel;   // the world size of a pixel, when a window knows it
    Devices devices;
    Polled polled;
    Origin origin; // with no zoom while the sheet's unit is the one that was stated

    Parcel *kept; // by the last run, until this one has started
    Settings *settings;
    bool bad_setting;
    GPtrArray *params;   // Param
    GPtrArray *findings; // Finding
    Finding *fatal;      // the last that was raised as an error; may be NULL
    GArray *offers;      // Offer; NULL until they are gathered
    GArray *bodies;      // Body, by slot
    GPtrArray *figures;  // by slot, lists of labels and values in turn; may be short, or hold NULL
    int handler_counts[EVENT_COUNT];
    bool finished; // the "finish" handlers have run
    bool finishes; // they are to run
    bool finishing_page;
    bool cut_short;      // the only page that was wanted is done
    bool animates_outer; // `animate` was called outside any page

    // For habits.c.
    GArray *lone_calls; // suspects that have not run yet; NULL when there are none
    unsigned callbacks_used;

    // Scratch space, owned here because a binding may raise at any point.
    Path path, spare_path;
    Polylines lines;

    struct {
        const char *name;
        int reference;
    } classes[CLASS_COUNT];
} Host;

static inline Host *host_of(lua_State *L) {
    return runner_of(L)->host.context;
}

static inline void host_open_slot(Host *host, int slot) {
    scene_open_slot(host->scene, slot);
    if (host->world)
        *host->world = node_ref(host->scene->world);
}

static inline Path *host_empty_path(lua_State *L) {
    path_reset(&host_of(L)->path);
    return &host_of(L)->path;
}

static inline const Call *host_intern_calls(lua_State *L, const Source *sources, int count) {
    Scene *scene = host_of(L)->scene;
    return calls_intern(&scene->calls, sources, count, &scene->bytes);
}
