#include "formats/dxf/read/lettering.h"

#include <string.h>

// CAD's lines are this many capitals apart. Our font may be wider than the one that a box was drawn
// for, so a box has some slack.
#define PITCH (5.0 / 3)
#define SLACK 1.15

TextFormat lettering_format(const DxfFile *file, Record style, double height) {
    int flags = record_integer(style, 1071, 0);
    g_autofree char *family = dxf_decode(file, record_text(style, 1000, ""));
    double width = record_number(style, 41, 1);
    height = height != 0 ? height : record_number(style, 40, 0);
    return (TextFormat){
        .height = height != 0 ? height : 1,
        .width = width > 0 ? width : 1,
        .slant = num_clamp(remainder(record_number(style, 50, 0), 360), -85, 85),
        .family = g_intern_string(g_str_is_ascii(family) ? family : ""),
        .bold = flags >> 25 & 1,
        .italic = flags >> 24 & 1,
    };
}

Style lettering_style(const TextFormat *format, Align align, double wrap) {
    g_autofree char *font =
        g_strdup_printf("%.60s%sSans%s%s", format->family, *format->family ? "," : "",
                        format->bold ? " Bold" : "", format->italic ? " Italic" : "");
    return (Style){STYLE_SIZE | STYLE_FONT | STYLE_ALIGN | STYLE_VALIGN | STYLE_WRAP,
                   .text = {g_intern_string(font), 1, wrap, align, VALIGN_BASELINE}};
}

void lettering_add(DxfBuilder *b, Record entity, Shape *text, const TextFormat *format,
                   const Style *style, Affine from_ems) {
    static const double levels[] = {-0.15, CAPITAL_HEIGHT + 0.15, CAPITAL_HEIGHT / 2};
    Tag tags[PART_TAGS];
    Record part = builder_part(entity, format->color, "Continuous", tags);
    const TextLayout *layout = format->rules ? shape_layout(text, &style->text) : NULL;
    for (size_t i = 0; layout && i < 3 * layout->line_count; i++) {
        const TextLine *line = &layout->lines[i / 3];
        Vec start = {line->at.x, line->at.y + levels[i % 3]};
        if (format->rules >> i % 3 & 1)
            path_add_polyline(&b->path, (Vec[]){start, {start.x + line->width, start.y}}, 2, false);
    }
    if (layout)
        builder_add_path(b, part, from_ems, PAINT_LINE, NULL);
    if (*text->string)
        builder_add(b, part, text, from_ems, PAINT_INK, style);
    else
        shape_free(text);
}

// A text shape that has been set, with y down from the top of the first line's capitals.
typedef struct {
    Shape *shape;
    const TextFormat *format;
    Style style;
    Vec at;
} Piece;

typedef struct {
    DxfBuilder *builder;
    const Lettering *lettering;
    GArray *pieces;
    double baseline; // the last so far
} Setter;

// From ems.
static Vec scale_of(const TextFormat *format) {
    return (Vec){format->height * format->width / CAPITAL_HEIGHT, format->height / CAPITAL_HEIGHT};
}

static double ems_wide(const char *string, const TextFormat *format) {
    Style style = lettering_style(format, ALIGN_LEFT, 0);
    const TextLayout *layout = NULL;
    text_layout_update(&layout, string, &style.text);
    double width = box_size(layout->block).x;
    text_layout_unref(layout);
    return width;
}

// In ems. A box too narrow for two letters would break Chinese after each, and a word at its
// hyphens, so it is widened to the longest word.
static double wrap_of(const char *string, const TextFormat *format, double width) {
    double wrap = num_clamp(SLACK * width / scale_of(format).x, 0, 1e4);
    g_auto(GStrv) words = g_strsplit_set(wrap > 0 && wrap < 2 ? string : "", " \n", 0);
    for (char **word = words; *word; word++)
        wrap = num_max(wrap, ems_wide(*word, format) + 0.01);
    return wrap;
}

// Where lines that are aligned so have their anchor.
static double anchor_x(const Lettering *lettering, int align) {
    return lettering->width * (align - (lettering->corner - 1) % 3) / 2;
}

static void begin_line(Setter *s, double height) {
    s->baseline -= s->pieces->len ? PITCH * s->lettering->spacing * height : height;
}

static void set_lines(Setter *s, const char *string, const TextFormat *format) {
    begin_line(s, format->height);
    Piece piece = {
        shape_new_text(string, (Vec){0, 0}), format,
        lettering_style(format, format->align, wrap_of(string, format, s->lettering->width)),
        (Vec){anchor_x(s->lettering, format->align), s->baseline}};
    const TextLayout *layout = shape_layout(piece.shape, &piece.style.text);
    if (layout->line_count > 1)
        s->baseline += layout->lines[layout->line_count - 1].at.y * scale_of(format).y;
    g_array_append_val(s->pieces, piece);
}

// Runs go side by side if they fit a line. Otherwise all take the format of the longest.
static void set_paragraph(Setter *s, const TextRun *runs, size_t count) {
    g_autoptr(GString) whole = g_string_new(NULL);
    const TextRun *longest = runs;
    double width = 0, height = 0;
    for (const TextRun *run = runs; run < runs + count; run++) {
        g_string_append(whole, run->text->str);
        longest = run->text->len > longest->text->len ? run : longest;
        width += count > 1 ? ems_wide(run->text->str, &run->format) * scale_of(&run->format).x : 0;
        height = num_max(height, run->format.height);
    }
    double room = s->lettering->width > 0 ? SLACK * s->lettering->width : INFINITY;
    if (count == 1 || (width > room && strchr(whole->str, ' '))) {
        if (count > 1)
            builder_simplify(s->builder, "wrapped paragraph of mixed formats");
        set_lines(s, whole->str, &longest->format);
        return;
    }
    begin_line(s, height);
    double x = anchor_x(s->lettering, longest->format.align) - width * longest->format.align / 2;
    for (const TextRun *run = runs; run < runs + count; run++) {
        Piece piece = {shape_new_text(run->text->str, (Vec){0, 0}), &run->format,
                       lettering_style(&run->format, ALIGN_LEFT, 0), (Vec){x, s->baseline}};
        g_array_append_val(s->pieces, piece);
        x += ems_wide(run->text->str, &run->format) * scale_of(&run->format).x;
    }
}

// Text that is all in one format stays one shape.
static void set_all(Setter *s, const GArray *list) {
    const TextRun *runs = (TextRun *)list->data;
    bool even = fabs(s->lettering->spacing - 1) < 0.1;
    g_autoptr(GString) whole = g_string_new(NULL);
    for (guint i = 0; i < list->len; i++) {
        even &= markup_same_format(&runs[i].format, &runs->format);
        g_string_append_printf(whole, "%s%s", i ? "\n" : "", runs[i].text->str);
    }
    if (even)
        set_lines(s, whole->str, &runs->format);
    for (guint first = 0, last = 0; !even && last < list->len; last++) {
        if (runs[last].ends_paragraph) {
            set_paragraph(s, runs + first, last + 1 - first);
            first = last + 1;
        }
    }
}

static Affine place_of(const Piece *piece) {
    Vec scale = scale_of(piece->format), slant = vec_from_angle(piece->format->slant);
    return affine_compose(
        (AffineParts){piece->at.x, piece->at.y, 0, slant.y / slant.x, scale.x, scale.y});
}

static void draw_box(const Setter *s, Record entity, Affine frame) {
    DxfBuilder *b = s->builder;
    const Lettering *lettering = s->lettering;
    Box box = BOX_EMPTY;
    for (guint i = 0; i < s->pieces->len; i++) {
        const Piece *piece = &g_array_index(s->pieces, Piece, i);
        box = box_union(affine_apply_box(place_of(piece),
                                         shape_layout(piece->shape, &piece->style.text)->block),
                        box);
    }
    box = box_grow((Box){box.x0, s->baseline, box.x1, 0}, lettering->margin);
    Tag tags[PART_TAGS];
    if (lettering->masked)
        builder_add(b, builder_part(entity, lettering->mask_color, NULL, tags),
                    shape_new_rect(box, 0), frame, PAINT_AREA,
                    lettering->mask_color
                        ? NULL
                        : &(Style){STYLE_FILL, .fill = sheet_cover(&b->scene->sheet)});
    if (lettering->framed)
        builder_add(b, entity, shape_new_rect(box, 0), frame, PAINT_LINE, NULL);
}

void lettering_draw(DxfBuilder *b, Record entity, const Lettering *lettering) {
    TextFormat format = lettering_format(b->file, lettering->style, lettering->height);
    format.align = (lettering->corner - 1) % 3;
    if (strlen(lettering->raw) > TEXT_MOST_CHARACTERS)
        builder_simplify(b, "text that is too long to set whole");
    g_autoptr(GArray) runs = markup_read(b->file, lettering->raw, true, format);
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    Setter s = {b, lettering, .pieces = pieces};
    set_all(&s, runs);
    int row = (lettering->corner - 1) / 3;
    Affine frame = affine_mul(lettering->frame, affine_translate((Vec){0, -s.baseline * row / 2}));
    if (lettering->masked || lettering->framed)
        draw_box(&s, entity, frame);
    for (guint i = 0; i < pieces->len; i++) {
        const Piece *piece = &g_array_index(pieces, Piece, i);
        lettering_add(b, entity, piece->shape, piece->format, &piece->style,
                      affine_mul(frame, place_of(piece)));
    }
}
