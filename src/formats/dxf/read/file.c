#include "formats/dxf/read/file.h"

#include <string.h>

#include "base/input.h"

static guint hash_name(const void *name) {
    guint hash = 5381;
    for (const char *c = name; *c; c++)
        hash = hash * 33 + (guchar)g_ascii_toupper(*c);
    return hash;
}

static gboolean same_name(const void *a, const void *b) {
    return g_ascii_strcasecmp(a, b) == 0;
}

static void read_header(DxfFile *file, Record header) {
    const char *version = "", *page = "ANSI_1252";
    file->header = header;
    for (const Tag *tag = header.begin; tag + 1 < header.end; tag++) {
        Record value = {tag, tag + 2};
        const char *name = tag->code == 9 ? tag->text : "";
        if (g_str_equal(name, "$ACADVER"))
            version = record_text(value, 1, version);
        else if (g_str_equal(name, "$DWGCODEPAGE"))
            page = record_text(value, 3, page);
        else if (g_str_equal(name, "$INSUNITS"))
            file->unit_code = record_integer(value, 70, 0);
        else if (g_str_equal(name, "$LTSCALE"))
            file->line_type_scale = record_number(value, 40, 1);
        else if (g_str_equal(name, "$PSLTSCALE"))
            file->scales_dashes_to_paper = record_integer(value, 70, 1) == 1;
        else if (g_str_equal(name, "$XCLIPFRAME"))
            file->framed.clips = record_integer(value, 280, record_integer(value, 290, 0)) == 1;
    }
    // ANSI_1251 and DOS850 are iconv's CP1251 and CP850. From R2007 on, all files are UTF-8.
    g_autofree char *charset = g_strdup_printf("CP%.4s", page + strcspn(page, "0123456789"));
    g_autofree char *trial = g_convert("a", 1, "UTF-8", charset, NULL, NULL, NULL);
    if (!file->charset)
        file->charset = g_intern_string(strcmp(version, "AC1021") >= 0 ? "UTF-8"
                                        : trial                        ? charset
                                                                       : "CP1252");
}

static void read_order(DxfFile *file, Record table) {
    for (Record pair = record_before(table); record_next_run(table, 331, &pair);)
        g_hash_table_insert(file->order, (void *)pair.begin->text,
                            (void *)record_text(pair, 5, pair.begin->text));
}

// A layout has two names, and the first is that of its page setup.
static const char *layout_name(Record layout) {
    const char *name = "";
    for (Record run = record_before(layout); record_next_run(layout, 1, &run);)
        name = run.begin->text;
    return name;
}

static void index_record(DxfFile *file, Record r) {
    GHashTable *table = record_is(r, "LAYER")        ? file->layers
                        : record_is(r, "LTYPE")      ? file->line_types
                        : record_is(r, "STYLE")      ? file->text_styles
                        : record_is(r, "DIMSTYLE")   ? file->dimension_styles
                        : record_is(r, "MLINESTYLE") ? file->line_styles
                        : record_is(r, "BLOCK")      ? file->blocks
                                                     : NULL;
    if (table)
        g_hash_table_insert(table, (void *)record_text(r, 2, ""), (void *)r.begin);
    else if (record_is(r, "LAYOUT"))
        g_hash_table_insert(file->layouts, (void *)layout_name(r), (void *)r.begin);
    else if (record_is(r, "SORTENTSTABLE"))
        read_order(file, r);
    else if (record_is(r, "WIPEOUTVARIABLES"))
        file->framed.wipeouts = record_integer(r, 70, 0) == 1;
    else if (record_is(r, "RASTERVARIABLES"))
        file->framed.images = record_integer(r, 70, 0) == 1;
    if (record_find(r, 5) && !record_is(r, "DIMSTYLE")) // where 5 is no handle
        g_hash_table_insert(file->handles, (void *)record_text(r, 5, ""), (void *)r.begin);
}

static void index_records(DxfFile *file) {
    bool among_entities = false;
    for (Record r = record_at((Tag *)file->tags->data); !record_is(r, "EOF");
         r = record_at(r.end)) {
        if (record_is(r, "SECTION")) {
            const char *section = record_text(r, 2, "");
            among_entities = g_str_equal(section, "ENTITIES") || g_str_equal(section, "BLOCKS");
            if (g_str_equal(section, "HEADER"))
                read_header(file, r);
            else if (g_str_equal(section, "ENTITIES"))
                file->entities = r.end;
        } else if (!among_entities || record_is(r, "BLOCK") || record_is(r, "ATTDEF")) {
            index_record(file, r);
        }
    }
}

#define TABLES_OF(file)                                                                            \
    {                                                                                              \
        &(file)->layers, &(file)->line_types, &(file)->text_styles, &(file)->dimension_styles,     \
            &(file)->line_styles, &(file)->blocks, &(file)->layouts, &(file)->handles,             \
            &(file)->order                                                                         \
    }

// A short word in a code page of East Asia may be valid as UTF-8 by chance. The file is in UTF-8
// only if all its words are, and some have the three bytes that those languages take there.
static bool keeps_to_charset(const DxfFile *file) {
    if (!g_strv_contains((const char *[]){"CP932", "CP936", "CP949", "CP950", NULL}, file->charset))
        return false;
    bool has_three_bytes = false;
    for (guint i = 0; i < file->tags->len; i++) {
        const Tag *tag = &g_array_index(file->tags, Tag, i);
        if (tag->code != 1 && tag->code != 2 && tag->code != 8)
            continue;
        if (!g_utf8_validate(tag->text, -1, NULL))
            return true;
        for (const char *at = tag->text; *at; at++)
            has_three_bytes |= (guchar)*at >= 0xE0;
    }
    return !has_three_bytes;
}

DxfFile *dxf_parse(GBytes *bytes, GError **error) {
    DxfFile *file = g_atomic_rc_box_new0(DxfFile);
    gsize size;
    const char *start = g_bytes_get_data(bytes, &size);
    int guessed;
    // A text editor may have saved it with a byte-order mark, or as UTF-16.
    if (size > 3 && (guchar)start[0] >= 0xEF &&
        (file->data = input_decode(bytes, &guessed, NULL))) {
        size = strlen(file->data);
        file->charset = g_intern_static_string("UTF-8");
        g_bytes_unref(bytes);
    } else {
        char *data = g_bytes_unref_to_data(bytes, &size);
        file->data = g_realloc(data, size + 1);
        file->data[size] = '\0';
    }
    GHashTable **tables[] = TABLES_OF(file);
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        *tables[i] = g_hash_table_new(hash_name, same_name);
    if (!(file->tags = tags_read(file->data, size, &file->blank_line, error))) {
        dxf_unref(file);
        return NULL;
    }
    file->bytes = size + file->tags->len * sizeof(Tag);
    file->line_type_scale = 1;
    file->header = record_before(record_at((Tag *)file->tags->data));
    index_records(file);
    if (!file->charset)
        file->charset = g_intern_static_string("CP1252");
    file->keeps_to_charset = keeps_to_charset(file);
    return file;
}

static void clear_file(void *box) {
    DxfFile *file = box;
    g_free(file->data);
    g_clear_pointer(&file->tags, g_array_unref);
    GHashTable **tables[] = TABLES_OF(file);
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        g_hash_table_unref(*tables[i]);
}

void dxf_unref(DxfFile *file) {
    g_atomic_rc_box_release_full(file, clear_file);
}

Record dxf_find(GHashTable *table, const char *key) {
    static const Tag nothing[2] = {{.text = ""}};
    const Tag *tag = g_hash_table_lookup(table, key);
    return tag ? record_at(tag) : (Record){nothing, nothing};
}

Record dxf_follow(const DxfFile *file, Record record, int code) {
    return dxf_find(file->handles, record_text(record, code, "none"));
}

// Four hexadecimal digits, or -1.
static int hex4(const char *digits) {
    int value = 0;
    for (int i = 0; i < 4; i++) {
        if (!g_ascii_isxdigit(digits[i]))
            return -1;
        value = 16 * value + g_ascii_xdigit_value(digits[i]);
    }
    return value;
}

static int unicode_escape(const char *at) {
    return g_ascii_strncasecmp(at, "\\U+", 3) == 0 ? hex4(at + 3) : -1;
}

// Appends what the escape at `at` stands for, and returns its length; or returns 0.
static int add_escape(GString *out, const char *at) {
    static const char *const pages[] = {"CP932", "CP950", "CP949", "CP1361", "CP936"};
    int code = unicode_escape(at),
        low = code >= 0xD800 && code < 0xDC00 ? unicode_escape(at + 7) : -1;
    if (low >= 0xDC00 && low < 0xE000) {
        g_string_append_unichar(out, (gunichar)(0x10000 + (code - 0xD800) * 0x400 + low - 0xDC00));
        return 14;
    }
    if (code > 0) {
        g_string_append_unichar(out, g_unichar_validate((gunichar)code) ? (gunichar)code : 0xFFFD);
        return 7;
    }
    if (g_ascii_strncasecmp(at, "\\M+", 3) != 0 || at[3] < '1' || at[3] > '5' ||
        (code = hex4(at + 4)) < 0)
        return 0;
    g_autofree char *character =
        input_convert((char[]){(char)(code >> 8), (char)code}, 2, pages[at[3] - '1']);
    g_string_append(out, character);
    return 8;
}

char *dxf_decode(const DxfFile *file, const char *text) {
    // Many programs write UTF-8 whatever the header says.
    g_autofree char *whole = !file->keeps_to_charset && g_utf8_validate(text, -1, NULL)
                                 ? g_strdup(text)
                                 : input_convert(text, strlen(text), file->charset);
    GString *out = g_string_new(NULL);
    for (const char *at = whole; *at;) {
        int taken = *at == '\\' ? add_escape(out, at) : 0;
        if (!taken)
            g_string_append_c(out, *at);
        at += taken ? taken : 1;
    }
    return g_string_free(out, FALSE);
}

// By $INSUNITS.
static const struct {
    const char *name;
    double length;
} units[] = {{NULL, 0},          {"in", 25.4},      {"ft", 304.8},
             {"miles", 1609344}, {"mm", 1},         {"cm", 10},
             {"m", 1000},        {"km", 1e6},       {"microinches", 25.4e-6},
             {"mils", 0.0254},   {"yards", 914.4},  {"angstroms", 1e-7},
             {"nm", 1e-6},       {"microns", 1e-3}, {"dm", 100},
             {"dam", 1e4},       {"hm", 1e5},       [21] = {"US survey feet", 1200000.0 / 3937}};

double dxf_unit_length(const DxfFile *file) {
    return (size_t)file->unit_code < G_N_ELEMENTS(units) ? units[file->unit_code].length : 0;
}

const char *dxf_unit_name(const DxfFile *file) {
    return (size_t)file->unit_code < G_N_ELEMENTS(units) ? units[file->unit_code].name : NULL;
}

static void *parse(GBytes *bytes, GError **error) {
    return dxf_parse(bytes, error);
}

const FileParser dxf_parser = {parse, (GDestroyNotify)dxf_unref};
