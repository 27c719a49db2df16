#include "edit/statements/clearance.h"

#include <string.h>

#include "edit/drag/solver.h"

// As shares of the copies' size: the gap that is left, and how much of it may go to round a number.
#define GAP 0.2
#define PLAY 0.15

// In pixels: what a thing with no breadth is taken to have.
#define LEAST_SIZE 16

// Boxes and steps are in the coordinates that `from_world` leads to.
typedef struct {
    const Things *things;
    Goal *goal;
    Affine from_world;
    Box box;      // of the copies
    bool *copied; // for each thing
    double pixel;
} Site;

static void measure_copies(Site *site, Scene *scene, const GArray *copies) {
    for (guint i = 0; i < copies->len; i++) {
        const Thing *thing = things_find(site->things, g_array_index(copies, Key, i));
        Affine onto = affine_mul(site->from_world, thing->to_world);
        site->box = box_union(site->box, affine_apply_box(onto, things_measure(thing, scene)));
        for (guint k = 0; k < thing->corner_count && thing->side_count > 0; k++)
            site->box = box_add(
                site->box, affine_apply(site->from_world, things_points(site->things, thing)[k]));
        for (guint k = things_index(site->things, thing); k < thing->end; k++)
            site->copied[k] = true;
    }
}

static bool crosses(Vec from, Vec to, Box box) {
    Vec run = vec_sub(to, from), size = box_size(box);
    return box_meets(box_between(from, to), box) &&
           fabs(vec_cross(run, vec_sub(box_centre(box), from))) <=
               (fabs(run.x) * size.y + fabs(run.y) * size.x) / 2;
}

// What the copies already stand on, such as a floor or their wall, is not in the way.
static bool is_free(const Site *site, Vec step) {
    Box here = box_grow(site->box, -site->pixel);
    Box there = affine_apply_box(affine_translate(step), here);
    for (guint i = 0; i < site->things->list->len; i++) {
        const Thing *thing = things_at(site->things, i);
        if (site->copied[i] || thing->hidden || thing->grab == GRAB_THROUGH)
            continue;
        for (guint k = 0; k < thing_side_count(thing); k++) {
            Vec ends[2];
            things_side(site->things, thing, k, ends);
            Vec from = affine_apply(site->from_world, ends[0]);
            Vec to = affine_apply(site->from_world, ends[1]);
            if (crosses(from, to, box_union(here, there)) && !crosses(from, to, here))
                return false;
        }
        Box box = affine_apply_box(affine_mul(site->from_world, thing->to_world), thing->box);
        if (thing->width == 0 && box_meets(box, there) && !box_meets(box, here))
            return false;
    }
    return true;
}

// Right, down, left or up.
static Vec step_for(const Site *site, int way) {
    Vec along = vec_from_angle(-90.0 * way), size = box_size(site->box);
    double length = num_max(along.x != 0 ? size.x : size.y, LEAST_SIZE * site->pixel);
    return vec_scale(along, (1 + GAP) * length);
}

static Request request_for(const Site *site, Vec step) {
    Vec x = affine_apply_vector(site->from_world, site->goal->axis);
    Vec amount = {vec_dot(x, step), vec_cross(x, step)};
    double share = PLAY / (1 + GAP), least = site->pixel / 100;
    return (Request){
        amount, {fabs(amount.x) * share + least, fabs(amount.y) * share + least}, site->pixel};
}

static bool is_possible(const Goal *goal, Vec amount) {
    return (goal->freedom == 2 || fabs(amount.y) < fabs(amount.x)) && goal->low <= amount.x &&
           amount.x <= goal->high;
}

static bool moves_copies_alone(const Site *site, Script *script) {
    g_autoptr(Things) moved = things_new(script_scene(script));
    for (guint i = 0; i < site->things->list->len; i++) {
        const Thing *was = things_at(site->things, i);
        if (site->copied[i] || was->grab == GRAB_THROUGH || !was->is_leaf)
            continue;
        const Thing *now = things_find(moved, was->key);
        if (!now || vec_distance(now->pivot, was->pivot) > site->pixel / 100)
            return false;
    }
    return true;
}

static bool changes_text(const Patch *patch) {
    size_t length = patch->span.end - patch->span.start;
    return strlen(patch->text) != length ||
           memcmp(patch->text, patch->document->text + patch->span.start, length) != 0;
}

static int compare_backwards(const void *first, const void *second) {
    const Patch *a = first, *b = second;
    return (a->span.start < b->span.start) - (a->span.start > b->span.start);
}

// One edit that does both, where `changes` are to the text that `insertions` leave. NULL if any of
// them lies outside what was inserted.
static Edit *combine(const Edit *insertions, const Edit *changes) {
    g_autoptr(GArray) left = g_array_new(FALSE, FALSE, sizeof(Patch));
    for (guint i = 0; i < changes->len; i++)
        if (changes_text(&g_array_index(changes, Patch, i)))
            g_array_append_val(left, g_array_index(changes, Patch, i));
    g_array_sort(left, compare_backwards);
    g_autoptr(GArray) edit = edit_new();
    size_t grown = 0;
    guint used = 0;
    for (guint i = 0; i < insertions->len; i++) {
        const Patch *insertion = &g_array_index(insertions, Patch, i);
        grown = i > 0 && insertion[-1].document == insertion->document ? grown : 0;
        size_t start = insertion->span.start + grown, end = start + strlen(insertion->text);
        GString *text = g_string_new(insertion->text);
        for (guint k = 0; k < left->len; k++) {
            const Patch *change = &g_array_index(left, Patch, k);
            Span span = change->span;
            if (change->document->file != insertion->document->file || span.start < start ||
                span.end > end)
                continue;
            g_string_erase(text, (gssize)(span.start - start), (gssize)(span.end - span.start));
            g_string_insert(text, (gssize)(span.start - start), change->text);
            used++;
        }
        grown += end - start;
        edit_add(edit, insertion->document, insertion->span, g_string_free(text, FALSE));
    }
    return used == left->len ? g_steal_pointer(&edit) : NULL;
}

// Gives an outcome whose edit both inserts and moves.
static bool try_request(const Site *site, Solver *solver, Request request, const Edit *insertions,
                        Outcome *moved) {
    if (!solver_solve(solver, request, moved, NULL))
        return false;
    Abilities can = solver_abilities(solver);
    g_array_unref(can.others);
    g_autoptr(GArray) changes = moved->edit;
    moved->edit = combine(insertions, changes);
    // Numbers that are free only one way go as near as they can, which may be nowhere.
    double share = vec_dot(can.landed, request.amount) / vec_dot(request.amount, request.amount);
    if (moved->edit && share * (1 + GAP) >= 1 && moves_copies_alone(site, moved->script))
        return true;
    outcome_clear(moved);
    return false;
}

// Free places first, and then any.
static bool try_each_way(const Site *site, Solver *solver, const Edit *insertions, Outcome *moved) {
    for (int i = 0; i < 8; i++) {
        Vec step = step_for(site, i % 4);
        Request request = request_for(site, step);
        if (is_possible(site->goal, request.amount) && is_free(site, step) == (i < 4) &&
            try_request(site, solver, request, insertions, moved))
            return true;
    }
    return false;
}

// Along its frame's own x, a thing needs one number changed however it is turned.
static Vec choose_axis(const Things *things, const Thing *thing, const Goal *goal) {
    if (goal->freedom == 1)
        return goal->axis;
    Affine frame = thing->parent < 0 ? AFFINE_IDENTITY : things_at(things, thing->parent)->to_world;
    return vec_from_angle(vec_angle((Vec){frame.xx, frame.yx}));
}

void clearance_make(Trials *trials, const GArray *copies, double pixel, Outcome *outcome) {
    Scene *scene = script_scene(outcome->script);
    g_autoptr(Things) things = things_new(scene);
    Grip grip = {GRIP_MOVE, .key = g_array_index(copies, Key, 0)};
    g_autofree bool *copied = g_new0(bool, things->list->len);
    Goal *goal = goal_new(things, grip, copies);
    Vec x = choose_axis(things, things_find(things, grip.key), goal);
    Site site = {things, goal, {x.x, x.y, 0, -x.y, x.x, 0}, BOX_EMPTY, copied, pixel};
    measure_copies(&site, scene, copies);

    Trials *edited = trials_after(trials, outcome->edit);
    Solver *solver = solver_new(edited, grip, copies, things_find(things, grip.key)->pivot, NULL);
    Outcome moved = {0};
    if (solver && try_each_way(&site, solver, outcome->edit, &moved)) {
        outcome_clear(outcome);
        *outcome = moved;
    }
    solver_free(solver);
    trials_unref(edited);
    goal_free(goal);
}
