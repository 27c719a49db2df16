// Lending C memory to Lua's collector, so that it is freed even if a binding raises.
#pragma once

#include <glib.h>
#include <lua.h>

// Pushes an empty slot. Whatever is then put in it is freed when the slot is collected.
void **push_owner(lua_State *L, GDestroyNotify free_value);
