#include "formats/svg/write/markup.h"

#include "geom/transforms.h"

void markup_text(GString *out, const char *text, size_t length) {
    for (const char *end = text + length; text < end; text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text);
        switch (c) {
        case '&': g_string_append(out, "&amp;"); break;
        case '<': g_string_append(out, "&lt;"); break;
        case '>': g_string_append(out, "&gt;"); break;
        case '"': g_string_append(out, "&quot;"); break;
        case '\t':
        case '\n':
        case '\r': g_string_append_printf(out, "&#%u;", c); break;
        default: g_string_append_unichar(out, c < ' ' || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c);
        }
    }
}

// Coordinates are on the page, so nine digits are far finer than any printer, and anything below
// them is rounding.
void markup_number(GString *out, double value) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(out, g_ascii_formatd(digits, sizeof digits, "%.9g",
                                         fabs(value) > 1e-11 ? num_clamp(value, -1e30, 1e30) : 0));
}

static void add_numbers(GString *out, const char *before, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        markup_number(g_string_append(out, i == 0 ? before : " "), values[i]);
}

void markup_attribute(GString *out, const char *name, double value) {
    g_string_append_printf(out, " %s=\"", name);
    markup_number(out, value);
    g_string_append_c(out, '"');
}

void markup_transform(GString *out, const char *name, Affine t) {
    if (affine_near(t, AFFINE_IDENTITY, 1e-11))
        return;
    g_string_append_printf(out, " %s=\"", name);
    if (affine_near(t, affine_translate((Vec){t.tx, t.ty}), 1e-11))
        add_numbers(out, "translate(", (double[]){t.tx, t.ty}, 2);
    else
        add_numbers(out, "matrix(", (double[]){t.xx, t.yx, t.xy, t.yy, t.tx, t.ty}, 6);
    g_string_append(out, ")\"");
}

void markup_color(GString *out, const char *name, Color color) {
    char text[10];
    color.a = 255;
    g_string_append_printf(out, " %s=\"%s\"", name, color_format(color, text));
}

void markup_opacity(GString *out, const char *name, Color color) {
    if (color.a < 255)
        markup_attribute(out, name, round(color.a / 0.255) / 1000);
}

// In quarters at most: SVG finds the centre from the ends, which is unstable near a half turn.
static void add_arc(GString *out, const Segment *s) {
    AffineSvd axes = affine_svd((Affine){s->arc.u.x, s->arc.v.x, 0, s->arc.u.y, s->arc.v.y, 0});
    int parts = 1 + (int)(s->arc.sweep / (0.51 * PI));
    for (int i = 1; i <= parts; i++) {
        Vec to = segment_point(s, (double)i / parts);
        double angle = axes.s1 - fabs(axes.s2) > 1e-11 * axes.s1 ? axes.after : 0;
        add_numbers(out, "A", (double[]){axes.s1, fabs(axes.s2), angle, 0, axes.s2 > 0, to.x, to.y},
                    7);
    }
}

void markup_path(GString *out, const Path *path, Affine transform) {
    g_string_append(out, " d=\"");
    path_foreach(at, path) {
        Segment s = segment_transform(&at.segment, transform);
        const Vec *c = s.control;
        switch (s.verb) {
        case PATH_MOVE: add_numbers(out, "M", (double[]){s.to.x, s.to.y}, 2); break;
        case PATH_LINE: add_numbers(out, "L", (double[]){s.to.x, s.to.y}, 2); break;
        case PATH_CUBIC:
            add_numbers(out, "C", (double[]){c[0].x, c[0].y, c[1].x, c[1].y, s.to.x, s.to.y}, 6);
            break;
        case PATH_ARC: add_arc(out, &s); break;
        case PATH_CLOSE: g_string_append_c(out, 'Z'); break;
        }
    }
    g_string_append_c(out, '"');
}
