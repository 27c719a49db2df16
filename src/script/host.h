// What the bindings share. Only this folder sees inside a Script.
#pragma once

#include "geom/polylines.h"
#include "script/args.h"
#include "script/guard.h"
#include "script/script.h"

struct Script {
    lua_State *L;
    ScriptConfig config;
    Guard guard;
    Scene *scene;
    NodeRef current; // the frame that drawing calls add to
    char *folder;    // of the script
    GPtrArray *inputs;

    Settings *settings;
    GPtrArray *params;
    GPtrArray *findings;
    bool bad_setting;
    int handler_counts[EVENT_COUNT];
    double pixel; // the world size of a pixel, when a window knows it

    Source last_source;    // the user's line that was seen last
    const char *last_file; // the name of its file
    Failure *failure;      // from the error handler to whoever made the call

    // Scratch space, owned here because a binding may raise at any point.
    Path path;
    Polylines lines;
    GString *text;

    struct {
        const char *name;
        const void *metatable;
        int reference;
    } classes[CLASS_COUNT];
};

static inline Script *script_of(lua_State *L) {
    return *(Script **)lua_getextraspace(L);
}

// Calls `function` with `context` as a light userdata, under the limits. Every entry into Lua
// comes through here.
Failure *script_protect(Script *script, lua_CFunction function, void *context);

// The registry's table of every binding, by name.
#define HOST_API "panto.api"

// Pushes the list of an event's handlers, in which one that has failed is `false`.
void push_handlers(lua_State *L, EventKind kind);

// Each adds its functions to the table on top of the stack.
void api_transform_open(lua_State *L);
void api_paint_open(lua_State *L);
void api_shape_open(lua_State *L);
void api_frame_open(lua_State *L);
void api_node_open(lua_State *L);
void api_sheet_open(lua_State *L);
void api_param_open(lua_State *L);
void api_keep_open(lua_State *L);
void api_live_open(lua_State *L);
void api_region_open(lua_State *L);
void api_report_open(lua_State *L);
void api_csv_open(lua_State *L);
void api_import_open(lua_State *L);

// When the script's own file is a drawing, puts that on a sheet to suit it, and returns true.
bool import_as_script(lua_State *L);
