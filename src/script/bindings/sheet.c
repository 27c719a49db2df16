// The sheet and the camera.
#include <string.h>

#include "base/suggest.h"
#include "formats/page.h"
#include "script/bindings/bindings.h"
#include "script/bridge/value.h"
#include "script/runner/args.h"

static const char *const orientations[] = {"auto", "portrait", "landscape", NULL};

static void read_size(lua_State *L, Sheet *sheet) {
    Vec size = value_pair(L, -1, "size");
    if (size.x < 1 || size.y < 1)
        args_error(L, "size must be at least 1 pixel each way, not %g by %g", size.x, size.y);
    if (size.x * size.y > MOST_PIXELS)
        args_error(L, "a size of %g by %g passes the limit of %.0f megapixels", size.x, size.y,
                   MOST_PIXELS / 1e6);
    sheet->width = (int)round(size.x);
    sheet->height = (int)round(size.y);
    sheet->sized = true;
}

static double read_side(lua_State *L, int side) {
    lua_rawgeti(L, -1, side);
    double length = value_length(L, -1, "each side of paper", UNITS_MM);
    if (length < 10 || length > 5080)
        args_expected(L, -1, "each side of paper", "from 10 to 5080 mm");
    lua_pop(L, 1);
    return length;
}

// "ARCH D" is also written "arch-d" and "ArchD".
static bool is_same_paper(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " -_");
        b += strspn(b, " -_");
        if (!*a || g_ascii_tolower(*a) != g_ascii_tolower(*b))
            return !*a && !*b;
    }
}

static Vec read_paper(lua_State *L) {
    if (lua_istable(L, -1)) {
        double width = read_side(L, 1);
        return (Vec){width, read_side(L, 2)};
    }
    const char *name = args_string(L, -1, "paper");
    const char *names[32] = {0};
    for (size_t i = 0; sheet_papers[i].name && i + 1 < G_N_ELEMENTS(names); i++) {
        names[i] = sheet_papers[i].name;
        if (is_same_paper(name, names[i]))
            return sheet_papers[i].size;
    }
    const char *nearest = suggest_name(name, names);
    bool is_word = nearest && g_ascii_islower(*nearest);
    args_error(L, "unknown paper '%.40s'; use %s, or two lengths such as { \"24in\", \"18in\" }",
               name,
               is_word ? nearest : "A0 to A5, letter, legal, tabloid, ANSI A to E, ARCH A to E");
}

// A number will do for any of them: revisions often are one.
static void read_details(lua_State *L, int options, Sheet *sheet) {
    for (int i = 0; i < DETAIL_COUNT; i++) {
        const char *name = sheet_detail_names[i];
        if (!args_field(L, options, name))
            continue;
        if (lua_type(L, -1) == LUA_TNUMBER)
            lua_tostring(L, -1);
        if (g_strlcpy(sheet->details[i], args_string(L, -1, name), LONGEST_DETAIL + 1) >
            LONGEST_DETAIL)
            args_error(L, "%s passes the limit of %d bytes", name, LONGEST_DETAIL);
    }
    if (args_field(L, options, "north")) {
        sheet->has_north = lua_toboolean(L, -1);
        sheet->north = lua_isboolean(L, -1) ? 0 : args_number(L, -1, "north");
    }
}

static void push_pair(lua_State *L, Vec pair) {
    value_push_points(L, (Points){&pair, .count = 1});
}

// The upvalues are the page's name, and the margins across and down.
static int index_derived(lua_State *L) {
    const char *key = lua_type(L, 2) == LUA_TSTRING ? lua_tostring(L, 2) : "";
    if (g_str_equal(key, "page"))
        lua_pushvalue(L, lua_upvalueindex(1));
    else if (g_str_equal(key, "margins"))
        push_pair(
            L, (Vec){lua_tonumber(L, lua_upvalueindex(2)), lua_tonumber(L, lua_upvalueindex(3))});
    else
        lua_pushnil(L);
    return 1;
}

// What cannot be set is behind the metatable, so that the table, or a copy, can be given back.
static int push_sheet(lua_State *L, const Scene *scene) {
    const Sheet *sheet = &scene->sheet;
    lua_createtable(L, 0, 3);
    lua_pushstring(L, units_names[sheet->units]);
    lua_setfield(L, -2, "units");
    lua_pushnumber(L, sheet_scale(sheet));
    lua_setfield(L, -2, "scale");
    if (sheet->paper.x > 0) {
        push_pair(L, sheet->paper);
        lua_setfield(L, -2, "paper");
    }
    lua_pushstring(L, orientations[sheet->orientation]);
    lua_setfield(L, -2, "orientation");
    Vec margins = page_margins(scene);
    lua_createtable(L, 0, 1);
    lua_pushstring(L, scene_drawn_page(scene));
    lua_pushnumber(L, margins.x);
    lua_pushnumber(L, margins.y);
    lua_pushcclosure(L, index_derived, 3);
    lua_setfield(L, -2, "__index");
    lua_setmetatable(L, -2);
    return 1;
}

void bindings_set_sheet(lua_State *L, int table) {
    Scene *scene = host_of(L)->scene;
    Sheet *old = &scene->sheet;
    args_options(L, table,
                 (const char *[]){"units", "size", "background", "paper", "orientation", "scale",
                                  "title", "client", "author", "date", "revision", "north", NULL});
    Sheet sheet = *old;
    if (args_field(L, table, "units"))
        sheet.units = args_choice(L, -1, "units", units_names);
    if (args_field(L, table, "size"))
        read_size(L, &sheet);
    if (args_field(L, table, "background"))
        sheet.background = value_color(L, -1, "background");
    if (args_field(L, table, "paper"))
        sheet.paper = read_paper(L);
    if (args_field(L, table, "orientation"))
        sheet.orientation = args_choice(L, -1, "orientation", orientations);
    if (args_field(L, table, "scale")) {
        sheet.hides_scale = !lua_toboolean(L, -1);
        sheet.scale = sheet.hides_scale ? 0 : args_positive(L, -1, "scale");
    }
    read_details(L, table, &sheet);
    sheet.title =
        g_strdup(args_field(L, table, "title") ? args_string(L, -1, "title") : old->title);
    g_free(old->title);
    *old = sheet;
}

// sheet { units, size, background, paper, orientation, scale, title, client, ... }, sheet()
static int l_sheet(lua_State *L) {
    if (lua_gettop(L) == 0)
        return push_sheet(L, host_of(L)->scene);
    args_count(L, 1);
    bindings_set_sheet(L, 1);
    return 0;
}

// view(x, y, w, h [, angle])
static int l_view(lua_State *L) {
    args_at_most(L, 5);
    Vec corner = value_xy(L, 1), size = {args_positive(L, 3, "w"), 0};
    size.y = args_positive(L, 4, "h");
    View view = {box_between(corner, vec_add(corner, size)),
                 .angle = args_number_or(L, 5, "angle", 0)};
    Affine undo;
    if (!affine_invert(view_fit(view, (Vec){1, 1}), &undo))
        args_error(L, "the box is too small or too large to show");
    Scene *scene = host_of(L)->scene;
    scene->view = view;
    scene->has_view = true;
    return 0;
}

// length(text)
static int l_length(lua_State *L) {
    args_at_most(L, 1);
    lua_pushnumber(L, value_length(L, 1, "the length", host_of(L)->scene->sheet.units));
    return 1;
}

// format_length(n)
static int l_format_length(lua_State *L) {
    args_at_most(L, 1);
    Host *host = host_of(L);
    return args_push_taken(
        L, length_format(args_number(L, 1, "the length"), host->scene->sheet.units));
}

static const luaL_Reg functions[] = {{"length", l_length},
                                     {"format_length", l_format_length},
                                     {"sheet", l_sheet},
                                     {"view", l_view},
                                     {NULL, NULL}};

void bindings_open_sheet(lua_State *L) {
    luaL_setfuncs(L, functions, 0);
}
