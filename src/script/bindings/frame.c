// Frames, symbols and instances.
#include "scene/measure.h"
#include "script/bindings/bindings.h"
#include "script/bridge/class.h"
#include "script/bridge/current.h"
#include "script/bridge/handle.h"
#include "script/bridge/options.h"
#include "script/bridge/value.h"
#include "script/bridge/watchers.h"
#include "script/runner/args.h"

// A `transform` among the options acts inside the one that places the node.
static int created_at(lua_State *L, Node *node, GError *error, const Options *options, Affine at) {
    current_added(L, node, error, options);
    node_set_transform(node, options->given ? affine_mul(at, options->transform) : at);
    return 1;
}

// frame([transform] [, options] [, body])
static int l_frame(lua_State *L) {
    args_count(L, 3);
    const Affine *transform = class_test(L, 1, CLASS_TRANSFORM);
    int next = transform || lua_isnil(L, 1) ? 2 : 1;
    int table = lua_istable(L, next) || lua_isnil(L, next) ? next++ : 0;
    int body = lua_isfunction(L, next) ? next++ : 0;
    for (; next <= 3; next++)
        if (!lua_isnil(L, next))
            args_expected(L, next, "the arguments",
                          "a transform, options and a function, in that order");
    Options options;
    options_read(L, table ? table : 4, TAKES_OF_FRAME, &options);
    GError *error = NULL;
    Node *node = scene_add_frame(host_of(L)->scene, current_frame(L), &error);
    created_at(L, node, error, &options, transform ? *transform : AFFINE_IDENTITY);
    return body ? current_draw_in(L, node, body) : 1;
}

// symbol(name, body)
static int l_symbol(lua_State *L) {
    args_count(L, 2);
    const char *name = args_string(L, 1, "the name");
    args_function(L, 2, "the body");
    Symbol *symbol = handle_push_new_symbol(L, name);
    return current_draw_in(L, symbol->root, 2);
}

// place(symbol, x, y [, angle] [, options]), place(symbol, transform [, options])
static int l_place(lua_State *L) {
    Symbol *symbol = handle_symbol(L, 1, "the first argument");
    Affine at;
    int table = 3;
    if (lua_type(L, 2) == LUA_TUSERDATA) {
        at = value_transform(L, 2, "the place");
    } else {
        Units units = host_of(L)->scene->sheet.units;
        Vec point = {value_length(L, 2, "x", units), 0};
        point.y = value_length(L, 3, "y", units);
        table = lua_istable(L, 4) ? 4 : 5;
        at = affine_rotate(table == 5 ? args_number_or(L, 4, "angle", 0) : 0);
        at.tx = point.x;
        at.ty = point.y;
    }
    args_at_most(L, table);
    Options options;
    options_read(L, table, 0, &options);
    GError *error = NULL;
    Node *node = scene_add_instance(host_of(L)->scene, current_frame(L), symbol, &error);
    // Inside a symbol, an import is a part of that like any other.
    if (node && symbol->is_underlay && !node->parent->group->owner)
        node->grab = GRAB_THROUGH;
    int results = created_at(L, node, error, &options, at);
    watchers_placed(L, node);
    return results;
}

// symbol:bounds()
static int l_bounds(lua_State *L) {
    Lineage lineage = {1, {handle_symbol(L, 1, "self")->root}};
    return value_push_box(L, measure_bounds(host_of(L)->scene, &lineage, AFFINE_IDENTITY));
}

// symbol.name
static int l_name(lua_State *L) {
    lua_pushstring(L, handle_symbol(L, 1, "self")->name);
    return 1;
}

// tostring(symbol)
static int l_tostring(lua_State *L) {
    lua_pushfstring(L, "symbol '%s'", handle_symbol(L, 1, "self")->name);
    return 1;
}

static int l_collect(lua_State *L) {
    symbol_unref(host_of(L)->scene, g_steal_pointer((Symbol **)class_test(L, 1, CLASS_SYMBOL)));
    return 0;
}

static const luaL_Reg functions[] = {
    {"frame", l_frame}, {"symbol", l_symbol}, {"place", l_place}, {NULL, NULL}};
static const luaL_Reg methods[] = {
    {"bounds", l_bounds}, {"pixel", bindings_picture_pixel}, {NULL, NULL}};
static const luaL_Reg fields[] = {{"name", l_name}, {NULL, NULL}};
static const luaL_Reg metamethods[] = {
    {"__tostring", l_tostring}, {"__gc", l_collect}, {NULL, NULL}};

void bindings_open_frame(lua_State *L) {
    static const ClassSpec spec = {"symbol", methods, fields, metamethods};
    class_define(L, CLASS_SYMBOL, &spec);
    luaL_setfuncs(L, functions, 0);
}
