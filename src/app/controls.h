// What the pointer and the keys do. Input that a script has a handler for is the script's, and
// holding Ctrl always reaches the window instead.
#pragma once

#include "app/viewer.h"

void controls_handle(Viewer *viewer, const Input *input);
