#include "edit/drag/goal.h"

#include "edit/drag/walls.h"

// A frame that holds more is watched by its own axes, and not by all that is in it.
enum { MOST_WATCHED = 2000 };

static void add_aim(Goal *goal, const Things *things, const Thing *thing, guint point, Vec u,
                    Vec v) {
    Aim aim = {thing->key, point, things_points(things, thing)[point], u, v, .follower = 0};
    g_array_append_val(goal->aims, aim);
}

// Adds the aim for a point that moves so far for each unit that the pointer does in x and in y.
static void add_motion(Goal *goal, const Things *things, const Thing *thing, guint point,
                       Affine map) {
    add_aim(goal, things, thing, point, affine_apply_vector(map, goal->axis),
            affine_apply_vector(map, vec_perp(goal->axis)));
}

// A quarter turn as the thing's parent sees it, which under a stretch is no turn in the world.
static Affine quarter_turn(const Things *things, const Thing *thing) {
    Affine parent =
        thing->parent < 0 ? AFFINE_IDENTITY : things_at(things, thing->parent)->to_world;
    Affine undo = AFFINE_IDENTITY;
    affine_invert(parent, &undo);
    return affine_mul(parent, affine_mul(affine_rotate(90), undo));
}

static void add_whole(Goal *goal, const Things *things, const Thing *held) {
    guint first = things_index(things, held), before = goal->aims->len;
    Vec pivot = held->pivot;
    Affine quarter = quarter_turn(things, held);
    g_array_append_val(goal->keys, held->key);
    for (guint i = held->end; i-- > first;) {
        const Thing *thing = things_at(things, i);
        bool watched = thing->is_leaf && (thing == held || held->end - first <= MOST_WATCHED);
        if (!watched && (thing != held || goal->aims->len > before))
            continue;
        // A room is where its corners are, and their numbers do not move its origin.
        guint count = thing->side_count > 0 ? thing->corner_count : thing->point_count;
        for (guint k = 0; k < count; k++) {
            Vec arm = vec_sub(things_points(things, thing)[k], pivot);
            // Where handles have a body and corners, the body moves between corners that stay.
            bool stays = thing == held && thing->form == FORM_HANDLES && k < thing->corner_count &&
                         thing->side_count == 0;
            if (goal->kind == GRIP_TURN)
                add_aim(goal, things, thing, k, arm, affine_apply_vector(quarter, arm));
            else
                add_motion(goal, things, thing, k, affine_scale(!stays, !stays));
        }
    }
}

static void keep_to_track(Goal *goal, const Things *things, const Thing *thing) {
    Vec track[2];
    goal->bend = thing->attached ? walls_find_bend(things, thing) : NULL;
    if (!thing->attached || goal->bend || !walls_find_track(things, thing, track))
        return;
    goal->freedom = 1;
    goal->axis = vec_unit(vec_sub(track[1], track[0]));
    Affine onto_axis = {goal->axis.x, goal->axis.y, 0, 0, 0, 0};
    Box body = affine_apply_box(affine_mul(onto_axis, thing->to_world), thing->box);
    if (box_is_empty(body))
        return;
    goal->low = num_min(vec_dot(track[0], goal->axis) - body.x0, 0);
    goal->high = num_max(vec_dot(track[1], goal->axis) - body.x1, 0);
}

static bool hold_selection(Goal *goal, const Things *things, const GArray *selection) {
    for (guint i = 0; i < selection->len; i++) {
        const Thing *thing = things_find(things, g_array_index(selection, Key, i));
        if (!thing)
            return false;
        if (goal->kind == GRIP_MOVE && selection->len == 1)
            keep_to_track(goal, things, thing);
        add_whole(goal, things, thing);
    }
    return true;
}

// The motion of a point whose own x and y follow the pointer's by these factors.
static Affine in_own_axes(const Thing *thing, Affine own) {
    Affine undo = AFFINE_IDENTITY;
    affine_invert(thing->to_world, &undo);
    return affine_mul(thing->to_world, affine_mul(own, undo));
}

// The last aim holds only if it can.
static void make_follower(Goal *goal, guint follower) {
    g_array_index(goal->aims, Aim, goal->aims->len - 1).follower = follower;
}

// A rectangle keeps its opposite corner, and an ellipse its centre.
static void hold_shape_corner(Goal *goal, const Things *things, const Thing *thing, guint held) {
    bool round = thing->form == FORM_ELLIPSE || thing->form == FORM_CIRCLE;
    Vec out = vec_from_angle(90.0 * held);
    if (round) {
        goal->freedom = 1;
        goal->axis = vec_unit(affine_apply_vector(thing->to_world, out));
    }
    g_array_append_val(goal->keys, thing->key);
    for (guint i = 0; i < thing->corner_count; i++) {
        Affine own = affine_scale(i == held, i == held);
        if (thing->form == FORM_RECT)
            own = affine_scale((i == 1 || i == 2) == (held == 1 || held == 2), i / 2 == held / 2);
        if (round && (thing->form == FORM_CIRCLE || i % 2 == held % 2))
            own = affine_rotate(90.0 * i - 90.0 * held);
        add_motion(goal, things, thing, i, in_own_axes(thing, own));
        if (i != held && (thing->form == FORM_PATH || thing->form == FORM_HANDLES))
            make_follower(goal, ++goal->follower_count);
    }
}

static bool is_still(Motion motion) {
    return vec_length(motion.per_x) + vec_length(motion.per_y) < 1e-9;
}

// What moves all the way with the pointer must. The other corners of its room stay if they can.
static void hold_walls(Goal *goal, const Things *things, const Motion *motions) {
    for (guint i = 0; i < things->list->len; i++) {
        const Thing *thing = things_at(things, i);
        const Motion *own = motions + thing->first_point;
        guint count = thing->attached ? thing->point_count : thing->corner_count;
        bool moves = false, leads = false;
        for (guint k = 0; k < count && thing->form == FORM_HANDLES; k++) {
            moves |= !is_still(own[k]);
            leads |= thing->width > 0 && vec_length(own[k].per_x) > 1 - 1e-9 &&
                     vec_length(own[k].per_y) > goal->freedom - 1 - 1e-9;
        }
        if (!moves)
            continue;
        guint follower = leads ? 0 : ++goal->follower_count;
        g_array_append_val(goal->keys, thing->key);
        for (guint k = 0; k < count; k++) {
            add_aim(goal, things, thing, k, own[k].per_x, own[k].per_y);
            make_follower(goal, leads && is_still(own[k]) ? ++goal->follower_count : follower);
        }
    }
}

static bool hold_corner(Goal *goal, const Things *things, const Thing *thing, guint part) {
    if (part >= thing->corner_count)
        return false;
    goal->anchor = things_points(things, thing)[part];
    if (thing->width == 0) {
        hold_shape_corner(goal, things, thing, part);
        return true;
    }
    goal->axis = (Vec){1, 0};
    g_autofree Motion *motions = walls_move_corner(things, goal->anchor);
    hold_walls(goal, things, motions);
    return goal->aims->len > 0;
}

static bool hold_side(Goal *goal, const Things *things, const Thing *thing, guint part) {
    if (part >= thing->side_count)
        return false;
    const Stretch *side = things_stretch(things, thing, part);
    goal->anchor = side->ends[0];
    goal->freedom = 1;
    goal->axis = vec_perp(vec_unit(vec_sub(side->ends[1], side->ends[0])));
    if (thing->width > 0) {
        g_autofree Motion *motions = walls_move_side(things, side->ends, goal->axis);
        hold_walls(goal, things, motions);
        return goal->aims->len > 0;
    }
    g_array_append_val(goal->keys, thing->key);
    for (guint i = 0; i < thing->corner_count; i++) {
        bool moves = i == side->corner || i == (side->corner + 1) % thing->corner_count;
        add_aim(goal, things, thing, i, vec_scale(goal->axis, moves), (Vec){0, 0});
        make_follower(goal, moves ? 0 : ++goal->follower_count);
    }
    return true;
}

Goal *goal_new(const Things *things, Grip grip, const GArray *selection) {
    const Thing *thing = things_find(things, grip.key);
    if (!thing)
        return NULL;
    Goal *goal = g_new(Goal, 1);
    *goal = (Goal){
        .kind = grip.kind,
        .freedom = grip.kind == GRIP_TURN ? 1 : 2,
        .axis = vec_unit((Vec){thing->to_world.xx, thing->to_world.yx}),
        .low = -INFINITY,
        .high = INFINITY,
        .anchor = thing->pivot,
        .aims = g_array_new(FALSE, FALSE, sizeof(Aim)),
        .keys = g_array_new(FALSE, FALSE, sizeof(Key)),
    };
    bool whole = grip.kind == GRIP_MOVE || grip.kind == GRIP_TURN;
    if (!(whole                    ? hold_selection(goal, things, selection)
          : grip.kind == GRIP_SIDE ? hold_side(goal, things, thing, grip.part)
                                   : hold_corner(goal, things, thing, grip.part)))
        g_clear_pointer(&goal, goal_free);
    return goal;
}

void goal_free(Goal *goal) {
    if (!goal)
        return;
    g_array_unref(goal->aims);
    g_array_unref(goal->keys);
    g_clear_pointer(&goal->bend, g_array_unref);
    g_free(goal);
}

Vec goal_keep_to_bend(const Goal *goal, Vec amount) {
    Vec across = vec_perp(goal->axis);
    Vec wanted = vec_step(vec_step(goal->anchor, goal->axis, amount.x), across, amount.y);
    double least = INFINITY;
    for (guint i = 0; goal->bend && i < goal->bend->len; i++) {
        const Vec *ends = g_array_index(goal->bend, Stretch, i).ends;
        Vec along = vec_unit(vec_sub(ends[1], ends[0]));
        double k =
            num_clamp(vec_dot(vec_sub(wanted, ends[0]), along), 0, vec_distance(ends[1], ends[0]));
        Vec point = vec_step(ends[0], along, k), moved = vec_sub(point, goal->anchor);
        if (vec_distance(point, wanted) < least) {
            least = vec_distance(point, wanted);
            amount = (Vec){vec_dot(moved, goal->axis), vec_dot(moved, across)};
        }
    }
    return amount;
}

Vec goal_target(const Goal *goal, const Aim *aim, Vec amount) {
    if (goal->kind == GRIP_TURN)
        amount = vec_sub(vec_from_angle(amount.x), (Vec){1, 0});
    return vec_step(vec_step(aim->base, aim->u, amount.x), aim->v, amount.y);
}

Vec goal_slope(const Goal *goal, const Aim *aim, Vec amount, int part) {
    if (part >= goal->freedom)
        return (Vec){0, 0};
    if (goal->kind != GRIP_TURN)
        return part ? aim->v : aim->u;
    Vec rate = vec_scale(vec_perp(vec_from_angle(amount.x)), PI / 180);
    return vec_step(vec_scale(aim->u, rate.x), aim->v, rate.y);
}
