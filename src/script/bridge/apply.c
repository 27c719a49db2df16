#include "script/bridge/apply.h"

#include "script/bridge/handle.h"

static void apply_style(Scene *scene, const Options *options, Node *node) {
    Style over = options->style;
    over.dashes = dashes_new(options->dashes, options->dash_count);
    Style style = node->style ? *node->style : over;
    if (node->style)
        style_merge(&style, &over);
    node_set_style(scene, node, style_share(&style));
    if (over.dashes)
        g_rc_box_release(over.dashes);
}

static void apply_handles(Scene *scene, const Options *options, Node *node) {
    if (node->kind == NODE_FRAME)
        frame_set_handles(scene, node, options->through ? NULL : &options->handles);
    if (options->through)
        node->grab = GRAB_THROUGH;
    else if (node->grab == GRAB_THROUGH)
        node->grab = GRAB_INHERIT;
}

static void apply_clip(lua_State *L, const Options *options, Node *node) {
    Path *clip = host_empty_path(L);
    path_add_polyline(clip, options->clip.at, options->clip.count, true);
    if (options->clip_curve)
        path_append_closed(clip, curve_path(options->clip_curve));
    // An empty outline hides everything, which not every reader makes of an empty path.
    if (options->clip_curve && clip->verb_count == 0)
        path_add_rect(clip, (Box){0}, 0);
    frame_set_clip(host_of(L)->scene, node, clip->verb_count > 0 ? clip : NULL);
}

void apply_options(lua_State *L, const Options *options, Node *node) {
    Scene *scene = host_of(L)->scene;
    if (options->style.set)
        apply_style(scene, options, node);
    if (options_has(options, OPTION_BLEND))
        node_set_blend(node, options->blended ? &options->blend : NULL);
    if (options_has(options, OPTION_LASTING))
        node_set_lasting(scene, node, options->lasting);
    if (options_has(options, OPTION_NAME))
        node_set_name(scene, node, options->name);
    if (options->call)
        node->call = options->call;
    if (options_has(options, OPTION_VISIBLE))
        node_set_hidden(node, !options->visible);
    if (options_has(options, OPTION_TRANSFORM))
        node_set_transform(node, options->transform);
    if (options_has(options, OPTION_LOCKED))
        node->grab = options->locked ? GRAB_LOCKED : GRAB_FREE;
    if (options_has(options, OPTION_HANDLES))
        apply_handles(scene, options, node);
    if (options_has(options, OPTION_CLIP))
        apply_clip(L, options, node);
    if (options_has(options, OPTION_DATA)) {
        lua_pushliteral(L, "data");
        lua_rawget(L, options->table);
        handle_collect_data(L);
        node_set_data(scene, node, luaL_ref(L, LUA_REGISTRYINDEX));
    }
}
