// How shapes look. A node's style holds what it sets; on the way down the tree, these are laid
// over each other until every property has a value.
#pragma once

#include "geom/stroke.h"
#include "scene/color.h"
#include "scene/pattern.h"

typedef enum { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT } Align;
typedef enum { VALIGN_BASELINE, VALIGN_TOP, VALIGN_MIDDLE, VALIGN_BOTTOM } VAlign;
typedef enum { ARROW_NONE, ARROW_START, ARROW_END, ARROW_BOTH } Arrow;

// An arrowhead is so many widths of its stroke long, and under a pen so many pixels more. It
// spreads by this share of its length to each side.
enum { ARROW_WIDTHS = 4, ARROW_PIXELS = 5 };
#define ARROW_SPREAD 0.4

// How a picture meets what is beneath it. With both premultiplied, s over d gives:
typedef enum {
    BLEND_NORMAL,   // s + d (1 - s.a)
    BLEND_MULTIPLY, // s d + s (1 - d.a) + d (1 - s.a)
    BLEND_SCREEN,   // s + d - s d
    BLEND_ADD,      // s + d, up to 1
} Blend;

typedef enum {
    STYLE_FILL = 1 << 0,
    STYLE_STROKE = 1 << 1,
    STYLE_WIDTH = 1 << 2,
    STYLE_CAP = 1 << 3,
    STYLE_JOIN = 1 << 4,
    STYLE_MITER = 1 << 5,
    STYLE_DASH = 1 << 6,
    STYLE_RULE = 1 << 7,
    STYLE_OPACITY = 1 << 8,
    STYLE_SIZE = 1 << 9,
    STYLE_FONT = 1 << 10,
    STYLE_ALIGN = 1 << 11,
    STYLE_VALIGN = 1 << 12,
    STYLE_WRAP = 1 << 13,
    STYLE_UPRIGHT = 1 << 14,
    STYLE_LAYER = 1 << 15,
    STYLE_ARROW = 1 << 16,
} StyleProperty;

// A counted box (g_rc_box).
typedef struct {
    bool local; // measured with the shape even under a pen, as CAD line types are
    size_t count;
    double lengths[];
} Dashes;

typedef struct {
    const char *font; // interned
    double size;
    double wrap; // 0 for none
    Align align;
    VAlign valign;
} TextStyle;

typedef struct {
    uint32_t set; // StyleProperty bits
    Color fill, stroke;
    uint8_t cap, join, rule, arrow;
    bool pen; // the width is in pixels of 1/96 inch, and no transform changes it
    bool upright;
    Pattern *pattern;         // fills in place of the colour
    Pattern *stroke_gradient; // likewise
    Dashes *dashes;           // NULL for a solid line
    double width, miter, opacity;
    TextStyle text;
    const char *layer; // interned; NULL for none
} Style;

// What the root inherits. `pixel` is the size of a pixel on paper, in drawing units.
Style style_defaults(double pixel);

// Replaces the properties of `style` that `over` sets. Opacity too is replaced, not multiplied.
void style_merge(Style *style, const Style *over);

// A counted copy, which holds on to its pattern and dashes.
const Style *style_share(const Style *style);
const Style *style_ref(const Style *style);
void style_unref(const Style *style);

// The stroke's geometry, in the stroke's own unit.
Stroke style_stroke(const Style *style);

// How far the stroke can reach from its line, in half widths.
static inline double style_reach(const Style *style) {
    return num_max(style->miter, style->arrow ? 2 * ARROW_SPREAD * ARROW_WIDTHS : 1.5);
}

// An odd list is repeated, as in SVG. NULL when the lengths sum to nothing.
Dashes *dashes_new(const double *lengths, size_t count);

bool style_equal(const Style *a, const Style *b);
bool text_style_equal(const TextStyle *a, const TextStyle *b);
