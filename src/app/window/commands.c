#include "app/window/commands.h"

#include "app/window/edit/edit.h"
#include "app/window/edit/palette.h"
#include "app/window/panels/panels.h"
#include "app/window/tools/tools.h"
#include "app/window/view/card.h"

typedef struct {
    Tool tool;
    bool open;
    double scroll;
} Help;

static void toggle_help(Tool *tool) {
    ((Help *)tool)->open = !((Help *)tool)->open;
}

const Command commands[] = {
    {"drag, wheel", .help = "pan, and zoom at the pointer"},
    {"click", .help = "inspect a shape"},
    {"+ =", "zoom in", &pan_tool, pan_zoom_in, .repeats = true},
    {"-", "zoom out", &pan_tool, pan_zoom_out, .repeats = true},
    {"F", "return to the script's view", &pan_tool, .run = pan_fit},
    {"E", "open the line of the error, shape or finding in your editor",
     .run_on_stack = stack_open_source},
    {"G", "show a grid, and the pointer's coordinates", &grid_tool, .run = grid_toggle},
    {"M", "measure: drag between two points, which snap; Alt stops that", &measure_tool,
     .run = measure_toggle},
    {"L", "show the layer switches", &controls_panel, .run = controls_toggle_layers},
    {"N", "go to the next finding", &findings_panel, findings_go_to_next, .repeats = true},
    {"PageDown ]", "go to the next page", &tabs_panel, tabs_go_to_next, .repeats = true,
     .at_rest = true},
    {"PageUp [", "go to the previous page", &tabs_panel, tabs_go_to_previous, .repeats = true,
     .at_rest = true},
    {"I", "show the page's figures, such as its desks and its cost", &figures_panel,
     .run = figures_toggle},
    {"S", "save what is in view as a PNG, beside the script", &snapshot_tool, .run = snapshot_take},
    {"Space", "pause the animation", &status_panel, .run = status_toggle_pause},
    {".", "step the animation", &status_panel, status_step, .repeats = true},
    {"R", "restart the animation", &status_panel, .run = status_restart},
    {"Tab", "hide the panels", &status_panel, .run = status_toggle_panels},
    {"Escape", "close what is open", .run_on_stack = stack_cancel},
    {"F1 H /", "show these keys", &commands_help_panel, .run = toggle_help},
    {"D", "turn editing on or off", &edit_tool, .run = edit_toggle},
    {"drag", .help = "move a thing, a wall or a handle; Alt stops snapping", .edits = true},
    {"click", .help = "select a thing, and then its frames; Shift selects several", .edits = true},
    {"double click", .help = "pick a room of an imported plan", .edits = true},
    {"arrows", .help = "nudge the selection; Shift goes further", .edits = true},
    {"T", "turn the selection by 90 degrees", &edit_tool, edit_turn, .edits = true},
    {"A", "add a room, a door, furniture or a symbol, from a palette", &palette_tool,
     palette_toggle, .edits = true},
    {"C", "while dragging, take the next choice of numbers", &edit_tool, edit_next_choice,
     .edits = true},
    {"Delete Backspace", "remove the statement that made the selection", &statement_tool,
     statement_remove, .edits = true, .at_rest = true},
    {"Ctrl+D", "repeat that statement", &statement_tool, statement_repeat, .edits = true,
     .at_rest = true},
    {"Ctrl+Z", "undo", &edit_tool, edit_undo, .repeats = true, .edits = true},
    {"Ctrl+Shift+Z Ctrl+Y", "redo", &edit_tool, edit_redo, .repeats = true, .edits = true},
    {0},
};

static const Command *find(const char *modifiers, const char *key, bool editing) {
    g_autofree char *wanted = g_strconcat(modifiers, key, NULL);
    for (const Command *command = commands; command->keys && *key; command++) {
        g_auto(GStrv) keys = g_strsplit(command->keys, " ", 0);
        for (char **each = keys; *each && (command->run || command->run_on_stack); each++)
            if (g_ascii_strcasecmp(*each, wanted) == 0 && (editing || !command->edits))
                return command;
    }
    return NULL;
}

// A modifier counts where the table names it, and is otherwise passed over.
static const Command *command_for(const Input *input, bool editing) {
    const char *const prefixes[] = {input->control && input->shift ? "Ctrl+Shift+" : NULL,
                                    input->control ? "Ctrl+" : NULL, ""};
    const char *const keys[] = {(char[]){input->typed, 0}, (char[]){input->latin, 0}, input->key};
    const Command *command = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(prefixes); i++)
        for (size_t k = 0; k < G_N_ELEMENTS(keys) && prefixes[i] && !command; k++)
            command = find(prefixes[i], keys[k], editing);
    return command;
}

void commands_run(Stack *stack, const Input *input) {
    const Command *command = command_for(input, editor_is_on(stack->viewer->editor));
    if (!command || (input->repeated && !command->repeats) ||
        (command->at_rest && stack->drag.button != BUTTON_NONE))
        return;
    if (command->run)
        command->run(stack_find(stack, command->tool));
    else
        command->run_on_stack(stack);
}

static bool cancel_help(Tool *tool) {
    bool open = ((Help *)tool)->open;
    ((Help *)tool)->open = false;
    return open;
}

static void draw_help(Tool *tool, Ui *ui) {
    Help *help = (Help *)tool;
    const bool *handles = tool->viewer->state->handles;
    if (!help->open)
        return;
    Card card = card_begin_scrolling(ui, &help->scroll, ui->size.y - 2 * UI_MARGIN);
    card_text(&card, (Lettering){UI_INK, .bold = true}, "Pantograph");
    const Polled *polled = &tool->viewer->state->polled;
    if (handles[EVENT_KEY] || handles[EVENT_KEY_UP] || handles[EVENT_PRESS] ||
        handles[EVENT_RELEASE] || polled->keys.count > 0 || polled->pointer)
        card_text(&card, (Lettering){.color = UI_ACCENT},
                  "This script takes input: hold Ctrl for these.");
    card.y += 5;
    for (const Command *command = commands; command->keys; command++) {
        if (command->edits && !command[-1].edits) {
            card.y += 8;
            card_text(&card, (Lettering){UI_INK, .bold = true}, "While editing");
        }
        card_fact(&card, command->keys, command->help);
    }
    card_end(&card, vec_scale(ui->size, 0.5), (Vec){0.5, 0.5});
}

const ToolClass commands_help_panel = {sizeof(Help), .cancel = cancel_help, .draw = draw_help};
