// Plain data, out of one Lua state and into another: numbers, strings, booleans, transforms and
// tables of those.
#pragma once

#include "script/bridge/host.h"

// Saves the table on top of the stack, or only checks it if `parcel` is zeroed. Returns the type of
// something that had to be left out, or NULL.
const char *packing_save(lua_State *L, Parcel *parcel);

// Pushes a copy of the table that was saved.
void packing_push(lua_State *L, const Parcel *parcel);
