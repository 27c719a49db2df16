#include "app/window/panels/panels.h"

#include "app/window/view/card.h"

// A run is mentioned once it has taken so many seconds.
#define SLOW 0.3

void status_toggle_pause(Tool *tool) {
    session_pause(tool->viewer->session, !tool->viewer->state->clock.paused);
}

void status_step(Tool *tool) {
    session_pause(tool->viewer->session, true);
    session_advance(tool->viewer->session);
}

void status_restart(Tool *tool) {
    session_restart(tool->viewer->session);
}

void status_toggle_panels(Tool *tool) {
    tool->viewer->panels_hidden = !tool->viewer->panels_hidden;
}

static double seconds_since(gint64 time) {
    return (double)(g_get_monotonic_time() - time) / 1e6;
}

double status_due_in(const Viewer *viewer) {
    gint64 since = viewer->state->busy_since;
    return since && seconds_since(since) < SLOW ? SLOW - seconds_since(since) : INFINITY;
}

static void draw(Tool *tool, Ui *ui) {
    const Viewer *viewer = tool->viewer;
    const SessionState *state = viewer->state;
    if (state->busy_since && seconds_since(state->busy_since) >= SLOW) {
        ui_status(ui, "Running… %.1f s", seconds_since(state->busy_since));
        ui->changes_in = num_min(ui->changes_in, 0.1);
    }
    if (viewer->notice && seconds_since(viewer->notice_until) < 0) {
        ui_status(ui, "%s", viewer->notice);
        ui->changes_in = num_min(ui->changes_in, -seconds_since(viewer->notice_until));
    }
    if (state->clock.paused && state->handles[EVENT_TICK])
        ui_status(ui, "Paused at %.3f s", state->clock.time);
    if (ui->shows_pointer) {
        char x[32], y[32];
        Vec pointer = viewer_pointer(viewer);
        ui_status(ui, "%s, %s %s", ui_number(ui, pointer.x, x), ui_number(ui, pointer.y, y),
                  units_names[viewer->sheet.units]);
    }
    if (ui->status->len == 0)
        return;
    Card card = card_begin(ui);
    card_text(&card, (Lettering){UI_INK, .wrap = num_clamp(ui->size.x - 48, 60, 640)}, "%s",
              ui->status->str);
    card_end(&card, vec_sub(ui->size, (Vec){UI_MARGIN, UI_MARGIN}), (Vec){1, 1});
}

const ToolClass status_panel = {sizeof(Tool), .draw = draw};
