#include "script/bridge/handle.h"

#include "script/bridge/class.h"
#include "script/bridge/value.h"
#include "script/runner/args.h"

// From each Symbol to its userdata.
#define SYMBOLS "panto.symbols"

static Handle *new_handle(lua_State *L, int count) {
    Handle *handle = class_new(L, CLASS_NODE, sizeof *handle + (size_t)count * sizeof(NodeRef));
    handle->count = count;
    return handle;
}

void handle_push_node(lua_State *L, Node *node) {
    NodeRef ref = node_ref(node);
    new_handle(L, 1)->refs[0] = ref;
}

void handle_push_lineage(lua_State *L, const Lineage *lineage) {
    NodeRef refs[G_N_ELEMENTS(lineage->nodes)];
    int count = 0;
    for (int i = 0; i < lineage->length; i++)
        if (lineage->nodes[i]->kind == NODE_INSTANCE || i == lineage->length - 1)
            refs[count++] = node_ref(lineage->nodes[i]);
    Handle *handle = new_handle(L, count);
    for (int i = 0; i < count; i++)
        handle->refs[i] = refs[i];
}

static const Handle *live_handle(lua_State *L, int index, const char *what) {
    const Handle *handle = class_check(L, index, what, CLASS_NODE);
    for (int i = 0; i < handle->count; i++)
        if (!node_deref(handle->refs[i]))
            args_error(L, "the node is gone: it was removed, or drawn in a past animation frame");
    return handle;
}

Node *handle_node(lua_State *L, int index, const char *what) {
    const Handle *handle = live_handle(L, index, what);
    return handle->refs[handle->count - 1].node;
}

void handle_lineage(lua_State *L, int index, const char *what, Lineage *lineage) {
    const Handle *handle = live_handle(L, index, what);
    lineage->length = 0;
    for (int i = 0; i < handle->count; i++)
        lineage_append(lineage, handle->refs[i].node);
}

Node *handle_check_changeable(lua_State *L, Node *node) {
    const Symbol *owner = (node->parent ? node->parent : node)->group->owner;
    if (owner && owner->finished)
        args_error(
            L,
            "this node is part of the symbol '%s', which all its instances share, so it cannot "
            "change; change the instance, or %s",
            owner->name,
            owner->is_underlay ? "import that part by itself, with block or layers"
                               : "draw with frames");
    return node;
}

Node *handle_changeable(lua_State *L, int index) {
    return handle_check_changeable(L, handle_node(L, index, "self"));
}

static Symbol **push_empty_symbol(lua_State *L) {
    Symbol **slot = class_new(L, CLASS_SYMBOL, sizeof(Symbol *));
    *slot = NULL;
    return slot;
}

static void remember_symbol(lua_State *L, const Symbol *symbol) {
    // The userdata may be collected and made anew, so `pairs` must go by the symbol's own age.
    *heap_number(&runner_of(L)->guard.heap, L, -1) = (gint64)symbol->serial - ((gint64)1 << 52);
    value_push_weak_table(L, SYMBOLS, "v");
    lua_pushvalue(L, -2);
    lua_rawsetp(L, -2, symbol);
    lua_pop(L, 1);
}

void handle_push_symbol(lua_State *L, Symbol *symbol) {
    value_push_weak_table(L, SYMBOLS, "v");
    bool known = lua_rawgetp(L, -1, symbol) != LUA_TNIL;
    lua_remove(L, -2);
    if (known)
        return;
    lua_pop(L, 1);
    *push_empty_symbol(L) = symbol;
    symbol->references++;
    remember_symbol(L, symbol);
}

Symbol *handle_push_new_symbol(lua_State *L, const char *name) {
    Symbol **slot = push_empty_symbol(L);
    *slot = symbol_new(host_of(L)->scene, name);
    remember_symbol(L, *slot);
    return *slot;
}

Symbol *handle_symbol(lua_State *L, int index, const char *what) {
    Symbol *symbol = *(Symbol **)class_check(L, index, what, CLASS_SYMBOL);
    if (!symbol)
        args_error(L, "the symbol has been collected");
    return symbol;
}

void handle_collect_data(lua_State *L) {
    GArray *dropped = host_of(L)->scene->dropped;
    for (guint i = 0; i < dropped->len; i++)
        luaL_unref(L, LUA_REGISTRYINDEX, g_array_index(dropped, int, i));
    g_array_set_size(dropped, 0);
}
