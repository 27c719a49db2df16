#include "formats/dxf/read/dimstyle.h"

#include <string.h>

enum { ENGINEERING = 3, ARCHITECTURAL = 4, FRACTIONAL = 5 };
enum { NO_LEADING_ZERO = 4, NO_TRAILING_ZEROS = 8 };

typedef struct {
    Record overrides, style, header;
} Sources;

// Overrides are pairs: the variable's code, and its value.
static const Tag *find_override(Record overrides, int code, bool is_text) {
    for (const Tag *tag = overrides.begin + 2; tag + 1 < overrides.end && tag->code == 1070;
         tag += 2)
        if (tag->number == code && (is_text ? tag[1].code == 1000 || tag[1].code == 1005
                                            : tag[1].code == 1040 || tag[1].code == 1070))
            return tag + 1;
    return NULL;
}

static double number_of(const Sources *from, const char *name, int code, double fallback) {
    const Tag *tag =
        record_is_empty(from->overrides) ? NULL : find_override(from->overrides, code, false);
    tag = tag ? tag : record_find(from->style, code);
    if (tag || !record_is_empty(from->style))
        return tag ? tag->number : fallback;
    Record variable = record_from(from->header, 9, name);
    bool given = variable.end - variable.begin > 1 &&
                 (variable.begin[1].code == 40 || variable.begin[1].code == 70);
    return given ? variable.begin[1].number : fallback;
}

static int integer_of(const Sources *from, const char *name, int code, int fallback) {
    return (int)num_clamp(number_of(from, name, code, fallback), 0, 256);
}

static const char *text_of(const Sources *from, int code) {
    const Tag *tag =
        record_is_empty(from->overrides) ? NULL : find_override(from->overrides, code, true);
    return tag ? tag->text : record_text(from->style, code, "");
}

Head dimstyle_head(DxfBuilder *b, Record block, double size) {
    static const struct {
        const char *start;
        HeadKind kind;
    } heads[] = {{"ARCHTICK", HEAD_TICK},  {"OBLIQUE", HEAD_TICK},  {"OPEN", HEAD_OPEN},
                 {"DOTSMALL", HEAD_SPECK}, {"DOTBLANK", HEAD_RING}, {"ORIGIN", HEAD_RING},
                 {"DOT", HEAD_DOT},        {"NONE", HEAD_NONE},     {"CLOSEDFILLED", HEAD_FILLED},
                 {"CLOSED", HEAD_HOLLOW}};
    const char *name = record_text(block, 2, "");
    name += *name == '_';
    for (size_t i = 0; i < G_N_ELEMENTS(heads); i++)
        if (g_ascii_strncasecmp(name, heads[i].start, strlen(heads[i].start)) == 0)
            return (Head){heads[i].kind, .size = size};
    Record own = dxf_find(b->file->blocks, record_text(block, 2, ""));
    return (Head){*name && !record_is_empty(own) ? HEAD_BLOCK : HEAD_FILLED, size, own};
}

DimStyle dimstyle_of(DxfBuilder *b, Record entity, double usual) {
    const DxfFile *file = b->file;
    Sources from = {record_from(entity, 1000, "DSTYLE"),
                    dxf_find(file->dimension_styles, record_text(entity, 3, "Standard")),
                    file->header};
    double scale = number_of(&from, "$DIMSCALE", 40, 1), tick = number_of(&from, "$DIMTSZ", 142, 0);
    scale = scale > 0 ? scale : 1;
    double height = number_of(&from, "$DIMTXT", 140, usual / scale);
    bool is_leader = record_is(entity, "LEADER");
    Record head = dxf_find(file->handles, text_of(&from, is_leader ? 341 : 342));
    DimStyle style = {
        .head = tick > 0 && !is_leader
                    ? (Head){HEAD_TICK, .size = 2 * tick * scale}
                    : dimstyle_head(b, head, number_of(&from, "$DIMASZ", 41, height) * scale),
        .text_height = height * scale,
        .gap = fabs(number_of(&from, "$DIMGAP", 147, height / 4)) * scale,
        .offset = number_of(&from, "$DIMEXO", 42, height / 4) * scale,
        .overshoot = number_of(&from, "$DIMEXE", 44, height / 2) * scale,
        .extends = {!integer_of(&from, "$DIMSE1", 75, 0), !integer_of(&from, "$DIMSE2", 76, 0)},
        .text_above = integer_of(&from, "$DIMTAD", 77, 1),
        .line_color = integer_of(&from, "$DIMCLRD", 176, 0),
        .extension_color = integer_of(&from, "$DIMCLRE", 177, 0),
        .text_color = integer_of(&from, "$DIMCLRT", 178, 0),
        .text_style = dxf_find(file->handles, text_of(&from, 340)),
        .factor = fabs(number_of(&from, "$DIMLFAC", 144, 1)),
        .rounding = number_of(&from, "$DIMRND", 45, 0),
        .places = MIN(integer_of(&from, "$DIMDEC", 271, 2), 8),
        .angle_places = MIN(integer_of(&from, "$DIMADEC", 179, 0), 8),
        .notation = integer_of(&from, "$DIMLUNIT", 277, 2),
        .zeros = integer_of(&from, "$DIMZIN", 78, NO_TRAILING_ZEROS),
        .separator = integer_of(&from, "$DIMDSEP", 278, '.') == ',' ? ',' : '.',
        .template = text_of(&from, 3),
    };
    if (!is_leader && (integer_of(&from, "$DIMTOL", 71, 0) || integer_of(&from, "$DIMLIM", 72, 0) ||
                       integer_of(&from, "$DIMALT", 170, 0)))
        builder_simplify(b, "DIMENSION with tolerances or a second unit");
    double fixed = record_number(style.text_style, 40, 0);
    style.text_height = fixed > 0 ? fixed : style.text_height;
    return style;
}

void dimstyle_add_head(DxfBuilder *b, Record entity, Head head, Vec tip, Vec back, Affine frame) {
    if (head.kind == HEAD_NONE || !(head.size > 0) || !isnormal(vec_length(back)))
        return;
    back = vec_scale(back, head.size / vec_length(back));
    Vec base = vec_add(tip, back), side = vec_perp(back), slash = vec_add(back, side);
    if (head.kind == HEAD_BLOCK) {
        b->place_block(
            b->placer, entity, head.block,
            affine_mul(frame, (Affine){-back.x, -side.x, tip.x, -back.y, -side.y, tip.y}));
        return;
    }
    double radius = head.size / (head.kind == HEAD_SPECK ? 8 : 2);
    bool is_dot = head.kind == HEAD_DOT || head.kind == HEAD_SPECK;
    if (is_dot || head.kind == HEAD_RING)
        path_add_ellipse(&b->path, tip, (Vec){radius, radius});
    else if (head.kind == HEAD_TICK)
        path_add_polyline(&b->path, (Vec[]){vec_step(tip, slash, -0.5), vec_step(tip, slash, 0.5)},
                          2, false);
    else
        path_add_polyline(
            &b->path, (Vec[]){vec_step(base, side, 1.0 / 6), tip, vec_step(base, side, -1.0 / 6)},
            3, head.kind != HEAD_OPEN);
    builder_add_path(b, entity, frame, head.kind == HEAD_FILLED || is_dot ? PAINT_INK : PAINT_LINE,
                     NULL);
}

static void add_decimal(GString *out, const DimStyle *style, double value, int places) {
    char text[G_ASCII_DTOSTR_BUF_SIZE], format[] = {'%', '.', (char)('0' + places), 'f', '\0'};
    size_t length = strlen(g_ascii_formatd(text, sizeof text, format, num_min(value, 1e15)));
    while (places > 0 && style->zeros & NO_TRAILING_ZEROS && text[length - 1] == '0')
        length--;
    text[length - (text[length - 1] == '.')] = '\0';
    bool bare = style->zeros & NO_LEADING_ZERO && g_str_has_prefix(text, "0.");
    g_string_append(out, g_strdelimit(text, ".", style->separator) + bare);
}

static void add_fraction(GString *out, double value, int places) {
    int below = 1 << places, above = (int)round((value - floor(value)) * below);
    for (; above > 0 && above % 2 == 0; below /= 2)
        above /= 2;
    g_string_append_printf(out, above ? "%.0f %d/%d" : "%.0f", floor(value), above, below);
}

char *dimstyle_format_length(const DimStyle *style, double length) {
    GString *out = g_string_new(NULL);
    bool in_feet = style->notation == ENGINEERING || style->notation == ARCHITECTURAL,
         in_parts = style->notation == ARCHITECTURAL || style->notation == FRACTIONAL;
    length = num_clamp(length * style->factor, 0, 1e15);
    if (style->rounding > 1e-9)
        length = round(length / style->rounding) * style->rounding;
    double steps = pow(in_parts ? 2 : 10, style->places);
    length = round(length * steps) / steps;
    if (in_feet && length >= 12) {
        g_string_append_printf(out, "%.0f'-", floor(length / 12));
        length = fmod(length, 12);
    }
    if (in_parts)
        add_fraction(out, length, style->places);
    else
        add_decimal(out, style, length, style->places);
    return g_string_free(g_string_append(out, in_feet ? "\"" : ""), FALSE);
}

char *dimstyle_format_angle(const DimStyle *style, double degrees) {
    GString *out = g_string_new(NULL);
    add_decimal(out, style, degrees, style->angle_places);
    return g_string_free(g_string_append(out, "%%d"), FALSE);
}
