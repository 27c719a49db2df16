// What the bindings share. Only this folder sees inside a Script.
#pragma once

#include "script/args.h"
#include "script/script.h"

struct Script {
    lua_State *L;
    ScriptConfig config;
    Scene *scene;
    NodeRef current; // the frame that drawing calls add to
    char *folder;    // of the script
    GPtrArray *inputs;
    Path path;             // scratch, owned here because a binding may raise at any point
    GString *text;         // likewise
    Source last_source;    // the user's line that was seen last
    const char *last_file; // the name of its file
    Failure *failure;      // from the error handler to whoever made the call
    int animations;        // callbacks that have not failed
    double pixel;          // the world size of a pixel, when a window knows it
    struct {
        const char *name;
        const void *metatable;
        int reference;
    } classes[CLASS_COUNT];
};

static inline Script *script_of(lua_State *L) {
    return *(Script **)lua_getextraspace(L);
}

// Tables in the registry.
#define HOST_API "panto.api"         // every binding, by name
#define HOST_ANIMATE "panto.animate" // the callbacks, in order

// Each adds its functions to the table on top of the stack.
void api_transform_open(lua_State *L);
void api_paint_open(lua_State *L);
void api_shape_open(lua_State *L);
void api_frame_open(lua_State *L);
void api_node_open(lua_State *L);
void api_sheet_open(lua_State *L);
void api_live_open(lua_State *L);
