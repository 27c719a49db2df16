// The geometry of a leaf. Rectangles and ellipses keep their identity, because renderers and file
// formats have better ways to say them than a path.
#pragma once

#include "scene/canvas.h"
#include "scene/text.h"

typedef enum { SHAPE_RECT, SHAPE_ELLIPSE, SHAPE_PATH, SHAPE_TEXT } ShapeKind;

// Immutable, but for the text's cached layout and the canvas's pixels.
typedef struct {
    ShapeKind kind;
    uint32_t size; // of its block
    Box box;       // tight; for text, just the anchor
    union {
        struct {
            double radius;  // of a rectangle's corners
            Canvas *canvas; // shows in it, in place of any fill and outline; may be NULL
        };
        Vec radii; // of an ellipse
        Path path;
        struct {
            char *string;
            const TextLayout *layout;
            Curve *along; // counted; NULL for straight text
        };
    };
} Shape;

// The radius is cut to half the shorter side.
Shape *shape_new_rect(Box box, double radius);
// A rectangle that takes the canvas.
Shape *shape_new_canvas(Box box, Canvas *canvas);
Shape *shape_new_ellipse(Vec centre, Vec radii);
Shape *shape_new_path(const Path *path);
Shape *shape_new_text(const char *string, Vec anchor);
void shape_free(Shape *shape);

static inline Canvas *shape_canvas(const Shape *shape) {
    return shape->kind == SHAPE_RECT ? shape->canvas : NULL;
}

// Roughly what the shape costs in memory.
size_t shape_bytes(const Shape *shape);

const TextLayout *shape_layout(Shape *text, const TextStyle *style);

TextSetting shape_setting(const Shape *text, const TextStyle *style);

// Whether a format that names fonts can hold it as text. Any other is drawn as outlines.
bool shape_is_plain_text(const Shape *shape, const TextStyle *style);

// From the ems of a straight text's layout to the shape's coordinates.
Affine shape_from_ems(const Shape *text, const TextStyle *style);

// The outline, which may be built in `scratch`.
const Path *shape_path(Shape *shape, const TextStyle *style, Path *scratch);

// Appends the area that a text takes up: its block, or on a curve a box around each letter.
void shape_text_block(Shape *text, const TextStyle *style, Path *path);

// A box that holds the shape, whichever way `upright` turns it. Strokes are not counted.
Box shape_extent(Shape *shape, const TextStyle *style);
