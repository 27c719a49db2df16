// Why a script stopped, and at which of the user's lines.
#pragma once

#include <stdbool.h>

#include "scene/calls.h"

typedef struct {
    Source source; // the line is 0 when the fault is the file's as a whole
    char *message;
    char *traceback;  // the user's own calls, innermost first, a line each; may be empty
    bool in_settings; // the fault is in a setting that was typed, not in the script
    bool has_place;   // the run's one finding shows its place, on what was drawn until then
} Failure;

// "file:line: message"
char *failure_format(const Failure *failure);
void failure_free(Failure *failure);
