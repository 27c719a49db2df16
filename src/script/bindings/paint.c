// Colours, gradients and hatches. Colours are strings, so they compare, print and keep.
#include "script/bindings/bindings.h"
#include "script/bridge/class.h"
#include "script/bridge/value.h"
#include "script/runner/args.h"

enum { MOST_STOPS = 256 };

static int result(lua_State *L, Color color) {
    char text[10];
    lua_pushstring(L, color_format(color, text));
    return 1;
}

// A little over or under comes from arithmetic; much more is a colour meant as 0 to 255.
static double fraction(lua_State *L, int index, const char *what) {
    double value = args_number(L, index, what);
    if (value <= -1 || value >= 2)
        args_expected(L, index, what, "from 0 to 1");
    return value;
}

static double alpha(lua_State *L) {
    args_at_most(L, 4);
    return lua_isnoneornil(L, 4) ? 1 : fraction(L, 4, "alpha");
}

// rgb(r, g, b [, a])
static int l_rgb(lua_State *L) {
    double r = fraction(L, 1, "red"), g = fraction(L, 2, "green"), b = fraction(L, 3, "blue");
    return result(L, color_rgb(r, g, b, alpha(L)));
}

// hsl(h, s, l [, a])
static int l_hsl(lua_State *L) {
    double hue = args_number(L, 1, "hue"), saturation = fraction(L, 2, "saturation");
    double lightness = fraction(L, 3, "lightness");
    return result(L, color_hsl(hue, saturation, lightness, alpha(L)));
}

// The userdata owns the pattern from the start, so filling it in may raise.
static Pattern *push_pattern(lua_State *L, PatternKind kind, Affine space, size_t stop_count) {
    Pattern **slot = class_new(L, CLASS_PATTERN, sizeof(Pattern *));
    return *slot = pattern_new(kind, space, stop_count);
}

static int gradient(lua_State *L, PatternKind kind, Vec from, Vec axis, int list) {
    size_t count = lua_istable(L, list) ? lua_rawlen(L, list) : 0;
    if (count < 1 || count > MOST_STOPS)
        args_error(L, "it needs from 1 to %d stops, as in {{0, \"red\"}, {1, \"blue\"}}",
                   MOST_STOPS);
    if (!isnormal(vec_length(axis)))
        args_error(L, "a gradient needs some length to run over");
    Pattern *pattern =
        push_pattern(L, kind, (Affine){axis.x, -axis.y, from.x, axis.y, axis.x, from.y}, count);
    for (size_t i = 0; i < count; i++, lua_pop(L, 3)) {
        if (lua_rawgeti(L, list, (lua_Integer)i + 1) != LUA_TTABLE)
            args_expected(L, -1, "each stop", "an offset and a colour, such as {0, \"red\"}");
        lua_rawgeti(L, -1, 1);
        lua_rawgeti(L, -2, 2);
        double offset = args_number(L, -2, "a stop's offset");
        if (offset < (i > 0 ? pattern->stops[i - 1].offset : 0) || offset > 1)
            args_error(L, "offsets must rise from 0 to 1, and stop %zu has %g", i + 1, offset);
        pattern->stops[i] = (Stop){offset, value_color(L, -1, "a stop's colour")};
    }
    return 1;
}

// linear_gradient(x1, y1, x2, y2, stops)
static int l_linear_gradient(lua_State *L) {
    args_count(L, 5);
    Vec from = value_xy(L, 1);
    return gradient(L, PATTERN_LINEAR, from, vec_sub(value_xy(L, 3), from), 5);
}

// radial_gradient(x, y, r, stops)
static int l_radial_gradient(lua_State *L) {
    args_count(L, 4);
    Vec centre = value_xy(L, 1);
    return gradient(L, PATTERN_RADIAL, centre, (Vec){args_positive(L, 3, "the radius"), 0}, 4);
}

// hatch { angle, spacing, stroke }
static int l_hatch(lua_State *L) {
    args_count(L, 1);
    if (lua_isnil(L, 1)) {
        lua_newtable(L);
        lua_replace(L, 1);
    }
    args_options(L, 1, (const char *[]){"angle", "spacing", "stroke", NULL});
    double angle = args_field(L, 1, "angle") ? args_number(L, -1, "angle") : 45;
    double spacing = args_field(L, 1, "spacing") ? args_positive(L, -1, "spacing")
                                                 : 8 * sheet_pixel(&host_of(L)->scene->sheet);
    Color color = args_field(L, 1, "stroke") ? value_color(L, -1, "stroke") : COLOR_BLACK;
    push_pattern(L, PATTERN_HATCH, affine_mul(affine_rotate(angle), affine_scale(spacing, spacing)),
                 0)
        ->hatch.color = color;
    return 1;
}

static int l_collect(lua_State *L) {
    g_clear_pointer((Pattern **)class_test(L, 1, CLASS_PATTERN), pattern_unref);
    return 0;
}

static const luaL_Reg functions[] = {
    {"rgb", l_rgb},
    {"hsl", l_hsl},
    {"linear_gradient", l_linear_gradient},
    {"radial_gradient", l_radial_gradient},
    {"hatch", l_hatch},
    {NULL, NULL},
};

static const luaL_Reg metamethods[] = {{"__gc", l_collect}, {NULL, NULL}};

void bindings_open_paint(lua_State *L) {
    static const ClassSpec spec = {"pattern", NULL, NULL, metamethods};
    class_define(L, CLASS_PATTERN, &spec);
    luaL_setfuncs(L, functions, 0);
}
