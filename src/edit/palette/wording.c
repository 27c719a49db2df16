#include "edit/palette/wording.h"

#include <string.h>

// A list of points goes on to another line once it has passed this column.
enum { WRAP = 96 };

// Each is above 0 when most of the file's arguments are written that way.
typedef struct {
    int single_quotes, tight_braces, paired_points;
} Manner;

static void observe(Manner *manner, const char *argument, size_t length) {
    const char *quote = argument;
    while (*argument == '{' && quote + 1 < argument + length && *quote != '"' && *quote != '\'')
        quote++;
    manner->single_quotes += (*quote == '\'') - (*quote == '"');
    if (*argument != '{')
        return;
    char first = argument[1 + strspn(argument + 1, " \t\r\n")];
    manner->tight_braces += first == '}' ? 0 : g_ascii_isspace(argument[1]) ? -1 : 1;
    manner->paired_points += (first == '{') - (g_ascii_isdigit(first) || first == '-');
}

static Manner manner_of(const Document *document) {
    const GArray *calls = document_syntax(document)->calls;
    Manner manner = {0};
    for (guint i = 0; i < calls->len; i++) {
        const GArray *arguments = g_array_index(calls, CallSite, i).arguments;
        for (guint k = 0; k < arguments->len; k++) {
            Span span = g_array_index(arguments, Argument, k).span;
            observe(&manner, document->text + span.start, span.end - span.start);
        }
    }
    return manner;
}

char *wording_restyle(const Document *document, const char *code) {
    Manner manner = manner_of(document);
    bool requote = manner.single_quotes > 0 && !strpbrk(code, "'\\"), quoted = false;
    GString *text = g_string_new(NULL);
    for (const char *at = code; *at; at++) {
        if (*at == '\\' && at[1])
            g_string_append_c(text, *at++);
        else
            quoted ^= *at == '"';
        bool pads = *at == ' ' && !quoted && at > code && (at[-1] == '{' || at[1] == '}');
        if (!pads || manner.tight_braces <= 0)
            g_string_append_c(text, requote && *at == '"' ? '\'' : *at);
    }
    return g_string_free(text, FALSE);
}

static void append_number(GString *text, const char *before, double value) {
    g_autofree char *numeral = numeral_format(value);
    g_string_append_printf(text, "%s%s", before, numeral);
}

static void append_points(GString *text, const Particulars *particulars, bool paired) {
    size_t line_start = 0;
    for (size_t i = 0; i < particulars->count; i++) {
        bool wraps = i > 0 && text->len - line_start > WRAP;
        line_start = wraps ? text->len : line_start;
        g_string_append(text, i == 0 ? "{ " : wraps ? ",\n  " : ", ");
        append_number(text, paired ? "{ " : "", particulars->points[i].x);
        append_number(text, ", ", particulars->points[i].y);
        g_string_append(text, paired ? " }" : "");
    }
    g_string_append(text, " }");
}

static void append_name(GString *text, const char *name) {
    g_string_append_c(text, '"');
    for (; *name; name++) {
        g_string_append(text, *name == '"' || *name == '\\' ? "\\" : "");
        g_string_append_c(text, g_ascii_iscntrl(*name) ? ' ' : *name);
    }
    g_string_append(text, "\", ");
}

char *wording_call(const Document *document, const Offer *offer, const Particulars *particulars) {
    g_autoptr(GString) text = g_string_new(offer->callee);
    g_string_append_c(text, '(');
    if (offer->symbol)
        g_string_append_printf(text, "%s, ", offer->symbol);
    else if (offer->stem)
        append_name(text, particulars->name);
    if (offer->form == OFFER_OUTLINE || offer->form == OFFER_LINE) {
        append_points(text, particulars, manner_of(document).paired_points > 0);
    } else {
        append_number(text, "", particulars->points[0].x);
        append_number(text, ", ", particulars->points[0].y);
    }
    if (offer->symbol && particulars->angle != 0)
        append_number(text, ", ", particulars->angle);
    if (offer->options)
        g_string_append_printf(text, ", %s", offer->options);
    else if (offer->symbol && offer->picture->is_underlay)
        g_string_append(text, ", { locked = false }");
    g_string_append_c(text, ')');
    return wording_restyle(document, text->str);
}
