// How a finding looks on the drawing: its place with a numbered badge, its seats and its ways.
#pragma once

#include "app/window/view/ui.h"
#include "script/script.h"

// How much of a finding is drawn besides its place: nothing, small seats and one faint way, or all.
typedef enum { DETAIL_NONE, DETAIL_FAINT, DETAIL_FULL } Detail;

// Returns the box of its badge, which is empty if it has none in view. The badge and its label keep
// clear of the boxes that are `taken`, and join them.
Box finding_cues_draw(Ui *ui, const Finding *finding, guint index, Detail detail, GArray *taken);
void finding_cues_badge(Ui *ui, Vec at, guint index);

// In the world, with its seats and ways.
Box finding_cues_bounds(const Finding *finding);

// Whether its place or its badge meets a box of the overlay.
bool finding_cues_meet(const Finding *finding, Affine from_world, Box box);
