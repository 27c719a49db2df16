// The limits on time and memory. No hook is set until one of them is passed; from then on every
// instruction raises, so no pcall can carry on.
#pragma once

#include <lua.h>
#include <signal.h>

#include "base/pool.h"
#include "script/script.h"
#include "script/watchdog.h"

typedef enum { STOP_NONE, STOP_TIME, STOP_MEMORY, STOP_CANCELLED } StopReason;

typedef struct {
    Pool pool;
    Watchdog *watchdog;
    lua_State *volatile running; // the coroutine that is executing; NULL between calls
    volatile sig_atomic_t stop;  // a StopReason
    Failure *failure;            // where the script was when it first heard of the stop
    size_t bytes;                // that Lua holds, and C objects that Lua owns
    size_t unpaced;              // charged since the collector last heard
    size_t refused;              // a request that Lua may yet repeat after collecting
} Guard;

// Makes the script's Lua state.
lua_State *guard_open(Script *script);
// After the state has been closed.
void guard_close(Script *script);

// Around each call into Lua. If a limit or a cancellation ended it, that is the failure.
void guard_enter(Script *script);
Failure *guard_leave(Script *script);

// Raises if the script must stop. For C loops, inside which no hook runs.
void guard_check(lua_State *L);

// Raises unless so many more bytes fit.
void guard_reserve(lua_State *L, double bytes);

// Counts memory that C holds for a Lua value, or that it gives back when `bytes` is negative.
void guard_charge(lua_State *L, ptrdiff_t bytes);
