// page(): a drawing of its own, with its own world, sheet and view.
#include <string.h>

#include "script/bindings/bindings.h"
#include "script/bridge/current.h"
#include "script/bridge/handle.h"
#include "script/data/finding.h"
#include "script/runner/args.h"

enum { MOST_PAGES = 10000 };

static int draw_body(lua_State *L) {
    return current_draw_in(L, host_of(L)->scene->world, 1);
}

// Calls the function on top of the stack. It cannot yield, as only one page is open at a time.
static void draw_on_page(lua_State *L) {
    lua_pushcfunction(L, draw_body);
    lua_insert(L, -2);
    lua_call(L, 1, 0);
}

static int start_page(lua_State *L) {
    lua_pushlightuserdata(L, &(Event){.kind = EVENT_PAGE});
    return bindings_call_handlers(L);
}

static int finish_page(lua_State *L) {
    host_of(L)->finishing_page = true;
    runner_of(L)->blame.barrier = finish_page;
    lua_pushlightuserdata(L, &(Event){.kind = EVENT_FINISH});
    return bindings_call_handlers(L);
}

static int leave_page(lua_State *L) {
    host_of(L)->finishing_page = false;
    runner_of(L)->blame.barrier = NULL;
    host_open_slot(host_of(L), OUTER_SLOT);
    return 0;
}

// Goes back to the outer page when the calling binding ends, even by an error.
static void leave_page_later(lua_State *L) {
    lua_newuserdatauv(L, 0, 0);
    if (luaL_newmetatable(L, "panto.page")) {
        lua_pushcfunction(L, leave_page);
        lua_setfield(L, -2, "__close");
    }
    lua_setmetatable(L, -2);
    lua_toclose(L, -1);
}

static void check_name(lua_State *L, const char *name) {
    if (!name[strspn(name, " ")])
        args_error(L, "the name must not be empty");
    for (const char *at = name; *at; at = g_utf8_next_char(at))
        if (g_unichar_iscntrl(g_utf8_get_char(at)))
            args_error(L, "the name must be one line, with no control characters");
    if (scene_find_page(host_of(L)->scene, name) >= 0)
        args_error(L, "there is a page named '%s' already; give each its own name", name);
}

static void check_place(lua_State *L) {
    const Scene *scene = host_of(L)->scene;
    if (host_of(L)->finished)
        args_error(L, "the script has finished already; call this from the script itself, not from "
                      "animate or a handler");
    if (scene->open_slot != OUTER_SLOT)
        args_error(L, "a page cannot be inside a page; end '%s' first", scene_drawn_page(scene));
    if (current_frame(L) != scene->world)
        args_error(L, "a page cannot be inside a frame, a symbol or a canvas");
    if (scene->pages->len > MOST_PAGES)
        args_error(L, "the script passes the limit of %d pages", MOST_PAGES);
}

static void note_body(lua_State *L, int index) {
    Host *host = host_of(L);
    lua_Debug function;
    lua_pushvalue(L, index);
    lua_getinfo(L, ">S", &function);
    g_array_set_size(host->bodies, (guint)host->scene->open_slot + 1);
    g_array_index(host->bodies, Body, host->scene->open_slot) =
        (Body){*function.source == '@' ? g_quark_from_string(function.source + 1) : 0,
               function.linedefined, function.lastlinedefined};
}

// page(name [, options], body)
static int l_page(lua_State *L) {
    args_count(L, 3);
    const char *name = args_string(L, 1, "the name");
    int body = lua_isnil(L, 3) && !lua_istable(L, 2) ? 2 : 3;
    bool has_options = body == 3 && !lua_isnil(L, 2);
    if (has_options && !lua_istable(L, 2))
        args_expected(L, 2, "the options", "a table");
    args_function(L, body, "the body");
    check_place(L);
    check_name(L, name);
    leave_page_later(L);
    host_open_slot(host_of(L), scene_add_page(host_of(L)->scene, name));
    note_body(L, body);
    const char *only = runner_of(L)->config.only_page;
    if (only && !g_str_equal(only, name))
        return 0;
    if (has_options)
        bindings_set_sheet(L, 2);
    lua_pushcfunction(L, start_page);
    draw_on_page(L);
    lua_pushvalue(L, body);
    draw_on_page(L);
    if (host_of(L)->finishes) {
        lua_pushcfunction(L, finish_page);
        draw_on_page(L);
        lua_pushcfunction(L, bindings_gather_figures);
        draw_on_page(L);
    }
    host_of(L)->cut_short = only;
    return only ? luaL_error(L, "the rest of the script is not wanted") : 0;
}

// `with_data` also takes a frame with data for drawing, as a "finish" handler may draw it.
static bool holds_drawing(const Node *node, bool with_data) {
    if (node->kind != NODE_FRAME || (with_data && node->data))
        return true;
    for (uint32_t i = 0; i < node->group->count; i++)
        if (node->group->children[i] && holds_drawing(node->group->children[i], with_data))
            return true;
    return false;
}

void bindings_settle_pages(Host *host) {
    Scene *scene = host->scene;
    if (scene->pages->len == 1)
        return;
    scene_settle_pages(scene, host->animates_outer || holds_drawing(scene->world, !host->finishes));
    for (guint i = 0; i < host->findings->len; i++) {
        Finding *finding = host->findings->pdata[i];
        finding->pageless = finding->page < scene->first_slot;
        finding->page = MAX(finding->page - scene->first_slot, 0);
    }
}

void bindings_open_page(lua_State *L) {
    // Libraries hold copies of the globals, so `world` stays one value, which follows the page.
    lua_getfield(L, -1, "world");
    host_of(L)->world = ((Handle *)class_test(L, -1, CLASS_NODE))->refs;
    lua_setfield(L, LUA_REGISTRYINDEX, "panto.world");
    lua_pushcfunction(L, l_page);
    lua_setfield(L, -2, "page");
}
