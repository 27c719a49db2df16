#include "edit/palette/site.h"

#include <string.h>

#include "base/tokens.h"

// \r\n and \n\r are each one line end.
static size_t line_end_length(const char *at) {
    return tokens_is_line_end(at[0]) ? 1 + (tokens_is_line_end(at[1]) && at[1] != at[0]) : 0;
}

static Span indent_at(const char *text, size_t offset) {
    while (offset > 0 && !tokens_is_line_end(text[offset - 1]))
        offset--;
    return (Span){offset, offset + strspn(text + offset, " \t")};
}

static const char *skip_comment(const char *at) {
    size_t level = at[2] == '[' ? strspn(at + 3, "=") : 0;
    if (at[2] != '[' || at[3 + level] != '[')
        return at + strcspn(at, "\r\n");
    g_autofree char *equals = g_strnfill(level, '=');
    g_autofree char *closer = g_strconcat("]", equals, "]", NULL);
    const char *end = strstr(at, closer);
    return end ? end + strlen(closer) : at + strlen(at);
}

// Past these characters, and comments.
static const char *skip(const char *at, const char *blanks) {
    while (at += strspn(at, blanks), g_str_has_prefix(at, "--"))
        at = skip_comment(at);
    return at;
}

bool site_after(const Document *document, const Statement *statement, Site *site) {
    const char *text = document->text, *end = skip(text + statement->span.end, " \t;");
    *site = (Site){document, (size_t)(end - text) + line_end_length(end), !tokens_is_line_end(*end),
                   .indent = indent_at(text, statement->span.start)};
    return !statement->is_return && (!*end || tokens_is_line_end(*end));
}

Site site_before(const Document *document, const Statement *statement) {
    Span indent = indent_at(document->text, statement->span.start);
    bool mid_line = indent.end != statement->span.start;
    return (Site){document, mid_line ? statement->span.start : indent.start, mid_line,
                  .indent = indent};
}

static Site site_at_end(const Document *document) {
    size_t length = strlen(document->text);
    return (Site){document, length,
                  .mid_line = length && !tokens_is_line_end(document->text[length - 1])};
}

Site site_first(const Document *document) {
    const GArray *statements = document_syntax(document)->statements;
    return statements->len ? site_before(document, &g_array_index(statements, Statement, 0))
                           : site_at_end(document);
}

Block block_of_file(const Document *document) {
    return (Block){document, .span = {0, strlen(document->text)}};
}

static Token find_end(Token function) {
    Token token = function;
    for (int depth = 1; depth > 0 && token.kind != TOKEN_END;) {
        token = tokens_next(token);
        if (token.kind == TOKEN_KEYWORD)
            depth += tokens_among(token, "function do if") - tokens_among(token, "end");
    }
    return token;
}

bool block_of_body(const Document *document, Body body, Block *block) {
    const char *text = document->text;
    for (Token token = tokens_first(text); token.kind != TOKEN_END && token.line <= body.first;
         token = tokens_next(token)) {
        // Lua gives a nameless function the line of its parenthesis.
        if (token.kind != TOKEN_KEYWORD || !tokens_among(token, "function") ||
            tokens_next(token).line < body.first)
            continue;
        Token end = find_end(token);
        *block = (Block){document,
                         {(size_t)(token.end - text), (size_t)(end.start - text)},
                         body.first,
                         body.last};
        if (end.line == body.last)
            return true;
    }
    return false;
}

static bool holds(const Block *block, const Statement *statement) {
    return statement->span.start >= block->span.start && statement->span.end <= block->span.end;
}

bool block_owns(const Block *block, const Statement *statement) {
    const GArray *statements = document_syntax(block->document)->statements;
    return holds(block, statement) &&
           (statement->parent < 0 ||
            !holds(block, &g_array_index(statements, Statement, statement->parent)));
}

// One step further in than the `end` that it comes before.
static Site site_at_block_end(const Block *block) {
    if (block->first == 0)
        return site_at_end(block->document);
    Site site = site_before(block->document, &(Statement){.span.start = block->span.end});
    while (site.mid_line && strchr(" \t", block->document->text[site.offset - 1]))
        site.offset--;
    site.deeper = true;
    return site;
}

Site site_last(const Block *block) {
    const Document *document = block->document;
    const GArray *statements = document_syntax(document)->statements;
    Site site = site_at_block_end(block), after;
    for (guint i = statements->len; i-- > 0;) {
        const Statement *statement = &g_array_index(statements, Statement, i);
        if (!block_owns(block, statement))
            continue;
        if (!statement->is_return)
            return site_after(document, statement, &after) ? after : site;
        site = site_before(document, statement);
    }
    return site;
}

static int line_at(const char *text, size_t offset) {
    int line = 1;
    for (size_t i = 0; i < offset; i += MAX(line_end_length(text + i), 1))
        line += tokens_is_line_end(text[i]);
    return line;
}

int site_insert(Site site, const char *statement, Edit *edit) {
    const char *text = site.document->text, *rest = text + site.offset;
    const char *first_end = text + strcspn(text, "\r\n");
    g_autofree char *line_end =
        *first_end ? g_strndup(first_end, line_end_length(first_end)) : g_strdup("\n");
    g_auto(GStrv) lines = g_strsplit(statement, "\n", 0);
    GString *added = g_string_new(NULL);
    for (char **line = lines; *line; line++) {
        g_string_append(added, line != lines || site.mid_line ? line_end : "");
        g_string_append_len(added, text + site.indent.start,
                            (gssize)(site.indent.end - site.indent.start));
        g_string_append(added, site.deeper ? "  " : "");
        g_string_append(added, *line);
    }
    // A parenthesis that opens the next statement would call what this one returns.
    g_string_append(added, *skip(rest, " \t\r\n") == '(' ? ";" : "");
    // A file that had no final line end is left without one.
    g_string_append(added, *rest || !site.mid_line ? line_end : "");
    edit_add(edit, site.document, (Span){site.offset, site.offset}, g_string_free(added, FALSE));
    return line_at(text, site.offset) + site.mid_line;
}
