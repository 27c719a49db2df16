#include "edit/drag/choice.h"

#include <string.h>

#include "edit/drag/basis.h"

// A motion counts as made when no more than this share of it is left over.
#define LEFT_OVER 0.002

enum { MOST_CHOICES = 8 };

// The goal's motion for each part of its amount, less what the columns so far can make.
typedef struct {
    const Goal *goal;
    Basis basis;
    Vec *left[2];
    double reach;
} Fit;

static void fit_reset(Fit *fit, Vec amount) {
    for (int part = 0; part < 2; part++)
        for (guint i = 0; i < fit->goal->aims->len; i++)
            fit->left[part][i] =
                goal_slope(fit->goal, &g_array_index(fit->goal->aims, Aim, i), amount, part);
}

static void fit_init(Fit *fit, const Goal *goal, const bool *kept, Vec amount) {
    guint count = goal->aims->len;
    *fit = (Fit){goal, .left = {g_new(Vec, count), g_new(Vec, count)}};
    basis_init(&fit->basis, count, kept);
    fit_reset(fit, amount);
    fit->reach =
        num_max(basis_reach(&fit->basis, fit->left[0]), basis_reach(&fit->basis, fit->left[1]));
}

static void fit_clear(Fit *fit) {
    basis_clear(&fit->basis);
    g_free(fit->left[0]);
    g_free(fit->left[1]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fit, fit_clear)

static bool fit_makes(const Fit *fit, Vec direction) {
    for (guint i = 0; i < fit->basis.point_count; i++) {
        Vec left = vec_step(vec_scale(fit->left[0][i], direction.x), fit->left[1][i], direction.y);
        if (fit->basis.counts[i] && vec_length(left) > LEFT_OVER * fit->reach)
            return false;
    }
    return true;
}

static bool fit_is_whole(Fit *fit) {
    basis_solve(&fit->basis, fit->left[0], NULL);
    basis_solve(&fit->basis, fit->left[1], NULL);
    return fit_makes(fit, (Vec){1, 0}) && fit_makes(fit, (Vec){0, 1});
}

// The direction in which the least is left over.
static Vec fit_best_direction(const Fit *fit) {
    double xx = 0, xy = 0, yy = 0;
    for (guint i = 0; i < fit->basis.point_count && fit->goal->freedom == 2; i++) {
        xx += fit->basis.counts[i] * vec_dot(fit->left[0][i], fit->left[0][i]);
        xy += fit->basis.counts[i] * vec_dot(fit->left[0][i], fit->left[1][i]);
        yy += fit->basis.counts[i] * vec_dot(fit->left[1][i], fit->left[1][i]);
    }
    return vec_from_angle(vec_angle((Vec){yy - xx, -2 * xy}) / 2);
}

// The levers are the basis's columns, in order.
static void set_gains(Choice *choice, Fit *fit, Vec amount) {
    guint count = choice->levers->len;
    g_autofree double *x = g_new(double, count), *y = g_new(double, count);
    fit_reset(fit, amount);
    basis_solve(&fit->basis, fit->left[0], x);
    basis_solve(&fit->basis, fit->left[1], y);
    choice->direction = fit_best_direction(fit);
    choice->freedom = fit_is_whole(fit) ? fit->goal->freedom : fit_makes(fit, choice->direction);
    for (guint i = 0; i < count; i++) {
        Vec gain = {x[i], y[i]};
        g_array_index(choice->levers, Lever, i).gain =
            choice->freedom == 2 ? gain
                                 : vec_scale(choice->direction, vec_dot(gain, choice->direction));
    }
}

static void drop_idle_levers(Choice *choice, const Fit *fit) {
    for (guint i = choice->levers->len; i-- > 0;) {
        const Lever *lever = &g_array_index(choice->levers, Lever, i);
        if (vec_length(lever->gain) * basis_reach(&fit->basis, lever->effect->slopes) <
            LEFT_OVER / 2 * fit->reach)
            g_array_remove_index(choice->levers, i);
    }
}

static void take_levers(Choice *choice, const Goal *goal, const GPtrArray *ranked) {
    g_auto(Fit) fit;
    fit_init(&fit, goal, choice->kept, (Vec){0, 0});
    g_array_set_size(choice->levers, 0);
    guint next = 0;
    for (bool whole = false; next < ranked->len && !whole; next++) {
        if (basis_add(&fit.basis, ((Effect *)ranked->pdata[next])->slopes)) {
            g_array_append_vals(choice->levers, &(Lever){.effect = ranked->pdata[next]}, 1);
            whole = fit_is_whole(&fit);
        }
    }
    set_gains(choice, &fit, (Vec){0, 0});
    drop_idle_levers(choice, &fit);
    if (goal->kind != GRIP_TURN || choice->levers->len < 2)
        return;
    // A turn that no single angle makes has points going round, so numbers that are idle at its
    // start are needed later on.
    guint most_others = ((Effect *)ranked->pdata[next - 1])->others->len;
    g_array_set_size(choice->levers, 0);
    for (guint i = 0; i < ranked->len; i++)
        if (((Effect *)ranked->pdata[i])->others->len <= most_others)
            g_array_append_vals(choice->levers, &(Lever){.effect = ranked->pdata[i]}, 1);
    choice_refit(choice, goal, (Vec){0, 0});
}

void choice_refit(Choice *choice, const Goal *goal, Vec amount) {
    g_auto(Fit) fit;
    fit_init(&fit, goal, choice->kept, amount);
    for (guint i = 0; i < choice->levers->len;) {
        if (basis_add(&fit.basis, g_array_index(choice->levers, Lever, i).effect->slopes))
            i++;
        else
            g_array_remove_index(choice->levers, i);
    }
    set_gains(choice, &fit, amount);
}

// Whether the number on its own does nothing to the aims but what the goal asks.
static bool is_pure(const Goal *goal, const Effect *effect, const bool *all) {
    g_auto(Fit) fit;
    fit_init(&fit, goal, all, (Vec){0, 0});
    basis_add(&fit.basis, fit.left[0]);
    basis_add(&fit.basis, fit.left[1]);
    return !basis_add(&fit.basis, effect->slopes);
}

static Role role_of(const Effect *effect) {
    return effect->number->literal ? effect->number->literal->role : ROLE_WHOLE;
}

// Whether the number is a length in the world, rather than an angle or a factor.
static bool is_length(const Goal *goal, const Effect *effect) {
    for (guint i = 0; i < goal->aims->len; i++)
        if (fabs(vec_length(effect->slopes[i]) - 1) < 1e-6)
            return true;
    return false;
}

// Lower is better, and each part outweighs all that follow it.
static guint64 cost_of(const Goal *goal, const Effect *effect, bool pure) {
    // Moving a whole row is as good as spreading it out from its first, which stays.
    guint64 cost = effect->others->len > 0 ? effect->others->len + !effect->alike : 0;
    cost = cost * 2 + (role_of(effect) >= ROLE_LOOP);
    cost = cost * 2 + !pure;
    cost = cost * 2 + !effect->alike;
    cost = cost * 2 + !effect->number->literal;
    cost = cost * 2 + (role_of(effect) > ROLE_TERM);
    cost = cost * 2 + !is_length(goal, effect);
    return cost * 8 + role_of(effect);
}

static int compare_costs(const void *a, const void *b, void *costs) {
    guint64 first = *(guint64 *)g_hash_table_lookup(costs, *(void *const *)a);
    guint64 second = *(guint64 *)g_hash_table_lookup(costs, *(void *const *)b);
    return (first > second) - (first < second);
}

static GPtrArray *rank(const Goal *goal, const GPtrArray *effects, const bool *all) {
    g_autoptr(GHashTable) costs = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    GPtrArray *ranked = g_ptr_array_new();
    for (guint i = 0; i < effects->len; i++) {
        guint64 cost = cost_of(goal, effects->pdata[i], is_pure(goal, effects->pdata[i], all));
        g_hash_table_insert(costs, effects->pdata[i], g_memdup2(&cost, sizeof cost));
        g_ptr_array_add(ranked, effects->pdata[i]);
    }
    g_ptr_array_sort_with_data(ranked, compare_costs, costs);
    return ranked;
}

static void keep_follower(Choice *choice, const Goal *goal, guint follower, bool kept) {
    for (guint i = 0; i < goal->aims->len; i++)
        if (g_array_index(goal->aims, Aim, i).follower == follower)
            choice->kept[i] = kept;
}

// How many aims that are not kept the levers move, and not as the goal would have them.
static guint count_strays(const Choice *choice, const Goal *goal) {
    guint strays = 0;
    Vec way = choice->freedom == 2 ? (Vec){0.8, 0.6} : choice->direction;
    for (guint i = 0; i < goal->aims->len; i++) {
        const Aim *aim = &g_array_index(goal->aims, Aim, i);
        Vec motion = {0, 0}, wanted = vec_sub(goal_target(goal, aim, way), aim->base);
        for (guint k = 0; k < choice->levers->len && !choice->kept[i]; k++) {
            const Lever *lever = &g_array_index(choice->levers, Lever, k);
            motion = vec_step(motion, lever->effect->slopes[i], vec_dot(lever->gain, way));
        }
        strays += vec_length(motion) > LEFT_OVER && vec_distance(motion, wanted) > LEFT_OVER;
    }
    return strays;
}

// Starts from the aims that must hold, and takes back each follower that costs no freedom and drags
// no other astray, as one window of a loop would.
static void drop_followers(Choice *choice, const Goal *goal, const GPtrArray *ranked) {
    int freedom_with_all = choice->freedom;
    for (guint follower = 1; follower <= goal->follower_count; follower++)
        keep_follower(choice, goal, follower, false);
    take_levers(choice, goal, ranked);
    int freedom = choice->freedom;
    guint strays = count_strays(choice, goal);
    choice->all_kept = freedom == freedom_with_all;
    for (guint follower = 1; follower <= goal->follower_count; follower++) {
        keep_follower(choice, goal, follower, true);
        if (choice->all_kept)
            continue;
        take_levers(choice, goal, ranked);
        if (choice->freedom == freedom && count_strays(choice, goal) <= strays)
            strays = count_strays(choice, goal);
        else
            keep_follower(choice, goal, follower, false);
    }
    take_levers(choice, goal, ranked);
}

Choice *choice_new(const Goal *goal, const GPtrArray *effects) {
    Choice *choice = g_new(Choice, 1);
    *choice = (Choice){g_array_new(FALSE, FALSE, sizeof(Lever)),
                       .kept = g_new(bool, goal->aims->len), .all_kept = true};
    memset(choice->kept, true, goal->aims->len * sizeof(bool));
    g_autoptr(GPtrArray) ranked = rank(goal, effects, choice->kept);
    take_levers(choice, goal, ranked);
    if (choice->freedom < goal->freedom && goal->follower_count > 0)
        drop_followers(choice, goal, ranked);
    return choice;
}

void choice_free(Choice *choice) {
    if (!choice)
        return;
    g_array_unref(choice->levers);
    g_free(choice->kept);
    g_free(choice);
}

static const Effect *effect_of(const Choice *choice, guint lever) {
    return g_array_index(choice->levers, Lever, lever).effect;
}

bool choice_is_ideal(const Choice *choice, const Goal *goal) {
    for (guint i = 0; i < choice->levers->len; i++)
        if (effect_of(choice, i)->others->len > 0 || role_of(effect_of(choice, i)) > ROLE_TERM)
            return false;
    return choice->freedom == goal->freedom && choice->all_kept;
}

static gboolean same_numbers(const void *first, const void *second) {
    const Choice *a = first, *b = second;
    for (guint i = 0; i < a->levers->len && a->levers->len == b->levers->len; i++)
        if (effect_of(a, i) != effect_of(b, i))
            return false;
    return a->levers->len == b->levers->len;
}

// Each further choice is the best that does without one more number of an earlier one.
GPtrArray *choice_list(const Goal *goal, const GPtrArray *effects) {
    GPtrArray *choices = g_ptr_array_new_with_free_func((GDestroyNotify)choice_free);
    g_autoptr(GPtrArray) pools = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_ptr_array_add(choices, choice_new(goal, effects));
    g_ptr_array_add(pools, g_ptr_array_new());
    g_ptr_array_extend(pools->pdata[0], (GPtrArray *)effects, NULL, NULL);
    for (guint i = 0; i < choices->len; i++) {
        const Choice *earlier = choices->pdata[i];
        for (guint k = 0; k < earlier->levers->len && choices->len < MOST_CHOICES; k++) {
            g_autoptr(GPtrArray) pool = g_ptr_array_copy(pools->pdata[i], NULL, NULL);
            g_ptr_array_remove(pool, (void *)effect_of(earlier, k));
            Choice *choice = choice_new(goal, pool);
            if (choice->freedom < earlier->freedom ||
                g_ptr_array_find_with_equal_func(choices, choice, same_numbers, NULL)) {
                choice_free(choice);
                continue;
            }
            g_ptr_array_add(choices, choice);
            g_ptr_array_add(pools, g_steal_pointer(&pool));
        }
    }
    return choices;
}
