#include "script/bridge/value.h"

#include <string.h>

#include "script/runner/blame.h"

Affine value_transform(lua_State *L, int index, const char *what) {
    return *(Affine *)class_check(L, index, what, CLASS_TRANSFORM);
}

Vec value_xy(lua_State *L, int index) {
    double x = args_number(L, index, "x");
    return (Vec){x, args_number(L, index + 1, "y")};
}

// Items `first` and `first + 1` of a table, at an absolute index.
static bool read_xy(lua_State *L, int table, lua_Integer first, Vec *point) {
    int x = lua_rawgeti(L, table, first), y = lua_rawgeti(L, table, first + 1);
    *point = (Vec){lua_tonumber(L, -2), lua_tonumber(L, -1)};
    lua_pop(L, 2);
    return x == LUA_TNUMBER && y == LUA_TNUMBER && isfinite(point->x) && isfinite(point->y);
}

static bool read_pair(lua_State *L, int index, Vec *point) {
    return lua_istable(L, index) && lua_rawlen(L, index) == 2 &&
           read_xy(L, lua_absindex(L, index), 1, point);
}

Vec value_pair(lua_State *L, int index, const char *what) {
    Vec point;
    if (!read_pair(L, index, &point))
        args_error(L, "%s must be two finite numbers in a table, such as {3, 4}", what);
    return point;
}

Points value_points(lua_State *L, int index, const char *what) {
    index = lua_absindex(L, index);
    if (!lua_istable(L, index))
        args_expected(L, index, what, "a list of points");
    size_t length = lua_rawlen(L, index);
    Points points = {.nested = lua_rawgeti(L, index, 1) == LUA_TTABLE};
    lua_pop(L, 1);
    if (!points.nested && length % 2 != 0)
        args_error(L, "%s has an odd count of numbers, %zu, so a point lacks its y", what, length);
    points.count = points.nested ? length : length / 2;
    // A table with holes can claim any length.
    if (points.count > INT_MAX / sizeof(Vec))
        args_error(L, "%s has too many points", what);
    points.at = lua_newuserdatauv(L, points.count * sizeof(Vec), 0);
    for (size_t i = 0; i < points.count; i++) {
        bool read;
        if (points.nested) {
            lua_rawgeti(L, index, (lua_Integer)i + 1);
            read = read_pair(L, -1, &points.at[i]);
            lua_pop(L, 1);
        } else {
            read = read_xy(L, index, 2 * (lua_Integer)i + 1, &points.at[i]);
        }
        if (!read)
            args_error(L, "point %zu of %s must be two finite numbers", i + 1, what);
    }
    return points;
}

void value_push_transform(lua_State *L, Affine transform) {
    if (!affine_is_finite(transform))
        args_error(L, "the transform overflows to infinity");
    *(Affine *)class_new(L, CLASS_TRANSFORM, sizeof transform) = transform;
}

// Adding zero turns -0 into 0, which prints as people expect.
int value_push_xy(lua_State *L, Vec point) {
    lua_pushnumber(L, point.x + 0.0);
    lua_pushnumber(L, point.y + 0.0);
    return 2;
}

int value_push_box(lua_State *L, Box box) {
    if (box_is_empty(box)) {
        lua_pushnil(L);
        return 1;
    }
    value_push_xy(L, (Vec){box.x0, box.y0});
    return 2 + value_push_xy(L, box_size(box));
}

void value_push_points(lua_State *L, Points points) {
    lua_createtable(L, (int)points.count * (points.nested ? 1 : 2), 0);
    for (lua_Integer i = 0; i < (lua_Integer)points.count; i++) {
        if (points.nested)
            lua_createtable(L, 2, 0);
        value_push_xy(L, points.at[i]);
        lua_rawseti(L, -3, points.nested ? 2 : 2 * i + 2);
        lua_rawseti(L, -2, points.nested ? 1 : 2 * i + 1);
        if (points.nested)
            lua_rawseti(L, -2, i + 1);
    }
}

Color value_color(lua_State *L, int index, const char *what) {
    if (lua_type(L, index) != LUA_TSTRING)
        args_expected(L, index, what, "a colour, such as \"teal\", \"#087\" or rgb(0, 0.5, 0.5)");
    Color color;
    GError *error = NULL;
    if (!color_parse(lua_tostring(L, index), &color, &error))
        args_raise(L, error);
    return color;
}

double value_length(lua_State *L, int index, const char *what, Units units) {
    if (lua_type(L, index) != LUA_TSTRING)
        return args_number(L, index, what);
    double length;
    GError *error = NULL;
    if (!length_parse(args_string(L, index, what), units, &length, &error))
        args_raise(L, error);
    return length;
}

enum { LONGEST_FILE_NAME = 1000 };

static Source read_source(lua_State *L, int index, const char *what) {
    const char *text = args_string(L, index, what), *colon = strrchr(text, ':');
    guint64 line;
    if (!colon || colon - text > LONGEST_FILE_NAME ||
        !g_ascii_string_to_unsigned(colon + 1, 10, 0, INT_MAX, &line, NULL))
        args_expected(L, index, what, "a place such as \"plan.lua:12\"");
    g_autofree char *file = g_strndup(text, (size_t)(colon - text));
    return (Source){g_quark_from_string(file), (int)line};
}

const Call *value_calls(lua_State *L, int index, const char *what) {
    if (!lua_istable(L, index))
        return host_intern_calls(L, (Source[]){read_source(L, index, what)}, 1);
    index = lua_absindex(L, index);
    Source sources[MOST_CALLS];
    int count = 0;
    for (lua_Integer i = 1; lua_rawgeti(L, index, i) != LUA_TNIL; i++, lua_pop(L, 1)) {
        count = MIN(count + 1, MOST_CALLS);
        sources[count - 1] = read_source(L, -1, "each source");
    }
    if (count == 0 && lua_next(L, index))
        args_error(L, "%s must be a place such as \"plan.lua:12\", or a list of those", what);
    lua_pop(L, count > 0);
    return host_intern_calls(L, sources, count);
}

const Call *value_calls_here(lua_State *L) {
    const Blame *blame = &runner_of(L)->blame;
    Source sources[MOST_CALLS];
    int count = blame_calls(L, 0, sources);
    if (count == 0)
        sources[count++] =
            blame->last.file ? blame->last : (Source){g_quark_from_string(blame->script), 0};
    return host_intern_calls(L, sources, count);
}

void value_push_source(lua_State *L, Source source) {
    lua_pushfstring(L, "%s:%d", g_quark_to_string(source.file), source.line);
}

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

void **value_push_owner(lua_State *L, GDestroyNotify free_value) {
    Owner *owner = lua_newuserdatauv(L, sizeof *owner, 0);
    *owner = (Owner){NULL, free_value};
    if (luaL_newmetatable(L, "panto.owner")) {
        lua_pushcfunction(L, collect);
        lua_setfield(L, -2, "__gc");
    }
    lua_setmetatable(L, -2);
    return &owner->value;
}

void value_push_weak_table(lua_State *L, const char *name, const char *mode) {
    if (luaL_getsubtable(L, LUA_REGISTRYINDEX, name))
        return;
    lua_createtable(L, 0, 1);
    lua_pushstring(L, mode);
    lua_setfield(L, -2, "__mode");
    lua_setmetatable(L, -2);
}
