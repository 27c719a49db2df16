// What the window draws in the drawing's own space: the grid, the tape and the selection's axes.
#pragma once

#include "app/ui.h"

void guides_draw(Ui *ui);
