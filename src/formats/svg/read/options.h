// What an import of an SVG file asks for.
#pragma once

#include <stddef.h>

#include "formats/imported/layer_choice.h"

typedef struct {
    const char *path;  // of the file, for its links; with NULL, none is followed
    const char *block; // the id to take in place of the whole drawing; may be NULL
    LayerChoice layers;
    double pixel;      // the length in the scene of 1/96 inch
    double unit;       // above 0, that of the file's user unit, whatever size it states
    size_t most_bytes; // that the scene may grow to
    void (*on_link)(void *context, const char *path); // optional: told of each file that is needed
    void *context;
} SvgImport;
