// import(): drawings and pictures from files, as symbols. Each format has a row in `formats`, and
// only draws. What holds for any import, such as `color` and `area`, is done to the result.
#include <string.h>

#include "base/input.h"
#include "formats/dxf/codes.h"
#include "formats/dxf/read/import.h"
#include "formats/file_cache.h"
#include "formats/image_file.h"
#include "formats/imported/crop.h"
#include "formats/imported/strays.h"
#include "formats/imported/tint.h"
#include "formats/page.h"
#include "formats/svg/read/import.h"
#include "scene/measure.h"
#include "script/bindings/bindings.h"
#include "script/bridge/handle.h"
#include "script/bridge/value.h"
#include "script/runner/args.h"
#include "script/runner/blame.h"
#include "script/runner/chunks.h"
#include "script/runner/errors.h"
#include "script/runner/guard.h"

// What the script asks for.
typedef struct {
    const char *path;
    const char *block;
    const char *const *layers;
    int units;   // of the file's numbers; -1 to believe the file
    bool is_own; // the file is run in place of a script, so it chooses the sheet
    bool has_color, has_area;
    Color color;
    Box area;
} Request;

static bool is_own_file(lua_State *L, const char *path) {
    return g_str_equal(path, runner_of(L)->config.path);
}

static G_NORETURN void cannot_import(lua_State *L, const char *path, GError *error) {
    if (!is_own_file(L, path))
        g_prefix_error(&error, "%s: ", path);
    args_raise(L, error);
}

// Pushes the owner of what it returns.
static void *load(lua_State *L, const char *path, const FileParser *parser) {
    GError *error = NULL;
    void **owner = value_push_owner(L, parser->unref);
    if (!(*owner = file_cache_get(path, parser, &error)))
        cannot_import(L, path, error);
    return *owner;
}

static Source here(lua_State *L) {
    return blame_find(L, 0) ? runner_of(L)->blame.last
                            : (Source){g_quark_from_string(runner_of(L)->config.path), 0};
}

static void warn(lua_State *L, const Request *request, const char *message) {
    errors_warn(L, here(L), "%s%s%s", request->is_own ? "" : request->path,
                request->is_own ? "" : ": ", message);
}

// What the scene may grow to.
static size_t most_bytes(lua_State *L) {
    const Runner *runner = runner_of(L);
    return runner->config.limits.bytes - MIN(runner->guard.bytes, runner->config.limits.bytes);
}

// Headers often name the wrong unit. `metres` is how large the drawing has come out.
static void warn_of_unlikely_size(lua_State *L, const char *path, double metres, bool is_block) {
    if (metres > 0 && (metres < 0.0999 || metres > (is_block ? 100 : 1000)))
        errors_warn(
            L, here(L),
            "by its header, %s is %.4g m across, which is implausible; if the header's unit is "
            "wrong, give import the "
            "right one, as in { units = \"%s\" }",
            path, metres, metres < 1 ? "m" : "mm");
}

// Warns of what lies far off, and returns the size of the rest.
static double span_less_strays(lua_State *L, const Request *request, Symbol *symbol) {
    Strays strays = strays_flag(host_of(L)->scene, symbol->root);
    if (strays.named) {
        args_push_taken(L, strays.named);
        if (!request->has_area)
            warn(L, request,
                 lua_pushfstring(L, "the view leaves out what lies far from the rest: %s",
                                 lua_tostring(L, -1)));
    }
    return box_span(strays.rest);
}

static Units units_of_drawing(const DxfFile *file) {
    for (Units units = UNITS_MM; units <= UNITS_FT; units++)
        if (dxf_unit_codes[units] == file->unit_code)
            return units;
    return dxf_unit_length(file) > 0 ? UNITS_M : UNITS_PX;
}

// There is no script to choose a scale, so one that would give an odd page gives way.
static void choose_scale(Sheet *sheet, double millimetres) {
    double page = millimetres / sheet_scale(sheet);
    if (isnormal(page) && (page < 40 || page > 1189))
        sheet->scale = scale_round_up(millimetres / 400, sheet->units);
}

typedef struct {
    lua_State *L;
    const char *drawing;
} Link;

// A picture that a drawing names. The name is often a path on another machine, so the file is also
// looked for beside the drawing.
static Image *load_linked(void *context, const char *name, GError **error) {
    const Link *link = context;
    g_autofree char *drawing = input_resolve(link->drawing), *folder = g_path_get_dirname(drawing);
    g_autofree char *given = g_strdelimit(g_strdup(name), "\\", '/');
    g_autofree char *path = g_canonicalize_filename(given, folder);
    if (!input_check(path, NULL)) {
        g_autofree char *base = g_path_get_basename(given);
        g_free(path);
        path = g_build_filename(folder, base, NULL);
    }
    return file_cache_get(chunks_input(link->L, path), &image_parser, error);
}

static void draw_dxf(lua_State *L, const Request *request, Symbol *symbol) {
    const char *path = request->path;
    Scene *scene = host_of(L)->scene;
    const DxfFile *file = load(L, path, &dxf_parser);
    guard_reserve(L, (double)file->bytes);
    if (request->is_own)
        scene->sheet.units = units_of_drawing(file);
    Units units = scene->sheet.units;
    double unit =
        request->units >= 0 ? units_convert(1, request->units, UNITS_MM) : dxf_unit_length(file);
    DxfImport options = {request->block,
                         request->layers,
                         units != UNITS_PX && unit > 0 ? units_convert(unit, UNITS_MM, units) : 1,
                         most_bytes(L) - file->bytes,
                         load_linked,
                         &(Link){L, path}};
    if (request->is_own)
        host_of(L)->origin = (Origin){true, dxf_unit_name(file), .zoom = options.zoom};
    GError *error = NULL;
    void **owner = value_push_owner(L, (GDestroyNotify)g_ptr_array_unref);
    const GPtrArray *warnings = *owner = dxf_import(file, &options, scene, symbol->root, &error);
    if (!warnings)
        cannot_import(L, path, error);
    for (guint i = 0; i < warnings->len; i++)
        warn(L, request, warnings->pdata[i]);
    if (symbol->shapes == 0 && warnings->len == 0)
        errors_warn(
            L, here(L), "%s has nothing to draw%s", path,
            options.layers
                ? " on those layers; what is in a block keeps its own layer, unless that is 0"
                : "");
    double metres = units_convert(span_less_strays(L, request, symbol), units, UNITS_M);
    if (units != UNITS_PX && unit == 0)
        errors_warn(L, here(L),
                    "%s names no unit, so it is taken to be in %s, and %.4g m across; say which "
                    "with { units = \"mm\" }",
                    path, units_names[units], metres);
    else if (units != UNITS_PX && request->units < 0)
        warn_of_unlikely_size(L, path, metres, request->block);
    if (request->is_own)
        choose_scale(&scene->sheet, 1000 * metres);
}

// The reader's errors start with their line, if they have one.
static G_NORETURN void cannot_import_svg(lua_State *L, const char *path, GError *error) {
    if (!g_ascii_isdigit(*error->message))
        cannot_import(L, path, error);
    g_autofree char *name = g_path_get_basename(path);
    g_prefix_error(&error, "%s:", is_own_file(L, path) ? chunks_input(L, name) : path);
    g_clear_pointer(&name, g_free);
    args_raise(L, error);
}

static void watch_link(void *L, const char *path) {
    chunks_input(L, path);
}

// Makes the file's page the view, and the size of pictures.
static void show_page(Scene *scene, Vec page) {
    enum { LONGEST_SIDE = 8192 };
    Vec pixels = vec_scale(page, units_convert(1, scene->sheet.units, UNITS_PX));
    pixels = vec_scale(pixels, num_min(LONGEST_SIDE / num_max(pixels.x, pixels.y), 1));
    scene->sheet.width = (int)num_max(ceil(pixels.x - 1e-3), 1);
    scene->sheet.height = (int)num_max(ceil(pixels.y - 1e-3), 1);
    scene->sheet.scale = 1;
    scene->view = (View){.box = {0, 0, page.x, page.y},
                         .pixel = units_convert(1, UNITS_PX, scene->sheet.units)};
    scene->has_view = true;
}

static void draw_svg(lua_State *L, const Request *request, Symbol *symbol) {
    Scene *scene = host_of(L)->scene;
    GError *error = NULL;
    void **owner = value_push_owner(L, svg_parser.unref);
    const SvgFile *file = *owner = file_cache_get(request->path, &svg_parser, &error);
    if (!file)
        cannot_import_svg(L, request->path, error);
    guard_reserve(L, (double)file->bytes);
    if (request->is_own)
        scene->sheet.units = svg_is_on_paper(file) ? UNITS_MM : UNITS_PX;
    Units units = scene->sheet.units;
    SvgImport options = {request->path,
                         request->block,
                         request->layers,
                         units_convert(1, UNITS_PX, units),
                         request->units >= 0 ? units_convert(1, request->units, units) : 0,
                         most_bytes(L) - file->bytes,
                         watch_link,
                         L};
    SvgImported result;
    if (!svg_import(file, &options, scene, symbol->root, &result, &error))
        cannot_import_svg(L, request->path, error);
    if (result.skipped) {
        args_push_taken(L, result.skipped);
        warn(L, request, lua_pushfstring(L, "skipped %s", lua_tostring(L, -1)));
    } else if (symbol->shapes == 0) {
        errors_warn(L, here(L), "%s has nothing to draw", request->path);
    }
    if (request->is_own && isnormal(result.page.x * result.page.y)) {
        host_of(L)->origin = (Origin){true, units_names[units], 1, result.page};
        show_page(scene, result.page);
    }
}

static void draw_picture(lua_State *L, const Request *request, Symbol *symbol) {
    Image *image = load(L, request->path, &image_parser);
    guard_reserve(L, (double)image_bytes(image));
    GError *error = NULL;
    if (!image_draw(image, host_of(L)->scene, symbol->root, &error))
        args_raise(L, error);
    symbol_charge(host_of(L)->scene, symbol, image_bytes(image));
}

typedef struct {
    const char *extensions[4];
    const char *options[6];
    // Fills the symbol, or raises. It may leave values on the stack.
    void (*draw)(lua_State *L, const Request *request, Symbol *symbol);
    TintKind tint;
} Format;

static const Format formats[] = {
    // A DWG goes the same way, to be told apart by its first bytes.
    {{".dxf", ".dwg"}, {"area", "block", "color", "layers", "units"}, draw_dxf, TINT_LINES},
    {{".svg", ".svgz"}, {"area", "block", "color", "layers", "units"}, draw_svg, TINT_SHADES},
    {{".png", ".jpg", ".jpeg"}, {"area", "color"}, draw_picture, TINT_LINES},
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
    crop_frame(scene, symbol->root, &(Crop){&fence, &defaults, most_bytes(L)}, &error);
    path_free(&fence);
    if (error)
        cannot_import(L, request->path, error);
    if (symbol->shapes == 0 && !box_is_empty(whole))
        errors_warn(L, here(L), "%s has nothing in that area; all of it is { %g, %g, %g, %g }",
                    request->path, whole.x0, whole.y0, box_size(whole).x, box_size(whole).y);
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

// Pushes the list's owner.
static const char *const *read_layers(lua_State *L, int index) {
    bool single = lua_type(L, index) == LUA_TSTRING;
    if (!single && !lua_istable(L, index))
        args_expected(L, index, "layers", "a list of names");
    size_t count = single ? 1 : MIN(lua_rawlen(L, index), 100000);
    const char **names = lua_newuserdatauv(L, (count + 1) * sizeof *names, 0);
    for (size_t i = 0; i < count; i++, lua_pop(L, !single)) {
        if (!single)
            lua_rawgeti(L, index, (lua_Integer)i + 1);
        names[i] = args_string(L, single ? index : -1, "each layer");
    }
    names[count] = NULL;
    return names;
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
    if (format->draw == draw_picture && lua_istable(L, index) && args_field(L, index, "units"))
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
