#include "targets.h"

#include "base/input.h"
#include "edit/text/document.h"
#include "formats/csv.h"
#include "formats/dxf/read/import.h"
#include "formats/svg/read/import.h"
#include "geom/curve_meet.h"
#include "geom/outliner.h"
#include "geom/path_data.h"
#include "scene/view.h"

static void fuzz_dxf(GBytes *bytes) {
    DxfFile *file = dxf_parse(g_bytes_ref(bytes), NULL);
    if (!file)
        return;
    Scene *scene = scene_new();
    G_GNUC_UNUSED g_autoptr(GPtrArray) warnings =
        dxf_import(file, &(DxfImport){.zoom = 1, .most_bytes = 1 << 20}, scene, scene->world, NULL);
    if (scene->shapes < 10000)
        scene_view(scene);
    scene_free(scene);
    dxf_unref(file);
}

static void fuzz_svg(GBytes *bytes) {
    SvgFile *file = svg_parse(g_bytes_ref(bytes), NULL);
    if (!file)
        return;
    Scene *scene = scene_new();
    Symbol *symbol = symbol_new(scene, "drawing");
    SvgImported result;
    if (svg_import(file, &(SvgImport){.pixel = 1, .most_bytes = 1 << 20}, scene, symbol->root,
                   &result, NULL) &&
        symbol->shapes < 10000 && scene_add_instance(scene, scene->world, symbol, NULL))
        scene_view(scene);
    g_free(result.skipped);
    symbol_unref(scene, symbol);
    scene_free(scene);
    svg_unref(file);
}

// Any curve can be walked and cut, and its data reads back.
static void fuzz_curve(const Path *path) {
    g_autoptr(Curve) curve = curve_new(path);
    if (!curve)
        return;
    g_assert(isfinite(curve_nearest(curve, curve_at(curve, curve_length(curve) / 3).at).distance));
    Path made = {0};
    path_add_ellipse(&made, (Vec){0, 0}, (Vec){50, 30});
    g_autoptr(Curve) fence = curve_new(&made);
    curve_keep(curve, fence, FILL_NONZERO, true, &made);
    curve_part(curve, curve_length(curve), 1, &made);
    g_autoptr(GString) data = g_string_new(NULL);
    path_format(&made, data);
    g_assert(path_parse(&made, data->str, NULL));
    path_free(&made);
}

static void fuzz_path(const char *text) {
    Path path = {0};
    Outliner outliner = {.precision = {0.05, {0, 0, 100, 100}, 0}};
    if (path_parse(&path, text, NULL)) {
        fuzz_curve(&path);
        Stroke stroke = {
            3, 4, CAP_ROUND, JOIN_ROUND, (double[]){5, 2}, .dash_count = 2, .dash_unit = 1};
        CentreLine centre = outliner_centre_line(&outliner, &path, AFFINE_IDENTITY, stroke, true);
        outliner_stroke(&outliner, &centre);
        Box box = polylines_bounds(outliner_trim(&outliner));
        g_assert(box_is_empty(box) || box_contains(box_grow(outliner.precision.window, 1e-6), box));
    }
    outliner_free(&outliner);
    path_free(&path);
}

static void fuzz_csv(const char *text) {
    int line;
    g_autoptr(GArray) rows = csv_read(text, &line, NULL);
    for (guint i = 0; rows && i < rows->len; i++)
        g_assert(g_utf8_validate(g_array_index(rows, CsvRow, i).cells->pdata[0], -1, NULL));
}

static void fuzz_length(const char *text) {
    double length;
    if (length_parse(text, UNITS_FT, &length, NULL)) {
        g_assert(isfinite(length));
        g_free(length_format(length, UNITS_FT));
    }
}

static void fuzz_color(const char *text) {
    Color color, again;
    char formatted[10];
    if (color_parse(text, &color, NULL))
        g_assert(color_parse(color_format(color, formatted), &again, NULL) &&
                 color_equal(color, again));
}

// A rewritten literal leaves Lua with as many literals, in whatever encoding.
static void fuzz_lua(GBytes *bytes) {
    g_autoptr(GPtrArray) before = g_ptr_array_new_with_free_func(document_unref);
    Document *document = document_new(g_quark_from_string("fuzz.lua"), bytes);
    g_ptr_array_add(before, document);
    const GArray *literals = document_syntax(document)->literals;
    for (guint i = 0; i < 2 * MIN(literals->len, 8); i++) {
        const Literal *literal = &g_array_index(literals, Literal, i / 2);
        g_autoptr(GArray) edit = edit_new();
        edit_add(edit, document, literal->span,
                 literal_format(literal, document->text, i % 2 ? -2.5 : 70));
        g_autoptr(GPtrArray) after = edit_apply(edit, before, NULL);
        g_assert(!after || document_syntax(after->pdata[0])->literals->len == literals->len);
    }
}

void fuzz(const char *target, const uint8_t *data, size_t size) {
    g_autoptr(GBytes) bytes = g_bytes_new_take(
        g_string_free(g_string_new_len((const char *)data, (gssize)size), FALSE), size);
    int line;
    g_autofree char *text = g_str_equal(target, "dxf") ? NULL : input_decode(bytes, &line, NULL);

    if (g_str_equal(target, "dxf"))
        fuzz_dxf(bytes);
    else if (g_str_equal(target, "svg"))
        fuzz_svg(bytes);
    else if (text && g_str_equal(target, "csv"))
        fuzz_csv(text);
    else if (text && g_str_equal(target, "path"))
        fuzz_path(text);
    else if (text && g_str_equal(target, "length"))
        fuzz_length(text);
    else if (text && g_str_equal(target, "color"))
        fuzz_color(text);
    else if (text && g_str_equal(target, "lua"))
        fuzz_lua(bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz(g_getenv("FUZZ_TARGET"), data, size);
    return 0;
}
