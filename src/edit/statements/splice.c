#include "edit/statements/splice.h"

#include <string.h>

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static size_t skip_blanks(const char *text, size_t at) {
    return at + strspn(text + at, " \t");
}

static size_t skip_blanks_back(const char *text, size_t at) {
    while (at > 0 && is_blank(text[at - 1]))
        at--;
    return at;
}

// Of the line break that is here, if any. As in Lua, CR LF and LF CR are one each.
static size_t break_length(const char *at) {
    return !tokens_is_line_end(at[0]) ? 0 : tokens_is_line_end(at[1]) && at[1] != at[0] ? 2 : 1;
}

// The end of a statement with its semicolons.
static size_t full_end(const char *text, const Statement *statement) {
    size_t end = statement->span.end;
    while (text[skip_blanks(text, end)] == ';')
        end = skip_blanks(text, end) + 1;
    return end;
}

// Passes blanks and comments, but not a long comment that runs on to another line.
static size_t skip_remarks(const char *text, size_t at) {
    for (at = skip_blanks(text, at); g_str_has_prefix(text + at, "--");) {
        size_t line_end = at + strcspn(text + at, "\r\n");
        size_t level = text[at + 2] == '[' ? strspn(text + at + 3, "=") : 0;
        if (text[at + 2] != '[' || text[at + 3 + level] != '[')
            return line_end;
        g_autofree char *closer = g_strdup_printf("]%.*s]", (int)level, text + at + 3);
        const char *close = g_strstr_len(text + at, (gssize)(line_end - at), closer);
        if (!close)
            break;
        at = skip_blanks(text, (size_t)(close - text) + level + 2);
    }
    return at;
}

static bool ends_line(const char *text, size_t at) {
    at = skip_remarks(text, at);
    return !text[at] || tokens_is_line_end(text[at]);
}

// The break that ends this line; or on the last, the one before it.
static char *line_break_at(const char *text, size_t at) {
    const char *found = strpbrk(text + at, "\r\n");
    for (; !found && at > 0; at--)
        if (tokens_is_line_end(text[at - 1]))
            found = text + at - (at > 1 && break_length(text + at - 2) == 2 ? 2 : 1);
    return found ? g_strndup(found, break_length(found)) : g_strdup("\n");
}

static char *indent_at(const char *text, size_t at) {
    while (at > 0 && !tokens_is_line_end(text[at - 1]))
        at--;
    return g_strndup(text + at, skip_blanks(text, at) - at);
}

const Statement *clause_next(Clause clause) {
    const GArray *all = document_syntax(clause.document)->statements;
    const Statement *next = clause.statement + 1, *end = (Statement *)all->data + all->len;
    while (next < end && next->span.start < clause.statement->span.end)
        next++;
    return next < end && next->parent == clause.statement->parent ? next : NULL;
}

// The next statement, if only blanks and semicolons lie between.
static const Statement *next_on_line(Clause clause) {
    const Statement *next = clause_next(clause);
    const char *text = clause.document->text;
    return next && next->span.start == skip_blanks(text, full_end(text, clause.statement)) ? next
                                                                                           : NULL;
}

// Lua would take a parenthesis after this statement to go on with the one before it.
static bool guards_parenthesis(Clause clause) {
    const Statement *next = clause_next(clause);
    const char *text = clause.document->text;
    size_t before = next ? skip_blanks_back(text, next->span.start) : 0;
    return next && text[next->span.start] == '(' &&
           (text[before - 1] != ';' || before == full_end(text, clause.statement));
}

static int compare_clauses(const void *first, const void *second) {
    const Clause *a = first, *b = second;
    if (a->document != b->document)
        return a->document->file < b->document->file ? -1 : 1;
    return (a->statement > b->statement) - (a->statement < b->statement);
}

// In the order of the text.
static GArray *outermost(const GArray *clauses) {
    GArray *sorted = g_array_copy((GArray *)clauses);
    g_array_sort(sorted, compare_clauses);
    for (guint i = 1; i < sorted->len; i++)
        if (clause_holds(g_array_index(sorted, Clause, i - 1), g_array_index(sorted, Clause, i)))
            g_array_remove_index(sorted, i--);
    return sorted;
}

static Splice splice_new(void) {
    return (Splice){edit_new(), g_array_new(FALSE, FALSE, sizeof(LineShift))};
}

void splice_clear(Splice *splice) {
    g_clear_pointer(&splice->edit, g_array_unref);
    g_clear_pointer(&splice->shifts, g_array_unref);
}

// The statements from `first` to `last` follow each other with no line break between.
static void remove_run(Splice *splice, Clause first, Clause last) {
    const char *text = first.document->text;
    Span span = {first.statement->span.start, full_end(text, last.statement)};
    size_t margin = skip_blanks_back(text, span.start);
    bool leads = margin == 0 || tokens_is_line_end(text[margin - 1]),
         trails = ends_line(text, span.end);
    bool guards = guards_parenthesis(last);
    int line = first.statement->first_line;
    LineShift shift = {first.document->file, line - leads,
                       .count = line - last.statement->last_line};
    g_autoptr(GString) left = g_string_new(guards ? ";" : "");
    if (leads && trails) {
        span.end = skip_remarks(text, span.end);
        if (!guards) {
            span = (Span){margin, span.end + break_length(text + span.end)};
            shift.count--;
        }
    } else if (!leads && !trails && shift.count < 0) {
        // What stood on two lines stays on two.
        g_autofree char *line_break = line_break_at(text, span.start);
        g_autofree char *indent = indent_at(text, span.start);
        g_string_append_printf(left, "%s%s", line_break, indent);
        span = (Span){margin, skip_blanks(text, span.end)};
        shift.count++;
    } else if (trails) {
        span.start = margin;
    } else {
        span.end = skip_blanks(text, span.end);
    }
    edit_add(splice->edit, first.document, span, g_strdup(left->str));
    g_array_append_val(splice->shifts, shift);
}

static bool adjoins(Clause clause, Clause later) {
    const Statement *next = next_on_line(clause);
    return next && next == later.statement;
}

Splice splice_remove(const GArray *clauses) {
    g_autoptr(GArray) sorted = outermost(clauses);
    const Clause *list = (Clause *)sorted->data;
    Splice splice = splice_new();
    for (guint first = 0, last = 0; first < sorted->len; first = ++last) {
        while (last + 1 < sorted->len && adjoins(list[last], list[last + 1]))
            last++;
        remove_run(&splice, list[first], list[last]);
    }
    return splice;
}

// Copies that go to one place share a patch.
static void insert(Edit *edit, const Document *document, size_t at, const char *text) {
    Patch *last = edit->len > 0 ? &g_array_index(edit, Patch, edit->len - 1) : NULL;
    if (last && last->document == document && last->span.start == at) {
        g_autofree char *before = last->text;
        last->text = g_strconcat(before, text, NULL);
    } else {
        edit_add(edit, document, (Span){at, at}, g_strdup(text));
    }
}

static void repeat_one(Splice *splice, Clause clause) {
    const char *text = clause.document->text;
    const Statement *own = clause.statement;
    Clause last = clause;
    for (const Statement *next; (next = next_on_line(last)) && next->last_line == own->last_line;)
        last.statement = next;
    bool below = ends_line(text, full_end(text, last.statement));
    last = below ? last : clause;
    size_t at = full_end(text, last.statement);
    at = below ? skip_remarks(text, at) : at;

    g_autofree char *line_break = line_break_at(text, at);
    g_autofree char *indent = indent_at(text, own->span.start);
    bool breaks = below || own->last_line > own->first_line;
    bool semicolon = full_end(text, own) > own->span.end || guards_parenthesis(last);
    g_autofree char *copy = g_strdup_printf(
        "%s%s%s%.*s%s", breaks ? line_break : " ", breaks ? indent : "",
        text[own->span.start] == '(' ? ";" : "", (int)(own->span.end - own->span.start),
        text + own->span.start, semicolon ? ";" : "");
    insert(splice->edit, clause.document, at, copy);
    LineShift shift = {clause.document->file, own->last_line,
                       own->last_line - own->first_line + breaks, own->first_line};
    g_array_append_val(splice->shifts, shift);
}

Splice splice_repeat(const GArray *clauses) {
    g_autoptr(GArray) sorted = outermost(clauses);
    Splice splice = splice_new();
    for (guint i = 0; i < sorted->len; i++)
        repeat_one(&splice, g_array_index(sorted, Clause, i));
    return splice;
}

Source splice_origin(const Splice *splice, Source source) {
    for (guint i = 0; i < splice->shifts->len; i++) {
        const LineShift *shift = &g_array_index(splice->shifts, LineShift, i);
        if (shift->file != source.file || source.line <= shift->after)
            continue;
        if (source.line <= shift->after + shift->count)
            return (Source){source.file, shift->copied_from + source.line - shift->after - 1};
        source.line -= shift->count;
    }
    return source;
}
