// Colours. They are strings, so they compare, print and keep like any other.
#include "script/host.h"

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

static const luaL_Reg functions[] = {{"rgb", l_rgb}, {"hsl", l_hsl}, {NULL, NULL}};

void api_paint_open(lua_State *L) {
    luaL_setfuncs(L, functions, 0);
}
