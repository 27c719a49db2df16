// An SVG file as part of a scene: y up, with the lower left corner of its page at the origin.
#pragma once

#include "formats/svg/read/file.h"
#include "scene/scene.h"

typedef struct {
    const char *path;          // of the file, for its links; with NULL, none is followed
    const char *block;         // the id to take in place of the whole drawing; may be NULL
    const char *const *layers; // to take, ending with NULL; or NULL for all
    double pixel;              // the length in the scene of 1/96 inch
    double unit;               // above 0, that of the file's user unit, whatever size it states
    size_t most_bytes;         // that the scene may grow to
    void (*on_link)(void *context, const char *path); // optional: told of each file that is needed
    void *context;
} SvgImport;

typedef struct {
    Vec page;      // its size in the scene
    char *skipped; // "2 filters (line 7), 1 mask (line 9)", or NULL
} SvgImported;

// Whether the page's width is in a unit of paper, such as mm.
bool svg_is_on_paper(const SvgFile *file);

// Draws into a frame of a symbol, whose call every new node takes. An error is "line: message" if
// it has one.
bool svg_import(const SvgFile *file, const SvgImport *options, Scene *scene, Node *frame,
                SvgImported *result, GError **error);
