#include "script/runner/heap.h"

#include <lauxlib.h>

void heap_measure(Heap *heap, lua_State *L) {
    for (int values = 0; values < (int)G_N_ELEMENTS(heap->userdata_offsets); values++) {
        const char *memory = lua_newuserdatauv(L, 1, values);
        heap->userdata_offsets[values] = memory - heap->newest;
        lua_pop(L, 1);
    }
}

void heap_add_ballast(lua_State *L) {
    lua_newuserdatauv(L, 256 << 10, 0);
    luaL_ref(L, LUA_REGISTRYINDEX);
}

static char *userdata_block(const Heap *heap, lua_State *L, int index) {
    for (int values = 0; values < (int)G_N_ELEMENTS(heap->userdata_offsets); values++) {
        int next = lua_getiuservalue(L, index, values + 1);
        lua_pop(L, 1);
        if (next == LUA_TNONE)
            return (char *)lua_touserdata(L, index) - heap->userdata_offsets[values];
    }
    return NULL;
}

static void *block_of(const Heap *heap, lua_State *L, int index) {
    switch (lua_type(L, index)) {
    case LUA_TTABLE: return (void *)lua_topointer(L, index);
    case LUA_TUSERDATA: return userdata_block(heap, L, index);
    case LUA_TTHREAD: return lua_getextraspace(lua_tothread(L, index));
    case LUA_TFUNCTION:
        // A C function with no upvalues is only its address.
        if (lua_getupvalue(L, index, 1))
            lua_pop(L, 1);
        else if (lua_iscfunction(L, index))
            return NULL;
        return (void *)lua_topointer(L, index);
    default: return NULL;
    }
}

gint64 *heap_number(const Heap *heap, lua_State *L, int index) {
    gint64 *block = block_of(heap, L, index);
    return block ? block - 1 : NULL;
}
