// Cutting lines into dashes.
#pragma once

#include "geom/stroke.h"

// Appends the dashes that meet the precision's window. The others are stepped over without being
// visited, so the work is bounded at any zoom. False when the dashes are too fine or too many to
// tell apart: the caller then draws the solid line, faded by dash_ink.
bool dash_cut(const Polylines *lines, const Stroke *stroke, Precision precision, Polylines *out);

double dash_period(const Stroke *stroke);

// The share of a dashed line that is inked, caps included.
double dash_ink(const Stroke *stroke);
