// Time and input.
#include "script/host.h"

// animate(function(t, dt) end)
static int l_animate(lua_State *L) {
    args_count(L, 1);
    args_function(L, 1, "the argument");
    if (script_of(L)->scene->animating)
        args_error(L, "called from an animation, this would add a callback on every frame");
    luaL_getsubtable(L, LUA_REGISTRYINDEX, HOST_ANIMATE);
    lua_pushvalue(L, 1);
    lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
    script_of(L)->animations++;
    return 0;
}

static const luaL_Reg functions[] = {{"animate", l_animate}, {NULL, NULL}};

void api_live_open(lua_State *L) {
    luaL_setfuncs(L, functions, 0);
}
