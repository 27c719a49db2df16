#include "script/owned.h"

#include <lauxlib.h>

typedef struct {
    void *value;
    GDestroyNotify free_value;
} Owner;

static int collect(lua_State *L) {
    Owner *owner = lua_touserdata(L, 1);
    if (owner->value)
        owner->free_value(g_steal_pointer(&owner->value));
    return 0;
}

void **push_owner(lua_State *L, GDestroyNotify free_value) {
    Owner *owner = lua_newuserdatauv(L, sizeof *owner, 0);
    *owner = (Owner){NULL, free_value};
    if (luaL_newmetatable(L, "panto.owner")) {
        lua_pushcfunction(L, collect);
        lua_setfield(L, -2, "__gc");
    }
    lua_setmetatable(L, -2);
    return &owner->value;
}
