// report(): how a script or a library says that something in the drawing is wrong.
#include <string.h>

#include "script/bindings/bindings.h"
#include "script/bridge/outline.h"
#include "script/data/finding.h"
#include "script/runner/args.h"
#include "script/runner/guard.h"

// A finding is one line of output.
static char *one_line(char *text) {
    return text ? g_strdelimit(text, "\r\n", ' ') : NULL;
}

// The finding's own file goes without saying, until another has been named.
static char *with_callers(const char *message, const Call *call) {
    GString *text = g_string_new(message);
    bool elsewhere = false;
    for (const Call *caller = call->caller; caller; caller = caller->caller) {
        elsewhere |= caller->source.file != call->source.file;
        g_string_append_printf(text, "%s%s%s%d%s", caller == call->caller ? " (via " : ", ",
                               elsewhere ? g_quark_to_string(caller->source.file) : "line",
                               elsewhere ? ":" : " ", caller->source.line,
                               caller->caller ? "" : ")");
    }
    return g_string_free(text, FALSE);
}

// Pushes a userdata with a copy of the points, so that a later bad argument leaks nothing.
static void push_copy(lua_State *L, Points points) {
    Vec *copy = lua_newuserdatauv(L, points.count * sizeof(Vec), 0);
    for (size_t i = 0; i < points.count; i++)
        copy[i] = points.at[i];
}

// Pushes a list of such copies: `at`, `spots`, and then each of the `ways`.
static void push_places(lua_State *L, int options) {
    lua_newtable(L);
    int places = lua_gettop(L);
    push_copy(L, args_field(L, options, "at") ? outline_points(L, -1, "at") : (Points){0});
    lua_rawseti(L, places, 1);
    push_copy(L, args_field(L, options, "spots") ? value_points(L, -1, "spots") : (Points){0});
    lua_rawseti(L, places, 2);
    if (args_field(L, options, "ways")) {
        int ways = lua_gettop(L);
        if (!lua_istable(L, ways))
            args_expected(L, ways, "ways", "a list of point lists");
        for (lua_Integer i = 1; lua_rawgeti(L, ways, i) != LUA_TNIL; i++) {
            push_copy(L, outline_points(L, -1, "each of the ways"));
            lua_rawseti(L, places, 2 + i);
            lua_settop(L, ways);
        }
    }
    lua_settop(L, places);
}

// From the list on top of the stack. Adds their size to `bytes`.
static GArray *place(lua_State *L, lua_Integer number, size_t *bytes) {
    lua_rawgeti(L, -1, number);
    size_t size = lua_rawlen(L, -1);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Vec));
    g_array_append_vals(points, lua_touserdata(L, -1), (guint)(size / sizeof(Vec)));
    lua_pop(L, 1);
    *bytes += sizeof(GArray) + size;
    return points;
}

// report(rule, message [, { source, at, label, ways, spots, waived, fatal }])
static int l_report(lua_State *L) {
    args_count(L, 3);
    const char *rule = args_string(L, 1, "the rule"), *message = args_string(L, 2, "the message");
    if (host_of(L)->scene->animating)
        args_error(L, "called from an animation, this would add a finding on every frame");
    if (lua_isnil(L, 3)) {
        lua_newtable(L);
        lua_replace(L, 3);
    }
    args_options(
        L, 3, (const char *[]){"source", "at", "label", "ways", "spots", "waived", "fatal", NULL});
    const Call *call = args_field(L, 3, "source") ? value_calls(L, -1, "source") : NULL;
    const char *label = args_field(L, 3, "label") ? args_string(L, -1, "label") : NULL;
    const char *waived = args_field(L, 3, "waived") ? args_string(L, -1, "waived") : NULL;
    bool fatal = args_field(L, 3, "fatal") && args_boolean(L, -1, "fatal");
    if (waived && !*waived)
        args_error(L, "waived must give the reason");
    call = call ? call : value_calls_here(L);
    push_places(L, 3);
    Finding finding = {call,
                       one_line(g_strdup(rule)),
                       fatal ? g_strdup(message) : one_line(with_callers(message, call)),
                       one_line(g_strdup(label)),
                       one_line(g_strdup(waived)),
                       .ways = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    const Scene *scene = host_of(L)->scene;
    finding.page = scene_open_index(scene);
    finding.pageless = scene->open_slot < scene->first_slot;
    size_t bytes = sizeof finding + strlen(message) + (waived ? strlen(waived) : 0);
    finding.at = place(L, 1, &bytes);
    finding.spots = place(L, 2, &bytes);
    for (lua_Integer i = 3; i <= (lua_Integer)lua_rawlen(L, -1); i++)
        g_ptr_array_add(finding.ways, place(L, i, &bytes));
    if (fatal) {
        g_clear_pointer(&host_of(L)->fatal, finding_free);
        host_of(L)->fatal = g_memdup2(&finding, sizeof finding);
        return luaL_error(L, "%s", message);
    }
    g_ptr_array_add(host_of(L)->findings, g_memdup2(&finding, sizeof finding));
    guard_charge(L, (ptrdiff_t)bytes);
    return 0;
}

void bindings_open_report(lua_State *L) {
    lua_pushcfunction(L, l_report);
    lua_setfield(L, -2, "report");
}
