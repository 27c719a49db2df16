#include "app/window/edit/palette.h"

#include "app/window/edit/cues.h"
#include "app/window/edit/palette_card.h"
#include "edit/palette/addition.h"
#include "edit/palette/placement.h"

typedef struct {
    Tool tool;
    bool open;
    double scroll;
    Script *catalogue;  // that has the offers; NULL until the first has run
    const Offer *held;  // picked, and waiting for its place
    double angle;       // of that
    GArray *corners;    // Vec: of that, so far
    bool keeps_holding; // Shift was down for the last click
    bool clicks_again;  // that was the second of a double click
    bool waiting;       // for what was `sent` to be written
    Placement sent;
    GArray *fault; // Vec: the place of what was wrong with the last addition; may be NULL
} Palette;

static void init(Tool *tool) {
    ((Palette *)tool)->corners = g_array_new(FALSE, FALSE, sizeof(Vec));
}

static void clear(Tool *tool) {
    script_free(((Palette *)tool)->catalogue);
    g_array_unref(((Palette *)tool)->corners);
    g_clear_pointer(&((Palette *)tool)->fault, g_array_unref);
}

static void hold(Palette *palette, const Offer *offer) {
    palette->held = offer;
    palette->tool.viewer->placing = offer;
    palette->angle = 0;
    palette->waiting = false;
    g_array_set_size(palette->corners, 0);
}

static bool has_corners(const Offer *offer) {
    return offer->form == OFFER_OUTLINE || offer->form == OFFER_LINE;
}

static const Vec *corners_of(const Palette *palette) {
    return (const Vec *)palette->corners->data;
}

// What a job of the palette's works on.
typedef struct {
    Palette *palette;
    Script *catalogue;
    Addition addition;
} Errand;

static void errand_free(void *context) {
    Errand *errand = context;
    script_free(errand->catalogue);
    addition_clear(&errand->addition);
    g_free(errand);
}

static bool run_catalogue(void *context, Trials *trials, Outcome *outcome G_GNUC_UNUSED,
                          GError **error) {
    return (((Errand *)context)->catalogue = addition_catalogue(trials, TRIAL_QUICK, error));
}

static void take_catalogue(void *context, const Edit *edit G_GNUC_UNUSED, const GError *error) {
    Errand *errand = context;
    Palette *palette = errand->palette;
    if (!palette->open)
        return;
    if (error)
        viewer_notify(palette->tool.viewer, "%s", error->message);
    script_free(palette->catalogue);
    palette->catalogue = g_steal_pointer(&errand->catalogue);
    palette->open = !error;
    palette->tool.viewer->overlay_stale = true;
}

static void ask_for_catalogue(Palette *palette) {
    Errand *errand = g_new(Errand, 1);
    *errand = (Errand){.palette = palette};
    editor_submit(palette->tool.viewer->editor,
                  (EditJob){run_catalogue, take_catalogue, errand_free, errand, palette, false});
}

void palette_toggle(Tool *tool) {
    Palette *palette = (Palette *)tool;
    hold(palette, NULL);
    palette->open = !palette->open;
    if (palette->open)
        ask_for_catalogue(palette);
}

static bool run_addition(void *context, Trials *trials, Outcome *outcome, GError **error) {
    return addition_work_out(&((Errand *)context)->addition, trials, outcome, error);
}

// What could not be added stays in hand, to be put right.
static void end_addition(void *context, const Edit *edit, const GError *error) {
    Errand *errand = context;
    Palette *palette = errand->palette;
    GArray *selection = editor_selection(palette->tool.viewer->editor);
    if (!error && edit && errand->addition.form != OFFER_INSIDE &&
        editor_is_on(palette->tool.viewer->editor))
        g_array_append_val(g_array_set_size(selection, 0), errand->addition.made);
    if (!error && palette->waiting)
        hold(palette, palette->keeps_holding ? palette->held : NULL);
    g_clear_pointer(&palette->fault, g_array_unref);
    palette->fault = trials_error_place(error) ? g_array_ref(trials_error_place(error)) : NULL;
    palette->waiting = false;
    palette->tool.viewer->overlay_stale = true;
}

// The view must not follow the drawing, or the new thing would jump from under the pointer.
static void submit(Palette *palette, Addition addition) {
    Viewer *viewer = palette->tool.viewer;
    Errand *errand = g_new(Errand, 1);
    *errand = (Errand){palette, .addition = addition};
    viewer->camera.pinned = true;
    editor_submit(viewer->editor,
                  (EditJob){run_addition, end_addition, errand_free, errand, palette, true});
}

// Areas are mostly picked one after another.
static void add(Palette *palette, const Vec *points, size_t count) {
    palette->keeps_holding |= palette->held->form == OFFER_INSIDE;
    palette->waiting = has_corners(palette->held) || !palette->keeps_holding;
    submit(palette, addition_of(palette->held, points, count, palette->angle));
}

static Placement find_placement(const Palette *palette) {
    Viewer *viewer = palette->tool.viewer;
    Pointer pointer = {editor_things(viewer->editor), viewer_pointer(viewer), viewer_pixel(viewer),
                       !viewer->alt_down};
    if (!pointer.things)
        return (Placement){pointer.at, affine_translate(pointer.at), .possible = false};
    if (palette->held->form == OFFER_INSIDE)
        return placement_inside(pointer.at, pointer.pixel);
    if (has_corners(palette->held))
        return placement_corner(&pointer, corners_of(palette), palette->corners->len);
    Box box = palette_card_measure(palette->catalogue, palette->held);
    return palette->held->form == OFFER_ON_WALL ? placement_on_wall(&pointer, box)
                                                : placement_free(&pointer, box, palette->angle);
}

// Two corners of an outline are the opposite ones of a rectangle.
static void end_corners(Palette *palette, bool back_at_first) {
    const Vec *c = corners_of(palette);
    guint count = palette->corners->len;
    bool is_outline = palette->held->form == OFFER_OUTLINE;
    g_autoptr(GArray) points = g_array_copy(palette->corners);
    if (is_outline && count == 2 && c[0].x != c[1].x && c[0].y != c[1].y) {
        g_array_insert_vals(points, 1, &(Vec){c[1].x, c[0].y}, 1);
        g_array_append_vals(points, &(Vec){c[0].x, c[1].y}, 1);
    } else if (!is_outline && back_at_first && count > 2) {
        g_array_append_val(points, c[0]);
    }
    if (points->len >= 2U + is_outline)
        add(palette, (const Vec *)points->data, points->len);
}

// The second click of a double click is one on the last corner.
static void click(Palette *palette) {
    Placement placement = find_placement(palette);
    const Vec *corners = corners_of(palette);
    guint count = palette->corners->len;
    if (palette->waiting || !placement.possible ||
        (palette->clicks_again && palette->held->form == OFFER_INSIDE))
        return;
    palette->sent = placement;
    if (!has_corners(palette->held))
        add(palette, &placement.point, 1);
    else if (count > 0 && vec_equal(placement.point, corners[count - 1]))
        end_corners(palette, false);
    else if (count > 0 && vec_equal(placement.point, corners[0]))
        end_corners(palette, true);
    else
        g_array_append_val(palette->corners, placement.point);
}

// A tile can also be dragged to its place.
static void work_tile(Viewer *viewer, const HotSpot *spot, Gesture gesture) {
    Palette *palette = spot->owner;
    const GArray *offers = palette->catalogue ? script_offers(palette->catalogue) : NULL;
    if (gesture == GESTURE_PRESS && offers && spot->index < offers->len) {
        hold(palette, &g_array_index(offers, Offer, spot->index));
        palette->open = palette->keeps_holding = false;
        g_array_set_size(editor_selection(viewer->editor), 0);
    } else if (gesture == GESTURE_RELEASE && palette->held &&
               !box_contains(box_grow(spot->box, UI_PAD), box_at(ui_pointer(viewer)))) {
        click(palette);
    }
}

// A double click on nothing picks the area there, if the script has a way to.
static void pick_area(Palette *palette) {
    Viewer *viewer = palette->tool.viewer;
    Vec point = placement_inside(viewer_pointer(viewer), viewer_pixel(viewer)).point;
    if (editor_is_on(viewer->editor) && editor_selection(viewer->editor)->len == 0)
        submit(palette, addition_of(&(Offer){.form = OFFER_INSIDE}, &point, 1, 0));
}

static bool press(Tool *tool, const Input *input) {
    Palette *palette = (Palette *)tool;
    palette->open &= input->button != BUTTON_LEFT;
    if (!palette->held && input->button == BUTTON_LEFT && input->repeated)
        pick_area(palette);
    if (!palette->held || input->button != BUTTON_LEFT || input->control)
        return false;
    palette->keeps_holding = input->shift;
    palette->clicks_again = input->repeated;
    return true;
}

static void drag(Tool *tool, const Drag *drag) {
    camera_drag(&tool->viewer->camera, tool->viewer->size, drag->step);
}

static void release(Tool *tool, const Drag *drag) {
    if (((Palette *)tool)->held && !drag->moved)
        click((Palette *)tool);
}

static void move(Tool *tool, const Tool *holder G_GNUC_UNUSED) {
    tool->viewer->overlay_stale |= ((Palette *)tool)->held || ((Palette *)tool)->open;
}

static bool key(Tool *tool, const Input *input) {
    Palette *palette = (Palette *)tool;
    guint count = palette->corners->len;
    if (!palette->held || palette->waiting)
        return false;
    if (input->latin == 't')
        palette->angle = palette->held->symbol ? remainder(palette->angle + 90, 360) : 0;
    else if (g_str_equal(input->key, "enter") && count > 0)
        end_corners(palette, false);
    else if (count > 0 &&
             (g_str_equal(input->key, "backspace") || (input->control && input->latin == 'z')))
        g_array_set_size(palette->corners, count - 1);
    else
        return false;
    return true;
}

static bool cancel(Tool *tool) {
    Palette *palette = (Palette *)tool;
    bool was_active = palette->open || palette->held || palette->fault;
    g_clear_pointer(&palette->fault, g_array_unref);
    hold(palette, NULL);
    palette->open = false;
    return was_active;
}

static void update(Tool *tool, Scene *scene G_GNUC_UNUSED, unsigned changes) {
    if (changes & CHANGED_SCRIPT)
        g_clear_pointer(&((Palette *)tool)->fault, g_array_unref);
    if (!editor_is_on(tool->viewer->editor) || changes & CHANGED_PAGE)
        cancel(tool);
    else if (((Palette *)tool)->open && changes & CHANGED_SCRIPT)
        ask_for_catalogue((Palette *)tool);
}

static void draw_corners(const Palette *palette, Ui *ui, Vec next) {
    g_autoptr(GArray) corners = g_array_copy(palette->corners);
    if (!palette->waiting)
        g_array_append_val(corners, next);
    cues_draw_band(ui, (const Vec *)corners->data, corners->len,
                   palette->held->form == OFFER_OUTLINE);
}

static const char *hint_for(const Palette *palette, const Placement *placement) {
    guint count = palette->corners->len;
    switch (palette->held->form) {
    case OFFER_SYMBOL: return "click to place, T turns, Shift-click places several";
    case OFFER_POINT: return "click to place";
    case OFFER_INSIDE: return "click in each; Esc ends";
    case OFFER_ON_WALL: return placement->possible ? "click on a wall" : "draw a wall first";
    case OFFER_LINE: return count < 2 ? "click its corners" : "Enter ends, Backspace goes back";
    case OFFER_OUTLINE: break;
    }
    return count < 2    ? "click its corners"
           : count == 2 ? "click on, or Enter makes a rectangle of two opposite corners"
                        : "Enter or the first corner ends, Backspace goes back";
}

static void draw_held(const Palette *palette, Ui *ui) {
    Placement placement = palette->waiting ? palette->sent : find_placement(palette);
    if (!palette->waiting) {
        ui_status(ui, "%s: %s", palette->held->name, hint_for(palette, &placement));
        cues_draw_snap(ui, &placement.snap);
    }
    if (has_corners(palette->held))
        draw_corners(palette, ui, placement.point);
    else if (palette->held->picture && palette->held->form != OFFER_INSIDE)
        palette_card_draw_picture(ui, palette->catalogue, palette->held,
                                  affine_mul(ui->from_world, placement.to_world),
                                  placement.possible ? 0.8 : 0.3);
    else
        cues_draw_band(ui, &placement.point, 1, false);
}

static void draw(Tool *tool, Ui *ui) {
    Palette *palette = (Palette *)tool;
    if (palette->fault)
        cues_draw_fault(ui, (const Vec *)palette->fault->data, palette->fault->len);
    if (palette->held)
        draw_held(palette, ui);
    else if (palette->open)
        palette_card_draw(ui, palette->catalogue, (HotSpot){.act = work_tile, .owner = palette},
                          &palette->scroll);
}

const ToolClass palette_tool = {
    sizeof(Palette),  .init = init,       .clear = clear, .press = press,
    .drag = drag,     .release = release, .move = move,   .key = key,
    .cancel = cancel, .update = update,   .draw = draw,
};
