// The pixels of a canvas. They are floats, so that faint marks add up and a fade reaches nothing,
// and a fade only changes a factor that they all share. Outputs see them as an image of 8 bits,
// which is made again when it is asked for after a change. canvas_painter.h paints into them.
#pragma once

#include "scene/pattern.h"

// What OpenGL drivers and Cairo can all take.
enum { CANVAS_LONGEST_SIDE = 16384 };

// Premultiplied, from 0 to 1, and in the order of the bytes of a Bitmap's pixel.
typedef struct {
    float at[4];
} Pixel;

#if G_BYTE_ORDER == G_LITTLE_ENDIAN
enum { PIXEL_BLUE, PIXEL_GREEN, PIXEL_RED, PIXEL_ALPHA };
#else
enum { PIXEL_ALPHA, PIXEL_RED, PIXEL_GREEN, PIXEL_BLUE };
#endif

typedef struct {
    int width, height;
    Pixel *pixels;    // rows from the top; each is to be multiplied by `factor`
    double factor;    // above 0, and 1 at most
    double pen;       // the length of a pixel of pen, in these pixels
    bool changed;     // since the image was made
    Pattern *pattern; // the image, over the canvas's box
} Canvas;

// What a canvas of so many pixels costs in memory, with its image and the renderer's copy of that.
double canvas_bytes(Vec size);

// Transparent. NULL when there is no memory for it.
Canvas *canvas_new(Box box, Vec size, double pen);
void canvas_free(Canvas *canvas);

static inline Vec canvas_size(const Canvas *canvas) {
    return (Vec){canvas->width, canvas->height};
}

// Multiplies the alpha of every pixel by `share`, which is in 0..1.
void canvas_fade(Canvas *canvas, double share);

// The pixels as they are now, as a fill.
const Pattern *canvas_pattern(Canvas *canvas);

// The pixel under a point, in the coordinates of the box or of the shape that the image fills.
// Outside it is transparent. A pixel owns its left and bottom edges, and the outermost all of
// theirs.
Pixel canvas_pixel(const Canvas *canvas, Vec point);
Pixel canvas_image_pixel(const Pattern *image, Vec point);

static inline Pixel pixel_from_bitmap(uint32_t packed) {
    const uint8_t *bytes = (const uint8_t *)&packed;
    Pixel pixel;
    for (int i = 0; i < 4; i++)
        pixel.at[i] = (float)bytes[i] / 255;
    return pixel;
}

static inline uint32_t pixel_to_bitmap(Pixel pixel) {
    uint32_t packed;
    for (int i = 0; i < 4; i++)
        ((uint8_t *)&packed)[i] = (uint8_t)(int)(pixel.at[i] * 255 + 0.5f);
    return packed;
}

static inline Pixel pixel_scale(Pixel pixel, float factor) {
    for (int i = 0; i < 4; i++)
        pixel.at[i] *= factor;
    return pixel;
}

// a + k * b
static inline Pixel pixel_step(Pixel a, Pixel b, float k) {
    for (int i = 0; i < 4; i++)
        a.at[i] += k * b.at[i];
    return a;
}
