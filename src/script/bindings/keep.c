// keep(): tables that pass from one Lua state to the next.
#include "script/bindings/bindings.h"
#include "script/bridge/packing.h"
#include "script/runner/args.h"
#include "script/runner/errors.h"

// From each name to { the table, the set of keys that its default had }.
#define KEEPS "panto.keeps"

int bindings_save_keeps(lua_State *L) {
    luaL_getsubtable(L, LUA_REGISTRYINDEX, KEEPS);
    const char *lost = packing_save(L, lua_touserdata(L, 1));
    if (lost)
        errors_warn(L, (Source){0}, "keep holds only plain data, so a %s value was left out", lost);
    return 0;
}

// Gives a kept table the named fields that its default has gained since it was first made.
static void add_new_fields(lua_State *L, int fallback, int table, int seen) {
    for (lua_pushnil(L); lua_next(L, fallback); lua_pop(L, 1)) {
        if (lua_type(L, -2) != LUA_TSTRING)
            continue;
        const char *key = lua_tostring(L, -2);
        int top = lua_gettop(L);
        if (!args_field(L, seen, key) && !args_field(L, table, key)) {
            lua_pushvalue(L, top);
            lua_setfield(L, table, key);
        }
        lua_pushboolean(L, true);
        lua_setfield(L, seen, key);
        lua_settop(L, top);
    }
}

// keep(name, default)
static int l_keep(lua_State *L) {
    enum { DEFAULT = 2, ALL, RECORD, HELD, SEEN };
    args_count(L, 2);
    const char *name = args_string(L, 1, "the name");
    if (lua_isnil(L, DEFAULT)) {
        lua_pop(L, 1);
        lua_newtable(L);
    }
    if (!lua_istable(L, DEFAULT))
        args_expected(L, DEFAULT, "the default", "a table, such as { count = 0 }");
    const char *lost = packing_save(L, &(Parcel){0});
    if (lost)
        args_error(L, "only plain data can be kept, and the default holds a %s", lost);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, KEEPS);
    if (!luaL_getsubtable(L, ALL, name)) {
        lua_pushvalue(L, DEFAULT);
        lua_setfield(L, RECORD, "table");
    }
    lua_getfield(L, RECORD, "table");
    luaL_getsubtable(L, RECORD, "seen");
    add_new_fields(L, DEFAULT, HELD, SEEN);
    lua_pop(L, 1);
    return 1;
}

void bindings_open_keep(lua_State *L) {
    const Parcel *kept = host_of(L)->kept;
    if (kept) {
        packing_push(L, kept);
        lua_setfield(L, LUA_REGISTRYINDEX, KEEPS);
    }
    lua_pushcfunction(L, l_keep);
    lua_setfield(L, -2, "keep");
}
