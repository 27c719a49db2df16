#include "app/window/edit/edit.h"

#include "app/window/edit/cues.h"
#include "app/window/edit/lift.h"
#include "app/window/edit/strip.h"

// In pixels: how near the turning handle the pointer must be, and the least that an arrow key
// moves.
enum { HANDLE_REACH = 8, NUDGE = 2 };

typedef struct {
    Tool tool;
    Grip hover;
    bool hover_stale;
    Grip grip; // that the button is down on
    bool was_selected, extends;
    Adjustment *adjustment; // of that, or the last one until it is written
    Steering steering;
    bool held, dragged, lifted;
} EditTool;

static void clear(Tool *tool) {
    g_clear_pointer(&((EditTool *)tool)->adjustment, adjustment_unref);
}

static bool cancel_drag(EditTool *edit) {
    bool held = edit->held;
    if (held && edit->adjustment) {
        adjustment_cancel(edit->adjustment);
        clear(&edit->tool);
    }
    edit->held = edit->dragged = false;
    return held;
}

void edit_toggle(Tool *tool) {
    Editor *editor = tool->viewer->editor;
    cancel_drag((EditTool *)tool);
    editor_set_on(editor, !editor_is_on(editor));
    ((EditTool *)tool)->hover_stale = true;
}

// The selected thing that is this one, or holds it.
static const Thing *selected_around(const Things *things, const GArray *selection,
                                    const Thing *thing) {
    for (guint i = 0; i < selection->len; i++) {
        const Thing *selected = things_find(things, g_array_index(selection, Key, i));
        if (selected && things_holds(things, selected, thing))
            return selected;
    }
    return NULL;
}

static void select_only(GArray *selection, const Thing *thing) {
    g_array_set_size(selection, 0);
    g_array_append_val(selection, thing->key);
}

// Takes out what lies around the thing or in it, and adds the thing if there was none.
static void toggle_selected(const Things *things, GArray *selection, const Thing *thing) {
    guint before = selection->len;
    for (guint i = before; i-- > 0;) {
        const Thing *other = things_find(things, g_array_index(selection, Key, i));
        if (other && (things_holds(things, other, thing) || things_holds(things, thing, other)))
            g_array_remove_index(selection, i);
    }
    if (selection->len == before)
        g_array_append_val(selection, thing->key);
}

static Grip find_grip(Viewer *viewer) {
    const Things *things = editor_things(viewer->editor);
    const GArray *selection = editor_selection(viewer->editor);
    if (!things)
        return (Grip){.kind = GRIP_NONE};
    Vec point = viewer_pointer(viewer), handle;
    double pixel = viewer_pixel(viewer);
    const Thing *alone =
        selection->len == 1 ? things_find(things, g_array_index(selection, Key, 0)) : NULL;
    if (alone && cues_find_turn_handle(viewer, alone, &handle) &&
        vec_distance(handle, point) <= HANDLE_REACH * pixel)
        return (Grip){GRIP_TURN, .key = alone->key};
    Grip grip = alone ? grip_corner_at(things, alone, point, pixel) : (Grip){.kind = GRIP_NONE};
    return grip.kind ? grip : grip_at(things, viewer->state->scene, point, pixel);
}

// The view must not follow the drawing, or what was dropped would jump from under the pointer.
static Adjustment *begin(EditTool *edit, Grip grip) {
    Viewer *viewer = edit->tool.viewer;
    viewer->camera.pinned = true;
    clear(&edit->tool);
    return edit->adjustment = adjustment_new(viewer, grip, editor_selection(viewer->editor));
}

static bool press(Tool *tool, const Input *input) {
    EditTool *edit = (EditTool *)tool;
    Editor *editor = tool->viewer->editor;
    if (!editor_is_on(editor) || input->button != BUTTON_LEFT || input->control)
        return false;
    edit->grip = find_grip(tool->viewer);
    edit->extends = input->shift;
    edit->held = edit->grip.kind != GRIP_NONE;
    edit->dragged = false;
    if (!edit->held)
        return true;
    const Things *things = editor_things(editor);
    GArray *selection = editor_selection(editor);
    const Thing *thing = things_find(things, edit->grip.key);
    const Thing *around = selected_around(things, selection, thing);
    edit->was_selected = around;
    if (!around && input->shift)
        toggle_selected(things, selection, thing);
    else if (!around)
        select_only(selection, thing);
    // What is part of a larger selection moves with the whole.
    Grip grip = edit->grip;
    if ((around && around != thing) || selection->len > 1)
        grip = (Grip){GRIP_MOVE, .key = around ? around->key : thing->key};
    if (begin(edit, grip))
        edit->steering = steering_begin(edit->adjustment, grip, viewer_pointer(tool->viewer));
    return true;
}

static void drag(Tool *tool, const Drag *drag) {
    EditTool *edit = (EditTool *)tool;
    if (edit->grip.kind == GRIP_NONE)
        camera_drag(&tool->viewer->camera, tool->viewer->size, drag->step);
    if (!edit->held || !edit->adjustment)
        return;
    edit->dragged = true;
    steering_follow(&edit->steering, edit->adjustment);
}

// A click on what is selected goes up to its frame, and from the outermost back to the thing.
static void click(const EditTool *edit) {
    Editor *editor = edit->tool.viewer->editor;
    const Things *things = editor_things(editor);
    GArray *selection = editor_selection(editor);
    const Thing *thing = things ? things_find(things, edit->grip.key) : NULL;
    const Thing *around = thing ? selected_around(things, selection, thing) : NULL;
    if (!around || !edit->was_selected || edit->grip.kind == GRIP_TURN)
        return;
    if (edit->extends)
        toggle_selected(things, selection, thing);
    else if (selection->len > 1 || around->parent < 0)
        select_only(selection, thing);
    else
        select_only(selection, things_at(things, around->parent));
}

static void release(Tool *tool, const Drag *drag) {
    EditTool *edit = (EditTool *)tool;
    if (edit->grip.kind == GRIP_NONE && !drag->moved && !edit->extends)
        g_array_set_size(editor_selection(tool->viewer->editor), 0);
    if (edit->dragged) {
        adjustment_finish(edit->adjustment);
        edit->held = false;
    } else if (cancel_drag(edit)) {
        click(edit);
    }
    edit->hover_stale = true;
}

static void move(Tool *tool, const Tool *holder) {
    ((EditTool *)tool)->hover_stale |= !holder;
}

static void adjust_by_key(EditTool *edit, GripKind kind, Vec world, double tolerance) {
    Viewer *viewer = edit->tool.viewer;
    const GArray *selection = editor_selection(viewer->editor);
    if (selection->len == 0)
        viewer_notify(viewer, "Click a thing first");
    if (selection->len == 0 || edit->held ||
        !begin(edit, (Grip){kind, .key = g_array_index(selection, Key, 0)}))
        return;
    const Goal *goal = edit->adjustment->goal;
    Vec amount = {vec_dot(world, goal->axis),
                  goal->freedom == 2 ? vec_cross(goal->axis, world) : 0};
    amount.x = num_clamp(amount.x, goal->low, goal->high);
    amount = goal_keep_to_bend(goal, amount);
    edit->dragged = false;
    adjustment_request(edit->adjustment, (Request){kind == GRIP_TURN ? world : amount,
                                                   {tolerance, tolerance},
                                                   viewer_pixel(viewer)});
    adjustment_finish(edit->adjustment);
}

void edit_turn(Tool *tool) {
    adjust_by_key((EditTool *)tool, GRIP_TURN, (Vec){90, 0}, 1e-3);
}

static bool key(Tool *tool, const Input *input) {
    static const char *const arrows[] = {"right", "down", "left", "up"};
    Viewer *viewer = tool->viewer;
    for (int i = 0; i < 4 && editor_is_on(viewer->editor); i++) {
        if (!g_str_equal(input->key, arrows[i]))
            continue;
        // A held key goes no faster than the script can follow.
        if (input->repeated && editor_is_busy(viewer->editor))
            return true;
        double step = ui_round_step(NUDGE * viewer_pixel(viewer)) * (input->shift ? 10 : 1);
        Vec way = vec_sub(camera_to_world(&viewer->camera, viewer->size, vec_from_angle(90.0 * i)),
                          camera_to_world(&viewer->camera, viewer->size, (Vec){0, 0}));
        adjust_by_key((EditTool *)tool, GRIP_MOVE, vec_scale(way, step / vec_length(way)),
                      viewer_pixel(viewer) / 4);
        return true;
    }
    return false;
}

void edit_next_choice(Tool *tool) {
    EditTool *edit = (EditTool *)tool;
    if (edit->held && edit->dragged)
        adjustment_next_choice(edit->adjustment);
}

void edit_undo(Tool *tool) {
    if (!cancel_drag((EditTool *)tool))
        editor_undo(tool->viewer->editor);
}

void edit_redo(Tool *tool) {
    if (!((EditTool *)tool)->held)
        editor_redo(tool->viewer->editor);
}

static bool cancel(Tool *tool) {
    GArray *selection = editor_selection(tool->viewer->editor);
    if (cancel_drag((EditTool *)tool))
        return true;
    bool selected = selection->len > 0;
    g_array_set_size(selection, 0);
    return selected;
}

static Source source(const Tool *tool) {
    const Things *things = editor_things(tool->viewer->editor);
    const GArray *selection = editor_selection(tool->viewer->editor);
    const Thing *thing =
        things && selection->len ? things_find(things, g_array_index(selection, Key, 0)) : NULL;
    return call_source(thing ? thing->node->call : NULL);
}

static void update(Tool *tool, Scene *scene G_GNUC_UNUSED, unsigned changes) {
    EditTool *edit = (EditTool *)tool;
    Viewer *viewer = tool->viewer;
    if (edit->adjustment && edit->adjustment->over) {
        clear(tool);
        edit->dragged = false;
    }
    bool lifted = edit->adjustment && edit->dragged && edit->adjustment->goal->kind == GRIP_MOVE;
    if (lifted)
        lift_out_of_picture(edit->adjustment, edit->lifted);
    viewer->picture_stale |= lifted != edit->lifted;
    edit->lifted = lifted;
    if (!editor_is_on(viewer->editor))
        return;
    if ((edit->hover_stale || changes & CHANGED_SCENE) && !edit->held) {
        Grip was = edit->hover;
        edit->hover = find_grip(viewer);
        edit->hover_stale = false;
        viewer->overlay_stale |= was.kind != edit->hover.kind || was.part != edit->hover.part ||
                                 !key_equal(was.key, edit->hover.key);
    }
}

static void draw(Tool *tool, Ui *ui) {
    const EditTool *edit = (EditTool *)tool;
    Editor *editor = tool->viewer->editor;
    if (!editor_is_on(editor))
        return;
    ui_rect(ui, box_grow((Box){0, 0, ui->size.x, ui->size.y}, -0.5), 0, COLOR_NONE, UI_ACCENT);
    ui_rect(ui, box_grow((Box){0, 0, ui->size.x, ui->size.y}, -1.5), 0, COLOR_NONE, UI_ACCENT);
    ui_status(ui, editor_is_busy(editor) && !edit->held ? "Editing…" : "Editing");
    const Things *things = editor_things(editor);
    const GArray *selection = editor_selection(editor);
    if (things && edit->dragged) {
        if (edit->lifted)
            lift_draw(edit->adjustment);
        cues_draw_drag(ui, things, edit->adjustment, &edit->steering);
        strip_draw(ui, edit->adjustment);
    } else if (things) {
        cues_draw_wall_corners(ui, things);
        for (guint i = 0; i < selection->len; i++) {
            const Thing *thing = things_find(things, g_array_index(selection, Key, i));
            if (thing)
                cues_draw_selected(ui, things, thing, selection->len == 1);
        }
        if (!tool->viewer->placing)
            cues_draw_hover(ui, things, edit->hover);
    }
}

const ToolClass edit_tool = {
    sizeof(EditTool),   .clear = clear,   .press = press, .drag = drag,
    .release = release, .move = move,     .key = key,     .cancel = cancel,
    .source = source,   .update = update, .draw = draw,
};
