// What scripts can ask of a node, and do to it.
#include <string.h>

#include "scene/mark.h"
#include "scene/measure.h"
#include "scene/pick.h"
#include "scene/view.h"
#include "script/bindings/bindings.h"
#include "script/bridge/apply.h"
#include "script/bridge/class.h"
#include "script/bridge/current.h"
#include "script/bridge/handle.h"
#include "script/bridge/value.h"
#include "script/bridge/watchers.h"
#include "script/runner/args.h"

// From the end of `lineage` to the node at `index`, or to the lineage's root when that is nil.
static Affine conversion(lua_State *L, const Lineage *lineage, int index, const char *what) {
    if (lua_isnoneornil(L, index))
        return lineage_transform(lineage, 0);
    Lineage target;
    handle_lineage(L, index, what, &target);
    Affine transform;
    GError *error = NULL;
    if (!lineage_convert(lineage, &target, &transform, &error))
        args_raise(L, error);
    return transform;
}

// convert(from, to)
static int l_convert(lua_State *L) {
    args_count(L, 2);
    Lineage from;
    handle_lineage(L, 1, "from", &from);
    handle_node(L, 2, "to");
    value_push_transform(L, conversion(L, &from, 2, "to"));
    return 1;
}

static int lineage_or_nil(lua_State *L, bool found, const Lineage *lineage) {
    if (found)
        handle_push_lineage(L, lineage);
    else
        lua_pushnil(L);
    return 1;
}

// pick(x, y)
static int l_pick(lua_State *L) {
    args_at_most(L, 2);
    Vec point = value_xy(L, 1);
    Host *host = host_of(L);
    double pixel = host->pixel > 0 ? host->pixel : scene_pixel(host->scene);
    Lineage lineage;
    return lineage_or_nil(L, scene_pick(host->scene, point, pixel, 0, &lineage), &lineage);
}

// node:find(path)
static int l_find(lua_State *L) {
    Lineage lineage;
    handle_lineage(L, 1, "self", &lineage);
    return lineage_or_nil(L, lineage_find(&lineage, args_string(L, 2, "the name")), &lineage);
}

// node:children()
static int l_children(lua_State *L) {
    Lineage lineage;
    handle_lineage(L, 1, "self", &lineage);
    const Group *group = node_content(lineage_end(&lineage));
    lua_newtable(L);
    lineage.length++;
    for (uint32_t i = 0, count = 0; group && i < group->count; i++) {
        lineage.nodes[lineage.length - 1] = group->children[i];
        if (group->children[i]) {
            handle_push_lineage(L, &lineage);
            lua_rawseti(L, -2, ++count);
        }
    }
    return 1;
}

// node:bounds([frame])
static int l_bounds(lua_State *L) {
    Lineage lineage;
    handle_lineage(L, 1, "self", &lineage);
    return value_push_box(
        L, measure_bounds(host_of(L)->scene, &lineage, conversion(L, &lineage, 2, "the frame")));
}

// node:centroid([frame])
static int l_centroid(lua_State *L) {
    Lineage lineage;
    handle_lineage(L, 1, "self", &lineage);
    Vec centroid;
    if (measure_centroid(host_of(L)->scene, &lineage, conversion(L, &lineage, 2, "the frame"),
                         &centroid))
        return value_push_xy(L, centroid);
    lua_pushnil(L);
    return 1;
}

// node:draw(body)
static int l_draw(lua_State *L) {
    args_count(L, 2);
    Node *node = handle_changeable(L, 1);
    args_function(L, 2, "the body");
    if (node->kind == NODE_SHAPE && shape_canvas(node->shape))
        return bindings_canvas_draw(L);
    if (node->kind != NODE_FRAME)
        args_error(L, "only a frame can be drawn in, and this is %s",
                   node->kind == NODE_SHAPE ? "a shape" : "an instance");
    lua_pushvalue(L, 1);
    return current_draw_in(L, node, 2);
}

// node:set(options)
static int l_set(lua_State *L) {
    args_count(L, 2);
    Node *node = handle_changeable(L, 1);
    if (!lua_istable(L, 2))
        args_expected(L, 2, "options", "a table");
    Options options;
    options_read(L, 2, node->kind == NODE_FRAME ? TAKES_OF_FRAME : 0, &options);
    if (!node->parent && args_field(L, 2, "transform"))
        args_error(L, "the world cannot be transformed; draw in a frame, or use view");
    apply_options(L, &options, handle_changeable(L, 1));
    lua_settop(L, 1);
    watchers_tell(L, node->serial, "set");
    return 1;
}

// node:watch(handler)
static int l_watch(lua_State *L) {
    args_count(L, 2);
    const Node *node = handle_changeable(L, 1);
    args_function(L, 2, "the handler");
    watchers_add(L, node, 2);
    lua_settop(L, 1);
    return 1;
}

// node:remove()
static int l_remove(lua_State *L) {
    Node *node = handle_changeable(L, 1);
    if (!node->parent)
        args_error(L, "the world cannot be removed");
    uint64_t serial = node->serial;
    scene_remove(host_of(L)->scene, node);
    handle_collect_data(L);
    watchers_tell(L, serial, "remove");
    return 0;
}

static Node *self(lua_State *L) {
    return handle_node(L, 1, "self");
}

// node.name
static int l_name(lua_State *L) {
    lua_pushstring(L, self(L)->name);
    return 1;
}

// node.parent
static int l_parent(lua_State *L) {
    Lineage lineage;
    handle_lineage(L, 1, "self", &lineage);
    lineage.length--;
    return lineage_or_nil(L, lineage.length > 0, &lineage);
}

// node.transform
static int l_transform(lua_State *L) {
    value_push_transform(L, self(L)->transform);
    return 1;
}

// node.symbol
static int l_symbol(lua_State *L) {
    const Node *node = self(L);
    if (node->kind != NODE_INSTANCE)
        return 0;
    handle_push_symbol(L, node->symbol);
    return 1;
}

// node.visible
static int l_visible(lua_State *L) {
    lua_pushboolean(L, !self(L)->hidden);
    return 1;
}

// node.data
static int l_data(lua_State *L) {
    const Node *node = self(L);
    if (!node->data)
        return 0;
    lua_rawgeti(L, LUA_REGISTRYINDEX, node->data);
    return 1;
}

static Style style_in_force(lua_State *L) {
    Lineage lineage;
    handle_lineage(L, 1, "self", &lineage);
    return lineage_style(host_of(L)->scene, &lineage);
}

// node:style()
static int l_style(lua_State *L) {
    Style style = style_in_force(L);
    Node *node = self(L);
    if (node->kind == NODE_SHAPE) {
        // A shape with no paint of its own is black, and its mark knows where.
        Style opaque = style;
        opaque.opacity = 1;
        Mark mark;
        mark_make(&(Visit){NULL, node, AFFINE_IDENTITY, &opaque}, (Space){0}, &mark);
        style.fill = style.set & STYLE_FILL ? style.fill : mark.fill.color;
        style.stroke = style.set & STYLE_STROKE ? style.stroke : mark.outline.color;
        style.set |= STYLE_FILL | STYLE_STROKE;
    }
    options_push_style(L, &style);
    return 1;
}

// node.layer
static int l_layer(lua_State *L) {
    lua_pushstring(L, style_in_force(L).layer);
    return 1;
}

// node.text
static int l_text(lua_State *L) {
    const Node *node = self(L);
    bool is_text = node->kind == NODE_SHAPE && node->shape->kind == SHAPE_TEXT;
    lua_pushstring(L, is_text ? node->shape->string : NULL);
    return 1;
}

// node.source
static int l_source(lua_State *L) {
    Source source = call_source(self(L)->call);
    if (!source.file)
        return 0;
    value_push_source(L, source);
    return 1;
}

// node.calls
static int l_calls(lua_State *L) {
    const Call *call = self(L)->call;
    lua_newtable(L);
    for (lua_Integer i = 1; call; i++, call = call->caller) {
        value_push_source(L, call->source);
        lua_rawseti(L, -2, i);
    }
    return 1;
}

// a == b
static int l_equal(lua_State *L) {
    const Handle *a = class_test(L, 1, CLASS_NODE), *b = class_test(L, 2, CLASS_NODE);
    lua_pushboolean(L, a && b && a->count == b->count &&
                           memcmp(a->refs, b->refs, (size_t)a->count * sizeof(NodeRef)) == 0);
    return 1;
}

// tostring(node)
static int l_tostring(lua_State *L) {
    static const char *const kinds[] = {"frame", "shape", "instance"};
    const Handle *handle = class_test(L, 1, CLASS_NODE);
    const Node *node = node_deref(handle->refs[handle->count - 1]);
    if (node && node_label(node))
        lua_pushfstring(L, "%s '%s'", kinds[node->kind], node_label(node));
    else
        lua_pushstring(L, node ? kinds[node->kind] : "removed node");
    return 1;
}

static const luaL_Reg functions[] = {{"convert", l_convert}, {"pick", l_pick}, {NULL, NULL}};

static const luaL_Reg methods[] = {
    {"find", l_find},
    {"children", l_children},
    {"bounds", l_bounds},
    {"centroid", l_centroid},
    {"draw", l_draw},
    {"set", l_set},
    {"remove", l_remove},
    {"watch", l_watch},
    {"style", l_style},
    {"fade", bindings_canvas_fade},
    {"clear", bindings_canvas_clear},
    {"pixel", bindings_canvas_pixel},
    {NULL, NULL},
};

static const luaL_Reg fields[] = {
    {"name", l_name},     {"parent", l_parent},   {"transform", l_transform},
    {"symbol", l_symbol}, {"visible", l_visible}, {"data", l_data},
    {"source", l_source}, {"calls", l_calls},     {"layer", l_layer},
    {"text", l_text},     {NULL, NULL},
};

static const luaL_Reg metamethods[] = {{"__eq", l_equal}, {"__tostring", l_tostring}, {NULL, NULL}};

void bindings_open_node(lua_State *L) {
    static const ClassSpec spec = {"node", methods, fields, metamethods};
    class_define(L, CLASS_NODE, &spec);
    luaL_setfuncs(L, functions, 0);
    handle_push_node(L, host_of(L)->scene->world);
    lua_setfield(L, -2, "world");
}
