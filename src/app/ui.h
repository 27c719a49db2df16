// The pieces that panels are made of. They go into a scene like any other, whose coordinates are
// pixels of 1/96 inch from the window's top left.
#pragma once

#include "app/viewer.h"

#define UI_INK ((Color){38, 42, 50, 255})
#define UI_FAINT ((Color){112, 118, 130, 255})
#define UI_RULE ((Color){218, 221, 227, 255})
#define UI_ACCENT ((Color){37, 110, 220, 255})
#define UI_ALARM ((Color){205, 48, 48, 255})

enum { UI_MARGIN = 12, UI_PAD = 12, UI_ROW = 24 };

typedef struct {
    Viewer *viewer;
    Scene *scene;
    Node *frame; // where the next piece goes
    Vec size;
    Affine from_world;
} Ui;

void ui_begin(Ui *ui, Viewer *viewer);

// A hairline outline, unless its colour is none.
void ui_rect(Ui *ui, Box box, double radius, Color fill, Color outline);
void ui_dot(Ui *ui, Vec centre, double radius, Color fill, Color outline);
void ui_line(Ui *ui, const Vec *points, size_t count, bool closed, Color color, double pen);

typedef struct {
    Color color;
    bool bold, code;
    Align align;
    double wrap; // break lines at this width
    double most; // or cut the text short at this one
} Lettering;

// From the top of the text. Returns the box that it takes.
Box ui_text(Ui *ui, Vec at, Lettering lettering, const char *format, ...) G_GNUC_PRINTF(4, 5);

// A card is filled first, from its own top left, and placed once its size is known.
typedef struct {
    Node *frame, *back;
    guint first_spot;
    double width;
    double y; // where the next row goes
} Card;

Card ui_card(Ui *ui);

// Adds a row of text, and widens the card to hold it.
Box ui_card_text(Ui *ui, Card *card, Lettering lettering, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

// Puts the card's `anchor`, in fractions of its size, at `at`.
void ui_card_end(Ui *ui, Card *card, Vec at, Vec anchor);

// Makes a box of the open card answer to the pointer.
void ui_hot(Ui *ui, HotSpot spot);

// A world length, to as many places as one pixel is worth. It lasts as long as `text`.
const char *ui_number(const Ui *ui, double value, char text[static 32]);
