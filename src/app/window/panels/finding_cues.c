#include "app/window/panels/finding_cues.h"

// In pixels.
enum { BADGE = 9, BADGE_RISE = 13, LETTER = 7, ARROW = 6, ARROW_STEP = 70, MOST_ARROWS = 200 };

static const Color alert = {222, 98, 20, 255}, way_color = {150, 45, 160, 255};

static Vec point_of(const GArray *points, guint index, Affine transform) {
    return affine_apply(transform, g_array_index(points, Vec, index));
}

static Vec *points_of(const GArray *points, Affine transform) {
    Vec *moved = g_new(Vec, points->len);
    for (guint i = 0; i < points->len; i++)
        moved[i] = point_of(points, i, transform);
    return moved;
}

static Box bounds_of(const GArray *points, Affine transform) {
    Box box = BOX_EMPTY;
    for (guint i = 0; i < points->len; i++)
        box = box_add(box, point_of(points, i, transform));
    return box;
}

Box finding_cues_bounds(const Finding *finding) {
    Box box = box_union(bounds_of(finding->at, AFFINE_IDENTITY),
                        bounds_of(finding->spots, AFFINE_IDENTITY));
    for (guint i = 0; i < finding->ways->len; i++)
        box = box_union(box, bounds_of(finding->ways->pdata[i], AFFINE_IDENTITY));
    return box;
}

// Above its place, or else its first seat, or the start of its first way.
static Box badge_of(const Finding *finding, Affine from_world) {
    const GArray *other =
        finding->spots->len || !finding->ways->len ? finding->spots : finding->ways->pdata[0];
    if (finding->at->len == 0 && other->len == 0)
        return BOX_EMPTY;
    Box box = finding->at->len ? bounds_of(finding->at, from_world)
                               : box_at(point_of(other, 0, from_world));
    return box_grow(box_at((Vec){box_centre(box).x, box.y0 - BADGE_RISE}), BADGE);
}

bool finding_cues_meet(const Finding *finding, Affine from_world, Box box) {
    const GArray *at = finding->at;
    for (guint i = 0; i < at->len; i++) {
        Box side =
            box_between(point_of(at, i, from_world), point_of(at, (i + 1) % at->len, from_world));
        if (box_meets(side, box))
            return true;
    }
    return box_meets(badge_of(finding, from_world), box);
}

void finding_cues_badge(Ui *ui, Vec at, guint index) {
    ui_dot(ui, at, BADGE, alert, COLOR_WHITE);
    ui_text(ui, (Vec){at.x, at.y - 8},
            (Lettering){COLOR_WHITE, .bold = true, .align = ALIGN_CENTER}, index < 99 ? "%u" : "!",
            index + 1);
}

static void draw_arrow(Ui *ui, Vec tip, Vec direction, Color color, double pen) {
    Vec neck = vec_step(tip, direction, -1.4 * ARROW), across = vec_perp(direction);
    ui_line(ui, (Vec[]){vec_step(neck, across, ARROW), tip, vec_step(neck, across, -ARROW)}, 3,
            false, color, pen);
}

// It ends in an arrow, and a bold one has more along it.
static void draw_way(Ui *ui, const GArray *way, bool bold) {
    if (way->len < 2)
        return;
    g_autofree Vec *points = points_of(way, ui->from_world);
    Color color = bold ? way_color : color_fade(way_color, 0.5);
    double pen = bold ? 2.5 : 1.25, next = bold ? ARROW_STEP / 2.0 : INFINITY;
    if (bold)
        ui_line(ui, points, way->len, false, color_fade(COLOR_WHITE, 0.8), 6);
    ui_line(ui, points, way->len, false, color, pen);
    Vec direction = {0, 0};
    for (guint i = 1, arrows = 0; i < way->len; i++) {
        Vec step = vec_sub(points[i], points[i - 1]);
        double length = vec_length(step);
        direction = isnormal(length) ? vec_scale(step, 1 / length) : direction;
        for (; next < length && arrows < MOST_ARROWS; arrows++) {
            draw_arrow(ui, vec_step(points[i - 1], direction, next), direction, color, pen);
            next += ARROW_STEP;
        }
        next -= length;
    }
    draw_arrow(ui, points[way->len - 1], direction, color, pen);
}

static void draw_detail(Ui *ui, const Finding *finding, bool bold) {
    for (guint i = 0; i < finding->ways->len && (bold || i == 0); i++)
        draw_way(ui, finding->ways->pdata[i], bold);
    for (guint i = 0; i < finding->spots->len; i++) {
        Vec at = point_of(finding->spots, i, ui->from_world);
        if (box_contains((Box){0, 0, ui->size.x, ui->size.y}, box_at(at)))
            ui_dot(ui, at, bold ? 6 : 2.5, way_color, bold ? COLOR_WHITE : COLOR_NONE);
    }
}

static bool is_free(Box box, const GArray *taken) {
    for (guint i = 0; i < taken->len; i++)
        if (box_meets(box, g_array_index(taken, Box, i)))
            return false;
    return true;
}

// A few rows up, or else down. In a throng it stays where it is.
static Vec free_place(Box badge, const char *label, GArray *taken) {
    static const int rows[] = {0, -1, -2, -3, 1, 2, 3};
    Box whole = badge;
    whole.x1 += label ? BADGE + LETTER * (double)g_utf8_strlen(label, -1) : 0;
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        Vec by = {0, rows[i] * (2 * BADGE + 2)};
        Box moved = box_shift(whole, by);
        if (moved.y0 >= 0 && is_free(moved, taken)) {
            g_array_append_val(taken, moved);
            return vec_add(box_centre(badge), by);
        }
    }
    return box_centre(badge);
}

Box finding_cues_draw(Ui *ui, const Finding *finding, guint index, Detail detail, GArray *taken) {
    if (detail != DETAIL_NONE)
        draw_detail(ui, finding, detail == DETAIL_FULL);
    Box badge = badge_of(finding, ui->from_world), controls = ui->viewer->controls;
    Box whole = box_union(badge, bounds_of(finding->at, ui->from_world));
    if (box_is_empty(badge) ||
        !box_meets(box_grow(whole, 100), (Box){0, 0, ui->size.x, ui->size.y}))
        return BOX_EMPTY;
    guint count = finding->at->len;
    g_autofree Vec *points = points_of(finding->at, ui->from_world);
    if (count > 0)
        ui_line(ui, points, count, count > 2, alert, detail == DETAIL_FULL ? 4 : 2);
    for (guint i = 0; count <= 2 && i < count; i++)
        ui_dot(ui, points[i], 3, alert, COLOR_NONE);
    // Where the view may not move, a badge under the params comes out beside them, on a line.
    Vec centre = free_place(badge, finding->label, taken);
    bool covered = box_meets(box_grow(box_at(centre), BADGE), controls);
    if (covered)
        centre.x = controls.x0 - 2 * BADGE - 4;
    if (!vec_equal(centre, box_centre(badge)))
        ui_line(ui, (Vec[]){centre, box_centre(badge)}, 2, false, alert, 2);
    finding_cues_badge(ui, centre, index);
    if (finding->label)
        ui_tag(ui, vec_add(centre, (Vec){covered ? -16 : 16, 0}),
               covered ? ALIGN_RIGHT : ALIGN_LEFT, alert, finding->label);
    return box_grow(box_at(centre), BADGE);
}
