#include "formats/dxf/read/markup.h"

#include <string.h>

#include "scene/text.h"

enum { MOST_GROUPS = 16 };

typedef struct {
    GArray *runs;
    GString *out; // what has come since the last run
    TextFormat format, saved[MOST_GROUPS];
    int depth;
} Parser;

bool markup_same_format(const TextFormat *a, const TextFormat *b) {
    return a->height == b->height && a->width == b->width && a->slant == b->slant &&
           a->family == b->family && a->bold == b->bold && a->italic == b->italic &&
           a->rules == b->rules && a->color == b->color && a->align == b->align;
}

// Call it before the format changes.
static void end_run(Parser *p, bool ends_paragraph) {
    TextRun *last = p->runs->len ? &g_array_index(p->runs, TextRun, p->runs->len - 1) : NULL;
    if (last && !last->ends_paragraph &&
        (p->out->len == 0 || markup_same_format(&last->format, &p->format))) {
        g_string_append(last->text, p->out->str);
        last->ends_paragraph = ends_paragraph;
    } else if (p->out->len > 0 || ends_paragraph) {
        TextRun run = {p->format, g_string_new(p->out->str), ends_paragraph};
        g_array_append_val(p->runs, run);
    }
    g_string_truncate(p->out, 0);
}

static int rule_of(char letter) {
    letter = g_ascii_tolower(letter);
    return letter == 'o' ? RULE_OVER : letter == 'k' ? RULE_THROUGH : RULE_UNDER;
}

static void set_font(TextFormat *format, const char *value, size_t length) {
    g_autofree char *font = g_strndup(value, length);
    format->bold = strstr(font, "|b1");
    format->italic = strstr(font, "|i1");
    font[MIN(strcspn(font, "|"), 60)] = '\0';
    format->family = g_intern_string(g_str_is_ascii(font) && !strchr(font, '.') ? font : "");
}

// For a code whose value runs up to a semicolon, at `end`.
static void set_format(TextFormat *format, char code, const char *value, const char *end) {
    double number = g_ascii_strtod(value, NULL);
    int whole = (int)num_clamp(number, 0, 0xFFFFFF);
    double *size = code == 'H' ? &format->height : code == 'W' ? &format->width : NULL;
    const char *align = code == 'p' ? memchr(value, 'q', (size_t)(end - value)) : NULL;
    if (size && isnormal(number))
        *size = fabs(number) * (g_ascii_tolower(end[-1]) == 'x' ? *size : 1);
    else if (code == 'Q')
        format->slant = num_clamp(number, -85, 85);
    else if (code == 'C')
        format->color = MIN(whole, 256);
    else if (code == 'c') // blue comes first
        format->color = (int)(0xC2000000 | (whole & 255) << 16 | (whole & 0xFF00) | whole >> 16);
    else if (code == 'f' || code == 'F')
        set_font(format, value, (size_t)(end - value));
    else if (align && strchr("lcrjd*", align[1]))
        format->align = align[1] == 'c' ? ALIGN_CENTER : align[1] == 'r' ? ALIGN_RIGHT : ALIGN_LEFT;
}

// Each of these appends what the code at `at` stands for, and returns the text after it.

static const char *add_percent_code(Parser *p, const char *at) {
    if (g_ascii_isdigit(at[2]) && g_ascii_isdigit(at[3]) && g_ascii_isdigit(at[4])) {
        g_string_append_unichar(
            p->out, (gunichar)MAX(100 * (at[2] - '0') + 10 * (at[3] - '0') + at[4] - '0', ' '));
        return at + 5;
    }
    switch (g_ascii_tolower(at[2])) {
    case 'd': g_string_append(p->out, "°"); break;
    case 'p': g_string_append(p->out, "±"); break;
    case 'c': g_string_append(p->out, "Ø"); break;
    case '%': g_string_append_c(p->out, '%'); break;
    case 'u':
    case 'o':
    case 'k':
        end_run(p, false);
        p->format.rules ^= rule_of(at[2]);
        break;
    default: g_string_append_c(p->out, '%'); return at + 1;
    }
    return at + 3;
}

static const char *add_caret_code(Parser *p, const char *at) {
    bool known = at[1] && strchr(" IJM", at[1]);
    if (at[1] == 'J')
        end_run(p, true);
    else if (!known || at[1] != 'M')
        g_string_append_c(p->out, at[1] == 'I' ? ' ' : '^');
    return at + 1 + known;
}

// A stack is set on the line, and at the size of the text before it, so that 1 1/2 stays whole.
static const char *add_stack(Parser *p, const char *at, const char *end) {
    const TextRun *last = p->runs->len ? &g_array_index(p->runs, TextRun, p->runs->len - 1) : NULL;
    bool follows = p->out->len == 0 && last && !last->ends_paragraph;
    GString *out = follows ? last->text : p->out;
    if (end - at >= 4 && strchr("23", at[2]) && at[3] == '^' &&
        strspn(at + 4, " ") + 4 == (size_t)(end - at)) {
        g_string_append(out, at[2] == '2' ? "²" : "³");
    } else {
        if (out->len > 0 && g_ascii_isdigit(out->str[out->len - 1]))
            g_string_append_c(out, ' ');
        for (at += 2; at < end; at++)
            g_string_append_c(out, *at == '#' ? '/' : *at == '^' ? ' ' : *at);
    }
    return end + (*end == ';');
}

static const char *add_format_code(Parser *p, const char *at) {
    char code = at[1];
    const char *end = at + 1 + strcspn(at + 1, ";");
    if (code == 'S')
        return add_stack(p, at, end);
    if (code && *end && strchr("ACcFfHQTWp", code)) {
        end_run(p, false);
        set_format(&p->format, code, at + 2, end);
        return end + 1;
    }
    if (code && strchr("PNX", code)) {
        end_run(p, true);
    } else if (code == '~') {
        g_string_append_unichar(p->out, 0xA0);
    } else if (code && strchr("\\{}", code)) {
        g_string_append_c(p->out, code);
    } else if (code && strchr("LlOoKk", code)) {
        end_run(p, false);
        p->format.rules &= ~rule_of(code);
        p->format.rules |= g_ascii_isupper(code) ? rule_of(code) : 0;
    } else {
        g_string_append_c(p->out, '\\');
        return at + 1;
    }
    return at + 2;
}

static const char *add_brace(Parser *p, const char *at) {
    end_run(p, false);
    if (*at == '{' && p->depth++ < MOST_GROUPS)
        p->saved[p->depth - 1] = p->format;
    else if (*at == '}' && p->depth > 0 && --p->depth < MOST_GROUPS)
        p->format = p->saved[p->depth];
    return at + 1;
}

static void clear_run(void *run) {
    g_string_free(((TextRun *)run)->text, TRUE);
}

GArray *markup_read(const DxfFile *file, const char *raw, bool formatted, TextFormat format) {
    g_autofree char *decoded = dxf_decode(file, raw);
    g_autofree char *valid =
        g_utf8_make_valid(decoded, (gssize)MIN(strlen(decoded), TEXT_MOST_CHARACTERS));
    g_autoptr(GString) out = g_string_new(NULL);
    Parser p = {g_array_new(FALSE, FALSE, sizeof(TextRun)), out, .format = format};
    g_array_set_clear_func(p.runs, clear_run);
    for (const char *at = valid; *at;) {
        if (at[0] == '%' && at[1] == '%')
            at = add_percent_code(&p, at);
        else if (*at == '^')
            at = add_caret_code(&p, at);
        else if (formatted && *at == '\\')
            at = add_format_code(&p, at);
        else if (formatted && (*at == '{' || *at == '}'))
            at = add_brace(&p, at);
        else
            g_string_append_c(out, *at++);
    }
    end_run(&p, true);
    return p.runs;
}
