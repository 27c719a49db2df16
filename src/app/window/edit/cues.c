#include "app/window/edit/cues.h"

// In pixels: from a thing's box to the handle that turns it, and half the side of a corner's.
#define TURN_ARM 22
#define HANDLE 3.5

enum { MOST_WALL_CORNERS = 2000, SHORTEST_LABELLED = 24 };

static void draw_handle(Ui *ui, Vec world, Color fill) {
    Vec at = affine_apply(ui->from_world, world);
    ui_rect(ui, box_grow(box_at((Vec){round(at.x), round(at.y)}), HANDLE), 1, fill, UI_ACCENT);
}

static void draw_world_line(Ui *ui, const Vec *world, size_t count, bool closed, Color color,
                            double pen) {
    g_autofree Vec *points = g_new(Vec, count + 1);
    for (size_t i = 0; i < count; i++)
        points[i] = affine_apply(ui->from_world, world[i]);
    if (count > 1)
        ui_line(ui, points, count, closed, color, pen);
}

static void draw_box(Ui *ui, Affine to_world, Box box, Color color) {
    Vec corners[] = {{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
    for (int i = 0; i < 4; i++)
        corners[i] = affine_apply(to_world, corners[i]);
    draw_world_line(ui, corners, box_is_empty(box) ? 0 : 4, true, color, 1.5);
}

static void draw_outline(Ui *ui, const Things *things, const Thing *thing, Color color) {
    for (guint i = 0; i < thing->side_count; i++)
        draw_world_line(ui, things_stretch(things, thing, i)->ends, 2, false, color, 2);
    if (thing->side_count == 0)
        draw_box(ui, thing->to_world, things_measure(thing, ui->viewer->state->scene), color);
}

static void draw_corners(Ui *ui, const Things *things, const Thing *thing) {
    for (guint i = 0;
         i < thing->corner_count && grip_offers_corners(thing, viewer_pixel(ui->viewer)); i++)
        draw_handle(ui, things_points(things, thing)[i], COLOR_WHITE);
}

void cues_draw_wall_corners(Ui *ui, const Things *things) {
    guint drawn = 0;
    for (guint i = 0; i < things->list->len && drawn < MOST_WALL_CORNERS; i++) {
        const Thing *thing = things_at(things, i);
        if (thing->side_count > 0 && thing_can_be_held(thing)) {
            // A dividing line draws nothing of its own.
            if (thing->width == 0 && !thing->closed)
                draw_outline(ui, things, thing, color_fade(UI_ACCENT, 0.35));
            draw_corners(ui, things, thing);
            drawn += thing->corner_count;
        }
    }
}

void cues_draw_hover(Ui *ui, const Things *things, Grip grip) {
    const Thing *thing = grip.kind ? things_find(things, grip.key) : NULL;
    if (!thing || (grip.kind == GRIP_CORNER && grip.part >= thing->corner_count) ||
        (grip.kind == GRIP_SIDE && grip.part >= thing->side_count))
        return;
    if (grip.kind == GRIP_SIDE) {
        Vec ends[2];
        things_side(things, thing, grip.part, ends);
        draw_world_line(ui, ends, 2, false, UI_ACCENT, 3);
    } else if (thing->side_count == 0) {
        draw_outline(ui, things, thing, color_fade(UI_ACCENT, 0.5));
        draw_corners(ui, things, thing);
    }
    if (grip.kind == GRIP_CORNER)
        draw_handle(ui, things_points(things, thing)[grip.part], UI_ACCENT);
}

// From the middle of the top of the box, and outwards.
static bool find_turn_arm(const Viewer *viewer, const Thing *thing, Vec ends[static 2]) {
    if (thing->form == FORM_CIRCLE || thing->form == FORM_HANDLES)
        return false;
    Box box = things_measure(thing, viewer->state->scene);
    Vec up = affine_apply_vector(thing->to_world, (Vec){0, 1});
    ends[0] = affine_apply(thing->to_world, (Vec){box_centre(box).x, box.y1});
    ends[1] = vec_step(ends[0], up, TURN_ARM * viewer_pixel(viewer) / vec_length(up));
    return isfinite(ends[1].x + ends[1].y);
}

bool cues_find_turn_handle(const Viewer *viewer, const Thing *thing, Vec *place) {
    Vec ends[2] = {0};
    bool found = find_turn_arm(viewer, thing, ends);
    *place = ends[1];
    return found;
}

void cues_draw_selected(Ui *ui, const Things *things, const Thing *thing, bool alone) {
    Vec arm[2];
    draw_outline(ui, things, thing, UI_ACCENT);
    if (alone && find_turn_arm(ui->viewer, thing, arm)) {
        draw_world_line(ui, arm, 2, false, UI_ACCENT, 1);
        ui_dot(ui, affine_apply(ui->from_world, arm[1]), 5, COLOR_WHITE, UI_ACCENT);
    }
    if (alone)
        draw_corners(ui, things, thing);
}

static void draw_label(Ui *ui, Vec world, Color color, const char *text) {
    ui_tag(ui, affine_apply(ui->from_world, world), ALIGN_CENTER, color, text);
}

static void draw_length(Ui *ui, Vec from, Vec to, Color color) {
    // To the pixel, as the numbers will be; in feet and inches, that is the format's affair.
    char digits[32];
    ui_number(ui, vec_distance(to, from), digits);
    g_autofree char *text = length_format(g_ascii_strtod(digits, NULL), ui->viewer->sheet.units);
    draw_label(ui, vec_lerp(from, to, 0.5), color, text);
}

void cues_draw_snap(Ui *ui, const Snap *snap) {
    for (int i = 0; i < snap->guide_count; i++)
        draw_world_line(ui, (Vec[]){snap->guides[i].from, snap->guides[i].to}, 2, false, UI_SNAP,
                        1);
    for (int i = 0; i < snap->gap_count; i++) {
        const Guide *gap = &snap->gaps[i];
        draw_world_line(ui, (Vec[]){gap->from, gap->to}, 2, false, color_fade(UI_SNAP, 0.6), 1);
        draw_length(ui, gap->from, gap->to, UI_SNAP);
    }
}

void cues_draw_band(Ui *ui, const Vec *corners, size_t count, bool closed) {
    if (closed && count > 2)
        draw_world_line(ui, (Vec[]){corners[count - 1], corners[0]}, 2, false,
                        color_fade(UI_ACCENT, 0.35), 1.5);
    draw_world_line(ui, corners, count, false, UI_ACCENT, 3);
    for (size_t i = 0; i < count; i++)
        draw_handle(ui, corners[i], i + 1 == count ? UI_ACCENT : COLOR_WHITE);
    for (size_t i = 1; i < count; i++)
        if (vec_distance(corners[i], corners[i - 1]) > SHORTEST_LABELLED * viewer_pixel(ui->viewer))
            draw_length(ui, corners[i - 1], corners[i], UI_ACCENT);
}

void cues_draw_fault(Ui *ui, const Vec *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        ui_dot(ui, affine_apply(ui->from_world, points[i]), 11, color_fade(UI_ALARM, 0.25),
               COLOR_NONE);
    draw_world_line(ui, points, count, false, UI_ALARM, 3);
    for (size_t i = 0; i < count; i++)
        ui_dot(ui, affine_apply(ui->from_world, points[i]), 3.5, UI_ALARM, COLOR_NONE);
}

// The aims of one thing follow each other, and its corners come first.
static void draw_targets(Ui *ui, const Things *things, const Goal *goal, Vec amount) {
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(Vec));
    for (guint i = 0; i < goal->aims->len; i++) {
        const Aim *aim = &g_array_index(goal->aims, Aim, i);
        const Thing *thing = things_find(things, aim->key);
        if (!thing || aim->point >= thing->corner_count || thing->form == FORM_CIRCLE ||
            thing->form == FORM_ELLIPSE)
            continue;
        g_array_append_vals(corners, (Vec[]){goal_target(goal, aim, amount)}, 1);
        if (aim->point + 1 == thing->corner_count) {
            draw_world_line(ui, (Vec *)corners->data, corners->len,
                            thing->closed || thing->form == FORM_RECT, UI_ACCENT, 1.5);
            g_array_set_size(corners, 0);
        }
    }
}

void cues_draw_drag(Ui *ui, const Things *things, const Adjustment *adjustment,
                    const Steering *steering) {
    const Goal *goal = adjustment->goal;
    Vec amount = adjustment_reachable(adjustment, adjustment->request.amount), axis = goal->axis;
    Affine to_world = {axis.x, -axis.y, 0, axis.y, axis.x, 0};
    Color color = adjustment->problem ? UI_ALARM : UI_ACCENT;
    if (goal->kind == GRIP_TURN) {
        g_autofree char *text =
            g_strdup_printf("%.0f°", remainder(steering->angle + amount.x, 360) + 0.0);
        Vec pointer = viewer_pointer(ui->viewer);
        draw_world_line(ui, (Vec[]){goal->anchor, pointer}, 2, false, color, 1);
        draw_label(ui, vec_lerp(goal->anchor, pointer, 0.5), color, text);
        return;
    }
    Box box = affine_apply_box(affine_translate(amount), steering->mover.box);
    cues_draw_snap(ui, &steering->snap);
    if (goal->kind == GRIP_MOVE)
        draw_box(ui, to_world, box, color);
    else if (!adjustment->edit || adjustment->problem || editor_is_busy(ui->viewer->editor))
        draw_targets(ui, things, goal, amount);
    if (goal->kind == GRIP_CORNER)
        draw_handle(ui, affine_apply(to_world, box_centre(box)), color);
}
