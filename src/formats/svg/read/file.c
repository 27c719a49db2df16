#include "formats/svg/read/file.h"

#define XML_DTD // shows expat's limits on entities
#include <expat.h>
#include <gio/gio.h>

#include "base/error.h"
#include "base/input.h"
#include "formats/svg/read/css.h"
#include "formats/svg/read/limits.h"

typedef struct {
    XML_Parser parser;
    SvgFile *file;
    SvgElement *open, *last; // and its last child so far
    GString *characters;
    GHashTable *prefixes;             // to the usual ones, with their colons
    bool foreign[SVG_MOST_DEPTH + 2]; // at each depth: the default namespace is not SVG's
    int depth, nested_entities;
    size_t expanded;
    GError *error;
} Parsing;

static const char *const tag_names[] = {"path",
                                        "rect",
                                        "circle",
                                        "ellipse",
                                        "line",
                                        "polyline",
                                        "polygon",
                                        "g",
                                        "a",
                                        "switch",
                                        "svg",
                                        "use",
                                        "image",
                                        "text",
                                        "tspan",
                                        "textPath",
                                        "tref",
                                        "symbol",
                                        "marker",
                                        "clipPath",
                                        "pattern",
                                        "linearGradient",
                                        "radialGradient",
                                        "stop",
                                        "style"};
G_STATIC_ASSERT(G_N_ELEMENTS(tag_names) == TAG_OTHER);

static int line_of(const Parsing *p) {
    return (int)XML_GetCurrentLineNumber(p->parser);
}

static void pass_limit(Parsing *p, const char *what, int limit, const char *unit) {
    if (!p->error)
        error_set(&p->error, "%d: %s the limit of %d%s", line_of(p), what, limit, unit);
    XML_StopParser(p->parser, XML_FALSE);
}

static void pass_expansion(Parsing *p) {
    pass_limit(p, "entities expand past", SVG_MOST_EXPANSION, " times the file's size");
}

// Namespaces are not left to expat, which refuses the undeclared prefixes of sloppy files.
static void declare_prefix(Parsing *p, const char *prefix, const char *uri) {
    const char *usual = strstr(uri, "w3.org/2000/svg") || strstr(uri, "w3.org/1999/xlink") ? ""
                        : strstr(uri, "namespaces/inkscape") ? "inkscape:"
                                                             : "foreign:";
    g_hash_table_insert(p->prefixes, g_strdup(prefix), (void *)usual);
}

// Returns whether the default one is foreign. That of the root is taken for SVG's, however spelt.
static bool read_namespaces(Parsing *p, const char **pairs) {
    bool *foreign = &p->foreign[MIN(p->depth, SVG_MOST_DEPTH + 1)];
    *foreign = foreign[-1];
    for (; *pairs; pairs += 2) {
        if (g_str_has_prefix(pairs[0], "xmlns:"))
            declare_prefix(p, pairs[0] + strlen("xmlns:"), pairs[1]);
        else if (p->depth > 1 && g_str_equal(pairs[0], "xmlns"))
            *foreign = *pairs[1] && !strstr(pairs[1], "w3.org/2000/svg");
    }
    return *foreign;
}

static const char *usual_name(Parsing *p, const char *name) {
    const char *colon = strchr(name, ':');
    g_autofree char *prefix = colon ? g_strndup(name, (gsize)(colon - name)) : NULL;
    const char *usual = prefix ? g_hash_table_lookup(p->prefixes, prefix) : NULL;
    g_autofree char *renamed = usual ? g_strconcat(usual, colon + 1, NULL) : NULL;
    return g_string_chunk_insert_const(p->file->strings, renamed ? renamed : name);
}

static SvgElement *append(Parsing *p, SvgTag tag, const char *name, unsigned attributes) {
    size_t size = sizeof(SvgElement) + attributes * sizeof(SvgAttribute);
    SvgElement *element = g_malloc(size), *last = p->last;
    *element = (SvgElement){p->file,
                            p->open,
                            .name = name,
                            .line = line_of(p),
                            .tag = tag,
                            .before = last && last->tag == TAG_CHARACTERS ? last->before : last,
                            .attributes = (SvgAttribute *)(element + 1)};
    *(last ? &last->next : p->open ? &p->open->first : &p->file->root) = element;
    g_ptr_array_add(p->file->elements, element);
    p->file->bytes += size;
    return p->last = element;
}

static void end_characters(Parsing *p) {
    if (p->characters->len == 0)
        return;
    const char *text = g_string_chunk_insert(p->file->strings, p->characters->str);
    append(p, TAG_CHARACTERS, text, 0)->bytes = p->characters->len;
    g_string_truncate(p->characters, 0);
}

static void on_start(void *parsing, const char *given, const char **pairs) {
    Parsing *p = parsing;
    unsigned count = g_strv_length((char **)pairs);
    if (++p->depth > SVG_MOST_DEPTH)
        pass_limit(p, "elements nest past", SVG_MOST_DEPTH, " levels");
    if (count > 2 * SVG_MOST_ATTRIBUTES)
        pass_limit(p, "an element passes", SVG_MOST_ATTRIBUTES, " attributes");
    end_characters(p);
    bool is_foreign = read_namespaces(p, pairs) && !strchr(given, ':');
    const char *name = usual_name(p, given);
    SvgTag tag = is_foreign ? TAG_OTHER : 0;
    while (tag < TAG_OTHER && strcmp(name, tag_names[tag]) != 0)
        tag++;
    SvgElement *element = p->open = append(p, tag, name, count / 2);
    p->last = NULL;
    for (unsigned i = 0; i < count; i += 2) {
        element->attributes[element->attribute_count++] = (SvgAttribute){
            usual_name(p, pairs[i]), g_string_chunk_insert(p->file->strings, pairs[i + 1])};
        element->bytes += strlen(pairs[i + 1]) + 4;
    }
    const char *id = svg_attribute(element, "id");
    if (id && !g_hash_table_contains(p->file->ids, id))
        g_hash_table_insert(p->file->ids, (void *)id, element);
    p->file->animations += g_str_has_prefix(name, "animate") || g_str_equal(name, "set");
    // Expat does not count the default attributes of a DTD.
    p->expanded += element->bytes;
    if (p->expanded > SVG_FREE_EXPANSION + SVG_MOST_EXPANSION * p->file->length)
        pass_expansion(p);
}

static void on_end(void *parsing, const char *name G_GNUC_UNUSED) {
    Parsing *p = parsing;
    end_characters(p);
    p->last = p->open;
    p->open = p->open->parent;
    p->depth--;
}

static void on_characters(void *parsing, const char *text, int length) {
    Parsing *p = parsing;
    SvgTag tag = p->open->tag;
    if (tag == TAG_TEXT || tag == TAG_TSPAN || tag == TAG_TEXT_PATH || tag == TAG_STYLE ||
        tag == TAG_A || g_str_equal(p->open->name, "flowPara"))
        g_string_append_len(p->characters, text, length);
}

// Expat reads no external entity unless it is given a handler for them, and it is given none.
static void on_entity(void *parsing, const char *name G_GNUC_UNUSED, int is_parameter,
                      const char *value, int length, const char *base G_GNUC_UNUSED,
                      const char *system G_GNUC_UNUSED, const char *public G_GNUC_UNUSED,
                      const char *notation) {
    Parsing *p = parsing;
    p->file->external_entities += !value && !is_parameter && !notation;
    if (value && memchr(value, '&', (size_t)length) &&
        ++p->nested_entities > SVG_MOST_NESTED_ENTITIES)
        pass_limit(p, "entities that hold others pass", SVG_MOST_NESTED_ENTITIES, "");
}

// Such as HTML's, in a file that names a DTD.
static void on_unknown_entity(void *parsing, const char *name G_GNUC_UNUSED, int is_parameter) {
    ((Parsing *)parsing)->file->unknown_entities += !is_parameter;
}

static void on_instruction(void *parsing, const char *target, const char *data G_GNUC_UNUSED) {
    ((Parsing *)parsing)->file->external_sheets += g_str_equal(target, "xml-stylesheet");
}

static void explain(Parsing *p) {
    enum XML_Error code = XML_GetErrorCode(p->parser);
    if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        pass_expansion(p);
    else if (p->open && (code == XML_ERROR_TAG_MISMATCH || code == XML_ERROR_NO_ELEMENTS))
        error_set(&p->error, "%d: <%.40s> of line %d is not closed", line_of(p), p->open->name,
                  p->open->line);
    else
        error_set(&p->error, "%d: the XML is broken: %s", line_of(p), XML_ErrorString(code));
}

static bool read_xml(SvgFile *file, const char *text, GError **error) {
    Parsing p = {XML_ParserCreate("UTF-8"), file, .characters = g_string_new(NULL),
                 .prefixes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    declare_prefix(&p, "xlink", "w3.org/1999/xlink");
    XML_SetUserData(p.parser, &p);
    XML_SetElementHandler(p.parser, on_start, on_end);
    XML_SetCharacterDataHandler(p.parser, on_characters);
    XML_SetEntityDeclHandler(p.parser, on_entity);
    XML_SetSkippedEntityHandler(p.parser, on_unknown_entity);
    XML_SetProcessingInstructionHandler(p.parser, on_instruction);
    XML_SetBillionLaughsAttackProtectionActivationThreshold(p.parser, SVG_FREE_EXPANSION);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(p.parser, SVG_MOST_EXPANSION);
    if (XML_Parse(p.parser, text, (int)MIN(file->length, G_MAXINT), XML_TRUE) != XML_STATUS_OK &&
        !p.error)
        explain(&p);
    if (!p.error && file->root->tag != TAG_SVG)
        error_set(&p.error, "%d: it is not SVG: it starts with <%.40s>", file->root->line,
                  file->root->name);
    file->bytes += 2 * p.expanded;
    XML_ParserFree(p.parser);
    g_string_free(p.characters, TRUE);
    g_hash_table_unref(p.prefixes);
    if (p.error)
        g_propagate_error(error, p.error);
    return !p.error;
}

// Like those of input_read, the bytes end with an extra NUL.
static GBytes *unzip(GBytes *bytes, GError **error) {
    g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    g_autoptr(GInputStream) source = g_memory_input_stream_new_from_bytes(bytes);
    g_autoptr(GInputStream) stream = g_converter_input_stream_new(source, G_CONVERTER(zlib));
    g_autoptr(GString) text = g_string_new(NULL);
    char block[16384];
    gssize count;
    while ((count = g_input_stream_read(stream, block, sizeof block, NULL, NULL)) > 0 &&
           text->len <= SVG_MOST_UNZIPPED)
        g_string_append_len(text, block, count);
    if (count < 0)
        error_set(error, "1: the compressed file is damaged");
    else if (count > 0)
        error_set(error, "1: unzipped, it passes the limit of %d MiB", SVG_MOST_UNZIPPED >> 20);
    return count == 0 ? g_string_free_to_bytes(g_steal_pointer(&text)) : NULL;
}

// As UTF-8, from the encoding that the declaration names, unless the bytes say otherwise.
static char *decode(GBytes *bytes, GError **error) {
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autofree char *head = g_strndup(size ? data : "", MIN(size, 100));
    g_auto(GStrv) parts =
        g_regex_split_simple("^<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w-]+)", head, G_REGEX_RAW, 0);
    if (g_strv_length(parts) > 1 && g_ascii_strncasecmp(parts[1], "utf", 3) != 0) {
        char *text = g_convert(data, (gssize)size, "UTF-8", parts[1], NULL, NULL, NULL);
        if (text)
            return text;
    }
    int guessed_line;
    char *text = input_decode(bytes, &guessed_line, error);
    if (!text)
        g_prefix_error(error, "1: ");
    return text;
}

static void free_element(void *element) {
    g_free(((SvgElement *)element)->declarations);
    g_free(element);
}

SvgFile *svg_parse(GBytes *bytes, GError **error) {
    g_autoptr(GBytes) given = bytes;
    bool zipped =
        g_bytes_get_size(given) > 2 && !memcmp(g_bytes_get_data(given, NULL), "\x1f\x8b", 2);
    g_autoptr(GBytes) plain = zipped ? unzip(given, error) : g_bytes_ref(given);
    g_autofree char *text = plain ? decode(plain, error) : NULL;
    if (!text)
        return NULL;
    SvgFile *file = g_atomic_rc_box_new(SvgFile);
    *file = (SvgFile){.elements = g_ptr_array_new_with_free_func(free_element),
                      .ids = g_hash_table_new(g_str_hash, g_str_equal),
                      .strings = g_string_chunk_new(16384),
                      .length = strlen(text)};
    if (!read_xml(file, text, error) || !svg_cascade(file, error))
        g_clear_pointer(&file, svg_unref);
    return file;
}

static void clear_file(void *box) {
    SvgFile *file = box;
    g_ptr_array_unref(file->elements);
    g_hash_table_unref(file->ids);
    g_string_chunk_free(file->strings);
}

void svg_unref(SvgFile *file) {
    g_atomic_rc_box_release_full(file, clear_file);
}

static void *parse(GBytes *bytes, GError **error) {
    return svg_parse(bytes, error);
}

const FileParser svg_parser = {parse, (GDestroyNotify)svg_unref};
