#include "script/guard.h"

#include "script/failure.h"
#include "script/host.h"

// Requests up to this size are granted past the limit, so that the hook can collect garbage and
// then stop the script at a known line. Lua's stack, during whose move it cannot be read, is less.
#define OVERDRAFT ((size_t)32 << 20)

static char *describe(const Script *script, StopReason reason) {
    const Limits *limits = &script->config.limits;
    if (reason == STOP_TIME)
        return g_strdup_printf("stopped at the time limit of %g s; change it with --time-limit",
                               limits->seconds);
    if (reason == STOP_MEMORY)
        return g_strdup_printf(
            "stopped at the memory limit of %zu MiB; change it with --memory-limit",
            limits->bytes >> 20);
    return g_strdup("stopped by a newer save");
}

static size_t bytes_used(const Script *script) {
    return script->guard.bytes + script->scene->bytes;
}

void guard_check(lua_State *L) {
    Script *script = script_of(L);
    Guard *guard = &script->guard;
    if (guard->stop == STOP_NONE)
        return;
    if (!guard->failure)
        guard->failure = failure_at(L, 0, describe(script, guard->stop));
    lua_pushstring(L, guard->failure->message);
    lua_error(L);
}

static void on_instruction(lua_State *L, lua_Debug *where G_GNUC_UNUSED) {
    Script *script = script_of(L);
    size_t limit = script->config.limits.bytes;
    bool refused = script->guard.refused > 0;
    if (script->guard.stop == STOP_NONE && (refused || bytes_used(script) > limit)) {
        lua_gc(L, LUA_GCCOLLECT);
        // With next to no room left, the script would do nothing but collect.
        if (refused || bytes_used(script) > limit - limit / 16)
            script->guard.stop = STOP_MEMORY;
    }
    guard_check(L);
    lua_sethook(L, NULL, 0, 0);
}

static void set_hook(const Guard *guard) {
    if (guard->running)
        lua_sethook(guard->running, on_instruction, LUA_MASKCOUNT, 1);
}

void guard_reserve(lua_State *L, double bytes) {
    Script *script = script_of(L);
    if ((double)bytes_used(script) + bytes <= (double)script->config.limits.bytes)
        return;
    script->guard.stop = STOP_MEMORY;
    set_hook(&script->guard);
    guard_check(L);
}

void guard_charge(lua_State *L, ptrdiff_t bytes) {
    Guard *guard = &script_of(L)->guard;
    guard->bytes += (size_t)bytes;
    guard->unpaced += bytes > 0 ? (size_t)bytes : 0;
    // The collector paces itself by what Lua allocates, so it must be told of the rest.
    if (bytes > 0 && guard->unpaced > 1 << 20) {
        int kilobytes = (int)(guard->unpaced >> 10);
        guard->unpaced = 0;
        lua_gc(L, LUA_GCSTEP, kilobytes);
    }
}

static bool grant_past_limit(Script *script, size_t growth, size_t size) {
    Guard *guard = &script->guard;
    if (!guard->running)
        return true;
    if (size > OVERDRAFT) {
        failure_locate(guard->running, 0);
    } else if (bytes_used(script) + growth < script->config.limits.bytes + 4 * OVERDRAFT) {
        if (!lua_gethook(guard->running))
            set_hook(guard);
        return true;
    }
    guard->refused = size;
    set_hook(guard);
    return false;
}

static void *allocate(void *context, void *block, size_t old_size, size_t size) {
    Script *script = context;
    Guard *guard = &script->guard;
    old_size = block ? old_size : 0;
    if (size == 0) {
        guard->bytes -= old_size;
        return pool_resize(&guard->pool, block, old_size, 0);
    }
    if (size == guard->refused)
        guard->refused = 0;
    if (size > old_size && bytes_used(script) + (size - old_size) > script->config.limits.bytes &&
        !grant_past_limit(script, size - old_size, size))
        return NULL;
    void *moved = pool_resize(&guard->pool, block, old_size, size);
    guard->bytes += moved ? size - old_size : 0;
    return moved;
}

static void interrupt(void *context, bool cancelled) {
    Guard *guard = &((Script *)context)->guard;
    if (guard->stop == STOP_NONE)
        guard->stop = cancelled ? STOP_CANCELLED : STOP_TIME;
    set_hook(guard);
}

// The script is inside one long call to C, such as a read from a terminal.
static void give_up(void *context) {
    const Script *script = context;
    Failure failure = {{g_quark_from_string(script->config.path), 0},
                       .message = describe(script, STOP_TIME)};
    if (script->config.on_stuck)
        script->config.on_stuck(script->config.context, &failure);
    g_free(failure.message);
}

lua_State *guard_open(Script *script) {
    script->guard.watchdog = watchdog_new((WatchdogActions){interrupt, give_up, script});
    lua_State *L = lua_newstate(allocate, script);
    *(Script **)lua_getextraspace(L) = script;
    return L;
}

void guard_close(Script *script) {
    watchdog_free(script->guard.watchdog);
    pool_free(&script->guard.pool);
}

void guard_enter(Script *script) {
    script->guard.running = script->L;
    watchdog_start(script->guard.watchdog, script->config.limits.seconds);
}

Failure *guard_leave(Script *script) {
    Guard *guard = &script->guard;
    watchdog_stop(guard->watchdog);
    lua_sethook(script->L, NULL, 0, 0);
    Failure *failure = g_steal_pointer(&guard->failure);
    if (!failure && guard->refused)
        failure = failure_new(script, script->last_source, describe(script, STOP_MEMORY));
    guard->running = NULL;
    guard->stop = STOP_NONE;
    guard->refused = 0;
    return failure;
}
