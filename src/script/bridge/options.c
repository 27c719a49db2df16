#include "script/bridge/options.h"

#include <string.h>

#include "script/bridge/font.h"
#include "script/bridge/outline.h"

static const struct {
    const char *name;
    StyleProperty sets;
    Takes needs;
} known[OPTION_COUNT] = {
    [OPTION_FILL] = {"fill", .sets = STYLE_FILL},
    [OPTION_STROKE] = {"stroke", .sets = STYLE_STROKE},
    [OPTION_WIDTH] = {"width", .sets = STYLE_WIDTH},
    [OPTION_PEN] = {"pen", .sets = STYLE_WIDTH},
    [OPTION_CAP] = {"cap", .sets = STYLE_CAP},
    [OPTION_JOIN] = {"join", .sets = STYLE_JOIN},
    [OPTION_MITER] = {"miter", .sets = STYLE_MITER},
    [OPTION_DASH] = {"dash", .sets = STYLE_DASH},
    [OPTION_ARROW] = {"arrow", .sets = STYLE_ARROW},
    [OPTION_RULE] = {"rule", .sets = STYLE_RULE},
    [OPTION_OPACITY] = {"opacity", .sets = STYLE_OPACITY},
    [OPTION_SIZE] = {"size", .sets = STYLE_SIZE},
    [OPTION_FONT] = {"font", .sets = STYLE_FONT},
    [OPTION_ALIGN] = {"align", .sets = STYLE_ALIGN},
    [OPTION_VALIGN] = {"valign", .sets = STYLE_VALIGN},
    [OPTION_WRAP] = {"wrap", .sets = STYLE_WRAP},
    [OPTION_UPRIGHT] = {"upright", .sets = STYLE_UPRIGHT},
    [OPTION_LAYER] = {"layer", .sets = STYLE_LAYER},
    [OPTION_BLEND] = {.name = "blend"},
    [OPTION_LASTING] = {.name = "lasting"},
    [OPTION_NAME] = {.name = "name"},
    [OPTION_VISIBLE] = {.name = "visible"},
    [OPTION_DATA] = {.name = "data"},
    [OPTION_SOURCE] = {.name = "source"},
    [OPTION_TRANSFORM] = {.name = "transform"},
    [OPTION_LOCKED] = {.name = "locked"},
    [OPTION_HANDLES] = {.name = "handles"},
    [OPTION_RADIUS] = {"radius", .needs = TAKES_RADIUS},
    [OPTION_HOLES] = {"holes", .needs = TAKES_HOLES},
    [OPTION_CLOSED] = {"closed", .needs = TAKES_CLOSED},
    [OPTION_WEDGE] = {"wedge", .needs = TAKES_WEDGE},
    [OPTION_ALONG] = {"along", .needs = TAKES_ALONG},
    [OPTION_CLIP] = {"clip", .needs = TAKES_CLIP},
    [OPTION_PIXELS] = {"pixels", .needs = TAKES_PIXELS},
};

static const char *const caps[] = {"butt", "round", "square", NULL};
static const char *const joins[] = {"miter", "round", "bevel", NULL};
static const char *const arrows[] = {"none", "start", "end", "both", NULL};
static const char *const rules[] = {"nonzero", "evenodd", NULL};
static const char *const aligns[] = {"left", "center", "right", NULL};
static const char *const valigns[] = {"baseline", "top", "middle", "bottom", NULL};

enum { MOST_DASHES = 1000, LONGEST_NAME = 1000 };

static double at_least(lua_State *L, const char *what, double value, double low) {
    if (value < low)
        args_expected(L, -1, what, low == 1 ? "1 or more" : "0 or more");
    return value;
}

static const char *read_interned(lua_State *L, const char *what) {
    const char *name = args_string(L, -1, what);
    if (strlen(name) > LONGEST_NAME)
        args_error(L, "%s is longer than %d bytes", what, LONGEST_NAME);
    return g_intern_string(name);
}

// Leaves the lengths in a userdata below the key and value.
static void read_dashes(lua_State *L, Options *options) {
    bool list = lua_istable(L, -1);
    if (!list && lua_type(L, -1) != LUA_TNUMBER)
        args_expected(L, -1, "dash", "a list of lengths, such as {6, 3}");
    size_t count = list ? lua_rawlen(L, -1) : 1;
    if (count > MOST_DASHES)
        args_error(L, "dash has more than %d lengths", MOST_DASHES);
    double *lengths = lua_newuserdatauv(L, count * sizeof *lengths, 0);
    lua_insert(L, -3);
    for (size_t i = 0; i < count; i++) {
        if (list)
            lua_rawgeti(L, -1, (lua_Integer)i + 1);
        lengths[i] = args_not_negative(L, -1, "each length of dash");
        lua_pop(L, list);
    }
    options->dashes = lengths;
    options->dash_count = count;
}

static void read_stroke(lua_State *L, Style *style) {
    Pattern **pattern = class_test(L, -1, CLASS_PATTERN);
    if (pattern && *pattern && (*pattern)->kind == PATTERN_HATCH)
        args_error(L, "stroke takes a colour or a gradient; only fill takes a hatch");
    style->stroke_gradient = pattern ? *pattern : NULL;
    style->stroke = pattern ? COLOR_BLACK : value_color(L, -1, "stroke");
}

// `false` lifts a blend.
static void read_blend(lua_State *L, Options *options) {
    static const char *const blends[] = {"normal", "multiply", "screen", "add", NULL};
    options->blended = lua_toboolean(L, -1);
    if (options->blended)
        options->blend = args_choice(L, -1, "blend", blends);
}

static void read_fill(lua_State *L, Style *style) {
    Pattern **pattern = class_test(L, -1, CLASS_PATTERN);
    style->pattern = pattern ? *pattern : NULL;
    style->fill = pattern ? COLOR_BLACK : value_color(L, -1, "fill");
}

// Leaves the outline below the key and value. `false` lifts a clip.
static void read_clip(lua_State *L, Options *options) {
    if (!lua_toboolean(L, -1))
        return;
    options->clip_curve = outline_test(L, -1);
    if (options->clip_curve)
        lua_pushvalue(L, -1);
    else if (lua_istable(L, -1))
        options->clip = value_points(L, -1, "clip");
    else
        args_expected(L, -1, "clip", "a list of points, a curve or a region");
    lua_insert(L, -3);
    if (!options->clip_curve && options->clip.count < 3)
        args_error(L, "clip needs at least 3 points, not %zu", options->clip.count);
}

// A field of the table on top of the stack. Leaves the points below that table and its key.
static const Vec *read_outline(lua_State *L, const char *field, size_t *count) {
    if (!args_field(L, lua_gettop(L), field))
        return NULL;
    Points points = outline_points(L, -1, field);
    lua_insert(L, -4);
    lua_pop(L, 1);
    *count = points.count;
    return points.at;
}

// A curve's corners are only the ends of its segments. Leaves them as read_outline does.
static void read_curved_corners(lua_State *L, Handles *handles) {
    int table = lua_gettop(L);
    const Curve *curve = args_field(L, table, "corners") ? outline_test(L, -1) : NULL;
    const Path *path = curve ? curve_path(curve) : NULL;
    Vec *ends = path ? lua_newuserdatauv(L, path->verb_count * sizeof(Vec), 0) : NULL;
    size_t count = 0, pieces = 0;
    if (path) {
        lua_insert(L, table - 1);
        table++;
        path_foreach(at, path) {
            pieces += at.segment.verb == PATH_MOVE;
            if (count == 0 || !vec_equal(ends[count - 1], at.segment.to))
                ends[count++] = at.segment.to;
        }
    }
    lua_settop(L, table);
    if (pieces != 1)
        return;
    bool returns = count > 1 && vec_equal(ends[0], ends[count - 1]);
    handles->closed |= returns || curve_is_loop(curve);
    handles->facets = handles->corners;
    handles->facet_count = handles->corner_count;
    handles->corners = ends;
    handles->corner_count = count - returns;
}

static void read_handles(lua_State *L, unsigned takes, Options *options) {
    options->through = !lua_toboolean(L, -1);
    if (options->through)
        return;
    if (!(takes & TAKES_HANDLES))
        args_error(L, "only a frame can have handles; anything else takes only handles = false");
    if (!lua_istable(L, -1))
        args_expected(L, -1, "handles", "false, or a table such as { corners = points }");
    Handles *handles = &options->handles;
    int table = lua_gettop(L);
    args_options(L, table,
                 (const char *[]){"corners", "closed", "width", "body", "attached", NULL});
    handles->width = args_field(L, table, "width") ? args_not_negative(L, -1, "width") : 0;
    handles->closed = args_field(L, table, "closed") && args_boolean(L, -1, "closed");
    handles->attached = args_field(L, table, "attached") && args_boolean(L, -1, "attached");
    lua_settop(L, table);
    handles->corners = read_outline(L, "corners", &handles->corner_count);
    read_curved_corners(L, handles);
    handles->body = read_outline(L, "body", &handles->body_count);
    if (handles->body && handles->body_count < 3)
        args_error(L, "body needs at least 3 points, not %zu", handles->body_count);
}

static Vec read_pixels(lua_State *L) {
    Vec size = value_pair(L, lua_gettop(L), "pixels");
    if (size.x < 1 || size.y < 1 || num_max(size.x, size.y) > CANVAS_LONGEST_SIDE)
        args_error(L, "pixels must be from 1 to %d each way, not %g by %g", CANVAS_LONGEST_SIDE,
                   size.x, size.y);
    return (Vec){round(size.x), round(size.y)};
}

static uint8_t read_choice(lua_State *L, const char *what, const char *const *names) {
    return (uint8_t)args_choice(L, -1, what, names);
}

// Reads the value on top of the stack.
static void read_option(lua_State *L, Option option, unsigned takes, Options *o) {
    const char *name = known[option].name;
    Style *s = &o->style;
    switch (option) {
    case OPTION_FILL: read_fill(L, s); break;
    case OPTION_CLIP: read_clip(L, o); break;
    case OPTION_STROKE: read_stroke(L, s); break;
    case OPTION_BLEND: read_blend(L, o); break;
    case OPTION_LASTING: o->lasting = args_boolean(L, -1, name); break;
    case OPTION_PIXELS: o->pixels = read_pixels(L); break;
    case OPTION_WIDTH: s->width = args_not_negative(L, -1, name); break;
    case OPTION_PEN:
        s->width = at_least(L, name, value_length(L, -1, name, UNITS_PX), 0);
        s->pen = true;
        break;
    case OPTION_CAP: s->cap = read_choice(L, name, caps); break;
    case OPTION_JOIN: s->join = read_choice(L, name, joins); break;
    case OPTION_MITER: s->miter = at_least(L, name, args_number(L, -1, name), 1); break;
    case OPTION_DASH: read_dashes(L, o); break;
    case OPTION_ARROW: s->arrow = read_choice(L, name, arrows); break;
    case OPTION_RULE: s->rule = read_choice(L, name, rules); break;
    case OPTION_OPACITY: s->opacity = num_clamp(args_number(L, -1, name), 0, 1); break;
    case OPTION_SIZE: s->text.size = args_positive(L, -1, name); break;
    case OPTION_FONT: s->text.font = font_resolve(L, read_interned(L, name)); break;
    case OPTION_ALIGN: s->text.align = read_choice(L, name, aligns); break;
    case OPTION_VALIGN: s->text.valign = read_choice(L, name, valigns); break;
    case OPTION_WRAP: s->text.wrap = args_not_negative(L, -1, name); break;
    case OPTION_UPRIGHT: s->upright = args_boolean(L, -1, name); break;
    case OPTION_LAYER: s->layer = read_interned(L, name); break;
    case OPTION_NAME: o->name = args_string(L, -1, name); break;
    case OPTION_SOURCE: o->call = value_calls(L, -1, name); break;
    case OPTION_VISIBLE: o->visible = args_boolean(L, -1, name); break;
    case OPTION_TRANSFORM: o->transform = value_transform(L, -1, name); break;
    case OPTION_LOCKED: o->locked = args_boolean(L, -1, name); break;
    case OPTION_HANDLES: read_handles(L, takes, o); break;
    case OPTION_RADIUS: o->radius = args_not_negative(L, -1, name); break;
    case OPTION_WEDGE:
    case OPTION_CLOSED: o->closed = args_boolean(L, -1, name); break;
    default: break; // fetched from the table by whoever needs it
    }
    s->set |= known[option].sets;
    o->given |= UINT64_C(1) << option;
}

static Option find_option(lua_State *L, unsigned takes) {
    if (lua_type(L, -2) != LUA_TSTRING)
        args_error(L, "options need names, as in { fill = \"red\" }");
    const char *key = lua_tostring(L, -2);
    for (Option i = 0; i < OPTION_COUNT; i++)
        if (known[i].name[0] == key[0] && strcmp(known[i].name, key) == 0 &&
            !(known[i].needs & ~takes))
            return i;
    const char *names[OPTION_COUNT + 1] = {0}, **next = names;
    for (Option i = 0; i < OPTION_COUNT; i++)
        if (!(known[i].needs & ~takes))
            *next++ = known[i].name;
    args_unknown(L, "option", key, names);
}

static bool has_own(lua_State *L, int table, Option option) {
    lua_pushstring(L, known[option].name);
    bool found = lua_rawget(L, table) != LUA_TNIL;
    lua_pop(L, 1);
    return found;
}

// Of `width` and `pen`, the one that the other overrides, being set nearer to the table; or else
// OPTION_COUNT.
static Option overridden_stroke(lua_State *L, int table) {
    int top = lua_gettop(L);
    bool width = false, pen = false;
    lua_pushvalue(L, table);
    for (int depth = 0; depth < MOST_BASES && !width && !pen; depth++) {
        width = has_own(L, top + 1, OPTION_WIDTH);
        pen = has_own(L, top + 1, OPTION_PEN);
        if (luaL_getmetafield(L, top + 1, "__index") != LUA_TTABLE)
            break;
        lua_replace(L, top + 1);
    }
    lua_settop(L, top);
    return width == pen ? OPTION_COUNT : width ? OPTION_PEN : OPTION_WIDTH;
}

// Replaces a table that inherits by a plain one. A base may serve shapes of every kind, so what it
// has for other calls is left out.
static void flatten(lua_State *L, int table, unsigned takes) {
    const char *names[OPTION_COUNT + 1] = {0};
    for (Option i = 0; i < OPTION_COUNT; i++)
        names[i] = known[i].name;
    if (!args_push_inherited(L, table, names))
        return;
    Option overridden = overridden_stroke(L, table);
    for (Option i = 0; i < OPTION_COUNT; i++) {
        if ((i == overridden || known[i].needs & ~takes) && !has_own(L, table, i)) {
            lua_pushnil(L);
            lua_setfield(L, -2, known[i].name);
        }
    }
    lua_replace(L, table);
}

void options_read(lua_State *L, int index, unsigned takes, Options *options) {
    *options = (Options){.table = index, .transform = AFFINE_IDENTITY};
    if (lua_isnoneornil(L, index))
        return;
    if (!lua_istable(L, index))
        args_expected(L, index, "options", "a table");
    if (lua_getmetatable(L, index)) {
        lua_pop(L, 1);
        flatten(L, index, takes);
    }
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1))
        read_option(L, find_option(L, takes), takes, options);
    if (options_has(options, OPTION_WIDTH) && options_has(options, OPTION_PEN))
        args_error(L, "give width or pen, not both");
}

static void push_paint(lua_State *L, Color color, Pattern *pattern) {
    char text[10];
    if (pattern) {
        Pattern **slot = class_new(L, CLASS_PATTERN, sizeof(Pattern *));
        *slot = g_rc_box_acquire(pattern);
    } else {
        lua_pushstring(L, color.a > 0 ? color_format(color, text) : "none");
    }
}

static void push_dashes(lua_State *L, const Dashes *dashes) {
    lua_newtable(L);
    for (size_t i = 0; dashes && i < dashes->count; i++) {
        lua_pushnumber(L, dashes->lengths[i]);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
}

static void push_option(lua_State *L, Option option, const Style *s) {
    switch (option) {
    case OPTION_FILL: push_paint(L, s->fill, s->pattern); break;
    case OPTION_STROKE: push_paint(L, s->stroke, s->stroke_gradient); break;
    case OPTION_WIDTH:
    case OPTION_PEN: lua_pushnumber(L, s->width); break;
    case OPTION_CAP: lua_pushstring(L, caps[s->cap]); break;
    case OPTION_JOIN: lua_pushstring(L, joins[s->join]); break;
    case OPTION_MITER: lua_pushnumber(L, s->miter); break;
    case OPTION_DASH: push_dashes(L, s->dashes); break;
    case OPTION_ARROW: lua_pushstring(L, arrows[s->arrow]); break;
    case OPTION_RULE: lua_pushstring(L, rules[s->rule]); break;
    case OPTION_OPACITY: lua_pushnumber(L, s->opacity); break;
    case OPTION_SIZE: lua_pushnumber(L, s->text.size); break;
    case OPTION_FONT: lua_pushstring(L, s->text.font); break;
    case OPTION_ALIGN: lua_pushstring(L, aligns[s->text.align]); break;
    case OPTION_VALIGN: lua_pushstring(L, valigns[s->text.valign]); break;
    case OPTION_WRAP: lua_pushnumber(L, s->text.wrap); break;
    case OPTION_UPRIGHT: lua_pushboolean(L, s->upright); break;
    case OPTION_LAYER: lua_pushstring(L, s->layer); break;
    default: lua_pushnil(L);
    }
}

void options_push_style(lua_State *L, const Style *style) {
    lua_newtable(L);
    for (Option i = 0; i < OPTION_COUNT; i++) {
        bool unpainted = known[i].sets & (STYLE_FILL | STYLE_STROKE) & ~style->set;
        if (unpainted || i == (style->pen ? OPTION_WIDTH : OPTION_PEN))
            continue;
        push_option(L, i, style);
        lua_setfield(L, -2, known[i].name);
    }
}
