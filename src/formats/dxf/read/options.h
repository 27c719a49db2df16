// What to take from a DXF file.
#pragma once

#include "formats/imported/layer_choice.h"
#include "scene/image.h"

typedef struct {
    const char *block; // or layout, to take in place of the whole drawing; may be NULL
    LayerChoice layers;
    double zoom;       // from the file's numbers to the scene's
    size_t most_bytes; // that the scene may grow to
    // Optional. Returns a reference to the picture that the drawing calls `name`, or else why not.
    Image *(*load_picture)(void *context, const char *name, GError **error);
    void *context;
} DxfImport;
