// A picture from a file. It is immutable and counted, and any thread may hold it.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#include "geom/affine.h"

// A counted box (g_atomic_rc_box).
typedef struct {
    Vec size;          // in the file's pixels, upright
    Affine turn;       // from the unit square as stored to that upright, with y down
    int width, height; // as held, which is less for a picture beyond what renderers take
    uint32_t *pixels;  // as a Bitmap has them
    GBytes *encoded;   // the file, for formats that embed one
    bool is_jpeg;      // and otherwise PNG
    bool is_cmyk;      // which Cairo cannot embed as it is
    unsigned id;       // never used twice
} Image;

void image_unref(Image *image);
