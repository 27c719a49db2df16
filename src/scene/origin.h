// Where a scene came from, when a file was opened in place of a script.
#pragma once

#include "geom/affine.h"

typedef struct {
    bool is_import;   // the world holds one whole file, and not a script's drawing
    const char *unit; // that the file states; NULL for none
    double zoom;      // from the file's numbers to the sheet's
    Vec page;         // the size of an SVG's; zero for other files
} Origin;
