// Which of a file's layers an import takes.
#pragma once

// Each list ends with NULL.
typedef struct {
    const char *const *taken;    // NULL for all
    const char *const *left_out; // with all that they hold, even if that is taken; may be NULL
} LayerChoice;
