#include "formats/dxf/read/tags.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "base/error.h"

typedef enum { TEXT, CHUNK, REAL, BYTE, SHORT, INT, LONG } ValueType;

static ValueType type_of(int code) {
    static const struct {
        int below;
        ValueType type;
    } ranges[] = {
        {10, TEXT},   {60, REAL},    {90, SHORT},  {100, INT},   {110, TEXT},   {160, REAL},
        {170, LONG},  {180, SHORT},  {210, TEXT},  {240, REAL},  {270, TEXT},   {290, SHORT},
        {300, BYTE},  {310, TEXT},   {320, CHUNK}, {370, TEXT},  {390, SHORT},  {400, TEXT},
        {410, SHORT}, {420, TEXT},   {430, INT},   {440, TEXT},  {460, INT},    {470, REAL},
        {1004, TEXT}, {1005, CHUNK}, {1010, TEXT}, {1060, REAL}, {1071, SHORT}, {1072, INT},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(ranges); i++)
        if (code < ranges[i].below)
            return ranges[i].type;
    return TEXT;
}

typedef struct {
    char *at, *end;
    int line, blank_line;
    bool wide_codes; // of a binary file
    bool double_spaced;
} Reader;

typedef enum { READ, ENDED, BROKEN } Outcome;

// Old Macs end lines with CR, and some converters with CR CR LF.
static char *next_line(Reader *r) {
    if (r->at >= r->end)
        return NULL;
    char *line = r->at, *stop = line;
    // The NUL after the data ends the search, but one inside it does not.
    while ((guchar)*stop > '\r' || (stop < r->end && *stop != '\n' && *stop != '\r'))
        stop++;
    r->at = stop + 1;
    if (*stop == '\r')
        r->at += stop[1] == '\n' ? 1 : stop[1] == '\r' && stop[2] == '\n' ? 2 : 0;
    *stop = '\0';
    r->line++;
    return line;
}

static bool is_blank(const char *text) {
    while (*text == ' ' || *text == '\t')
        text++;
    return *text == '\0';
}

// Negative for anything but a group code. This is every other line, so strtol would show.
static int read_code(const char *text) {
    while (*text == ' ' || *text == '\t')
        text++;
    int code = g_ascii_isdigit(*text) ? 0 : -1;
    for (; g_ascii_isdigit(*text) && code < 1000; text++)
        code = 10 * code + *text - '0';
    return is_blank(text) ? code : -1;
}

static char *next_filled_line(Reader *r) {
    char *line;
    while ((line = next_line(r)) && is_blank(line))
        r->blank_line = r->blank_line ? r->blank_line : r->line;
    return line;
}

// A value may be blank, unless it names a record. A gap before the first means one before each.
static char *next_value(Reader *r, int code) {
    int line = r->line;
    if (code != 0 && r->double_spaced)
        next_line(r);
    char *value = code == 0 ? next_filled_line(r) : next_line(r);
    r->double_spaced |= line == 1 && r->line == 3;
    return value;
}

// Most numbers are plain and short. Up to 15 digits are an exact integer, so one division by a
// power of ten rounds just as strtod does, in a fraction of its time.
static double read_number(char *text, char **end) {
    char *at = text;
    while (*at == ' ')
        at++;
    double digits = 0, scale = *at == '-' ? -1 : 1;
    int count = 0;
    for (at += *at == '-'; g_ascii_isdigit(*at); count++)
        digits = 10 * digits + (*at++ - '0');
    for (at += *at == '.'; g_ascii_isdigit(*at) && count <= 15; count++) {
        digits = 10 * digits + (*at++ - '0');
        scale *= 10;
    }
    *end = at;
    return !*at && count > 0 && count <= 15 ? digits / scale : g_ascii_strtod(text, end);
}

static Outcome read_text_tag(Reader *r, Tag *tag, GError **error) {
    char *code = next_filled_line(r), *end;
    int line = r->line;
    tag->code = code ? read_code(code) : -1;
    char *value = next_value(r, tag->code);
    if (!value)
        return ENDED;
    if (tag->code < 0) {
        error_set(error,
                  line == 1 ? "it is not a DXF file"
                            : "it is damaged: line %d should hold a group code",
                  line);
        return BROKEN;
    }
    if (type_of(tag->code) <= CHUNK) {
        tag->text = tag->code == 1 || tag->code == 3 ? value : g_strstrip(value);
        return READ;
    }
    tag->number = read_number(value, &end);
    if (*end == ',') { // written under a locale
        *end = '.';
        tag->number = g_ascii_strtod(value, &end);
    }
    if (is_blank(end) && isfinite(tag->number))
        return READ;
    if (r->at >= r->end)
        return ENDED;
    error_set(error, "it is damaged: line %d should hold a finite number", r->line);
    return BROKEN;
}

// Little-endian. False at the end of the file.
static bool take(Reader *r, int size, uint64_t *value) {
    if (r->end - r->at < size)
        return false;
    *value = 0;
    for (int i = 0; i < size; i++)
        *value |= (uint64_t)(uint8_t)*r->at++ << 8 * i;
    return true;
}

static Outcome read_binary_tag(Reader *r, Tag *tag, GError **error) {
    static const int sizes[] = {
        [CHUNK] = 1, [REAL] = 8, [BYTE] = 1, [SHORT] = 2, [INT] = 4, [LONG] = 8};
    uint64_t code, bits;
    if (!take(r, r->wide_codes ? 2 : 1, &code) ||
        (!r->wide_codes && code == 255 && !take(r, 2, &code)))
        return ENDED;
    ValueType type = type_of(tag->code = (int)code);
    if (!take(r, sizes[type], &bits))
        return ENDED;
    if (type <= CHUNK) {
        tag->text = type == TEXT ? r->at : "";
        size_t length = type == TEXT ? strlen(r->at) + 1 : bits;
        if (length > (size_t)(r->end - r->at))
            return ENDED;
        r->at += length;
    } else if (type == REAL) {
        memcpy(&tag->number, &bits, sizeof bits);
    } else {
        tag->number = type == SHORT ? (int16_t)bits : type == INT ? (int32_t)bits : (double)bits;
    }
    if (type == REAL && !isfinite(tag->number)) {
        error_set(error, "it is damaged: it holds a number that is not finite");
        return BROKEN;
    }
    return READ;
}

// Comments, owners, class names and heights of zero are a third of a file, and say nothing.
static bool matters(const Tag *tag, const char *type) {
    switch (tag->code) {
    case 330: return g_str_has_suffix(type, "LEADER") || g_str_equal(type, "LAYOUT");
    case 100:
    case 999: return false;
    case 30:
    case 31: return tag->number != 0;
    default: return true;
    }
}

GArray *tags_read(char *data, size_t size, int *blank_line, GError **error) {
    static const char sentinel[] = "AutoCAD Binary DXF\r\n\x1a";
    if (size >= 6 && g_str_has_prefix(data, "AC10")) {
        error_set(error,
                  "it is a DWG file, which cannot be read; save it as DXF in a CAD program, or "
                  "convert it with "
                  "LibreDWG's dwg2dxf or the ODA File Converter");
        return NULL;
    }
    bool binary = size > sizeof sentinel + 1 && memcmp(data, sentinel, sizeof sentinel) == 0;
    Reader r = {data + (binary ? sizeof sentinel : 0), data + size,
                .wide_codes = binary && data[sizeof sentinel + 1] == '\0'};
    g_autoptr(GArray) tags = g_array_sized_new(FALSE, FALSE, sizeof(Tag), (guint)(size / 10));
    Tag tag = {.code = -1};
    Outcome outcome = READ;
    const char *type = "";
    while (!tag_starts(&tag, "EOF") &&
           (outcome = (binary ? read_binary_tag : read_text_tag)(&r, &tag, error)) == READ) {
        type = tag.code == 0 ? tag.text : type;
        if (matters(&tag, type) && (tags->len > 0 || tag.code == 0))
            g_array_append_val(tags, tag);
    }
    *blank_line = r.blank_line;
    if (outcome == BROKEN)
        return NULL;
    if (tags->len == 0 || !tag_starts((Tag *)tags->data, "SECTION")) {
        error_set(error, size == 0 ? "it is empty" : "it is not a DXF file");
        return NULL;
    }
    if (outcome == ENDED) {
        error_set(error,
                  "it is truncated: it stops before its EOF mark, so a save or a download did "
                  "not finish");
        return NULL;
    }
    return g_steal_pointer(&tags);
}
