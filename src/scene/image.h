// A picture, counted. One from a file is immutable, and any thread may hold it. That of a canvas
// changes with the canvas, and belongs to its scene.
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
    GBytes *encoded;   // the file, for formats that embed one; NULL for a canvas
    bool is_jpeg;      // and otherwise PNG
    bool is_cmyk;      // which Cairo cannot embed as it is
    unsigned id;       // never used twice
    unsigned version;  // counts changes to the pixels
} Image;

// What showing it costs in memory: its pixels, and the renderer's copy.
static inline size_t image_bytes(const Image *image) {
    return 2 * sizeof *image->pixels * (size_t)image->width * (size_t)image->height;
}

unsigned image_new_id(void);

void image_unref(Image *image);
