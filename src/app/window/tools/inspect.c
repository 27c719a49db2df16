// The clicked shape is remembered by its place in the tree, so it is found again after a tick or a
// reload. What is shown of it is a copy, because the scene may be away when the panel is drawn.
#include "app/window/tools/tools.h"

#include <string.h>

#include "app/window/view/card.h"
#include "scene/measure.h"
#include "scene/pick.h"

typedef struct {
    const char *before;
    Source source;
} Link;

typedef struct {
    Tool tool;
    bool wants_pick;
    Vec pick_at;
    int length; // of the shape's lineage, the world included; 0 for no shape
    uint32_t slots[MOST_NESTING + 2];
    Affine to_world[MOST_NESTING + 2];
    char *names; // "studio / desk / monitor"
    Box box;     // in its own coordinates
    int link_count;
    Link links[2 * MOST_CALLS];
    double scroll;
} Inspector;

static void clear(Tool *tool) {
    Inspector *inspector = (Inspector *)tool;
    g_clear_pointer(&inspector->names, g_free);
    inspector->length = inspector->link_count = 0;
}

// A row of a table of data neither calls nor is called.
static bool is_row(const Call *call) {
    const char *file = g_quark_to_string(call->source.file),
               *dot = file ? strrchr(file, '.') : NULL;
    return dot && g_ascii_strcasecmp(dot, ".csv") == 0;
}

static void add_links(Inspector *inspector, const char *before, const Call *call) {
    for (; call; call = call->caller) {
        inspector->links[inspector->link_count++] = (Link){before, call->source};
        before = is_row(call) || (call->caller && is_row(call->caller)) ? "and " : "called from ";
    }
}

static void describe(Inspector *inspector, Scene *scene, const Lineage *lineage) {
    static const char *const kinds[] = {"rect", "ellipse", "path", "text"};
    const Node *shape = lineage_end(lineage), *outermost_instance = NULL;
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; i < lineage->length; i++) {
        const Node *node = lineage->nodes[i];
        const char *label =
            node == shape && !node->name ? kinds[shape->shape->kind] : node_label(node);
        if (label)
            g_string_append_printf(names, "%s%.60s", names->len ? " / " : "", label);
        if (node->kind == NODE_INSTANCE && !outermost_instance)
            outermost_instance = node;
        inspector->slots[i] = node->slot;
        inspector->to_world[i] =
            i ? affine_mul(inspector->to_world[i - 1], node->transform) : AFFINE_IDENTITY;
    }
    inspector->length = lineage->length;
    inspector->names = g_utf8_make_valid(names->str, -1);
    inspector->box = measure_bounds(scene, lineage, AFFINE_IDENTITY);
    add_links(inspector, "", shape->call);
    add_links(inspector, "placed at ", outermost_instance ? outermost_instance->call : NULL);
}

static bool find_again(const Inspector *inspector, Scene *scene, Lineage *lineage) {
    *lineage = (Lineage){1, {scene->world}};
    while (lineage->length < inspector->length) {
        const Group *group = node_content(lineage_end(lineage));
        uint32_t slot = inspector->slots[lineage->length];
        if (!group || slot >= group->count || !group->children[slot])
            return false;
        lineage->nodes[lineage->length++] = group->children[slot];
    }
    return lineage_end(lineage)->kind == NODE_SHAPE;
}

static void update(Tool *tool, Scene *scene, unsigned changes) {
    Inspector *inspector = (Inspector *)tool;
    if (changes & CHANGED_PAGE)
        clear(tool);
    if (!inspector->wants_pick && !(changes & CHANGED_SCENE && inspector->length > 0))
        return;
    Lineage lineage;
    double pixel = viewer_pixel(tool->viewer);
    bool found = inspector->wants_pick
                     ? scene_pick(scene, inspector->pick_at, pixel, 7 * pixel, &lineage)
                     : find_again(inspector, scene, &lineage);
    clear(tool);
    if (found)
        describe(inspector, scene, &lineage);
    inspector->wants_pick = false;
    tool->viewer->overlay_stale = true;
}

static bool press(Tool *tool G_GNUC_UNUSED, const Input *input) {
    return input->button == BUTTON_LEFT;
}

static void release(Tool *tool, const Drag *drag) {
    Inspector *inspector = (Inspector *)tool;
    if (drag->moved)
        return;
    inspector->wants_pick = true;
    inspector->pick_at = viewer_pointer(tool->viewer);
}

static void move(Tool *tool, const Tool *holder G_GNUC_UNUSED) {
    tool->viewer->overlay_stale |= ((Inspector *)tool)->length > 0;
}

static bool cancel(Tool *tool) {
    bool open = ((Inspector *)tool)->length > 0;
    clear(tool);
    return open;
}

static Source source(const Tool *tool) {
    const Inspector *inspector = (const Inspector *)tool;
    return inspector->link_count > 0 ? inspector->links[0].source : (Source){0};
}

static void draw_axis(Ui *ui, Vec origin, Vec direction, double length, Color color) {
    if (!isnormal(vec_length(direction)))
        return;
    direction = vec_unit(direction);
    Vec tip = vec_step(origin, direction, length), neck = vec_step(tip, direction, -6);
    ui_line(ui, (Vec[]){origin, tip}, 2, false, color, 1.5);
    ui_line(ui,
            (Vec[]){vec_step(neck, vec_perp(direction), 3), tip,
                    vec_step(neck, vec_perp(direction), -3)},
            3, false, color, 1.5);
}

static void draw_frames(const Inspector *inspector, Ui *ui) {
    Affine own = affine_mul(ui->from_world, inspector->to_world[inspector->length - 1]);
    Box box = inspector->box;
    Vec corners[] = {{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
    for (int i = 0; i < 4; i++)
        corners[i] = affine_apply(own, corners[i]);
    if (!box_is_empty(box))
        ui_line(ui, corners, 4, true, UI_ACCENT, 2);
    // Outer frames are longer and fainter, so those that share an origin can be told apart.
    for (int level = 0; level < inspector->length; level++) {
        Affine t = affine_mul(ui->from_world, inspector->to_world[level]);
        double above = num_min(inspector->length - 1 - level, 4), opacity = 1 - 0.12 * above;
        Vec origin = {t.tx, t.ty};
        draw_axis(ui, origin, (Vec){t.xx, t.yx}, 28 + 9 * above,
                  color_fade((Color){220, 60, 50, 255}, opacity));
        draw_axis(ui, origin, (Vec){t.xy, t.yy}, 28 + 9 * above,
                  color_fade((Color){30, 150, 70, 255}, opacity));
        ui_dot(ui, origin, 2.5, COLOR_WHITE, UI_INK);
    }
}

static void draw_numbers(Card *card, const char *label, const char *format, Vec value) {
    char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];
    // Rounding would show as 6e-17.
    g_ascii_formatd(x, sizeof x, format, fabs(value.x) < 1e-12 ? 0 : value.x);
    g_ascii_formatd(y, sizeof y, format, fabs(value.y) < 1e-12 ? 0 : value.y);
    g_autofree char *both = g_strconcat(x, ", ", y, NULL);
    card_fact(card, label, both);
}

static void draw_card(Inspector *inspector, Ui *ui) {
    Affine to_world = inspector->to_world[inspector->length - 1], to_own;
    AffineParts parts = affine_decompose(to_world);
    Vec pointer = viewer_pointer(ui->viewer);
    Card card = card_begin_scrolling(ui, &inspector->scroll, ui->size.y - 2 * UI_MARGIN);
    card.width = 230;
    card_text(&card, (Lettering){UI_INK, .bold = true, .wrap = 320}, "%s", inspector->names);
    for (int i = 0; i < inspector->link_count; i++)
        card_link(&card, inspector->links[i].before, inspector->links[i].source, UI_ACCENT);
    card.y += 5;
    if (affine_invert(to_world, &to_own))
        draw_numbers(&card, "pointer, own", "%.4g", affine_apply(to_own, pointer));
    draw_numbers(&card, "pointer, world", "%.5g", pointer);
    card.y += 5;
    draw_numbers(&card, "translate", "%.6g", (Vec){parts.x, parts.y});
    draw_numbers(&card, "angle, shear", "%.5g", (Vec){parts.angle, parts.shear});
    draw_numbers(&card, "scale", "%.5g", (Vec){parts.sx, parts.sy});
    card_end(&card, (Vec){UI_MARGIN, UI_MARGIN}, (Vec){0, 0});
}

static void draw(Tool *tool, Ui *ui) {
    Inspector *inspector = (Inspector *)tool;
    if (inspector->length == 0)
        return;
    draw_frames(inspector, ui);
    if (!tool->viewer->panels_hidden)
        draw_card(inspector, ui);
}

const ToolClass inspect_tool = {
    sizeof(Inspector), .clear = clear,   .press = press,   .drag = pan_drag, .release = release,
    .move = move,      .cancel = cancel, .source = source, .update = update, .draw = draw,
};
