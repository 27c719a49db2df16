// TEXT, attributes and MTEXT: where they lie and how large they are.
#include "formats/dxf/read/entities.h"
#include "formats/dxf/read/lettering.h"

enum { HALIGN_ALIGNED = 3, HALIGN_MIDDLE = 4, HALIGN_FIT = 5, DESCENT_PERCENT = 22 };
enum { BOX_FILLED = 1, BOX_AS_SHEET = 2, BOX_FRAMED = 16, STYLE_IS_VERTICAL = 4 };

static Record style_of(DxfBuilder *b, Record entity) {
    Record style = dxf_find(b->file->text_styles, record_text(entity, 7, "Standard"));
    if (record_integer(style, 70, 0) & STYLE_IS_VERTICAL)
        builder_simplify(b, "vertical text");
    return style;
}

// `body` is the entity itself, or the MTEXT that is embedded in an attribute.
static void read_paragraphs(DxfBuilder *b, Record entity, Record body, Affine placing,
                            const char *words) {
    g_autoptr(GString) raw = g_string_new(NULL);
    for (const Tag *tag = body.begin + 1; tag < body.end && tag->code != 101; tag++)
        if (tag->code == 3)
            g_string_append(raw, tag->text);
    g_string_append(raw, record_text(body, 1, ""));
    Affine frame = record_frame(entity, 0);
    Vec at = record_point(body, 10), along = record_point(body, 11);
    if (!isnormal(vec_length(along)))
        along = affine_apply_vector(frame, vec_from_angle(record_number(body, 50, 0)));
    along = vec_unit(along);
    Vec up = vec_scale(vec_perp(along), affine_determinant(frame) < 0 ? -1 : 1);
    int box = record_integer(body, 90, 0), rgb = record_integer(body, 421, -1);
    double height = record_number(body, 40, 0);
    lettering_draw(
        b, entity,
        &(Lettering){
            .raw = words ? words : raw->str,
            .style = style_of(b, record_find(body, 7) ? body : entity),
            .frame = affine_mul(placing, (Affine){along.x, up.x, at.x, along.y, up.y, at.y}),
            .height = height,
            .width = num_max(record_number(body, 41, 0), 0),
            .spacing = num_clamp(record_number(body, 44, 1), 0.25, 4),
            .corner = CLAMP(record_integer(body, 71, 1), 1, 9),
            .margin = (record_number(body, 45, 1.5) - 1) * height,
            .masked = box & (BOX_FILLED | BOX_AS_SHEET),
            .framed = box & BOX_FRAMED,
            .mask_color = box & BOX_AS_SHEET ? 0
                          : rgb >= 0         ? (int)(0xC2000000 | (unsigned)rgb)
                                             : record_integer(body, 63, 0),
        });
}

void dxf_read_mtext(DxfBuilder *b, Record entity) {
    Record columns = record_from(entity, 101, NULL);
    // Columns that are made as they are needed have no count, only a width in all.
    bool several = record_integer(columns, 72, 0) > 1 ||
                   record_number(columns, 42, 0) > 1.5 * record_number(columns, 44, INFINITY);
    if (record_integer(columns, 71, 0) != 0 && several &&
        record_number(columns, 41, 0) + record_number(columns, 46, 0) > 0)
        builder_simplify(b, "MTEXT in columns");
    read_paragraphs(b, entity, entity, AFFINE_IDENTITY, NULL);
}

// A single line is one shape, in the format of its longest run.
static Shape *join_runs(const GArray *runs, TextFormat *format) {
    g_autoptr(GString) whole = g_string_new(NULL);
    size_t longest = 0;
    for (guint i = 0; i < runs->len; i++) {
        const TextRun *run = &g_array_index(runs, TextRun, i);
        g_string_append(whole, run->text->str);
        g_string_append(whole, run->ends_paragraph && i + 1 < runs->len ? "\n" : "");
        *format = run->text->len > longest ? run->format : *format;
        longest = MAX(longest, run->text->len);
    }
    return shape_new_text(whole->str, (Vec){0, 0});
}

void dxf_read_text(DxfBuilder *b, Record entity, Affine placing, const char *words) {
    static const double drops[] = {0, -DESCENT_PERCENT / 100.0, CAPITAL_HEIGHT / 2, CAPITAL_HEIGHT};
    Record embedded = record_from(entity, 101, NULL);
    if (!record_is_empty(embedded)) {
        read_paragraphs(b, entity, embedded, placing, words);
        return;
    }
    int across = record_integer(entity, 72, 0), flags = record_integer(entity, 71, 0);
    int up = across == HALIGN_MIDDLE
                 ? 2
                 : CLAMP(record_integer(entity, record_is(entity, "TEXT") ? 73 : 74, 0), 0, 3);
    Align align = across == 1 || across == HALIGN_MIDDLE ? ALIGN_CENTER
                  : across == 2                          ? ALIGN_RIGHT
                                                         : ALIGN_LEFT;
    TextFormat format =
        lettering_format(b->file, style_of(b, entity), record_number(entity, 40, 0));
    g_autoptr(GArray) runs =
        markup_read(b->file, words ? words : record_text(entity, 1, ""), false, format);
    Shape *shape = join_runs(runs, &format);
    Style style = lettering_style(&format, align, 0);
    Vec first = record_point(entity, 10),
        second = record_find(entity, 11) ? record_point(entity, 11) : first;
    double size = format.height / CAPITAL_HEIGHT, width = record_number(entity, 41, 1);
    Vec at = across != 0 || up != 0 ? second : first,
        slant = vec_from_angle(record_number(entity, 51, 0));
    AffineParts parts = {
        at.x, at.y, record_number(entity, 50, 0), slant.y / slant.x, size * (width > 0 ? width : 1),
        size};
    if (across == HALIGN_ALIGNED || across == HALIGN_FIT) {
        double fitted =
            vec_distance(second, first) / box_size(shape_layout(shape, &style.text)->block).x;
        parts = (AffineParts){
            first.x,     first.y, vec_angle(vec_sub(second, first)),
            parts.shear, fitted,  across == HALIGN_FIT ? size : fitted * size / parts.sx};
    }
    Affine own = {
        flags & 2 ? -1 : 1, 0, 0, 0, flags & 4 ? -1 : 1, flags & 4 ? drops[up] : -drops[up]};
    Affine frame = affine_mul(placing, record_frame(entity, record_number(entity, 30, 0)));
    lettering_add(b, entity, shape, &format, &style,
                  affine_mul(frame, affine_mul(affine_compose(parts), own)));
}
