#include "edit/drag/solver.h"

#include <string.h>

#include "base/error.h"
#include "edit/drag/landing.h"

struct Solver {
    Baseline baseline;
    GArray *numbers;
    guint probed;       // so many of the numbers have been tried
    GPtrArray *effects; // of those that move an aim
    GPtrArray *choices; // just the best, until the user asks for another
    bool all_listed;
    guint choice;
    Landing *landing;
};

static void baseline_clear(Baseline *baseline) {
    g_clear_pointer(&baseline->script, script_free);
    g_clear_pointer(&baseline->things, things_free);
    g_clear_pointer(&baseline->goal, goal_free);
    g_clear_pointer(&baseline->aimed, g_free);
}

static bool baseline_run(Baseline *baseline, TrialDepth depth, Grip grip, const GArray *selection,
                         GError **error) {
    baseline_clear(baseline);
    baseline->depth = depth;
    baseline->script = trials_run(baseline->trials, NULL, depth, error);
    if (!baseline->script)
        return false;
    const Things *things = baseline->things = things_new(script_scene(baseline->script));
    baseline->goal = goal_new(things, grip, selection);
    if (!baseline->goal)
        return error_set(error,
                         "A fresh run of the script does not draw this, so no number places it");
    baseline->aimed = g_new0(bool, things->list->len);
    for (guint i = 0; i < baseline->goal->aims->len; i++) {
        Key key = g_array_index(baseline->goal->aims, Aim, i).key;
        baseline->aimed[things_index(things, things_find(things, key))] = true;
    }
    return true;
}

// Tries the numbers of one more tier. Returns whether any of them moves an aim.
static bool probe_tier(Solver *solver, Tier tier) {
    const Number *numbers = (Number *)solver->numbers->data;
    guint first = solver->probed, found = solver->effects->len;
    while (solver->probed < solver->numbers->len && numbers[solver->probed].tier <= tier)
        solver->probed++;
    if (solver->probed > first)
        probe_numbers(&solver->baseline, numbers + first, solver->probed - first, tier <= TIER_CALL,
                      solver->effects);
    return solver->effects->len > found;
}

// Stops at numbers that cannot be bettered, and tries the whole script only when it must.
static Choice *search(Solver *solver) {
    const Goal *goal = solver->baseline.goal;
    Choice *best = choice_new(goal, solver->effects);
    for (Tier tier = 0; tier < TIER_COUNT && !choice_is_ideal(best, goal); tier++) {
        if ((tier < TIER_REST || best->freedom < goal->freedom) && probe_tier(solver, tier)) {
            choice_free(best);
            best = choice_new(goal, solver->effects);
        }
    }
    return best;
}

static bool explain_failure(const Solver *solver, GError **error) {
    static const char *const verbs[] = {[GRIP_MOVE] = "moves this",
                                        [GRIP_TURN] = "turns this",
                                        [GRIP_CORNER] = "moves this corner",
                                        [GRIP_SIDE] = "moves this wall"};
    const char *verb = verbs[solver->baseline.goal->kind];
    const GPtrArray *inputs = script_inputs(solver->baseline.script);
    for (guint i = 0; i < inputs->len; i++) {
        g_autofree char *name = g_filename_display_basename(inputs->pdata[i]);
        if (!g_str_has_suffix(name, ".lua") && g_file_test(inputs->pdata[i], G_FILE_TEST_EXISTS))
            return error_set(error,
                             "No number in the script %s: its place is worked out, perhaps from %s",
                             verb, name);
    }
    return error_set(error, "No number in the script %s%s", verb,
                     solver->effects->len > 0 ? " without also turning it or changing its shape"
                                              : ": its place is worked out, not written down");
}

Solver *solver_new(Trials *trials, Grip grip, const GArray *selection, Vec seen, GError **error) {
    Solver *solver = g_new(Solver, 1);
    *solver = (Solver){
        .baseline.trials = trials_ref(trials),
        .effects = g_ptr_array_new_with_free_func((GDestroyNotify)effect_free),
        .choices = g_ptr_array_new_with_free_func((GDestroyNotify)choice_free),
    };
    Baseline *baseline = &solver->baseline;
    bool found = (baseline_run(baseline, TRIAL_QUICK, grip, selection, NULL) &&
                  vec_equal(things_find(baseline->things, grip.key)->pivot, seen)) ||
                 baseline_run(baseline, TRIAL_WHOLE, grip, selection, error);
    if (found) {
        solver->numbers = numbers_list(trials_documents(trials), baseline->things, baseline->goal);
        Choice *best = search(solver);
        g_ptr_array_add(solver->choices, best);
        found = (best->freedom > 0 && best->levers->len > 0) || explain_failure(solver, error);
    }
    if (found)
        solver->landing = landing_new(baseline, solver->choices->pdata[0]);
    else
        g_clear_pointer(&solver, solver_free);
    return solver;
}

void solver_free(Solver *solver) {
    if (!solver)
        return;
    g_clear_pointer(&solver->landing, landing_free);
    g_ptr_array_unref(solver->choices);
    g_ptr_array_unref(solver->effects);
    g_clear_pointer(&solver->numbers, g_array_unref);
    baseline_clear(&solver->baseline);
    trials_unref(solver->baseline.trials);
    g_free(solver);
}

Abilities solver_abilities(const Solver *solver) {
    const Choice *choice = solver->choices->pdata[solver->choice];
    Abilities abilities = {choice->freedom,
                           landing_direction(solver->landing),
                           landing_amount(solver->landing),
                           g_array_new(FALSE, FALSE, sizeof(Key)),
                           solver->choice,
                           solver->all_listed ? solver->choices->len : 0};
    for (guint i = 0; i < choice->levers->len; i++) {
        const GArray *others = g_array_index(choice->levers, Lever, i).effect->others;
        g_array_append_vals(abilities.others, others->data, others->len);
    }
    return abilities;
}

Edit *solver_numbers(const Solver *solver) {
    return landing_edit(solver->landing);
}

void solver_next_choice(Solver *solver) {
    landing_free(solver->landing);
    if (!solver->all_listed) {
        probe_tier(solver, TIER_REST);
        g_ptr_array_unref(solver->choices);
        solver->choices = choice_list(solver->baseline.goal, solver->effects);
        solver->all_listed = true;
    }
    solver->choice = (solver->choice + 1) % solver->choices->len;
    solver->landing = landing_new(&solver->baseline, solver->choices->pdata[solver->choice]);
}

bool solver_solve(Solver *solver, Request request, Outcome *outcome, GError **error) {
    return landing_solve(solver->landing, request.amount, request.tolerance, request.pixel, outcome,
                         error);
}
