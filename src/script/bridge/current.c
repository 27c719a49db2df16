#include "script/bridge/current.h"

#include "script/bridge/apply.h"
#include "script/bridge/handle.h"
#include "script/runner/blame.h"

// From each coroutine that has entered a body to its frame: a NodeRef, zeroed outside any body.
#define FRAMES "panto.frames"

// NULL for a coroutine that has never entered a body.
static NodeRef *frame_of(lua_State *L, lua_State *coroutine) {
    if (coroutine == runner_of(L)->L)
        return &host_of(L)->frame;
    value_push_weak_table(L, FRAMES, "k");
    lua_pushthread(coroutine);
    lua_xmove(coroutine, L, 1);
    lua_rawget(L, -2);
    NodeRef *frame = lua_touserdata(L, -1);
    lua_pop(L, 2);
    return frame;
}

static NodeRef *own_frame(lua_State *L) {
    NodeRef *frame = frame_of(L, L);
    if (frame)
        return frame;
    value_push_weak_table(L, FRAMES, "k");
    lua_pushthread(L);
    frame = lua_newuserdatauv(L, sizeof *frame, 0);
    *frame = (NodeRef){0};
    lua_rawset(L, -3);
    lua_pop(L, 1);
    return frame;
}

Node *current_frame(lua_State *L) {
    const NodeRef *ref = frame_of(L, L);
    for (const Resumer *by = runner_of(L)->resumer; by && !(ref && ref->node); by = by->outer)
        ref = frame_of(L, by->L);
    Node *frame = ref && ref->node ? node_deref(*ref) : NULL;
    if (!frame)
        args_error(
            L, "the frame that is being drawn in was removed, or drawn in a past animation frame");
    return handle_check_changeable(L, frame);
}

static int restore_frame(lua_State *L) {
    *own_frame(L) = *(NodeRef *)lua_touserdata(L, 1);
    return 0;
}

static int leave_body(lua_State *L, int status G_GNUC_UNUSED, lua_KContext context G_GNUC_UNUSED) {
    lua_closeslot(L, -1);
    lua_pop(L, 1);
    Symbol **symbol = class_test(L, -1, CLASS_SYMBOL);
    if (symbol)
        (*symbol)->finished = true;
    return 1;
}

// A to-be-closed value, unlike a protected call, lets an error pass with its traceback whole.
int current_draw_in(lua_State *L, Node *frame, int body) {
    NodeRef inner = node_ref(frame), *current = own_frame(L);
    *(NodeRef *)lua_newuserdatauv(L, sizeof(NodeRef), 0) = *current;
    if (luaL_newmetatable(L, "panto.scope")) {
        lua_pushcfunction(L, restore_frame);
        lua_setfield(L, -2, "__close");
    }
    lua_setmetatable(L, -2);
    lua_toclose(L, -1);
    *current = inner;
    lua_pushvalue(L, body);
    lua_callk(L, 0, 0, 0, leave_body);
    return leave_body(L, LUA_OK, 0);
}

int current_added(lua_State *L, Node *node, GError *error, const Options *options) {
    if (!node)
        args_raise(L, error);
    Source sources[MOST_CALLS];
    int count = blame_calls(L, 1, sources);
    // What a library draws on its own, after the script, belongs to the frame that it draws in.
    node->call = count ? host_intern_calls(L, sources, count) : node->parent->call;
    if (options->given)
        apply_options(L, options, node);
    handle_push_node(L, node);
    return 1;
}
