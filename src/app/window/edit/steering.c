#include "app/window/edit/steering.h"

// In pixels: how far a thing may land from the pointer each way, for the sake of round numbers; and
// how far when it has snapped.
#define LOOSE 1.25
#define EXACT 0.002

enum { OWN_REACH = 5 }; // pixels

// In degrees: a turn snaps to the multiples of the first from within the second.
enum { ANGLE_STEP = 15, ANGLE_REACH = 3 };

// From the world to coordinates along the axis and across it.
static Affine along(Vec axis) {
    return (Affine){axis.x, axis.y, 0, -axis.y, axis.x, 0};
}

static Box box_of_held(const Adjustment *adjustment, const Things *things, Grip grip) {
    const Goal *goal = adjustment->goal;
    Affine onto = along(goal->axis);
    Box box = BOX_EMPTY;
    for (guint i = 0; grip.kind == GRIP_MOVE && i < adjustment->held->len; i++) {
        const Thing *thing = things_find(things, g_array_index(adjustment->held, Key, i));
        box = box_union(box,
                        affine_apply_box(affine_mul(onto, thing->to_world),
                                         things_measure(thing, adjustment->viewer->state->scene)));
    }
    if (grip.kind == GRIP_SIDE) {
        Vec ends[2];
        things_side(things, things_find(things, grip.key), grip.part, ends);
        box = box_between(affine_apply(onto, ends[0]), affine_apply(onto, ends[1]));
    }
    return box_is_empty(box) ? box_at(affine_apply(onto, goal->anchor)) : box;
}

Steering steering_begin(const Adjustment *adjustment, Grip grip, Vec start) {
    const Things *things = editor_things(adjustment->viewer->editor);
    const Thing *thing = things_find(things, grip.key);
    Steering steering = {
        start,
        {adjustment->goal->axis, box_of_held(adjustment, things, grip),
         .to_centre_lines = grip.kind != GRIP_MOVE && thing->form == FORM_HANDLES},
        AFFINE_IDENTITY,
        .angle = affine_decompose(thing->node->transform).angle,
    };
    if (thing->parent >= 0)
        affine_invert(things_at(things, thing->parent)->to_world, &steering.frame);
    return steering;
}

static Request steer_turn(const Steering *steering, const Adjustment *adjustment) {
    const Viewer *viewer = adjustment->viewer;
    Vec pivot = adjustment->goal->anchor, arm = vec_sub(viewer_pointer(viewer), pivot);
    double from = vec_angle(affine_apply_vector(steering->frame, vec_sub(steering->start, pivot)));
    double turn = remainder(vec_angle(affine_apply_vector(steering->frame, arm)) - from, 360);
    double off = remainder(steering->angle + turn, ANGLE_STEP), pixel = viewer_pixel(viewer);
    if (!viewer->alt_down && fabs(off) <= ANGLE_REACH)
        return (Request){{turn - off, 0}, {EXACT, 0}, pixel};
    return (Request){
        {turn, 0}, {num_min(LOOSE * pixel / vec_length(arm) * 180 / PI, 2.5), 0}, pixel};
}

static void flag_keys(const Things *things, const GArray *keys, bool *flags) {
    for (guint i = 0; keys && i < keys->len; i++) {
        const Thing *thing = things_find(things, g_array_index(keys, Key, i));
        for (guint k = thing ? things_index(things, thing) : 0; thing && k < thing->end; k++)
            flags[k] = true;
    }
}

static Snap snap_at(const Steering *steering, const Adjustment *adjustment, Vec amount) {
    const Things *things = editor_things(adjustment->viewer->editor);
    const Abilities *can = &adjustment->abilities;
    if (!things || adjustment->hopeless)
        return (Snap){0};
    g_autofree bool *moving = g_new0(bool, things->list->len);
    flag_keys(things, adjustment->goal->keys, moving);
    flag_keys(things, can->others, moving);
    Mover mover = steering->mover;
    mover.box = affine_apply_box(affine_translate(amount), mover.box);
    bool snaps = !adjustment->viewer->alt_down;
    mover.free[0] = snaps && (can->freedom == 2 || fabs(can->direction.y) < 1e-6);
    mover.free[1] = snaps && (can->freedom == 2 || fabs(can->direction.x) < 1e-6);
    return snap_box(things, moving, &mover, viewer_pixel(adjustment->viewer));
}

// A corner also lines up with those of its own room or shape that stay where they are.
static void snap_to_own_corners(const Adjustment *adjustment, Vec amount, Snap *snap) {
    const Goal *goal = adjustment->goal;
    Affine onto = along(goal->axis);
    Vec at = vec_add(affine_apply(onto, goal->anchor), amount);
    double reach = OWN_REACH * viewer_pixel(adjustment->viewer);
    for (guint i = 0; i < goal->aims->len; i++) {
        const Aim *aim = &g_array_index(goal->aims, Aim, i);
        Vec off = vec_sub(affine_apply(onto, aim->base), at);
        int part = fabs(off.y) < fabs(off.x);
        if (vec_length(aim->u) + vec_length(aim->v) > 0 || snap->snapped[part] ||
            fabs(part ? off.y : off.x) > reach || snap->guide_count == MOST_GUIDES)
            continue;
        snap->snapped[part] = true;
        *(part ? &snap->by.y : &snap->by.x) = part ? off.y : off.x;
        Vec way = part ? vec_scale(goal->axis, off.x) : vec_scale(vec_perp(goal->axis), off.y);
        snap->guides[snap->guide_count++] = (Guide){aim->base, vec_sub(aim->base, way)};
    }
}

static Request steer_slide(Steering *steering, const Adjustment *adjustment) {
    const Goal *goal = adjustment->goal;
    double pixel = viewer_pixel(adjustment->viewer);
    Vec amount = affine_apply(along(goal->axis),
                              vec_sub(viewer_pointer(adjustment->viewer), steering->start));
    amount.y = goal->freedom == 2 ? amount.y : 0;
    const Snap *snap = &steering->snap;
    steering->snap = snap_at(steering, adjustment, adjustment_reachable(adjustment, amount));
    if (goal->kind == GRIP_CORNER && adjustment->abilities.freedom == 2 &&
        !adjustment->viewer->alt_down)
        snap_to_own_corners(adjustment, amount, &steering->snap);
    if (goal->bend)
        steering->snap = (Snap){0};
    amount = goal_keep_to_bend(goal, vec_add(amount, snap->by));
    bool at_end = amount.x <= goal->low || amount.x >= goal->high;
    amount.x = num_clamp(amount.x, goal->low, goal->high);
    return (Request){amount,
                     {(snap->snapped[0] || at_end ? EXACT : LOOSE) * pixel,
                      (snap->snapped[1] ? EXACT : LOOSE) * pixel},
                     pixel};
}

void steering_follow(Steering *steering, Adjustment *adjustment) {
    adjustment_request(adjustment, adjustment->goal->kind == GRIP_TURN
                                       ? steer_turn(steering, adjustment)
                                       : steer_slide(steering, adjustment));
}
