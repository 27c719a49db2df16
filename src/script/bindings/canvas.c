// Canvases, and reading the pixels of those and of imported pictures.
#include "scene/canvas_painter.h"
#include "scene/view.h"
#include "script/bindings/bindings.h"
#include "script/bridge/current.h"
#include "script/bridge/handle.h"
#include "script/runner/guard.h"

// In pixels. Unless the script asks for more, or the picture has more, a canvas's sides end here.
enum { LONGEST_DEFAULT = 4096 };

// How many of the picture's pixels lie along each side of a box that is about to be added to
// `frame`.
static Vec size_in_picture(lua_State *L, Node *frame, Affine transform, Box box, Vec picture) {
    Scene *scene = host_of(L)->scene;
    Lineage lineage = {0};
    lineage_append(&lineage, frame);
    Affine t = affine_mul(lineage_transform(&lineage, 0), transform);
    View view = scene_view_with(scene, affine_apply_box(t, box));
    t = affine_mul(view_fit(view, picture), t);
    return (Vec){box_size(box).x * hypot(t.xx, t.yx), box_size(box).y * hypot(t.xy, t.yy)};
}

static Vec default_size(Vec shown, Vec picture) {
    double longest = num_clamp(num_max(picture.x, picture.y), LONGEST_DEFAULT, CANVAS_LONGEST_SIDE);
    Vec size = vec_scale(shown, num_min(longest / num_max(shown.x, shown.y), 1));
    return (Vec){num_clamp(round(size.x), 1, longest), num_clamp(round(size.y), 1, longest)};
}

// canvas(x, y, w, h [, options])
static int l_canvas(lua_State *L) {
    args_count(L, 5);
    Vec corner = value_xy(L, 1), sides = {args_positive(L, 3, "w"), 0};
    sides.y = args_positive(L, 4, "h");
    Box box = box_between(corner, vec_add(corner, sides));
    Options options;
    options_read(L, 5, TAKES_PIXELS, &options);
    Node *frame = current_frame(L);
    Scene *scene = host_of(L)->scene;
    const ScriptConfig *config = &runner_of(L)->config;
    Vec picture = config->width ? (Vec){config->width, config->height}
                                : (Vec){scene->sheet.width, scene->sheet.height};
    Vec shown = size_in_picture(L, frame, options.transform, box, picture);
    Vec size = options.pixels.x > 0 ? options.pixels : default_size(shown, picture);
    double pen = sqrt(size.x / shown.x * size.y / shown.y);
    guard_reserve(L, canvas_bytes(size));
    Canvas *canvas = canvas_new(box, size, isnormal(pen) ? pen : 1);
    if (!canvas)
        args_error(L, "no memory for a canvas of %.0fx%.0f", size.x, size.y);
    GError *error = NULL;
    Node *node = scene_add_shape(scene, frame, shape_new_canvas(box, canvas), &error);
    return current_added(L, node, error, &options);
}

static Canvas *canvas_of(lua_State *L, const Node *node) {
    if (node->kind != NODE_SHAPE || !shape_canvas(node->shape))
        args_error(L, "this node is not a canvas; make one with canvas(x, y, w, h)");
    return node->shape->canvas;
}

// The stack of canvas:draw. The body's shapes gather in a symbol that nothing places.
enum { SELF = 1, BODY, SHAPES };

static int drop_shapes(lua_State *L) {
    symbol_unref(host_of(L)->scene, g_steal_pointer((Symbol **)lua_touserdata(L, 1)));
    return 0;
}

static Symbol *push_shapes(lua_State *L) {
    Symbol **slot = lua_newuserdatauv(L, sizeof(Symbol *), 0);
    *slot = NULL;
    // A coroutine may be abandoned in the middle of the body, and then nothing closes the slot.
    if (luaL_newmetatable(L, "panto.shapes"))
        luaL_setfuncs(
            L, (luaL_Reg[]){{"__close", drop_shapes}, {"__gc", drop_shapes}, {NULL, NULL}}, 0);
    lua_setmetatable(L, -2);
    lua_toclose(L, -1);
    return *slot = symbol_new(host_of(L)->scene, "canvas");
}

static int run_body(lua_State *L) {
    const Symbol *shapes = *(Symbol **)lua_touserdata(L, 2);
    return current_draw_in(L, shapes->root, 1);
}

static bool must_stop(void *guard) {
    return ((const Guard *)guard)->stop != STOP_NONE;
}

static int paint_shapes(lua_State *L, int status G_GNUC_UNUSED,
                        lua_KContext context G_GNUC_UNUSED) {
    Runner *runner = runner_of(L);
    Scene *scene = host_of(L)->scene;
    Canvas *canvas = canvas_of(L, handle_changeable(L, SELF));
    Lineage lineage;
    handle_lineage(L, SELF, "self", &lineage);
    // These two say how the canvas is shown, and not how it is painted.
    Style style = lineage_style(scene, &lineage);
    style.opacity = 1;
    style.layer = NULL;
    size_t used = runner->guard.bytes + scene->bytes, most = runner->config.limits.bytes;
    CanvasLimits limits = {most - MIN(used, most), must_stop, &runner->guard};
    const Symbol *shapes = *(Symbol **)lua_touserdata(L, SHAPES);
    if (!canvas_paint(canvas, scene, shapes->root, &style, limits))
        guard_reserve(L, INFINITY);
    guard_check(L);
    lua_settop(L, SELF);
    handle_collect_data(L);
    return 1;
}

// canvas:draw(body)
int bindings_canvas_draw(lua_State *L) {
    push_shapes(L);
    lua_pushcfunction(L, run_body);
    lua_pushvalue(L, BODY);
    lua_pushvalue(L, SHAPES);
    lua_callk(L, 2, 0, 0, paint_shapes);
    return paint_shapes(L, LUA_OK, 0);
}

// canvas:fade(k)
int bindings_canvas_fade(lua_State *L) {
    args_count(L, 2);
    Canvas *canvas = canvas_of(L, handle_changeable(L, 1));
    double share = args_number(L, 2, "the share to keep");
    if (share < 0 || share > 1)
        args_expected(L, 2, "the share to keep", "from 0 to 1");
    canvas_fade(canvas, share);
    lua_settop(L, 1);
    return 1;
}

// canvas:clear()
int bindings_canvas_clear(lua_State *L) {
    args_count(L, 1);
    canvas_fade(canvas_of(L, handle_changeable(L, 1)), 0);
    return 1;
}

// Not premultiplied, and rounded to what a float can tell, so that white is 1 and black is 0.
static int push_pixel(lua_State *L, Pixel pixel) {
    static const int parts[] = {PIXEL_RED, PIXEL_GREEN, PIXEL_BLUE};
    double alpha = pixel.at[PIXEL_ALPHA];
    for (int i = 0; i < 3; i++)
        lua_pushnumber(L,
                       alpha > 0 ? num_min(round(pixel.at[parts[i]] / alpha * 1e7) / 1e7, 1) : 0);
    lua_pushnumber(L, alpha > 1 - 1e-6 ? 1 : alpha);
    return 4;
}

// The fill of an imported picture; NULL for any other symbol.
static const Pattern *picture_of(const Symbol *symbol) {
    const Node *node = symbol->root;
    while (node->kind == NODE_FRAME && node->group->count - node->group->gaps == 1)
        node = node->group->children[node->group->count - 1];
    const Style *style = node->style;
    return style && style->pattern && style->pattern->image ? style->pattern : NULL;
}

// canvas:pixel(x, y)
int bindings_canvas_pixel(lua_State *L) {
    args_count(L, 3);
    const Node *node = handle_node(L, 1, "self");
    if (node->kind == NODE_INSTANCE && picture_of(node->symbol))
        args_error(L, "this is an instance of a picture; ask the picture itself, as in "
                      "node.symbol:pixel(x, y)");
    const Canvas *canvas = canvas_of(L, node);
    return push_pixel(L, canvas_pixel(canvas, value_xy(L, 2)));
}

// picture:pixel(x, y)
int bindings_picture_pixel(lua_State *L) {
    args_count(L, 3);
    const Symbol *symbol = handle_symbol(L, 1, "self");
    const Pattern *picture = picture_of(symbol);
    if (!picture)
        args_error(L,
                   "the symbol '%s' is not an imported picture; place it on a canvas, and ask that",
                   symbol->name);
    return push_pixel(L, canvas_image_pixel(picture, value_xy(L, 2)));
}

void bindings_open_canvas(lua_State *L) {
    lua_pushcfunction(L, l_canvas);
    lua_setfield(L, -2, "canvas");
}
