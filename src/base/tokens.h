// Lua source as a row of tokens, for saying more about it than the compiler does. Comments and
// white space are skipped. The text need not be valid Lua.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_KEYWORD,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_OTHER // an operator, a mark, a stray byte, or a comment that never ends
} TokenKind;

typedef struct {
    TokenKind kind;
    const char *start, *end;
    int line, last_line;
} Token;

// The text ends with a NUL.
Token tokens_first(const char *text);
Token tokens_next(Token token);

// False for a malformed numeral, and for a string with no end or with a wrong escape.
bool tokens_is_sound(Token token);

// The length of a string's opening quote or long bracket, and so of its closing one.
size_t tokens_quote_length(Token string);

// Whether the token is one of these words, which have a space between them.
bool tokens_among(Token token, const char *words);

static inline bool tokens_is_line_end(char c) {
    return c == '\n' || c == '\r';
}
