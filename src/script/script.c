#include "script/script.h"

#include "script/failure.h"
#include "script/host.h"
#include "script/library.h"
#include "script/modules.h"

Script *script_new(const ScriptConfig *config) {
    Script *script = g_new(Script, 1);
    *script = (Script){
        .config = *config,
        .scene = scene_new(),
        .settings = settings_copy(config->settings),
        .params = g_ptr_array_new_with_free_func((GDestroyNotify)param_free),
        .findings = g_ptr_array_new_with_free_func((GDestroyNotify)finding_free),
        .folder = g_path_get_dirname(config->path),
        .inputs = g_ptr_array_new_with_free_func(g_free),
        .text = g_string_new(NULL),
    };
    script->L = guard_open(script);
    g_ptr_array_add(script->inputs, g_strdup(config->path));
    return script;
}

void script_free(Script *script) {
    if (!script)
        return;
    lua_close(script->L); // first, as its symbols hold on to the scene
    guard_close(script);
    scene_free(script->scene);
    kept_free(script->config.kept);
    g_hash_table_unref(script->settings);
    g_ptr_array_unref(script->params);
    g_free(script->folder);
    g_ptr_array_unref(script->inputs);
    g_string_free(script->text, TRUE);
    g_ptr_array_unref(script->findings);
    path_free(&script->path);
    polylines_free(&script->lines);
    g_free(script);
}

Failure *script_protect(Script *script, lua_CFunction function, void *context) {
    lua_State *L = script->L;
    script->current = node_ref(script->scene->world);
    lua_pushcfunction(L, failure_handler);
    lua_pushcfunction(L, function);
    lua_pushlightuserdata(L, context);
    guard_enter(script);
    int status = lua_pcall(L, 1, 0, 1);
    Failure *failure = guard_leave(script);
    if (!failure && status != LUA_OK)
        failure = g_steal_pointer(&script->failure);
    if (!failure && status != LUA_OK) {
        const char *message =
            lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "the script failed";
        failure = failure_new(script, script->last_source, g_strdup(message));
    }
    if (failure)
        failure->in_settings = script->bad_setting;
    g_clear_pointer(&script->failure, failure_free);
    lua_settop(L, 0);
    (void)fflush(stdout);
    return failure;
}

static void open_api(lua_State *L) {
    api_transform_open(L);
    api_paint_open(L);
    api_shape_open(L);
    api_node_open(L);
    api_frame_open(L);
    api_sheet_open(L);
    api_param_open(L);
    api_keep_open(L);
    api_live_open(L);
    api_region_open(L);
    api_report_open(L);
    api_csv_open(L);
    api_import_open(L);
    for (lua_pushnil(L); lua_next(L, -2);)
        lua_setglobal(L, lua_tostring(L, -2));
    lua_getfield(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
    lua_insert(L, -2);
    lua_setfield(L, -2, "panto");
    lua_pop(L, 1);
}

static int run_main(lua_State *L) {
    const ScriptConfig *config = &script_of(L)->config;
    if (config->on_input)
        config->on_input(config->context, config->path);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, HOST_API);
    library_open(L);
    open_api(L);
    modules_open(L);
    if (import_as_script(L))
        return 0;
    modules_load(L, script_of(L)->inputs->pdata[0]);
    lua_call(L, 0, 0);
    return 0;
}

Failure *script_run(Script *script) {
    Failure *failure = script_protect(script, run_main, NULL);
    g_clear_pointer(&script->config.kept, kept_free);
    return failure ? failure : script_send(script, &(Event){.kind = EVENT_FINISH});
}

void script_cancel(Script *script) {
    watchdog_cancel(script->guard.watchdog);
}

Scene *script_scene(const Script *script) {
    return script->scene;
}

const GPtrArray *script_params(const Script *script) {
    return script->params;
}

const GPtrArray *script_findings(const Script *script) {
    return script->findings;
}

const GPtrArray *script_inputs(const Script *script) {
    return script->inputs;
}
