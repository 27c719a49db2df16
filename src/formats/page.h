// Laying a drawing on a page, at exactly the sheet's scale. Pages are in millimetres, with y down.
#pragma once

#include "scene/scene.h"

#define PAGE_MARGIN 10.0
#define TITLE_HEIGHT 16.0

typedef struct {
    Vec size;
    Affine transform; // from the world
    double angle;     // of the view
    bool titled;      // it has a border, and room for a title block along the bottom
} Page;

// Fails when the drawing does not fit its paper, and names a scale at which it would.
// A page that is not `for_print` may go to a plotter or a cutter, so a title alone adds nothing to
// it.
bool page_lay_out(Scene *scene, View view, bool for_print, Page *page, GError **error);

// What the border and the title block take from the paper in print, across and down.
Vec page_margins(const Scene *scene);

// Appends the edge of the page, in the world.
void page_outline(const Page *page, Path *outline);

// "1:50", or "2:1" for an enlargement.
char *scale_format(double scale);

// The first scale in common use that is at least `least`.
double scale_round_up(double least, Units units);
