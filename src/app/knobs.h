// The panel of controls: the script's params, and the layer switches.
#pragma once

#include "app/ui.h"

void knobs_draw(Ui *ui);
