#include "script/bridge/outline.h"

#include "geom/path_data.h"
#include "scene/measure.h"
#include "script/bridge/handle.h"
#include "script/runner/guard.h"

// Lua grants a block this small even past the memory limit, so the object always gets its owner.
static int push(lua_State *L, Class class, void *object, size_t bytes) {
    if (!object)
        args_error(L, "the coordinates are too large to work with");
    *(void **)class_new(L, class, sizeof object) = object;
    guard_charge(L, (ptrdiff_t)bytes);
    return 1;
}

static size_t region_bytes(const Region *region) {
    return 400 + 32 * region_point_count(region);
}

int outline_push_curve(lua_State *L, Curve *curve) {
    return push(L, CLASS_CURVE, curve, curve ? curve_bytes(curve) : 0);
}

int outline_push_region(lua_State *L, Region *region) {
    return push(L, CLASS_REGION, region, region ? region_bytes(region) : 0);
}

int outline_collect_curve(lua_State *L) {
    Curve **slot = class_test(L, 1, CLASS_CURVE);
    if (*slot)
        guard_charge(L, -(ptrdiff_t)curve_bytes(*slot));
    g_clear_pointer(slot, curve_unref);
    return 0;
}

int outline_collect_region(lua_State *L) {
    Region **slot = class_test(L, 1, CLASS_REGION);
    if (*slot)
        guard_charge(L, -(ptrdiff_t)region_bytes(*slot));
    g_clear_pointer(slot, region_free);
    return 0;
}

// A region's boundary is kept as a curve of Lua's own, which counts it against the memory limit.
static Curve *boundary_of(lua_State *L, int index, const Region *region) {
    index = lua_absindex(L, index);
    value_push_weak_table(L, "panto.boundaries", "k");
    lua_pushvalue(L, index);
    if (lua_rawget(L, -2) == LUA_TNIL) {
        Path path = {0};
        region_curves(region, &path);
        Curve *boundary = curve_new(&path);
        path_free(&path);
        outline_push_curve(L, boundary);
        lua_replace(L, -2);
        lua_pushvalue(L, index);
        lua_pushvalue(L, -2);
        lua_rawset(L, -4);
    }
    Curve *curve = outline_test(L, -1);
    lua_pop(L, 2);
    return curve;
}

Curve *outline_test(lua_State *L, int index) {
    Curve **curve = class_test(L, index, CLASS_CURVE);
    Region **region = curve ? NULL : class_test(L, index, CLASS_REGION);
    if ((curve && !*curve) || (region && !*region))
        args_error(L, "the %s has been collected", curve ? "curve" : "region");
    return curve ? *curve : region ? boundary_of(L, index, *region) : NULL;
}

// Spells out a list, so that one reader serves both forms. Pushes the text.
static const char *push_spelled(lua_State *L, int list) {
    luaL_Buffer text;
    luaL_buffinit(L, &text);
    for (lua_Unsigned i = 1, count = lua_rawlen(L, list); i <= count; i++) {
        if (lua_rawgeti(L, list, (lua_Integer)i) == LUA_TSTRING) {
            luaL_addvalue(&text);
        } else {
            char digits[G_ASCII_DTOSTR_BUF_SIZE];
            g_ascii_dtostr(digits, sizeof digits, args_number(L, -1, "each item after a command"));
            lua_pop(L, 1);
            luaL_addstring(&text, digits);
        }
        luaL_addchar(&text, ' ');
    }
    luaL_pushresult(&text);
    return lua_tostring(L, -1);
}

const Path *outline_read_data(lua_State *L, int index) {
    int top = lua_gettop(L);
    const char *data = lua_istable(L, index) ? push_spelled(L, lua_absindex(L, index))
                                             : args_string(L, index, "path data");
    Path *path = host_empty_path(L);
    GError *error = NULL;
    if (!path_parse(path, data, &error))
        args_raise(L, error);
    lua_settop(L, top);
    return path;
}

static bool is_data(lua_State *L, int index) {
    if (!lua_istable(L, index))
        return lua_type(L, index) == LUA_TSTRING;
    bool starts_with_command = lua_rawgeti(L, index, 1) == LUA_TSTRING;
    lua_pop(L, 1);
    return starts_with_command;
}

static const Path *read_polyline(lua_State *L, int index, const char *what) {
    Points points = value_points(L, index, what);
    Path *path = host_empty_path(L);
    path_add_polyline(path, points.at, points.count, false);
    if (points.count == 1)
        path_line(path, points.at[0]);
    lua_pop(L, 1);
    return path;
}

// False when the value is neither a node nor a symbol.
static bool test_drawn(lua_State *L, int index, const char *what, Lineage *lineage) {
    lineage->length = 0;
    if (class_test(L, index, CLASS_NODE))
        handle_lineage(L, index, what, lineage);
    else if (class_test(L, index, CLASS_SYMBOL))
        lineage_append(lineage, handle_symbol(L, index, what)->root);
    return lineage->length > 0;
}

static const Path *read_drawn(lua_State *L, int index, const char *what) {
    Lineage lineage;
    if (!test_drawn(L, index, what, &lineage))
        args_expected(L, index, what, "a curve, path data, a list of points, a region or a node");
    // A few instances can stand for more than memory holds.
    size_t most = runner_of(L)->config.limits.bytes / (4 * sizeof(Segment));
    Path *path = host_empty_path(L);
    if (!measure_outlines(host_of(L)->scene, &lineage, lineage_transform(&lineage, 0), most, path))
        guard_reserve(L, INFINITY);
    return path;
}

Curve *outline_curve(lua_State *L, int index, const char *what) {
    Curve *curve = outline_test(L, index);
    if (curve)
        return curve;
    index = lua_absindex(L, index);
    const Path *path = is_data(L, index)       ? outline_read_data(L, index)
                       : lua_istable(L, index) ? read_polyline(L, index, what)
                                               : read_drawn(L, index, what);
    outline_push_curve(L, curve = curve_new(path));
    lua_replace(L, index);
    return curve;
}

static void push_from_points(lua_State *L, int index, const char *what) {
    Points ring = value_points(L, index, what);
    if (ring.count > 0 && ring.count < 3)
        args_error(L, "%s needs at least 3 points, not %zu", what, ring.count);
    Polylines *lines = &host_of(L)->lines;
    polylines_reset(lines);
    polylines_begin(lines);
    for (size_t i = 0; i < ring.count; i++)
        polylines_add(lines, (Knot){.at = ring.at[i]});
    polylines_close(lines);
    outline_push_region(L, region_new(lines, FILL_NONZERO));
    lua_remove(L, -2);
}

Region *outline_region(lua_State *L, int index, const char *what) {
    index = lua_absindex(L, index);
    Lineage lineage;
    if (lua_istable(L, index)) {
        push_from_points(L, index, what);
        lua_replace(L, index);
    } else if (class_test(L, index, CLASS_CURVE)) {
        const Path *outline = curve_path(outline_test(L, index));
        outline_push_region(L, region_new_path(outline, AFFINE_IDENTITY, FILL_NONZERO));
        lua_replace(L, index);
    } else if (test_drawn(L, index, what, &lineage)) {
        outline_push_region(
            L, measure_region(host_of(L)->scene, &lineage, lineage_transform(&lineage, 0)));
        lua_replace(L, index);
    }
    Region *region = *(Region **)class_check(L, index, what, CLASS_REGION);
    if (!region)
        args_error(L, "the region has been collected");
    return region;
}

Points outline_points(lua_State *L, int index, const char *what) {
    const Curve *curve = outline_test(L, index);
    if (!curve)
        return value_points(L, index, what);
    Path largest = {0};
    double most = -1;
    for (Path piece = {0}; path_next_subpath(curve_path(curve), &piece);) {
        double size = vec_length(box_size(path_bounds(&piece, AFFINE_IDENTITY)));
        largest = size > most ? piece : largest;
        most = num_max(size, most);
    }
    Polylines *lines = &host_of(L)->lines;
    polylines_reset(lines);
    Curve *piece = curve_new(&largest);
    curve_polylines(piece, lines);
    curve_unref(piece);
    return outline_push_knots(L, lines);
}

Points outline_push_knots(lua_State *L, const Polylines *lines) {
    Points points = {lua_newuserdatauv(L, lines->knot_count * sizeof(Vec), 0),
                     .count = lines->knot_count};
    for (size_t i = 0; i < points.count; i++)
        points.at[i] = lines->knots[i].at;
    return points;
}
