#include "edit/palette/addition.h"

#include <string.h>

#include "base/error.h"
#include "edit/palette/areas.h"
#include "edit/palette/site.h"
#include "edit/palette/wording.h"
#include "edit/text/quote.h"

typedef struct {
    Addition *addition;
    Trials *trials;
    Block block;
    const Offer *offer; // as the end of the script names it
    const Things *before;
    const char *name; // for the new thing
} Job;

// The lines of the new call.
typedef struct {
    GQuark file;
    int first, last;
} Lines;

static bool find_block(Trials *trials, Block *block, GError **error) {
    const char *page = trials_page(trials).name;
    *block = block_of_file(trials_documents(trials)->pdata[0]);
    if (!page || !*page)
        return true;
    Script *script = trials_run(trials, NULL, TRIAL_QUICK, error);
    if (!script)
        return false;
    Body body = script_body(script);
    script_free(script);
    const Document *document = documents_find(trials_documents(trials), body.file);
    return (document && block_of_body(document, body, block)) ||
           error_set(error, "A library draws this page, so nothing can be added to it");
}

// Where other pages have the same body, the statement is for this page only.
static char *for_page(const Trials *trials, const Document *document, const char *statement) {
    TrialPage page = trials_page(trials);
    if (!page.shares_body)
        return g_strdup(statement);
    g_autofree char *name = quote_like(document, tokens_first(""), page.name);
    return g_strdup_printf("if sheet().page == %s then %s end", name, statement);
}

static Script *catalogue_at(Trials *trials, Site site, TrialDepth depth, GError **error) {
    g_autoptr(GArray) edit = edit_new();
    g_autofree char *statement = for_page(trials, site.document, OFFER_STATEMENT);
    site_insert(site, statement, edit);
    Script *script = trials_run(trials, edit, depth, error);
    if (script && !script_offers(script)) {
        error_set(error, "The script returns before its last line, so a call there would not run");
        g_clear_pointer(&script, script_free);
    }
    return script;
}

Script *addition_catalogue(Trials *trials, TrialDepth depth, GError **error) {
    Block block;
    return find_block(trials, &block, error) ? catalogue_at(trials, site_last(&block), depth, error)
                                             : NULL;
}

Addition addition_of(const Offer *offer, const Vec *points, size_t count, double angle) {
    GArray *list = g_array_new(FALSE, FALSE, sizeof(Vec));
    return (Addition){g_strdup(offer->name), offer->form, offer->is_own,
                      g_array_append_vals(list, points, (guint)count), .angle = angle};
}

void addition_clear(Addition *addition) {
    g_clear_pointer(&addition->name, g_free);
    g_clear_pointer(&addition->points, g_array_unref);
}

static const Offer *find_offer(const Script *script, const Addition *addition) {
    const GArray *offers = script_offers(script);
    for (guint i = 0; i < offers->len; i++) {
        const Offer *offer = &g_array_index(offers, Offer, i);
        if ((!addition->name || g_str_equal(offer->name, addition->name)) &&
            offer->form == addition->form && offer->is_own == addition->is_own)
            return offer;
    }
    return NULL;
}

static bool counts(const Thing *thing) {
    return thing->is_leaf && thing->grab != GRAB_THROUGH;
}

// Of the outermost call among these lines that made it; 0 when there is none.
static int line_of(const Thing *thing, Lines lines) {
    int line = 0;
    for (const Call *call = thing->node->call; call; call = call->caller)
        if (call->source.file == lines.file && call->source.line >= lines.first &&
            call->source.line <= lines.last)
            line = call->source.line;
    return line;
}

enum { FORM_OF_NO_OFFER = OFFER_SYMBOL + 1 };

// A picked area is an outline like any other.
static int form_made_by(OfferForm form) {
    return form == OFFER_INSIDE ? OFFER_OUTLINE : (int)form;
}

static int form_of(const Thing *thing) {
    if (thing->node->kind == NODE_INSTANCE)
        return OFFER_SYMBOL;
    if (thing->form != FORM_HANDLES || (thing->corner_count > 0 && thing->side_count == 0))
        return FORM_OF_NO_OFFER;
    if (thing->corner_count > 0)
        return thing->closed ? OFFER_OUTLINE : OFFER_LINE;
    return thing->attached ? OFFER_ON_WALL : OFFER_POINT;
}

// For each line, a bit for each form of thing that it made.
static GHashTable *forms_by_line(const Job *job) {
    GHashTable *forms = g_hash_table_new(NULL, NULL);
    // The first line of a body mostly has the call of `page` too.
    Lines lines = {job->block.document->file, job->block.first + 1,
                   job->block.last ? job->block.last : INT_MAX};
    for (guint i = 0; i < job->before->list->len; i++) {
        const Thing *thing = things_at(job->before, i);
        void *line = GINT_TO_POINTER(line_of(thing, lines));
        int bits = GPOINTER_TO_INT(g_hash_table_lookup(forms, line)) | 1 << form_of(thing);
        if (counts(thing))
            g_hash_table_insert(forms, line, GINT_TO_POINTER(bits));
    }
    return forms;
}

static bool calls(const Job *job, const Statement *statement, const char *callee) {
    const char *start = job->block.document->text + statement->span.start;
    return g_strstr_len(start, (gssize)(statement->span.end - statement->span.start), callee);
}

static const Statement *find_first_call(const Job *job, const char *callee) {
    const GArray *statements = document_syntax(job->block.document)->statements;
    for (guint i = 0; callee && i < statements->len; i++) {
        const Statement *statement = &g_array_index(statements, Statement, i);
        if (block_owns(&job->block, statement) && calls(job, statement, callee))
            return statement;
    }
    return NULL;
}

// The last statement that made only things of the offer's form, by the same function if any did; or
// else only things of a form that comes earlier, as walls come before doors.
static const Statement *find_kin(const Job *job) {
    const GArray *statements = document_syntax(job->block.document)->statements;
    g_autoptr(GHashTable) forms = forms_by_line(job);
    const Statement *kin = NULL;
    // What an area finds depends on the calls before it, so it goes nowhere but after its like.
    int own = 1 << form_made_by(job->offer->form), best = job->offer->form == OFFER_INSIDE ? 3 : 1;
    for (guint i = 0; i < statements->len; i++) {
        const Statement *statement = &g_array_index(statements, Statement, i);
        int made = 0;
        for (int line = statement->first_line;
             block_owns(&job->block, statement) && line <= statement->last_line; line++)
            made |= GPOINTER_TO_INT(g_hash_table_lookup(forms, GINT_TO_POINTER(line)));
        int rank = made == own
                       ? 2 + (!job->offer->symbol && calls(job, statement, job->offer->callee))
                       : made && made < own;
        if (rank >= best) {
            best = rank;
            kin = statement;
        }
    }
    return kin;
}

// As a whole string, or as the end of a path such as "north/A1".
static bool is_quoted_in(const char *text, const char *name) {
    for (const char *at = strstr(text, name); at; at = strstr(at + 1, name)) {
        char after = at[strlen(name)];
        if ((after == '"' || after == '\'') && at > text && (at[-1] == after || at[-1] == '/'))
            return true;
    }
    return false;
}

static bool name_is_used(const Job *job, const char *name) {
    const Documents *documents = trials_documents(job->trials);
    for (guint i = 0; i < documents->len; i++)
        if (is_quoted_in(((const Document *)documents->pdata[i])->text, name))
            return true;
    for (guint i = 0; i < job->before->list->len; i++)
        if (g_strcmp0(things_at(job->before, i)->node->name, name) == 0)
            return true;
    return false;
}

static char *unused_name(const Job *job, const char *stem, int number) {
    char *name = NULL;
    do {
        g_free(name);
        name = g_strdup_printf("%s %d", stem, number++);
    } while (name_is_used(job, name));
    return name;
}

// The third room is "Room 3", if that is free.
static char *numbered_name(const Job *job) {
    int number = 1;
    for (guint i = 0; i < job->before->list->len; i++)
        number += form_of(things_at(job->before, i)) == form_made_by(job->offer->form);
    return unused_name(job, job->offer->stem, number);
}

static bool is_new(const Thing *thing, Lines lines) {
    return line_of(thing, lines) > 0;
}

static bool coincide(Vec a, Vec b) {
    return vec_distance(a, b) <= 1e-9 * (1 + vec_length(a));
}

static bool is_at(const Things *things, const Thing *thing, Vec point) {
    for (guint i = 0; i < thing->point_count; i++)
        if (coincide(things_points(things, thing)[i], point))
            return true;
    Box box = affine_apply_box(thing->to_world, thing->box);
    return coincide(thing->pivot, point) || box_contains(box, box_at(point)) ||
           area_contains(things, thing, point);
}

// The first new thing, of the right form if there is one, that lies at the first point.
static const Thing *find_made(const Addition *addition, const Things *things, Lines lines) {
    const Thing *made = NULL;
    for (guint i = 0; i < things->list->len; i++) {
        const Thing *thing = things_at(things, i);
        if (thing->hidden || thing->grab == GRAB_THROUGH || !is_new(thing, lines) ||
            !is_at(things, thing, g_array_index(addition->points, Vec, 0)))
            continue;
        if (form_of(thing) == form_made_by(addition->form))
            return thing;
        made = made ? made : thing;
    }
    return made;
}

static bool lie_alike(const Things *a, const Thing *in_a, const Things *b, const Thing *in_b) {
    return in_a->point_count == in_b->point_count &&
           memcmp(things_points(a, in_a), things_points(b, in_b),
                  in_a->point_count * sizeof(Vec)) == 0;
}

static bool may_cover(const Thing *thing, const Thing *made) {
    return thing > made && thing->node->kind == NODE_SHAPE && !thing->hidden &&
           made->form != FORM_HANDLES &&
           box_contains(affine_apply_box(thing->to_world, thing->box),
                        affine_apply_box(made->to_world, made->box));
}

// Whether all else is where it was, and nothing is drawn over the whole of the new thing.
static bool is_harmless(const Things *before, const Things *after, const Thing *made, Lines lines) {
    guint next = 0;
    for (guint i = 0; i < after->list->len; i++) {
        const Thing *thing = things_at(after, i);
        if (!counts(thing) || is_new(thing, lines))
            continue;
        while (next < before->list->len && !counts(things_at(before, next)))
            next++;
        if (next == before->list->len || may_cover(thing, made) ||
            !lie_alike(before, things_at(before, next++), after, thing))
            return false;
    }
    return true;
}

static Lines write_call(const Job *job, Site site, Edit *edit) {
    const Offer *offer = job->offer;
    const Addition *addition = job->addition;
    Particulars particulars = {job->name, (const Vec *)addition->points->data,
                               addition->points->len, addition->angle};
    g_autofree char *bare = wording_call(job->block.document, offer, &particulars);
    g_autofree char *call = for_page(job->trials, job->block.document, bare);
    g_autofree char *setup =
        offer->setup ? wording_restyle(job->block.document, offer->setup) : NULL;
    Site top = site_first(job->block.document);
    g_autofree char *both =
        setup && top.offset >= site.offset ? g_strjoin("\n", setup, call, NULL) : NULL;
    int first = site_insert(site, both ? both : call, edit) + (setup != NULL);
    if (setup && !both) {
        site_insert(top, setup, edit);
        first += top.mid_line;
    }
    Lines lines = {job->block.document->file, first, first};
    for (const char *at = call; *at; at++)
        lines.last += *at == '\n';
    return lines;
}

static bool try_site(const Job *job, Site site, bool last_resort, Outcome *outcome,
                     GError **error) {
    outcome->edit = edit_new();
    Lines lines = write_call(job, site, outcome->edit);
    outcome->script = trials_run(job->trials, outcome->edit, TRIAL_WHOLE, error);
    g_autoptr(Things) after = outcome->script ? things_new(script_scene(outcome->script)) : NULL;
    const Thing *made = after ? find_made(job->addition, after, lines) : NULL;
    if (made && (last_resort || is_harmless(job->before, after, made, lines))) {
        job->addition->made = made->key;
        return true;
    }
    if (after)
        error_set(error, "%s would put nothing there, so it was not added", job->offer->callee);
    outcome_clear(outcome);
    return false;
}

// There a name may be out of scope, or stand for an older symbol. Both runs are one up to that
// place, so a symbol has the same serial in each.
static bool try_after_kin(const Job *job, Outcome *outcome) {
    const Statement *kin = find_kin(job);
    Site site;
    if (!kin || !site_after(job->block.document, kin, &site) ||
        site.offset == site_last(&job->block).offset)
        return false;
    Script *catalogue = catalogue_at(job->trials, site, TRIAL_QUICK, NULL);
    const Offer *offer = catalogue ? find_offer(catalogue, job->addition) : NULL;
    bool same = offer && g_str_equal(offer->callee, job->offer->callee) &&
                g_strcmp0(offer->symbol, job->offer->symbol) == 0 &&
                g_strcmp0(offer->setup, job->offer->setup) == 0 &&
                (!offer->is_own || offer->picture->serial == job->offer->picture->serial);
    script_free(catalogue);
    return same && try_site(job, site, false, outcome, NULL);
}

static bool try_sites(const Job *job, Outcome *outcome, GError **error) {
    const Statement *later = find_first_call(job, job->offer->before);
    // It is meant to change what follows.
    if (later && try_site(job, site_before(job->block.document, later), true, outcome, NULL))
        return true;
    return try_after_kin(job, outcome) ||
           try_site(job, site_last(&job->block), true, outcome, error);
}

// Refuses an area that was picked before, and gives a new one the name that the drawing has for it.
static bool check_area(Job *job, Outcome *outcome, GError **error) {
    Scene *scene = script_scene(outcome->script);
    g_autoptr(Things) things = things_new(scene);
    const Thing *area = things_find(things, job->addition->made);
    const Thing *twin = area->closed ? area_find_twin(things, area) : NULL;
    if (twin) {
        outcome_clear(outcome);
        return error_set(error, "That has been picked already");
    }
    g_autofree char *caption =
        area_find_caption(scene, things, area, g_array_index(job->addition->points, Vec, 0));
    if (!caption || !job->name)
        return true;
    g_autofree char *numbered = name_is_used(job, caption) ? unused_name(job, caption, 2) : NULL;
    job->name = numbered ? numbered : caption;
    outcome_clear(outcome);
    return try_sites(job, outcome, error);
}

bool addition_work_out(Addition *addition, Trials *trials, Outcome *outcome, GError **error) {
    Block block;
    bool optional = !addition->name;
    if (!find_block(trials, &block, optional ? NULL : error))
        return false;
    Script *catalogue =
        catalogue_at(trials, site_last(&block), TRIAL_WHOLE, optional ? NULL : error);
    if (!catalogue)
        return false;
    g_autoptr(Things) before = things_new(script_scene(catalogue));
    Job job = {addition, trials, block, find_offer(catalogue, addition), .before = before};
    g_autofree char *name = job.offer && job.offer->stem ? numbered_name(&job) : NULL;
    job.name = name;
    if (!job.offer && !optional)
        error_set(error, "The script no longer has %s", addition->name);
    else if (!job.offer && script_scene(catalogue)->sheet.units != UNITS_PX &&
             area_lies_on_import(before, g_array_index(addition->points, Vec, 0)))
        error_set(error, "To pick its rooms, first give the placed drawing to office.building");
    bool added = job.offer && try_sites(&job, outcome, error) &&
                 (addition->form != OFFER_INSIDE || check_area(&job, outcome, error));
    script_free(catalogue);
    return added;
}
