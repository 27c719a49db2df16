// What a drawing is drawn on, and the camera that looks at it.
#pragma once

#include "geom/affine.h"
#include "scene/color.h"
#include "scene/units.h"

// The most pixels in a picture, read or written.
#define MOST_PIXELS 256e6

// What a title block says besides the title.
enum { DETAIL_CLIENT, DETAIL_AUTHOR, DETAIL_DATE, DETAIL_REVISION, DETAIL_COUNT };
#define LONGEST_DETAIL 255
extern const char *const sheet_detail_names[];

// Without a choice, the paper is turned to suit the drawing.
typedef enum { ORIENTATION_AUTO, ORIENTATION_PORTRAIT, ORIENTATION_LANDSCAPE } Orientation;

typedef struct {
    Units units;
    int width, height; // of the window and of pictures
    bool sized;        // by the script, not by default
    Color background;
    Vec paper; // in mm; zero for none
    Orientation orientation;
    double scale; // 50 for 1:50; 0 for the default
    bool hides_scale;
    char *title;
    char details[DETAIL_COUNT][LONGEST_DETAIL + 1];
    bool has_north;
    double north; // degrees counterclockwise from the world's y axis
} Sheet;

Sheet sheet_defaults(void);

double sheet_scale(const Sheet *sheet);

// The size on the drawing of one pixel, 1/96 inch, on paper.
double sheet_pixel(const Sheet *sheet);

// The colour for what is there to cover things: the background, or white if that is not opaque.
static inline Color sheet_cover(const Sheet *sheet) {
    return sheet->background.a == 255 ? sheet->background : COLOR_WHITE;
}

// Whether it has any detail, or a north arrow.
bool sheet_has_details(const Sheet *sheet);

typedef struct {
    const char *name;
    Vec size; // in mm
} Paper;

// Ends with one that has no name.
extern const Paper sheet_papers[];

// Shows `box`, turned by `angle` about its centre.
typedef struct {
    Box box;
    double angle;
    // Above 0, the box is a file's page with pixels of this length. An output that fits it to
    // within a pixel then shares its top left corner, so that edges on whole pixels stay sharp.
    double pixel;
} View;

// From the world to an output of this size, whose y points down: centred, as large as fits.
Affine view_fit(View view, Vec size);
