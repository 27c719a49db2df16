// Importing a DXF: its unit on the sheet, its linked pictures, and its warnings.
#include "base/input.h"
#include "formats/dxf/codes.h"
#include "formats/dxf/read/import.h"
#include "formats/image_file.h"
#include "formats/imported/strays.h"
#include "formats/page.h"
#include "script/bindings/import/request.h"
#include "script/bridge/value.h"
#include "script/runner/args.h"
#include "script/runner/chunks.h"
#include "script/runner/errors.h"
#include "script/runner/guard.h"

// Headers often name the wrong unit. `metres` is how large the drawing has come out.
static void warn_of_unlikely_size(lua_State *L, const char *path, double metres, bool is_block) {
    if (metres > 0 && (metres < 0.0999 || metres > (is_block ? 100 : 1000)))
        errors_warn(
            L, request_place(L),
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
            request_warn(L, request,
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

void import_dxf(lua_State *L, const Request *request, Symbol *symbol) {
    const char *path = request->path;
    Scene *scene = host_of(L)->scene;
    const DxfFile *file = request_load(L, request, &dxf_parser);
    guard_reserve(L, (double)file->bytes);
    if (request->is_own)
        scene->sheet.units = units_of_drawing(file);
    Units units = scene->sheet.units;
    double unit =
        request->units >= 0 ? units_convert(1, request->units, UNITS_MM) : dxf_unit_length(file);
    DxfImport options = {request->block,
                         request->layers,
                         units != UNITS_PX && unit > 0 ? units_convert(unit, UNITS_MM, units) : 1,
                         request_most_bytes(L) - file->bytes,
                         load_linked,
                         &(Link){L, path}};
    if (request->is_own)
        host_of(L)->origin = (Origin){true, dxf_unit_name(file), .zoom = options.zoom};
    GError *error = NULL;
    void **owner = value_push_owner(L, (GDestroyNotify)g_ptr_array_unref);
    const GPtrArray *warnings = *owner = dxf_import(file, &options, scene, symbol->root, &error);
    if (!warnings)
        request_fail(L, request, error);
    for (guint i = 0; i < warnings->len; i++)
        request_warn(L, request, warnings->pdata[i]);
    if (symbol->shapes == 0 && warnings->len == 0)
        errors_warn(
            L, request_place(L), "%s has nothing to draw%s", path,
            options.layers.taken
                ? " on those layers; what is in a block keeps its own layer, unless that is 0"
                : "");
    double metres = units_convert(span_less_strays(L, request, symbol), units, UNITS_M);
    if (units != UNITS_PX && unit == 0)
        errors_warn(L, request_place(L),
                    "%s names no unit, so it is taken to be in %s, and %.4g m across; say which "
                    "with { units = \"mm\" }",
                    path, units_names[units], metres);
    else if (units != UNITS_PX && request->units < 0)
        warn_of_unlikely_size(L, path, metres, request->block);
    if (request->is_own)
        choose_scale(&scene->sheet, 1000 * metres);
}
