#include "formats/dxf/write/document.h"

#include <string.h>

#include "formats/dxf/codes.h"
#include "geom/dash.h"

// The handles of what every file has. The tables of DxfDocument come first, in their order.
enum {
    FIRST_TABLE = 1,
    VPORT_TABLE = FIRST_TABLE + TABLE_COUNT,
    VIEW_TABLE,
    UCS_TABLE,
    APPID_TABLE,
    DIMSTYLE_TABLE,
    ROOT_DICTIONARY,
    GROUP_DICTIONARY,
    PLOT_STYLES,
    PLOT_STYLE,
    LAST_FIXED,
};

void dxf_put(GString *out, const char *format, ...) {
    char lines[400];
    g_strlcpy(lines, format, sizeof lines);
    va_list values;
    va_start(values, format);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    g_string_append_vprintf(out, g_strdelimit(lines, "|", '\n'), values);
#pragma GCC diagnostic pop
    va_end(values);
    g_string_append_c(out, '\n');
}

void dxf_put_point(GString *out, int code, Vec point) {
    dxf_put(out, "%d|%.15g|%d|%.15g", code, point.x + 0.0, code + 10, point.y + 0.0);
}

static bool allowed_in_name(gunichar c) {
    return c >= 128 ? !g_unichar_iscntrl(c) : c >= ' ' && !strchr("<>/\\\":;?*|=,`^\x7f", (int)c);
}

static GString *begin_record(DxfDocument *document, int table, const char *name) {
    static const char *const types[][2] = {{"LTYPE", "Linetype"},
                                           {"LAYER", "Layer"},
                                           {"STYLE", "TextStyle"},
                                           {"BLOCK_RECORD", "Block"}};
    GString *out = document->tables[table].records;
    dxf_put(out, "0|%s|5|%X|330|%X|100|AcDbSymbolTableRecord|100|AcDb%sTableRecord|2|%s|70|0",
            types[table][0], ++document->last_handle, FIRST_TABLE + table, types[table][1], name);
    return out;
}

// Sets `name`. Returns where the rest of the record goes when it is new, and otherwise NULL.
static GString *find_record(DxfDocument *document, int table, const char *key, const char *wanted,
                            const char **name) {
    DxfTable *t = &document->tables[table];
    if ((*name = g_hash_table_lookup(t->known, key)))
        return NULL;
    *name = names_claim(t->names, wanted, allowed_in_name);
    g_hash_table_insert(t->known, g_strdup(key), (char *)*name);
    return begin_record(document, table, *name);
}

static const char *claim_layer(DxfDocument *document, const char *layer) {
    const char *name;
    // To DXF, "Walls" and "walls" are one layer.
    g_autofree char *key = g_utf8_casefold(layer, -1);
    GString *record = find_record(document, TABLE_LAYER, key, layer, &name);
    if (record)
        dxf_put(record, "62|%d|6|Continuous|370|-3|390|%X", ACI_INK, PLOT_STYLE);
    return name;
}

// LibreCAD knows line types by name alone, and draws any other as solid. These are its names for
// dashes, then for dashes with dots, then for dots. A pattern takes the first free one of its kind.
static const char *free_line_type(const DxfTable *table, const Stroke *stroke) {
    static const char *const names[] = {
        "dashed2",        "hidden2",     "dashedtiny", "dashed",     "hidden",     "acad_iso02w100",
        "acad_iso03w100", "dashedx2",    "hiddenx2",   "dashdot2",   "center2",    "divide2",
        "border2",        "dashdottiny", "centertiny", "dividetiny", "bordertiny", "dashdot",
        "center",         "divide",      "border",     "dot2",       "dottiny",    "dot",
        "acad_iso07w100", "dotx2"};
    enum { FIRST_DASH_DOT = 9, FIRST_DOT = 21 };
    size_t first = stroke->dash_count > 2                      ? FIRST_DASH_DOT
                   : 2 * stroke->dashes[0] < stroke->dashes[1] ? FIRST_DOT
                                                               : 0;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *name = names[(first + i) % G_N_ELEMENTS(names)];
        if (!g_hash_table_contains(table->names, name))
            return name;
    }
    return "dashes";
}

// Patterns of the same proportions share a record, since there are few names to go round.
DxfLineType dxf_line_type(DxfDocument *document, const Stroke *stroke) {
    double period = dash_period(stroke);
    g_autoptr(GString) key = g_string_new(NULL);
    for (size_t i = 0; i < stroke->dash_count; i++)
        g_string_append_printf(key, "%.6g ", stroke->dashes[i] * stroke->dash_unit / period);
    g_autofree char *wanted =
        g_ascii_strup(free_line_type(&document->tables[TABLE_LTYPE], stroke), -1);
    const char *name;
    GString *record = find_record(document, TABLE_LTYPE, key->str, wanted, &name);
    if (record) {
        dxf_put(record, "3|Dashes|72|65|73|%zu|40|%.9g", stroke->dash_count, period);
        for (size_t i = 0; i < stroke->dash_count; i++)
            dxf_put(record, "49|%.9g|74|0",
                    stroke->dashes[i] * stroke->dash_unit * (i % 2 ? -1 : 1) + 0.0);
        g_hash_table_insert(document->periods, (char *)name, g_memdup2(&period, sizeof period));
    }
    return (DxfLineType){name, period / *(double *)g_hash_table_lookup(document->periods, name)};
}

// LibreCAD takes a style's name for its font, and its standard one has few letters.
const char *dxf_text_style(DxfDocument *document, const char *font, bool is_latin) {
    const char *name, *wanted = !is_latin                   ? "Unicode"
                                : g_str_equal(font, "Sans") ? "Standard"
                                                            : font;
    g_autofree char *key = g_strdup_printf("%d%s", is_latin, font);
    GString *record = find_record(document, TABLE_STYLE, key, wanted, &name);
    if (record) {
        FontName parts = font_name_parse(font);
        g_strdelimit(parts.family, "\r\n", ' ');
        // Extended data holds 255 bytes, and a character takes up to four.
        *g_utf8_offset_to_pointer(parts.family, MIN(g_utf8_strlen(parts.family, -1), 255 / 4)) = 0;
        dxf_put(record, "40|0|41|1|50|0|71|0|42|1|3|arial.ttf|4||1001|ACAD|1000|%s|1071|%d",
                parts.family, (parts.weight >= 600) << 25 | parts.italic << 24);
        g_free(parts.family);
    }
    return name;
}

void dxf_begin_entity(DxfDocument *document, const char *type, const char *layer) {
    const char *name = claim_layer(document, layer ? layer : "0");
    dxf_put(document->out, "0|%s|5|%X|330|%X|100|AcDbEntity|8|%s", type, ++document->last_handle,
            document->owner, name);
}

char *dxf_claim_block(DxfDocument *document, const char *wanted) {
    return names_claim(document->tables[TABLE_BLOCK_RECORD].names, wanted, allowed_in_name);
}

void dxf_begin_block(DxfDocument *document, const char *name) {
    begin_record(document, TABLE_BLOCK_RECORD, name);
    document->owner = document->last_handle;
    document->out = document->blocks;
    dxf_begin_entity(document, "BLOCK", NULL);
    dxf_put(document->out, "100|AcDbBlockBegin|2|%s|70|0|10|0|20|0|30|0|3|%s|1|", name, name);
}

void dxf_end_block(DxfDocument *document) {
    dxf_begin_entity(document, "ENDBLK", NULL);
    dxf_put(document->out, "100|AcDbBlockEnd");
    document->out = document->model;
}

void dxf_lose(DxfDocument *document, const char *what) {
    if (!g_ptr_array_find(document->losses, what, NULL))
        g_ptr_array_add(document->losses, (void *)what);
}

void dxf_document_init(DxfDocument *document) {
    static const char *const line_types[] = {"ByBlock", "ByLayer", "Continuous"};
    *document = (DxfDocument){.last_handle = LAST_FIXED,
                              .model = g_string_new(NULL),
                              .blocks = g_string_new(NULL),
                              .periods = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                              .losses = g_ptr_array_new_null_terminated(0, NULL, TRUE)};
    for (int i = 0; i < TABLE_COUNT; i++)
        document->tables[i] =
            (DxfTable){g_string_new(NULL), names_new(),
                       g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    for (size_t i = 0; i < G_N_ELEMENTS(line_types); i++)
        dxf_put(begin_record(document, TABLE_LTYPE, line_types[i]), "3||72|65|73|0|40|0");
    dxf_text_style(document, "Sans", true);
    // Model space comes last, so that it owns what follows.
    for (int i = 0; i < 2; i++) {
        dxf_begin_block(document, i == 0 ? "*Paper_Space" : "*Model_Space");
        dxf_end_block(document);
    }
}

static void begin_table(GString *out, const char *name, int handle, guint count) {
    dxf_put(out, "0|TABLE|2|%s|5|%X|330|0|100|AcDbSymbolTable|70|%u", name, handle,
            MIN(count, G_MAXINT16));
}

static void put_table(GString *out, const DxfDocument *document, int table, const char *name) {
    begin_table(out, name, FIRST_TABLE + table,
                g_hash_table_size(document->tables[table].names) + 3);
    dxf_put(g_string_append(out, document->tables[table].records->str), "0|ENDTAB");
}

static void put_tables(GString *out, DxfDocument *document, View view) {
    begin_table(out, "VPORT", VPORT_TABLE, 1);
    dxf_put(out,
            "0|VPORT|5|%X|330|%X|100|AcDbSymbolTableRecord|100|AcDbViewportTableRecord|2|*Active|"
            "70|0|10|0|20|0|11|1|21|1",
            ++document->last_handle, VPORT_TABLE);
    dxf_put_point(out, 12, box_centre(view.box));
    dxf_put(out, "16|0|26|0|36|1|40|%.9g|41|%.9g|0|ENDTAB", box_size(view.box).y,
            box_size(view.box).x / box_size(view.box).y);
    put_table(out, document, TABLE_LTYPE, "LTYPE");
    put_table(out, document, TABLE_LAYER, "LAYER");
    put_table(out, document, TABLE_STYLE, "STYLE");
    begin_table(out, "VIEW", VIEW_TABLE, 0);
    dxf_put(out, "0|ENDTAB");
    begin_table(out, "UCS", UCS_TABLE, 0);
    dxf_put(out, "0|ENDTAB");
    begin_table(out, "APPID", APPID_TABLE, 1);
    dxf_put(out,
            "0|APPID|5|%X|330|%X|100|AcDbSymbolTableRecord|100|AcDbRegAppTableRecord|2|ACAD|70|0|0|"
            "ENDTAB",
            ++document->last_handle, APPID_TABLE);
    begin_table(out, "DIMSTYLE", DIMSTYLE_TABLE, 1);
    dxf_put(out,
            "100|AcDbDimStyleTable|0|DIMSTYLE|105|%X|330|%X|100|AcDbSymbolTableRecord|100|"
            "AcDbDimStyleTableRecord|2|Standard|70|0|0|ENDTAB",
            ++document->last_handle, DIMSTYLE_TABLE);
    put_table(out, document, TABLE_BLOCK_RECORD, "BLOCK_RECORD");
}

static void put_header(GString *out, Units units, Box extents, unsigned next_handle) {
    dxf_put(out,
            "0|SECTION|2|HEADER|9|$ACADVER|1|AC1021|9|$DWGCODEPAGE|3|ANSI_1252|9|$HANDSEED|5|%X",
            next_handle);
    dxf_put(out, "9|$INSUNITS|70|%d|9|$MEASUREMENT|70|%d|9|$LWDISPLAY|290|1", dxf_unit_codes[units],
            units < UNITS_IN);
    if (!box_is_empty(extents))
        dxf_put(out, "9|$EXTMIN|10|%.15g|20|%.15g|30|0|9|$EXTMAX|10|%.15g|20|%.15g|30|0",
                extents.x0, extents.y0, extents.x1, extents.y1);
    dxf_put(out, "0|ENDSEC|0|SECTION|2|CLASSES|0|ENDSEC|0|SECTION|2|TABLES");
}

static void put_objects(GString *out) {
    dxf_put(out,
            "0|ENDSEC|0|SECTION|2|OBJECTS|0|DICTIONARY|5|%X|330|0|100|AcDbDictionary|281|1|3|ACAD_"
            "GROUP|350|%X|3|ACAD_PLOTSTYLENAME|350|%X",
            ROOT_DICTIONARY, GROUP_DICTIONARY, PLOT_STYLES);
    dxf_put(out, "0|DICTIONARY|5|%X|330|%X|100|AcDbDictionary|281|1", GROUP_DICTIONARY,
            ROOT_DICTIONARY);
    dxf_put(out,
            "0|ACDBDICTIONARYWDFLT|5|%X|330|%X|100|AcDbDictionary|281|1|3|Normal|350|%X|100|"
            "AcDbDictionaryWithDefault|340|%X",
            PLOT_STYLES, ROOT_DICTIONARY, PLOT_STYLE, PLOT_STYLE);
    dxf_put(out, "0|ACDBPLACEHOLDER|5|%X|330|%X|0|ENDSEC|0|EOF", PLOT_STYLE, PLOT_STYLES);
}

char *dxf_document_finish(DxfDocument *document, Units units, Box extents, View view,
                          FILE *stream) {
    GString *header = g_string_new(NULL), *tables = g_string_new(NULL);
    put_tables(tables, document, view);
    put_header(header, units, extents, document->last_handle + 1);
    dxf_put(tables, "0|ENDSEC|0|SECTION|2|BLOCKS");
    dxf_put(document->blocks, "0|ENDSEC|0|SECTION|2|ENTITIES");
    put_objects(document->model);
    GString *parts[] = {header, tables, document->blocks, document->model};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        (void)fputs(parts[i]->str, stream);
        g_string_free(parts[i], TRUE);
    }
    for (int i = 0; i < TABLE_COUNT; i++) {
        g_string_free(document->tables[i].records, TRUE);
        g_hash_table_unref(document->tables[i].names);
        g_hash_table_unref(document->tables[i].known);
    }
    g_hash_table_unref(document->periods);
    char *losses =
        document->losses->len ? g_strjoinv("; ", (char **)document->losses->pdata) : NULL;
    g_ptr_array_unref(document->losses);
    return losses;
}
