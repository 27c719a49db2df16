// What a drawing is drawn on, and the camera that looks at it.
#pragma once

#include "geom/affine.h"
#include "scene/color.h"
#include "scene/units.h"

// The most pixels in a picture, read or written.
#define MOST_PIXELS 256e6

typedef struct {
    Units units;
    int width, height; // of the window and of pictures
    bool sized;        // by the script, not by default
    Color background;
    Vec paper;    // in mm; zero for none
    double scale; // 50 for 1:50; 0 for the default
    char *title;
} Sheet;

Sheet sheet_defaults(void);

double sheet_scale(const Sheet *sheet);

// The size on the drawing of one pixel, 1/96 inch, on paper.
double sheet_pixel(const Sheet *sheet);

// The paper sizes by name, ending with NULL, and the size of each in mm.
extern const char *const paper_names[];
extern const Vec paper_sizes[];

// Shows `box`, turned by `angle` about its centre.
typedef struct {
    Box box;
    double angle;
} View;

// From the world to an output of this size, whose y points down: centred, as large as fits.
Affine view_fit(View view, Vec size);
