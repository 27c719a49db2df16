#include "script/bridge/class.h"

#include <string.h>

#include "script/runner/args.h"

enum { MOST_MEMBERS = 32 };

static const ClassSpec *spec_of(lua_State *L) {
    return lua_touserdata(L, lua_upvalueindex(1));
}

static int unknown_member(lua_State *L) {
    const char *names[MOST_MEMBERS + 1] = {0}, **next = names;
    const luaL_Reg *lists[] = {spec_of(L)->methods, spec_of(L)->fields};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        for (const luaL_Reg *member = lists[i]; member && member->name; member++)
            *next++ = member->name;
    const char *kind = lua_pushfstring(L, "%s member", spec_of(L)->name);
    args_unknown(L, kind, luaL_tolstring(L, 2, NULL), names);
}

// The second upvalue holds the methods.
static int index_with_fields(lua_State *L) {
    lua_pushvalue(L, 2);
    if (lua_rawget(L, lua_upvalueindex(2)) != LUA_TNIL)
        return 1;
    const char *name = lua_type(L, 2) == LUA_TSTRING ? lua_tostring(L, 2) : "";
    for (const luaL_Reg *field = spec_of(L)->fields; field->name; field++)
        if (strcmp(name, field->name) == 0)
            return field->func(L);
    return unknown_member(L);
}

static int refuse_assignment(lua_State *L) {
    bool has_set = false;
    for (const luaL_Reg *method = spec_of(L)->methods; method && method->name; method++)
        has_set |= strcmp(method->name, "set") == 0;
    args_error(L, "cannot assign to '%s' of a %s%s", luaL_tolstring(L, 2, NULL), spec_of(L)->name,
               has_set ? "; change options with :set { ... }, and keep your own values in `data`"
                       : "");
}

static void push_index(lua_State *L, const ClassSpec *spec) {
    lua_pushlightuserdata(L, (void *)spec);
    lua_newtable(L);
    if (spec->methods)
        luaL_setfuncs(L, spec->methods, 0);
    if (spec->fields) {
        lua_pushcclosure(L, index_with_fields, 2);
        return;
    }
    // With methods alone, Lua finds them without a call, and only a miss comes here.
    lua_newtable(L);
    lua_rotate(L, -3, -1);
    lua_pushcclosure(L, unknown_member, 1);
    lua_setfield(L, -2, "__index");
    lua_setmetatable(L, -2);
}

void class_define(lua_State *L, Class class, const ClassSpec *spec) {
    lua_newtable(L);
    if (spec->metamethods)
        luaL_setfuncs(L, spec->metamethods, 0);
    push_index(L, spec);
    lua_setfield(L, -2, "__index");
    lua_pushlightuserdata(L, (void *)spec);
    lua_pushcclosure(L, refuse_assignment, 1);
    lua_setfield(L, -2, "__newindex");
    lua_pushstring(L, spec->name);
    lua_setfield(L, -2, "__name");
    lua_pushstring(L, spec->name);
    lua_setfield(L, -2, "__metatable");
    Host *host = host_of(L);
    host->classes[class].name = spec->name;
    host->classes[class].reference = luaL_ref(L, LUA_REGISTRYINDEX);
}

// An object starts with the address of its class, which is quicker to read than its metatable.
void *class_new(lua_State *L, Class class, size_t size) {
    const void **block = lua_newuserdatauv(L, sizeof *block + size, 0);
    *block = &host_of(L)->classes[class];
    lua_rawgeti(L, LUA_REGISTRYINDEX, host_of(L)->classes[class].reference);
    lua_setmetatable(L, -2);
    return block + 1;
}

void *class_test(lua_State *L, int index, Class class) {
    const void **block = lua_touserdata(L, index);
    bool same =
        block && lua_rawlen(L, index) >= sizeof *block && *block == &host_of(L)->classes[class];
    return same ? block + 1 : NULL;
}

void *class_check(lua_State *L, int index, const char *what, Class class) {
    void *object = class_test(L, index, class);
    if (object)
        return object;
    const char *name = host_of(L)->classes[class].name;
    if (strcmp(what, "self") == 0)
        args_error(L, "call this on a %s with a colon, not a dot", name);
    char expected[32];
    g_snprintf(expected, sizeof expected, "a %s", name);
    args_expected(L, index, what, expected);
}
