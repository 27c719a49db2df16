// The tools that are cards over the drawing, and their commands. Each shows only when it has
// something to say.
#pragma once

#include "app/window/view/tool.h"

// The script's params, and the layer switches.
extern const ToolClass controls_panel;
void controls_toggle_layers(Tool *tool);

// What the layout rules found: cues on the plan, and a list to click.
extern const ToolClass findings_panel;
void findings_go_to_next(Tool *tool);

// A tab for each of the script's pages.
extern const ToolClass tabs_panel;
void tabs_go_to_next(Tool *tool);
void tabs_go_to_previous(Tool *tool);

// What the script's "figures" handlers say of the open page.
extern const ToolClass figures_panel;
void figures_toggle(Tool *tool);

// Why the last run or callback failed.
extern const ToolClass failure_panel;

// The line at the bottom right, and the animation's clock.
extern const ToolClass status_panel;
void status_toggle_pause(Tool *tool);
void status_step(Tool *tool);
void status_restart(Tool *tool);
void status_toggle_panels(Tool *tool);
// The seconds until a run that is under way has become slow enough to mention.
double status_due_in(const Viewer *viewer);
