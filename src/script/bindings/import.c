// import(): drawings and pictures from files, as symbols. Each format has a row in `formats`, and
// only draws. What holds for any import, such as `color` and `area`, is done to the result.
#include <string.h>

#include "formats/imported/crop.h"
#include "formats/imported/tint.h"
#include "scene/measure.h"
#include "script/bindings/bindings.h"
#include "script/bindings/import/request.h"
#include "script/bridge/handle.h"
#include "script/bridge/value.h"
#include "script/runner/args.h"
#include "script/runner/chunks.h"
#include "script/runner/errors.h"

typedef struct {
    const char *extensions[4];
    const char *options[6];
    void (*draw)(lua_State *L, const Request *request, Symbol *symbol);
    TintKind tint;
} Format;

static const Format formats[] = {
    // A DWG goes the same way, to be told apart by its first bytes.
    {{".dxf", ".dwg"}, {"area", "block", "color", "layers", "units"}, import_dxf, TINT_LINES},
    {{".svg", ".svgz"}, {"area", "block", "color", "layers", "units"}, import_svg, TINT_SHADES},
    {{".png", ".jpg", ".jpeg"}, {"area", "color"}, import_picture, TINT_LINES},
};

// NULL for a name that none has.
static const Format *format_of(const char *path) {
    const char *dot = strrchr(path, '.');
    g_autofree char *extension = g_ascii_strdown(dot ? dot : "", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_strv_contains(formats[i].extensions, extension))
            return &formats[i];
    return NULL;
}

static void keep_area(lua_State *L, const Request *request, Symbol *symbol) {
    Scene *scene = host_of(L)->scene;
    Box whole = measure_bounds(scene, &(Lineage){1, {symbol->root}}, AFFINE_IDENTITY);
    Style defaults = style_defaults(sheet_pixel(&scene->sheet));
    Path fence = {0};
    path_add_rect(&fence, request->area, 0);
    GError *error = NULL;
    crop_frame(scene, symbol->root, &(Crop){&fence, &defaults, request_most_bytes(L)}, &error);
    path_free(&fence);
    if (error)
        request_fail(L, request, error);
    if (symbol->shapes == 0 && !box_is_empty(whole))
        errors_warn(L, request_place(L),
                    "%s has nothing in that area; all of it is { %g, %g, %g, %g }", request->path,
                    whole.x0, whole.y0, box_size(whole).x, box_size(whole).y);
}

// Pushes the symbol, which is named after the file unless it is a block.
static Symbol *push_import(lua_State *L, const Format *format, const Request *request) {
    const char *name = request->block;
    if (!name) {
        args_push_taken(L, g_filename_display_basename(request->path));
        name = lua_tostring(L, -1);
        name = lua_pushlstring(L, name, (size_t)(strrchr(name, '.') - name));
    }
    Symbol *symbol = handle_push_new_symbol(L, name);
    int top = lua_gettop(L);
    symbol->is_underlay = !request->block;
    symbol->root->call = value_calls_here(L);
    format->draw(L, request, symbol);
    lua_settop(L, top);
    if (request->has_color)
        tint_frame(host_of(L)->scene, symbol->root, request->color, format->tint);
    if (request->has_area)
        keep_area(L, request, symbol);
    symbol->finished = true;
    return symbol;
}

static GPtrArray *push_list(lua_State *L) {
    void **owner = value_push_owner(L, (GDestroyNotify)g_ptr_array_unref);
    return *owner = g_ptr_array_new();
}

// A name, or a table of names and of `name = false`. Pushes the lists' owners.
static LayerChoice read_layers(lua_State *L, int index) {
    bool single = lua_type(L, index) == LUA_TSTRING;
    if (!single && !lua_istable(L, index))
        args_expected(L, index, "layers", "a list of names");
    GPtrArray *taken = push_list(L), *left_out = push_list(L);
    if (single)
        g_ptr_array_add(taken, (void *)args_string(L, index, "layers"));
    else
        for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
            bool by_key = lua_type(L, -2) == LUA_TSTRING;
            g_ptr_array_add(lua_toboolean(L, -1) || !by_key ? taken : left_out,
                            (void *)args_string(L, by_key ? -2 : -1, "each layer"));
        }
    bool takes_rest = taken->len == 0 && left_out->len > 0;
    g_ptr_array_add(taken, NULL);
    g_ptr_array_add(left_out, NULL);
    return (LayerChoice){takes_rest ? NULL : (const char *const *)taken->pdata,
                         (const char *const *)left_out->pdata};
}

static Box read_area(lua_State *L, int index) {
    if (!lua_istable(L, index) || lua_rawlen(L, index) != 4)
        args_expected(L, index, "area", "{ x, y, w, h }");
    double numbers[4];
    for (int i = 0; i < 4; i++, lua_pop(L, 1)) {
        lua_rawgeti(L, index, i + 1);
        numbers[i] =
            value_length(L, lua_gettop(L), "each part of area", host_of(L)->scene->sheet.units);
    }
    if (!(numbers[2] > 0 && numbers[3] > 0))
        args_error(L, "area needs a width and a height above 0, not %g and %g", numbers[2],
                   numbers[3]);
    return (Box){numbers[0], numbers[1], numbers[0] + numbers[2], numbers[1] + numbers[3]};
}

// The values that the request points into stay on the stack.
static void read_options(lua_State *L, int index, const Format *format, Request *request) {
    if (format->draw == import_picture && lua_istable(L, index) && args_field(L, index, "units"))
        args_error(L, "a picture has no units; put it to scale with map_points");
    args_options(L, index, format->options);
    if (args_field(L, index, "block"))
        request->block = args_string(L, -1, "block");
    if (args_field(L, index, "layers"))
        request->layers = read_layers(L, lua_gettop(L));
    if (args_field(L, index, "units"))
        request->units = args_choice(L, -1, "units", units_names);
    if ((request->has_color = args_field(L, index, "color")))
        request->color = value_color(L, lua_gettop(L), "color");
    if ((request->has_area = args_field(L, index, "area")))
        request->area = read_area(L, lua_gettop(L));
}

// import(path [, { block, layers, units, color, area }])
static int l_import(lua_State *L) {
    args_count(L, 2);
    Request request = {chunks_input(L, args_string(L, 1, "the file's name")), .units = -1};
    const Format *format = format_of(request.path);
    if (!format)
        args_error(L, "%s: only .dxf, .svg, .svgz, .png, .jpg and .jpeg files can be imported",
                   request.path);
    if (!lua_isnil(L, 2))
        read_options(L, 2, format, &request);
    push_import(L, format, &request);
    return 1;
}

bool bindings_import_as_script(lua_State *L) {
    Request request = {runner_of(L)->config.path, .units = -1, .is_own = true};
    const Format *format = format_of(request.path);
    if (!format)
        return false;
    Scene *scene = host_of(L)->scene;
    host_of(L)->origin.is_import = true;
    GError *error = NULL;
    if (!scene_add_instance(scene, scene->world, push_import(L, format, &request), &error))
        args_raise(L, error);
    return true;
}

void bindings_open_import(lua_State *L) {
    lua_pushcfunction(L, l_import);
    lua_setfield(L, -2, "import");
}
