// What the palette writes: the call's words, and its place in the script.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <glib/gstdio.h>
#include <string.h>

#include "edit/palette/addition.h"

#define S "symbol('s', function() circle(0, 0, 1) end)"
#define OFFICE "local o = require \"office\"\nsheet { units = \"m\" }\n"
#define ROOM "o.room(\"Room 2\", { 0, 0, 4, 0, 4, 4, 0, 4 })\n"

// The script is `before` and `after` together, and `added` must come between them.
typedef struct {
    const char *offer, *before, *added, *after;
} Case;

static const Case cases[] = {
    // Line ends, comments, indentation and `return`.
    {"s", "local s = " S "\n", "place(s, 4, 2)\n", ""},
    {"s", "local s = " S " -- last", "\nplace(s, 4, 2)", ""},
    {"s", "local s = " S "; --[==[ a\r\n]] b ]==]\r\n", "place(s, 4, 2)\r\n", "-- the end"},
    {"s", "\t local s = " S "\n", "\t place(s, 4, 2)\n", "\n-- Done.\nreturn s\n"},
    {"s", "local s = " S " ", "\nplace(s, 4, 2)\n", "return s"},
    {"s", "local s = " S "\nplace(s, 0, 0);\n", "place(s, 4, 2);\n", "(circle)(9, 9, 1)\n"},
    // Names.
    {"kit.big[1]", "kit = { big = { " S " } }\n", "place(kit.big[1], 4, 2)\n", ""},
    {"t['a b']", "local t = { ['a b'] = " S " }\n", "place(t['a b'], 4, 2)\n", ""},
    {"s", "local s, place = " S ", 1\n", "require('panto').place(s, 4, 2)\n", ""},
    {"s", "s = " S "\ntable, type, ipairs = nil\n", "place(s, 4, 2)\n", ""},
    {"Desk", OFFICE, "place(o.desk(), 4, 2)\n", ""},
    {"Desk", "sheet { units = 'm' }\nlocal d = require('office').desk\n", "place(d(), 4, 2)\n", ""},
    {"Desk", OFFICE "local o = 1\n", "place(require(\"office\").desk(), 4, 2)\n", ""},
    {"Round table", "o = require 'office' sheet {units = 'm'}\n",
     "place(o.meeting_table {round = true, seats = 4}, 4, 2)\n", ""},
    // Kin.
    {"Room", OFFICE ROOM, "o.room(\"Room 3\", { 4, 2, 8, 2, 8, 5.5 })\n", "o.door(2, 0)\n"},
    {"Room", OFFICE "o.room(\"A\", { { 0, 0 }, { 1, 0 }, { 1, 1 } }, { wall = 0.2 })\n",
     "o.room(\"Room 2\", { { 4, 2 }, { 8, 2 }, { 8, 5.5 } }, { wall = 0.2 })\n", ""},
    {"Exit", OFFICE ROOM "o.door(2, 0)\n", "o.door(4, 2, { exit = true })\n", "o.window(2, 4)\n"},
    {"Window", OFFICE ROOM, "o.window(4, 2)\n", "place(o.desk(), 2, 2)\n"},
    {"s", "local s = " S "\nfor i = 1, 2 do\n  place(s, i, 0)\nend\n", "place(s, 4, 2)\n",
     "text('a', 9, 9)\n"},
    // After its kin it would be out of scope, another symbol, covered, or would move something.
    {"b", "local a = " S "\nplace(a, 0, 0)\nlocal b = " S "\n", "place(b, 4, 2)\n", ""},
    {"a", "local a = " S "\nplace(a, 0, 0)\nlocal a = " S "\n", "place(a, 4, 2)\n", ""},
    {"a", "local a = " S "\nplace(a, 0, 0)\nrect(2, 0, 5, 5, { fill = 'red' })\n",
     "place(a, 4, 2)\n", ""},
    {"a", "local a = " S "\nplace(a, 0, 0)\ncircle(select(3, world:bounds()), 9, 1)\n",
     "place(a, 4, 2)\n", ""},
};

static const Offer *offer_named(const Script *survey, const char *name) {
    g_autofree char *wanted = g_strdelimit(g_strdup(name), "'", '"');
    const GArray *offers = script_offers(survey);
    for (guint i = 0; i < offers->len; i++)
        if (g_str_equal(g_array_index(offers, Offer, i).name, wanted))
            return &g_array_index(offers, Offer, i);
    return NULL;
}

static Trials *trials_of(const char *path, const char *text) {
    assert_true(g_file_set_contents(path, text, -1, NULL));
    g_autoptr(GHashTable) settings = settings_new();
    ScriptConfig config = {path, {.bytes = 1 << 28}, .settings = settings};
    Script *script = script_new(&config);
    assert_null(script_run(script));
    g_autoptr(GPtrArray) documents = documents_of(script);
    script_free(script);
    return trials_new(&config, documents, 0);
}

// The script's new text, or else why there is none.
static char *add(const char *text, const char *name) {
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "plan.lua", NULL);
    Trials *trials = trials_of(path, text);
    g_autoptr(GError) error = NULL;
    Script *survey = addition_catalogue(trials, TRIAL_QUICK, &error);
    const Offer *offer = survey ? offer_named(survey, name) : NULL;
    char *result = NULL;
    if (offer) {
        Addition addition = addition_of(offer, (Vec[]){{4, 2}, {8, 2}, {8, 5.5}},
                                        offer->form == OFFER_OUTLINE ? 3 : 1, 0);
        Outcome outcome = {0};
        if (addition_work_out(&addition, trials, &outcome, &error)) {
            g_autoptr(GPtrArray) after = edit_apply(outcome.edit, trials_documents(trials), NULL);
            result = g_strdup(((const Document *)after->pdata[0])->text);
        }
        outcome_clear(&outcome);
        addition_clear(&addition);
    }
    script_free(survey);
    trials_unref(trials);
    assert_int_equal(g_remove(path) | g_remove(folder), 0);
    return result ? result : g_strdup(error ? error->message : "not offered");
}

static void test_each_call_reads_like_its_script(void **state G_GNUC_UNUSED) {
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autofree char *text = g_strconcat(c->before, c->after, NULL);
        g_autofree char *expected = g_strconcat(c->before, c->added, c->after, NULL);
        g_autofree char *result = add(text, c->offer);
        assert_string_equal(result, expected);
    }
}

static void test_a_plan_to_scale_gains_the_library(void **state G_GNUC_UNUSED) {
    g_autofree char *result = add("-- A plan\nsheet { units = 'm' } local a\n", "Column");
    assert_string_equal(result, "-- A plan\nlocal office = require 'office'\n"
                                "sheet { units = 'm' } local a\noffice.column(4, 2)\n");
}

static void test_what_cannot_be_added(void **state G_GNUC_UNUSED) {
    static const char *const refusals[][3] = {
        {"s", "do local s = " S " end", "not offered"},
        {"s", "s = " S " local s = 1", "not offered"},
        {"Desk", "circle(0, 0, 1)", "not offered"},
        {"s", "local s = " S " if s then return end", "returns before its last line"},
        {"Door", OFFICE, "there is no wall near"},
        {"N", "function f() end on('palette', function() return { { name = 'N', call = f } } end)",
         "'N' needs a form"},
        {"N", "on('palette', function() return { 1 } end)", "needs a name"},
        {"N",
         "function f(x, y) circle(x + 5, y, 1) end\n"
         "on('palette', function() return { { name = 'N', call = f, form = 'point' } } end)",
         "f would put nothing there"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autofree char *result = add(refusals[i][1], refusals[i][0]);
        if (!strstr(result, refusals[i][2]))
            fail_msg("%s gave: %s", refusals[i][1], result);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_each_call_reads_like_its_script),
        cmocka_unit_test(test_a_plan_to_scale_gains_the_library),
        cmocka_unit_test(test_what_cannot_be_added),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
