// Plain data, out of one Lua state and into another: numbers, strings, booleans, transforms and
// tables of those.
#pragma once

#include "script/bridge/host.h"

// Saves the table on top of the stack, or only checks it if `kept` is zeroed. Returns the type of
// something that had to be left out, or NULL.
const char *plain_save(lua_State *L, Kept *kept);

// Pushes a copy of the table that was saved.
void plain_push(lua_State *L, const Kept *kept);
