#include "script/script.h"

#include <lualib.h>

#include "script/failure.h"
#include "script/handle.h"
#include "script/host.h"
#include "script/modules.h"

Script *script_new(const ScriptConfig *config) {
    Script *script = g_new(Script, 1);
    *script = (Script){
        .L = luaL_newstate(),
        .config = *config,
        .scene = scene_new(),
        .folder = g_path_get_dirname(config->path),
        .inputs = g_ptr_array_new_with_free_func(g_free),
        .text = g_string_new(NULL),
    };
    *(Script **)lua_getextraspace(script->L) = script;
    g_ptr_array_add(script->inputs, g_strdup(config->path));
    return script;
}

void script_free(Script *script) {
    if (!script)
        return;
    lua_close(script->L); // first, as its symbols hold on to the scene
    scene_free(script->scene);
    failure_free(script->failure);
    g_free(script->folder);
    g_ptr_array_unref(script->inputs);
    g_string_free(script->text, TRUE);
    path_free(&script->path);
    g_free(script);
}

// Calls `function` with `context` as a light userdata. Every entry into Lua comes through here.
static Failure *protect(Script *script, lua_CFunction function, void *context) {
    lua_State *L = script->L;
    script->current = node_ref(script->scene->world);
    lua_pushcfunction(L, failure_handler);
    lua_pushcfunction(L, function);
    lua_pushlightuserdata(L, context);
    int status = lua_pcall(L, 1, 0, 1);
    Failure *failure = g_steal_pointer(&script->failure);
    if (status != LUA_OK && !failure) {
        const char *message =
            lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "the script failed";
        failure = failure_new(script, script->last_source, g_strdup(message));
    }
    lua_settop(L, 0);
    return failure;
}

static void open_api(lua_State *L) {
    luaL_getsubtable(L, LUA_REGISTRYINDEX, HOST_API);
    api_transform_open(L);
    api_paint_open(L);
    api_shape_open(L);
    api_node_open(L);
    api_frame_open(L);
    api_sheet_open(L);
    api_live_open(L);
    for (lua_pushnil(L); lua_next(L, -2);)
        lua_setglobal(L, lua_tostring(L, -2));
    lua_getfield(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
    lua_insert(L, -2);
    lua_setfield(L, -2, "panto");
    lua_pop(L, 1);
}

static int run_main(lua_State *L) {
    luaL_openlibs(L);
    (void)luaL_dostring(L, "math.randomseed(0)");
    open_api(L);
    modules_open(L);
    modules_load(L, script_of(L)->inputs->pdata[0]);
    lua_call(L, 0, 0);
    return 0;
}

Failure *script_run(Script *script) {
    return protect(script, run_main, NULL);
}

// Calls each function of a list with the `count` values on top of the stack. One is out of the
// list while it runs, so that if it fails it stays out.
static void call_each(lua_State *L, int list, int count) {
    int top = lua_gettop(L);
    for (lua_Integer i = 1, last = (lua_Integer)lua_rawlen(L, list); i <= last; i++) {
        if (lua_rawgeti(L, list, i) == LUA_TFUNCTION) {
            lua_pushboolean(L, false);
            lua_rawseti(L, list, i);
            lua_pushvalue(L, -1);
            for (int argument = top - count + 1; argument <= top; argument++)
                lua_pushvalue(L, argument);
            lua_call(L, count, 0);
            lua_rawseti(L, list, i);
        }
        lua_settop(L, top);
    }
}

static int run_frame(lua_State *L) {
    const double *times = lua_touserdata(L, 1);
    handle_collect_data(L);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, HOST_ANIMATE);
    lua_pushnumber(L, times[0]);
    lua_pushnumber(L, times[1]);
    call_each(L, 2, 2);
    return 0;
}

Failure *script_animate(Script *script, double time, double step) {
    scene_remove_transient(script->scene);
    script->scene->animating = true;
    Failure *failure = protect(script, run_frame, (double[]){time, step});
    script->scene->animating = false;
    script->animations -= failure != NULL;
    return failure;
}

Scene *script_scene(const Script *script) {
    return script->scene;
}

bool script_is_animated(const Script *script) {
    return script->animations > 0;
}

const GPtrArray *script_inputs(const Script *script) {
    return script->inputs;
}
