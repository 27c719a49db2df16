// casefold(): comparing names that people have typed, which plain Lua can do only for ASCII.
#include "script/bindings/bindings.h"
#include "script/runner/args.h"
#include "script/runner/guard.h"

// casefold(text)
static int l_casefold(lua_State *L) {
    args_count(L, 1);
    const char *text = args_string(L, 1, "the text");
    // Normalizing takes four bytes for each letter and accent.
    guard_reserve(L, 16.0 * (double)lua_rawlen(L, 1));
    char *apart = g_utf8_normalize(text, -1, G_NORMALIZE_NFD);
    char *folded = g_utf8_casefold(apart, -1);
    char *composed = g_utf8_normalize(folded, -1, G_NORMALIZE_NFC);
    g_free(apart);
    g_free(folded);
    return args_push_taken(L, composed);
}

void bindings_open_casefold(lua_State *L) {
    lua_getfield(L, LUA_REGISTRYINDEX, RUNNER_API);
    lua_pushcfunction(L, l_casefold);
    lua_setfield(L, -2, "casefold");
    lua_pop(L, 1);
}
