// What the layout rules found: marks on the plan, and a list to click.
#pragma once

#include "app/ui.h"

void findings_draw(Ui *ui);
