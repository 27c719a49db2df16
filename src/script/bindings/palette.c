// The palette's offers. panto/palette.lua works them out, from what only C can see: the "palette"
// handlers, and the script's locals.
#include "script/bindings/bindings.h"
#include "script/bridge/handle.h"
#include "script/data/offer.h"
#include "script/runner/args.h"

// To the list on top of the stack.
static void append_locals(lua_State *L, const lua_Debug *call) {
    const char *name;
    for (int i = 1; (name = lua_getlocal(L, call, i)); i++) {
        lua_createtable(L, 0, 2);
        lua_insert(L, -2);
        lua_setfield(L, -2, "value");
        lua_pushstring(L, name);
        lua_setfield(L, -2, "name");
        lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
    }
}

static bool encloses(const lua_Debug *outer, const lua_Debug *inner) {
    return g_str_equal(outer->source, inner->source) &&
           (outer->linedefined == 0 || (outer->linedefined <= inner->linedefined &&
                                        outer->lastlinedefined >= inner->lastlinedefined));
}

// Pushes a list of { name, value }, in the order of their declarations. The body of a page also
// sees the locals of the functions that it is written in.
static void push_locals(lua_State *L, int level) {
    lua_Debug inner, call;
    lua_newtable(L);
    if (!lua_getstack(L, level, &inner) || !lua_getinfo(L, "S", &inner))
        return;
    int outermost = level;
    while (lua_getstack(L, outermost + 1, &call))
        outermost++;
    for (int i = outermost; i >= level; i--)
        if (lua_getstack(L, i, &call) && lua_getinfo(L, "S", &call) && encloses(&call, &inner))
            append_locals(L, &call);
}

static const char *read_text(lua_State *L, int table, const char *field) {
    return args_field(L, table, field) ? args_string(L, -1, field) : NULL;
}

static Offer read_offer(lua_State *L, int table) {
    static const char *const forms[] = {"outline", "line",   "point", "on_wall",
                                        "inside",  "symbol", NULL};
    Offer offer = {.name = read_text(L, table, "name")};
    offer.callee = read_text(L, table, "callee");
    offer.symbol = read_text(L, table, "symbol");
    offer.options = read_text(L, table, "options");
    offer.setup = read_text(L, table, "setup");
    lua_getfield(L, table, "form");
    offer.form = args_choice(L, -1, "form", forms);
    offer.picture = args_field(L, table, "picture") ? handle_symbol(L, -1, "picture") : NULL;
    offer.stem = read_text(L, table, "stem");
    offer.before = read_text(L, table, "before");
    offer.is_own = args_field(L, table, "is_own");
    return offer;
}

// The loader of "panto.offers", so the script's own code is two calls up. The upvalue is `require`.
static int gather_offers(lua_State *L) {
    Host *host = host_of(L);
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_pushliteral(L, "panto.palette");
    lua_call(L, 1, 1);
    bindings_push_handlers(L, EVENT_PALETTE);
    push_locals(L, 2);
    lua_call(L, 2, 1);
    int list = lua_gettop(L);
    lua_pushvalue(L, list);
    luaL_ref(L, LUA_REGISTRYINDEX); // which keeps the offers' strings and symbols
    if (!host->offers)
        host->offers = g_array_new(FALSE, FALSE, sizeof(Offer));
    for (lua_Integer i = 1; lua_rawgeti(L, list, i) == LUA_TTABLE; i++, lua_settop(L, list)) {
        Offer offer = read_offer(L, list + 1);
        g_array_append_val(host->offers, offer);
    }
    return 0;
}

void bindings_open_palette(lua_State *L) {
    if (!runner_of(L)->config.unseen)
        return;
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    lua_getglobal(L, "require");
    lua_pushcclosure(L, gather_offers, 1);
    lua_setfield(L, -2, "panto.offers");
    lua_pop(L, 1);
}
