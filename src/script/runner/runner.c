#include "script/runner/runner.h"

#include "script/runner/blame.h"
#include "script/runner/chunks.h"
#include "script/runner/errors.h"
#include "script/runner/guard.h"
#include "script/runner/modules.h"
#include "script/runner/standard.h"

void runner_open(Runner *runner, const ScriptConfig *config, RunnerHost host) {
    *runner = (Runner){
        .config = *config,
        .host = host,
        .warned = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .folder = g_path_get_dirname(config->path),
        .inputs = g_ptr_array_new_with_free_func(g_free),
        .text = g_string_new(NULL),
    };
    g_ptr_array_add(runner->inputs, g_strdup(config->path));
    chunks_open(runner);
    blame_open(&runner->blame, runner->inputs->pdata[0]);
    runner->L = guard_open(runner);
}

void runner_close(Runner *runner) {
    lua_close(runner->L);
    guard_close(runner);
    chunks_close(runner);
    blame_close(&runner->blame);
    g_hash_table_unref(runner->warned);
    g_free(runner->folder);
    g_ptr_array_unref(runner->inputs);
    g_string_free(runner->text, TRUE);
}

Failure *runner_protect(Runner *runner, lua_CFunction function, void *context) {
    lua_State *L = runner->L;
    lua_pushcfunction(L, errors_handler);
    lua_pushcfunction(L, function);
    lua_pushlightuserdata(L, context);
    runner->blame.has_entry = false;
    guard_enter(runner);
    int status = lua_pcall(L, 1, 0, 1);
    Failure *failure = guard_leave(runner);
    if (!failure && status != LUA_OK)
        failure = g_steal_pointer(&runner->failure);
    if (!failure && status != LUA_OK) {
        const char *message =
            lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "the script failed";
        failure = errors_failure(runner, runner->blame.last, g_strdup(message));
    }
    g_clear_pointer(&runner->failure, failure_free);
    lua_settop(L, 0);
    (void)fflush(stdout);
    return failure;
}

void runner_open_libraries(lua_State *L, void (*add_api)(lua_State *L)) {
    heap_measure(&runner_of(L)->guard.heap, L);
    heap_add_ballast(L);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, RUNNER_API);
    standard_open(L);
    add_api(L);
    for (lua_pushnil(L); lua_next(L, -2);)
        lua_setglobal(L, lua_tostring(L, -2));
    modules_open(L);
    lua_getfield(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
    lua_insert(L, -2);
    lua_setfield(L, -2, "panto");
    lua_pop(L, 1);
}

void runner_call(lua_State *L, int arguments, int results) {
    lua_call(L, arguments, results);
    runner_of(L)->blame.has_entry = false;
}

void runner_run_script(lua_State *L) {
    chunks_load(L, runner_of(L)->inputs->pdata[0], false);
    runner_call(L, 0, 0);
}
