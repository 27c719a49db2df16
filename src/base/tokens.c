#include "base/tokens.h"

#include <glib.h>
#include <string.h>

#define KEYWORDS                                                                                   \
    "and break do else elseif end false for function goto if in local nil not or repeat return "   \
    "then true until while"

// Steps over one byte, or over a line end of two.
static const char *step(const char *at, int *line) {
    if (!tokens_is_line_end(*at))
        return at + (*at != '\0');
    ++*line;
    return at + 1 + (tokens_is_line_end(at[1]) && at[1] != at[0]);
}

// The length of the [==[ or ]==] that starts here, or 0.
static size_t long_bracket(const char *at, char bracket) {
    size_t level = *at == bracket ? strspn(at + 1, "=") : 0;
    return *at == bracket && at[level + 1] == bracket ? level + 2 : 0;
}

// Past [==[ ... ]==], or NULL if it is never closed.
static const char *past_long_bracket(const char *at, int *line) {
    size_t length = long_bracket(at, '[');
    for (at += length; *at; at = step(at, line))
        if (long_bracket(at, ']') == length)
            return at + length;
    return NULL;
}

static const char *past_blanks(const char *at, int *line) {
    for (;;) {
        if (g_ascii_isspace(*at) || *at == '\v') {
            at = step(at, line);
        } else if (at[0] == '-' && at[1] == '-') {
            const char *end = long_bracket(at + 2, '[') ? past_long_bracket(at + 2, line)
                                                        : at + strcspn(at, "\r\n");
            if (!end)
                return at;
            at = end;
        } else {
            return at;
        }
    }
}

static const char *past_quoted(const char *at, int *line) {
    char quote = *at++;
    while (*at && *at != quote)
        at = step(at + (*at == '\\'), line);
    return step(at, line);
}

static const char *past_number(const char *at) {
    const char *exponent = at[0] == '0' && g_ascii_tolower(at[1]) == 'x' ? "pP" : "eE";
    for (at++; g_ascii_isalnum(*at) || *at == '.' || *at == '_' ||
               ((*at == '+' || *at == '-') && strchr(exponent, at[-1]));)
        at++;
    return at;
}

static size_t operator_length(const char *at) {
    switch (*at) {
    case '.': return at[1] != '.' ? 1 : at[2] != '.' ? 2 : 3;
    case '<':
    case '>': return 1 + (at[1] == *at || at[1] == '=');
    case '=':
    case '~': return 1 + (at[1] == '=');
    case '/':
    case ':': return 1 + (at[1] == *at);
    case '-': return at[1] == '-' ? strlen(at) : 1;
    default: return 1;
    }
}

Token tokens_first(const char *text) {
    return tokens_next((Token){.end = text, .last_line = 1});
}

Token tokens_next(Token token) {
    int line = token.last_line;
    const char *at = past_blanks(token.end, &line);
    token = (Token){TOKEN_STRING, at, at, line, line};
    if (!*at) {
        token.kind = TOKEN_END;
    } else if (g_ascii_isalpha(*at) || *at == '_') {
        while (g_ascii_isalnum(*token.end) || *token.end == '_')
            token.end++;
        token.kind = tokens_among(token, KEYWORDS) ? TOKEN_KEYWORD : TOKEN_NAME;
    } else if (g_ascii_isdigit(at[*at == '.'])) {
        token.kind = TOKEN_NUMBER;
        token.end = past_number(at);
    } else if (*at == '"' || *at == '\'') {
        token.end = past_quoted(at, &token.last_line);
    } else if (long_bracket(at, '[')) {
        const char *end = past_long_bracket(at, &token.last_line);
        token.end = end ? end : at + strlen(at);
    } else {
        token.kind = TOKEN_OTHER;
        token.end += operator_length(at);
    }
    return token;
}

// `at` is after the backslash. NULL for an escape that Lua does not know.
static const char *past_escape(const char *at) {
    int line = 0;
    if (*at == 'z')
        return at + 1 + strspn(at + 1, " \f\n\r\t\v");
    if (*at == 'x')
        return g_ascii_isxdigit(at[1]) && g_ascii_isxdigit(at[2]) ? at + 3 : NULL;
    if (*at == 'u' && at[1] == '{') {
        const char *end = at + 2 + strspn(at + 2, "0123456789abcdefABCDEF");
        bool fits = g_ascii_strtoull(at + 2, NULL, 16) <= G_MAXINT32;
        return end > at + 2 && *end == '}' && fits ? end + 1 : NULL;
    }
    if (g_ascii_isdigit(*at)) {
        int byte = 0;
        for (int i = 0; i < 3 && g_ascii_isdigit(*at); i++)
            byte = 10 * byte + (*at++ - '0');
        return byte <= 255 ? at : NULL;
    }
    return *at && strchr("abfnrtv\\\"'\r\n", *at) ? step(at, &line) : NULL;
}

bool tokens_is_sound(Token token) {
    if (token.kind == TOKEN_NUMBER) {
        char *end;
        g_ascii_strtod(token.start, &end);
        return end == token.end;
    }
    if (token.kind != TOKEN_STRING)
        return true;
    if (*token.start == '[')
        return *token.end || past_long_bracket(token.start, &token.line);
    const char *at = token.start + 1;
    while (at && *at && *at != *token.start && !tokens_is_line_end(*at))
        at = *at == '\\' ? past_escape(at + 1) : at + 1;
    return at && *at == *token.start;
}

size_t tokens_quote_length(Token string) {
    return MAX(long_bracket(string.start, '['), 1);
}

bool tokens_among(Token token, const char *words) {
    size_t length = (size_t)(token.end - token.start);
    for (const char *at = words; length > 0 && (at = strchr(at, *token.start)); at++)
        if ((at == words || at[-1] == ' ') && strncmp(at, token.start, length) == 0 &&
            (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}
