// An SVG file as part of a scene: y up, with the lower left corner of its page at the origin. This
// sets up the page, and elements.c walks down from there. Whatever is drawn by reference, such as a
// <use>, a marker or a tile, becomes a symbol.
#pragma once

#include "formats/svg/read/file.h"
#include "formats/svg/read/options.h"
#include "scene/scene.h"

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
