#include "edit/statements/clauses.h"

#include <string.h>

static bool starts_with(Clause clause, const char *keyword) {
    const char *text = clause.document->text + clause.statement->span.start;
    size_t length = strlen(keyword);
    return strncmp(text, keyword, length) == 0 && !g_ascii_isalnum(text[length]) &&
           text[length] != '_';
}

static bool is_listed(const GArray *clauses, Clause clause) {
    for (guint i = 0; i < clauses->len; i++)
        if (g_array_index(clauses, Clause, i).statement == clause.statement)
            return true;
    return false;
}

// A loop with nothing else in it stands for its one statement, so that none is left empty.
static Clause with_its_loops(Clause clause) {
    while (clause.statement->parent >= 0) {
        Clause outer = {clause.document,
                        document_statement(clause.document, (guint)clause.statement->parent)};
        if (!starts_with(outer, "for") || outer.statement + 1 != clause.statement ||
            clause_next(clause))
            break;
        clause = outer;
    }
    return clause;
}

static bool has_numbers(Clause clause) {
    const GArray *literals = document_syntax(clause.document)->literals;
    for (guint i = 0; i < literals->len; i++)
        if (document_statement(clause.document, g_array_index(literals, Literal, i).statement) ==
            clause.statement)
            return true;
    return false;
}

// It only leads to the statement that matters, as main(), a `require` or a frame's call does.
static bool is_wrapper(Clause clause, const GArray *inner) {
    for (guint i = 0; i < inner->len; i++)
        if (clause_holds(clause, g_array_index(inner, Clause, i)))
            return true;
    return !has_numbers(clause);
}

// A helper's call comes before the helper's own lines. On one line the last comes first, as what it
// draws lies on top.
GArray *clauses_of_call(const Documents *documents, const Call *call) {
    GArray *clauses = g_array_new(FALSE, FALSE, sizeof(Clause));
    for (; call; call = call->caller) {
        const Document *document = documents_find(documents, call->source.file);
        const GArray *sites = document ? document_syntax(document)->calls : NULL;
        for (guint i = 0; sites && i < sites->len; i++) {
            const CallSite *site = &g_array_index(sites, CallSite, i);
            Clause clause = {document, document_statement(document, site->statement)};
            if (call->source.line < site->first_line || call->source.line > site->open_line ||
                is_listed(clauses, clause))
                continue;
            Clause loop = with_its_loops(clause);
            Clause both[] = {loop, clause};
            guint count = loop.statement == clause.statement ? 1 : 2;
            g_array_insert_vals(clauses, is_wrapper(clause, clauses) ? clauses->len : 0, both,
                                count);
        }
    }
    return clauses;
}

static bool is_excused(Clause clause, const GArray *excused) {
    for (guint i = 0; i < excused->len; i++)
        if (clause_holds(g_array_index(excused, Clause, i), clause))
            return true;
    return false;
}

// To the end of the block, passing over the places where another variable has the name.
static const Statement *find_use(Clause clause, const char *name, const GArray *excused) {
    const GArray *all = document_syntax(clause.document)->statements;
    int scope = clause.statement->parent;
    size_t end = scope < 0 ? SIZE_MAX : document_statement(clause.document, (guint)scope)->span.end;
    size_t from = clause.statement->span.end;
    for (guint i = 0; i < all->len; i++) {
        Clause later = {clause.document, document_statement(clause.document, i)};
        const Statement *statement = later.statement;
        if (statement->span.start < from || statement->span.start >= end)
            continue;
        if (g_ptr_array_find(statement->mentions, name, NULL) && !is_excused(later, excused))
            return statement;
        if (!g_ptr_array_find(statement->defines, name, NULL))
            continue;
        // A loop or a function has the name within itself, and a local for the rest of its block.
        bool has_body = i + 1 < all->len && statement[1].parent == (int)i;
        if (has_body || !starts_with(later, "local"))
            from = statement->span.end;
        else if (statement->parent != scope)
            from = document_statement(clause.document, (guint)statement->parent)->span.end;
        else
            break;
    }
    return NULL;
}

const Statement *clauses_find_use(Clause clause, const GArray *excused, const char **name) {
    const GPtrArray *names = clause.statement->defines;
    for (guint i = 0; i < names->len && starts_with(clause, "local"); i++) {
        const Statement *use = find_use(clause, *name = names->pdata[i], excused);
        if (use)
            return use;
    }
    return NULL;
}
