#include "edit/drag/probe.h"

#include "base/error.h"
#include "base/thread.h"

enum { MOST_THREADS = 4 };

void effect_free(Effect *effect) {
    g_free(effect->slopes);
    g_clear_pointer(&effect->others, g_array_unref);
    g_free(effect);
}

double probe_step(double value) {
    return 1e-4 * num_clamp(value != 0 ? fabs(value) : 1, 0.01, 100);
}

Script *probe_places(const Baseline *baseline, const Edit *edit, TrialDepth depth, Vec *places,
                     Things **things, GError **error) {
    Script *script = trials_run(baseline->trials, edit, depth, error);
    g_autoptr(Things) drawn = script ? things_new(script_scene(script)) : NULL;
    const GArray *aims = baseline->goal->aims;
    for (guint i = 0; script && i < aims->len; i++) {
        const Aim *aim = &g_array_index(aims, Aim, i);
        const Thing *thing = things_find(drawn, aim->key);
        if (thing && aim->point < thing->point_count) {
            places[i] = things_points(drawn, thing)[aim->point];
        } else {
            error_set(error, "The script would no longer draw it");
            g_clear_pointer(&script, script_free);
        }
    }
    if (script && things)
        *things = g_steal_pointer(&drawn);
    return script;
}

static bool differ(Vec a, Vec b) {
    return vec_distance(a, b) > 1e-13 * (1 + vec_length(a));
}

// False when the number belongs to a wall that it would move. Furniture that is laid out from its
// room must not be dragged by reshaping the room.
static bool note_others(const Baseline *baseline, const Things *after, Vec shift, Effect *effect) {
    const Things *before = baseline->things;
    bool whole = baseline->goal->kind == GRIP_MOVE || baseline->goal->kind == GRIP_TURN;
    for (guint i = 0; i < before->list->len; i++) {
        const Thing *was = things_at(before, i);
        if (!was->is_leaf || baseline->aimed[i])
            continue;
        const Thing *is = things_find(after, was->key);
        bool comparable = is && is->point_count == was->point_count, changed = !comparable;
        bool alike = comparable;
        for (guint k = 0; comparable && k < was->point_count; k++) {
            Vec from = things_points(before, was)[k], to = things_points(after, is)[k];
            changed |= differ(from, to);
            alike &= vec_distance(vec_sub(to, from), shift) <= 1e-3 * vec_length(shift);
        }
        if (!changed)
            continue;
        if (whole && was->width > 0 && effect->number->tier > TIER_CALL &&
            number_is_in_call(effect->number, was->node->call))
            return false;
        g_array_append_val(effect->others, was->key);
        effect->alike &= alike;
    }
    return true;
}

static void add_effect(const Baseline *baseline, const Number *number, const Vec *places,
                       const Things *after, GPtrArray *effects) {
    const GArray *aims = baseline->goal->aims;
    Effect *effect = g_new(Effect, 1);
    *effect = (Effect){number, g_new(Vec, aims->len), g_array_new(FALSE, FALSE, sizeof(Key)), true};
    for (guint i = 0; i < aims->len; i++)
        effect->slopes[i] = vec_scale(vec_sub(places[i], g_array_index(aims, Aim, i).base),
                                      1 / probe_step(number_value(number)));
    if (note_others(baseline, after, vec_sub(places[0], g_array_index(aims, Aim, 0).base), effect))
        g_ptr_array_add(effects, effect);
    else
        effect_free(effect);
}

// Returns whether the group may hold a number that moves an aim. A group of one is settled here.
static bool try_group(const Baseline *baseline, const Number *numbers, guint count,
                      GPtrArray *effects) {
    g_autofree NumberValue *values = g_new(NumberValue, count);
    for (guint i = 0; i < count; i++) {
        // Unequal steps, so that two numbers do not cancel.
        double value = number_value(&numbers[i]);
        values[i] =
            (NumberValue){&numbers[i], value + probe_step(value) * (1 + fmod(i * 0.618, 1))};
    }
    g_autoptr(GArray) edit = numbers_edit(values, count);
    const GArray *aims = baseline->goal->aims;
    g_autofree Vec *places = g_new(Vec, aims->len);
    g_autoptr(Things) after = NULL;
    Script *script = probe_places(baseline, edit, baseline->depth, places, &after, NULL);
    bool moved = false;
    for (guint i = 0; script && i < aims->len; i++)
        moved |= differ(g_array_index(aims, Aim, i).base, places[i]);
    if (moved && count == 1)
        add_effect(baseline, numbers, places, after, effects);
    script_free(script);
    return moved || !after;
}

typedef struct {
    const Baseline *baseline;
    const Number *numbers;
    guint count;
    bool likely;
    guint threads; // that it may keep busy
    GPtrArray *effects;
} Probe;

static void probe_group(void *context) {
    const Probe *p = context;
    if (p->count == 0 || trials_cancelled(p->baseline->trials))
        return;
    // Angles to add are other ways to write the same call, so they cannot be tried together.
    bool split =
        p->count > 1 && (p->count <= (p->likely ? 8 : 2) || !p->numbers[p->count - 1].literal);
    if (!split && !(try_group(p->baseline, p->numbers, p->count, p->effects) && p->count > 1))
        return;
    Probe first = *p, second = *p;
    first.count = p->count / 2;
    second.numbers += first.count;
    second.count -= first.count;
    first.threads = second.threads = p->threads / 2;
    second.effects = g_ptr_array_new();
    Thread *thread = p->threads > 1 ? thread_start(probe_group, &second) : NULL;
    probe_group(&first);
    if (thread)
        thread_join(thread);
    else
        probe_group(&second);
    g_ptr_array_extend_and_steal(p->effects, second.effects);
}

void probe_numbers(const Baseline *baseline, const Number *numbers, guint count, bool likely,
                   GPtrArray *effects) {
    guint threads = MIN(g_get_num_processors(), MOST_THREADS);
    probe_group(&(Probe){baseline, numbers, count, likely, threads, effects});
}
