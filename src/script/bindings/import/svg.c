// Importing an SVG: its size on the sheet, its page, and its warnings.
#include "formats/svg/read/import.h"
#include "script/bindings/import/request.h"
#include "script/bridge/value.h"
#include "script/runner/args.h"
#include "script/runner/chunks.h"
#include "script/runner/errors.h"
#include "script/runner/guard.h"

// The reader's errors start with their line, if they have one.
static G_NORETURN void fail(lua_State *L, const Request *request, GError *error) {
    if (!g_ascii_isdigit(*error->message))
        request_fail(L, request, error);
    g_autofree char *name = g_path_get_basename(request->path);
    g_prefix_error(&error, "%s:", request->is_own ? chunks_input(L, name) : request->path);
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

void import_svg(lua_State *L, const Request *request, Symbol *symbol) {
    Scene *scene = host_of(L)->scene;
    GError *error = NULL;
    void **owner = value_push_owner(L, svg_parser.unref);
    const SvgFile *file = *owner = file_cache_get(request->path, &svg_parser, &error);
    if (!file)
        fail(L, request, error);
    guard_reserve(L, (double)file->bytes);
    if (request->is_own)
        scene->sheet.units = svg_is_on_paper(file) ? UNITS_MM : UNITS_PX;
    Units units = scene->sheet.units;
    SvgImport options = {request->path,
                         request->block,
                         request->layers,
                         units_convert(1, UNITS_PX, units),
                         request->units >= 0 ? units_convert(1, request->units, units) : 0,
                         request_most_bytes(L) - file->bytes,
                         watch_link,
                         L};
    SvgImported result;
    if (!svg_import(file, &options, scene, symbol->root, &result, &error))
        fail(L, request, error);
    if (result.skipped) {
        args_push_taken(L, result.skipped);
        request_warn(L, request, lua_pushfstring(L, "skipped %s", lua_tostring(L, -1)));
    } else if (symbol->shapes == 0) {
        errors_warn(L, request_place(L), "%s has nothing to draw", request->path);
    }
    if (request->is_own && isnormal(result.page.x * result.page.y)) {
        host_of(L)->origin = (Origin){true, units_names[units], 1, result.page};
        show_page(scene, result.page);
    }
}
