#include "formats/svg/read/runs.h"

#include "formats/svg/read/links.h"

enum { LONGEST_RUN = 4000, RUN_COST = 400 };

// What is left of an element's lists of positions.
typedef struct Lists {
    struct Lists *outer;
    const SvgLook *look;
    const char *texts[RUN_LISTS];
    double rotate; // the last one holds for the rest
} Lists;

typedef struct {
    SvgBuilder *b;
    SvgRuns result;
    bool after_space; // that can be collapsed, or at the start
} Gathering;

static SvgRun *last_run(const Gathering *g) {
    GArray *runs = g->result.runs;
    return runs->len ? &g_array_index(runs, SvgRun, runs->len - 1) : NULL;
}

// Every list moves on, and the innermost that has a value gives it.
static void take_positions(Lists *lists, double given[static RUN_LISTS]) {
    for (int i = 0; i < RUN_LISTS; i++)
        given[i] = NAN;
    for (; lists; lists = lists->outer) {
        for (int i = 0; i < RUN_LISTS; i++) {
            double value;
            if (!svg_next_length(&lists->texts[i],
                                 svg_look_whole(lists->look, i % 2 ? AXIS_Y : AXIS_X),
                                 lists->look->em, &value)) {
                lists->texts[i] = NULL;
                value = i == RUN_ROTATE ? lists->rotate : NAN;
            }
            lists->rotate = i == RUN_ROTATE ? value : lists->rotate;
            given[i] = isnan(given[i]) ? value : given[i];
        }
    }
}

// Whether its letters are joined, and so cannot be spaced out.
static bool is_cursive(gunichar c) {
    GUnicodeScript script = g_unichar_get_script(c);
    return script == G_UNICODE_SCRIPT_ARABIC || script == G_UNICODE_SCRIPT_SYRIAC ||
           script == G_UNICODE_SCRIPT_NKO;
}

static SvgWay way_of(gunichar c) {
    if (!g_unichar_isalpha(c))
        return g_unichar_isdigit(c) ? WAY_RIGHT : WAY_EITHER;
    GUnicodeScript script = g_unichar_get_script(c);
    return is_cursive(c) || script == G_UNICODE_SCRIPT_HEBREW || script == G_UNICODE_SCRIPT_THAANA
               ? WAY_LEFT
               : WAY_RIGHT;
}

static void add_characters(Gathering *g, const SvgSpan *span, Lists *lists, const char *text) {
    const SvgLook *look = &span->look;
    const char *space = look->values[PROP_WHITE_SPACE];
    bool keeps = space && g_str_has_prefix(space, "pre");
    double letter = svg_look_length(look, look->values[PROP_LETTER_SPACING], AXIS_X, 0);
    double word = svg_look_length(look, look->values[PROP_WORD_SPACING], AXIS_X, 0);
    for (; *text && svg_spend(g->b, 4); text = g_utf8_next_char(text)) {
        gunichar c = g_ascii_isspace(*text) ? ' ' : g_utf8_get_char(text);
        if (c == ' ' && !keeps && g->after_space)
            continue;
        g->after_space = c == ' ' && !keeps;
        SvgRun run = {span, .spacing = is_cursive(c) ? 0 : letter + (c == ' ' ? word : 0)},
               *last = last_run(g);
        take_positions(lists, run.given);
        bool apart = !last || last->span != span || span->text_path || last->spacing != 0 ||
                     last->string->len > LONGEST_RUN;
        for (int i = 0; i < RUN_LISTS; i++)
            apart |= !isnan(run.given[i]) && (i <= RUN_Y || run.given[i] != 0);
        if (!last || (apart && !g_unichar_ismark(c))) {
            run.string = g_string_new(NULL);
            g_array_append_val(g->result.runs, run);
            svg_spend(g->b, RUN_COST);
        }
        if (last_run(g)->string->len < 2 * (size_t)LONGEST_RUN)
            g_string_append_unichar(last_run(g)->string, c);
        last_run(g)->spacing = run.spacing;
        if (last_run(g)->way == WAY_EITHER)
            last_run(g)->way = way_of(c);
    }
}

static double rise_of(const SvgLook *look) {
    const char *shift = look->values[PROP_BASELINE_SHIFT];
    return svg_is(shift, "super") ? 0.4 * look->em
           : svg_is(shift, "sub") ? -0.2 * look->em
                                  : svg_length(shift, look->em, look->em, 0);
}

static void add_span(Gathering *g, SvgSpan given, Lists *outer) {
    static const char *const names[] = {"x", "y", "dx", "dy", "rotate"};
    SvgSpan *span = g_memdup2(&given, sizeof given);
    const SvgElement *element = span->element;
    g_ptr_array_add(g->result.spans, span);
    if (outer)
        svg_skip_unread_style(g->b, &span->look);
    if (svg_attribute(element, "textLength"))
        svg_skip(g->b, "textLength%s");
    Lists lists = {outer, &span->look, .rotate = NAN};
    for (int i = 0; i < RUN_LISTS && element->tag != TAG_TEXT_PATH; i++)
        lists.texts[i] = svg_attribute(element, names[i]);
    const SvgElement *source = element->tag == TAG_TREF
                                   ? svg_follow(g->b, element, svg_attribute(element, "href"))
                                   : element;
    for (const SvgElement *child = source ? source->first : NULL; child && svg_spend(g->b, 1);
         child = child->next) {
        if (child->tag == TAG_CHARACTERS) {
            add_characters(g, span, &lists, child->name);
        } else if (source == element &&
                   (child->tag == TAG_A || (child->tag >= TAG_TSPAN && child->tag <= TAG_TREF))) {
            SvgLook look = svg_look(child, &span->look);
            if (!svg_is(look.values[PROP_DISPLAY], "none") &&
                svg_spend(g->b, RUN_COST + (double)child->bytes))
                add_span(g,
                         (SvgSpan){child, child->tag == TAG_TEXT_PATH ? child : span->text_path,
                                   look, span->rise + rise_of(&look),
                                   span->opacity * svg_share(look.values[PROP_OPACITY], 1)},
                         &lists);
        }
    }
}

static void clear_run(void *run) {
    g_string_free(((SvgRun *)run)->string, TRUE);
}

SvgRuns svg_runs_new(SvgBuilder *b, const SvgElement *text, const SvgLook *look) {
    Gathering g = {
        b,
        {g_ptr_array_new_with_free_func(g_free), g_array_new(FALSE, FALSE, sizeof(SvgRun))},
        true};
    g_array_set_clear_func(g.result.runs, clear_run);
    add_span(&g, (SvgSpan){text, NULL, *look, 0, 1}, NULL);
    SvgRun *last = last_run(&g);
    if (last && g.after_space)
        g_string_truncate(last->string, last->string->len - 1);
    return g.result;
}

void svg_runs_free(SvgRuns *runs) {
    g_ptr_array_unref(runs->spans);
    g_array_unref(runs->runs);
}
