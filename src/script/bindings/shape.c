// The calls that draw a shape into the current frame.
#include "scene/lineage.h"
#include "script/bindings/bindings.h"
#include "script/bridge/class.h"
#include "script/bridge/current.h"
#include "script/bridge/options.h"
#include "script/bridge/outline.h"
#include "script/bridge/value.h"
#include "script/runner/args.h"

typedef struct {
    Options options;
    Node *frame;
} Drawing;

// Reads the options, which are argument `index`. Geometry comes first, so that a missing number is
// reported as that.
static void begin(lua_State *L, int index, unsigned takes, Drawing *drawing) {
    options_read(L, index, takes, &drawing->options);
    drawing->frame = current_frame(L);
}

static int finish(lua_State *L, const Drawing *drawing, Shape *shape) {
    GError *error = NULL;
    Node *node = scene_add_shape(host_of(L)->scene, drawing->frame, shape, &error);
    return current_added(L, node, error, &drawing->options);
}

static int finish_path(lua_State *L, int options, const Path *path) {
    Drawing drawing;
    begin(L, options, 0, &drawing);
    return finish(L, &drawing, shape_new_path(path));
}

static Points some_points(lua_State *L, int index, const char *what, size_t fewest) {
    Points points = value_points(L, index, what);
    if (points.count < fewest)
        args_error(L, "%s needs at least %zu points, not %zu", what, fewest, points.count);
    return points;
}

// line(x1, y1, x2, y2 [, options])
static int l_line(lua_State *L) {
    args_count(L, 5);
    Vec from = value_xy(L, 1), to = value_xy(L, 3);
    Path *path = host_empty_path(L);
    path_add_polyline(path, (Vec[]){from, to}, 2, false);
    return finish_path(L, 5, path);
}

// polyline(points [, options])
static int l_polyline(lua_State *L) {
    args_count(L, 2);
    const Curve *curve = outline_test(L, 1);
    if (curve)
        return finish_path(L, 2, curve_path(curve));
    Points points = some_points(L, 1, "the line", 2);
    Path *path = host_empty_path(L);
    path_add_polyline(path, points.at, points.count, false);
    return finish_path(L, 2, path);
}

static bool is_clockwise(const Path *rings) {
    return path_moments(rings, AFFINE_IDENTITY).area < 0;
}

static void add_ring(lua_State *L, int index, const char *what, Path *path) {
    const Curve *curve = outline_test(L, index);
    if (curve) {
        path_append_closed(path, curve_path(curve));
        return;
    }
    Points ring = some_points(L, index, what, 3);
    path_add_polyline(path, ring.at, ring.count, true);
    lua_pop(L, 1);
}

// The hole on top of the stack runs as `clockwise` says.
static void add_hole(lua_State *L, bool clockwise, Path *path) {
    Path *hole = &host_of(L)->spare_path;
    path_reset(hole);
    add_ring(L, -1, "each hole", hole);
    if (is_clockwise(hole) == clockwise)
        path_append(path, hole, AFFINE_IDENTITY);
    else
        path_append_reversed(path, hole);
}

// Holes run against the outer ring, which makes them holes under either fill rule.
static void add_holes(lua_State *L, int list, Path *path) {
    bool clockwise = !is_clockwise(path);
    if (outline_test(L, list)) {
        add_hole(L, clockwise, path);
        return;
    }
    if (!lua_istable(L, list))
        args_expected(L, list, "holes", "a list of point lists, curves or regions");
    for (lua_Integer i = 1; lua_rawgeti(L, list, i) != LUA_TNIL; i++, lua_pop(L, 1))
        add_hole(L, clockwise, path);
}

// polygon(outline [, options])
static int l_polygon(lua_State *L) {
    args_count(L, 2);
    bool has_holes = lua_istable(L, 2) && args_field(L, 2, "holes");
    Path *path = host_empty_path(L);
    add_ring(L, 1, "the polygon", path);
    if (has_holes)
        add_holes(L, lua_gettop(L), path);
    Drawing drawing;
    begin(L, 2, TAKES_HOLES, &drawing);
    return finish(L, &drawing, shape_new_path(path));
}

// rect(x, y, w, h [, options])
static int l_rect(lua_State *L) {
    args_count(L, 5);
    Vec corner = value_xy(L, 1), size = {args_number(L, 3, "w"), 0};
    size.y = args_number(L, 4, "h");
    Drawing drawing;
    begin(L, 5, TAKES_RADIUS, &drawing);
    return finish(
        L, &drawing,
        shape_new_rect(box_between(corner, vec_add(corner, size)), drawing.options.radius));
}

// circle(x, y, r [, options])
static int l_circle(lua_State *L) {
    args_count(L, 4);
    Vec centre = value_xy(L, 1);
    double radius = args_not_negative(L, 3, "the radius");
    Drawing drawing;
    begin(L, 4, 0, &drawing);
    return finish(L, &drawing, shape_new_ellipse(centre, (Vec){radius, radius}));
}

// ellipse(x, y, rx, ry [, options])
static int l_ellipse(lua_State *L) {
    args_count(L, 5);
    Vec centre = value_xy(L, 1), radii = {args_not_negative(L, 3, "rx"), 0};
    radii.y = args_not_negative(L, 4, "ry");
    Drawing drawing;
    begin(L, 5, 0, &drawing);
    return finish(L, &drawing, shape_new_ellipse(centre, radii));
}

// arc(x, y, r, from, to [, options])
static int l_arc(lua_State *L) {
    args_count(L, 6);
    Vec centre = value_xy(L, 1);
    double radius = args_not_negative(L, 3, "the radius"), from = args_number(L, 4, "from");
    double to = args_number(L, 5, "to");
    Drawing drawing;
    begin(L, 6, TAKES_WEDGE, &drawing);
    Path *path = host_empty_path(L);
    path_add_arc(path, centre, radius, from, to);
    if (drawing.options.closed) {
        if (fabs(to - from) < 360)
            path_line(path, centre);
        path_close(path);
    }
    return finish(L, &drawing, shape_new_path(path));
}

// spline(points [, options])
static int l_spline(lua_State *L) {
    args_count(L, 2);
    Points points = some_points(L, 1, "the spline", 2);
    Drawing drawing;
    begin(L, 2, TAKES_CLOSED, &drawing);
    Path *path = host_empty_path(L);
    path_add_spline(path, points.at, points.count, drawing.options.closed);
    return finish(L, &drawing, shape_new_path(path));
}

// path(d [, options]), path(curve [, options])
static int l_path(lua_State *L) {
    args_count(L, 2);
    const Curve *curve = outline_test(L, 1);
    return finish_path(L, 2, curve ? curve_path(curve) : outline_read_data(L, 1));
}

static const char *read_text(lua_State *L) {
    if (lua_type(L, 1) == LUA_TNUMBER) {
        args_number(L, 1, "the text");
        lua_tostring(L, 1);
    }
    const char *string = args_string(L, 1, "the text");
    if (g_utf8_strlen(string, -1) > TEXT_MOST_CHARACTERS)
        args_error(L, "the text passes the limit of %d characters", TEXT_MOST_CHARACTERS);
    return string;
}

// text(string, x, y [, options])
static int l_text(lua_State *L) {
    args_count(L, 4);
    const char *string = read_text(L);
    Vec anchor = value_xy(L, 2);
    Drawing drawing;
    begin(L, 4, TAKES_ALONG, &drawing);
    bool curved = lua_istable(L, 4) && args_field(L, 4, "along");
    Curve *along = curved ? outline_curve(L, lua_gettop(L), "along") : NULL;
    Shape *shape = shape_new_text(string, anchor);
    shape->along = along ? curve_ref(along) : NULL;
    return finish(L, &drawing, shape);
}

// text_size(string [, options])
static int l_text_size(lua_State *L) {
    args_count(L, 2);
    const char *string = read_text(L);
    Drawing drawing;
    begin(L, 2, TAKES_ALONG, &drawing);
    Lineage lineage = {0};
    lineage_append(&lineage, drawing.frame);
    Style style = lineage_style(host_of(L)->scene, &lineage);
    style_merge(&style, &drawing.options.style);
    style.text.valign = VALIGN_BASELINE;
    const TextLayout *layout = NULL;
    text_layout_update(&layout, string, &style.text);
    Box block = layout->block;
    text_layout_unref(layout);
    lua_pushnumber(L, box_size(block).x * style.text.size);
    return 1 + value_push_xy(L, vec_scale((Vec){block.y1, -block.y0}, style.text.size));
}

static const luaL_Reg functions[] = {
    {"line", l_line}, {"polyline", l_polyline},   {"polygon", l_polygon},
    {"rect", l_rect}, {"circle", l_circle},       {"ellipse", l_ellipse},
    {"arc", l_arc},   {"spline", l_spline},       {"path", l_path},
    {"text", l_text}, {"text_size", l_text_size}, {NULL, NULL},
};

void bindings_open_shape(lua_State *L) {
    luaL_setfuncs(L, functions, 0);
}
