#include "edit/defaults.h"

#include <string.h>

#include "base/error.h"
#include "edit/isolation.h"
#include "edit/text/quote.h"

enum { MOST_PLACES = 100, MOST_STEPS = 4 };

typedef enum { NEAR_CALL, NEAR_NAME, NEAR_NOT, NEAR_COUNT } Nearness;

// Text that may be what gives the default.
typedef struct {
    const Document *document;
    Span span;
    const Literal *literal; // NULL for a string or a boolean
    int rank;
} Place;

typedef struct {
    Trials *trials;
    TrialDepth depth;
    const GPtrArray *params; // before the change
    const Param *param;      // among those
    const char *value;
    double from, to;   // the default and the value as numbers, or NAN
    GHashTable *names; // that the param's calls mention
    Edit *best;
    const Param *shared; // another that it changes
    GError *error;       // of the first trial that failed
} Search;

static double number_in(const char *text) {
    char *end;
    double number = g_ascii_strtod(text, &end);
    return end > text && !*end && isfinite(number) ? number : NAN;
}

static bool is_boolean(const char *text) {
    return g_str_equal(text, "true") || g_str_equal(text, "false");
}

static bool declares(const Param *param, const Document *document, const Statement *statement) {
    for (const Call *call = param->call; call; call = call->caller)
        if (call->source.file == document->file && statement->first_line <= call->source.line &&
            call->source.line <= statement->last_line)
            return true;
    return false;
}

static void note_names(Search *search, const Document *document) {
    for (guint i = 0; i < document_syntax(document)->statements->len; i++) {
        const Statement *statement = document_statement(document, i);
        if (declares(search->param, document, statement))
            for (guint k = 0; k < statement->mentions->len; k++)
                g_hash_table_add(search->names, statement->mentions->pdata[k]);
    }
}

static Nearness nearness(const Search *search, const Document *document, guint index) {
    const Statement *statement = document_statement(document, index);
    if (declares(search->param, document, statement))
        return NEAR_CALL;
    for (guint i = 0; i < statement->defines->len; i++)
        if (g_hash_table_contains(search->names, statement->defines->pdata[i]))
            return NEAR_NAME;
    return NEAR_NOT;
}

// Whether just one thing in the file uses what the statement defines.
static bool is_used_once(const Document *document, guint index) {
    const GPtrArray *defines = document_statement(document, index)->defines;
    guint uses = 0;
    for (guint i = 0; i < document_syntax(document)->statements->len; i++) {
        const GPtrArray *mentions = document_statement(document, i)->mentions;
        for (guint k = 0; k < mentions->len; k++)
            uses += g_ptr_array_find((GPtrArray *)defines, mentions->pdata[k], NULL);
    }
    return uses == 1;
}

// A number that the default is worked out from counts only where nothing else is likely to need it:
// a default of `width / 2` must not resize the sheet.
static void list_numbers(const Search *search, const Document *document, GArray *places) {
    const GArray *literals = document_syntax(document)->literals;
    bool is_number = search->param->kind != PARAM_TEXT && !isnan(search->from);
    for (guint i = 0; i < literals->len && is_number; i++) {
        const Literal *literal = &g_array_index(literals, Literal, i);
        Nearness near = nearness(search, document, literal->statement);
        bool equal = fabs(fabs(literal->value) - fabs(search->from)) <= 1e-13 * fabs(search->from);
        bool serves = literal->role <= ROLE_FACTOR && search->param->kind == PARAM_NUMBER &&
                      (near == NEAR_CALL ||
                       (near == NEAR_NAME && is_used_once(document, literal->statement)));
        int rank = (int)near + (equal ? 0 : NEAR_COUNT * (1 + (int)literal->role));
        if (equal || serves)
            g_array_append_vals(places, &(Place){document, literal->span, literal, rank}, 1);
    }
}

static void list_constants(const Search *search, const Document *document, GArray *places) {
    const GArray *constants = document_syntax(document)->constants;
    const char *fallback = search->param->fallback;
    for (guint i = 0; i < constants->len && search->param->kind != PARAM_NUMBER; i++) {
        const Constant *constant = &g_array_index(constants, Constant, i);
        Token token = tokens_first(document->text + constant->span.start);
        int rank = (int)nearness(search, document, constant->statement);
        if (token.kind == TOKEN_STRING ? quote_may_hold(token, fallback) : is_boolean(fallback))
            g_array_append_vals(places, &(Place){document, constant->span, NULL, rank}, 1);
    }
}

static int compare_places(const void *a, const void *b) {
    return ((const Place *)a)->rank - ((const Place *)b)->rank;
}

static GArray *list_places(Search *search) {
    const Documents *documents = trials_documents(search->trials);
    GArray *places = g_array_new(FALSE, FALSE, sizeof(Place));
    search->names = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < documents->len; i++)
        note_names(search, documents->pdata[i]);
    for (guint i = 0; i < documents->len; i++) {
        list_numbers(search, documents->pdata[i], places);
        list_constants(search, documents->pdata[i], places);
    }
    g_clear_pointer(&search->names, g_hash_table_unref);
    g_array_sort(places, compare_places);
    return g_array_set_size(places, MIN(places->len, MOST_PLACES));
}

// The same control, with the new default.
static bool is_as_asked(const Search *search, const Param *now) {
    const Param *was = search->param;
    if (!now || now->kind != was->kind || now->min != was->min || now->max != was->max ||
        !g_strv_equal((const char *const *)now->choices, (const char *const *)was->choices))
        return false;
    return was->kind == PARAM_NUMBER
               ? fabs(number_in(now->fallback) - search->to) <=
                     1e-11 * (fabs(search->to) + fabs(search->to - search->from))
               : g_str_equal(now->fallback, search->value);
}

static const Param *find_other_change(const Search *search, const GPtrArray *params) {
    for (guint i = 0; i < search->params->len; i++) {
        const Param *was = search->params->pdata[i], *now = param_find(params, was->name);
        if (was != search->param && now && !g_str_equal(now->value, was->value))
            return was;
    }
    return NULL;
}

static bool is_settled(const Search *search) {
    return (search->best && !search->shared) || trials_cancelled(search->trials);
}

// Takes the text, and keeps the edit if it is the best so far. Returns the default that it gives,
// as a number: NAN if it gives none, and exactly the one asked for if that will do.
static double try_text(Search *search, const Place *place, char *text) {
    g_autoptr(GArray) edit = edit_new();
    edit_add(edit, place->document, place->span, text);
    Script *script = is_settled(search) ? NULL
                                        : trials_run(search->trials, edit, search->depth,
                                                     search->error ? NULL : &search->error);
    if (!script)
        return NAN;
    const Param *now = param_find(script_params(script), search->param->name);
    const Param *shared = find_other_change(search, script_params(script));
    bool as_asked = is_as_asked(search, now);
    double got = as_asked ? search->to : now ? number_in(now->fallback) : NAN;
    if (as_asked && (!search->best || !shared)) {
        g_clear_pointer(&search->best, g_array_unref);
        search->best = g_steal_pointer(&edit);
        search->shared = shared;
    }
    script_free(script);
    return got;
}

// A float stays one, or its slider would take only whole steps from then on.
static double try_value(Search *search, const Place *place, double value) {
    return try_text(search, place,
                    literal_format_same_type(place->literal, place->document->text, value));
}

// By secants. The first guess may put the default out of its range, and then a small step will do.
static void try_number(Search *search, const Place *place) {
    double start = place->literal->value, change = search->to - search->from;
    double value = start == search->from ? search->to : start + change;
    double got = try_value(search, place, value);
    for (int sign = -1; sign <= 1 && isnan(got); sign += 2) {
        value = start + sign * 1e-3 * (start != 0 ? fabs(start) : 1);
        got = try_value(search, place, value);
    }
    for (int i = 0; i < MOST_STEPS && got != search->to && got != search->from && !isnan(got);
         i++) {
        g_autofree char *next = g_strdup_printf(
            "%.*g", i == 0 ? 7 : 12, start + (value - start) * change / (got - search->from));
        value = number_in(next);
        got = isnan(value) ? NAN : try_value(search, place, value);
    }
}

// A choice may be of another type than the default, as in { "auto", 1, 2 }.
static void try_place(Search *search, const Place *place) {
    const char *value = search->value;
    Token token = tokens_first(place->document->text + place->span.start);
    bool is_choice = search->param->kind == PARAM_CHOICE;
    if (place->literal && !is_choice) {
        try_number(search, place);
    } else if (search->param->kind == PARAM_BOOLEAN) {
        if (token.kind == TOKEN_KEYWORD)
            try_text(search, place, g_strdup(*token.start == 't' ? "false" : "true"));
    } else {
        if (token.kind == TOKEN_STRING || is_choice)
            try_text(search, place, quote_like(place->document, token, value));
        if (is_choice && (is_boolean(value) || !isnan(search->to)))
            try_text(search, place, g_strdup(value));
    }
}

static bool find_edit(Search *search, GError **error) {
    g_autoptr(GArray) places = list_places(search);
    for (guint i = 0; i < places->len && !is_settled(search); i++)
        try_place(search, &g_array_index(places, Place, i));
    if (search->best)
        return true;
    if (search->error && search->param->kind != PARAM_CHOICE)
        return error_set(error, "%s", search->error->message);
    return error_set(error, "The script works it out, or uses the same text for something else");
}

static bool change(Search *search, Outcome *outcome, GError **error) {
    search->from = number_in(search->param->fallback);
    search->to = number_in(search->value);
    if (is_as_asked(search, search->param))
        return true;
    if (find_edit(search, error))
        outcome->script = trials_run(search->trials, search->best, TRIAL_WHOLE, error);
    outcome->edit = outcome->script ? g_steal_pointer(&search->best) : NULL;
    return outcome->script;
}

static bool change_named(Trials *trials, const char *name, const char *value, Outcome *outcome,
                         char **shared, GError **error) {
    Search search = {trials, TRIAL_QUICK, .value = value};
    *shared = NULL;
    Script *before = trials_run(trials, NULL, search.depth, error);
    // A handler may declare it.
    if (before && !param_find(script_params(before), name)) {
        script_free(before);
        before = trials_run(trials, NULL, search.depth = TRIAL_WHOLE, error);
    }
    if (!before)
        return false;
    search.params = script_params(before);
    search.param = param_find(search.params, name);
    bool done = search.param ? change(&search, outcome, error)
                             : error_set(error, "The script does not ask for it as it starts");
    *shared = done && search.shared ? g_strdup(search.shared->name) : NULL;
    g_clear_pointer(&search.best, g_array_unref);
    g_clear_error(&search.error);
    script_free(before);
    return done;
}

// Any page may declare a param, or be named after one.
bool defaults_change(Trials *trials, const char *name, const char *value, Outcome *outcome,
                     char **shared, GError **error) {
    Trials *all = isolation_lift(trials);
    bool done = change_named(all, name, value, outcome, shared, error);
    trials_unref(all);
    return done;
}
