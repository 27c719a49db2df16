// What editing draws over the picture: outlines, handles, and the guides of a drag.
#pragma once

#include "app/window/edit/steering.h"
#include "app/window/view/ui.h"

// Each of these needs the scene at hand.

// The corners of all walls, which can always be dragged.
void cues_draw_wall_corners(Ui *ui, const Things *things);
void cues_draw_hover(Ui *ui, const Things *things, Grip grip);
// With handles, when it is the only one.
void cues_draw_selected(Ui *ui, const Things *things, const Thing *thing, bool alone);

// Where the handle that turns this thing is, in the world. False when it has none.
bool cues_find_turn_handle(const Viewer *viewer, const Thing *thing, Vec *place);

void cues_draw_snap(Ui *ui, const Snap *snap);

// The corners of something that is being drawn, and its sides with their lengths.
void cues_draw_band(Ui *ui, const Vec *corners, size_t count, bool closed);

// The spot or the line where something could not be added.
void cues_draw_fault(Ui *ui, const Vec *points, size_t count);

// Where a drag is taking things, which is known before the script has run again.
void cues_draw_drag(Ui *ui, const Things *things, const Adjustment *adjustment,
                    const Steering *steering);
