// What DXF's numbers stand for.
#pragma once

#include "scene/color.h"
#include "scene/units.h"

enum { ACI_BY_BLOCK = 0, ACI_INK = 7, ACI_DARKEST_GREY = 250, ACI_BY_LAYER = 256 };

// An indexed colour, from 1 to 255, as it shows on white paper.
Color aci_color(int index);
int aci_nearest(Color color);

// The $INSUNITS of each of Units; pixels have none.
extern const int dxf_unit_codes[];
