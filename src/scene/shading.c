#include "scene/shading.h"

enum { MOST_SAMPLES = 32 }; // along a pixel's side

Pixel shading_of_color(Color color) {
    // Painting over and over with a true 0 would leave subnormal numbers, which are slow.
    const float speck = 1e-20f;
    float alpha = (float)color.a / 255;
    return (Pixel){{[PIXEL_RED] = (float)color.r / 255 * alpha + speck,
                    [PIXEL_GREEN] = (float)color.g / 255 * alpha + speck,
                    [PIXEL_BLUE] = (float)color.b / 255 * alpha + speck,
                    [PIXEL_ALPHA] = alpha}};
}

static Pixel mix(Pixel a, Pixel b, double share) {
    return pixel_step(pixel_scale(a, (float)(1 - share)), b, (float)share);
}

static Pixel gradient_at(const Pattern *gradient, double offset) {
    const Stop *to = gradient->stops, *last = to + gradient->stop_count - 1;
    if (!(offset > to->offset))
        return shading_of_color(to->color);
    if (offset >= last->offset)
        return shading_of_color(last->color);
    while (to->offset < offset)
        to++;
    const Stop *from = to - 1;
    return mix(shading_of_color(from->color), shading_of_color(to->color),
               (offset - from->offset) / (to->offset - from->offset));
}

// Between the four nearest pixels. `at` is in the unit square.
static Pixel image_at(const Image *image, Vec at) {
    double x = num_clamp(at.x * image->width - 0.5, 0, image->width - 1);
    double y = num_clamp(at.y * image->height - 0.5, 0, image->height - 1);
    int left = (int)x, top = (int)y, right = MIN(left + 1, image->width - 1);
    Pixel rows[2];
    for (int i = 0; i < 2; i++) {
        const uint32_t *row =
            image->pixels + (ptrdiff_t)MIN(top + i, image->height - 1) * image->width;
        rows[i] = mix(pixel_from_bitmap(row[left]), pixel_from_bitmap(row[right]), x - left);
    }
    return mix(rows[0], rows[1], y - top);
}

// `step` is a pixel's side in the unit square.
static int samples_along(const Image *image, Vec step) {
    return (int)num_clamp(vec_length((Vec){step.x * image->width, step.y * image->height}) + 0.75,
                          1, MOST_SAMPLES);
}

// The mean over the pixel, where an image is shown smaller than it is.
static Pixel image_over(const Image *image, const Affine *t, Vec centre) {
    int columns = samples_along(image, (Vec){t->xx, t->yx}),
        rows = samples_along(image, (Vec){t->xy, t->yy});
    Pixel sum = {0};
    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < columns; x++) {
            Vec offset = {(x + 0.5) / columns - 0.5, (y + 0.5) / rows - 0.5};
            sum = pixel_step(sum, image_at(image, affine_apply(*t, vec_add(centre, offset))), 1);
        }
    }
    return pixel_scale(sum, 1 / (float)(columns * rows));
}

Pixel shading_of_pattern(const Pattern *pattern, const Affine *to_pattern, Vec centre) {
    if (pattern->image)
        return image_over(pattern->image, to_pattern, centre);
    Vec at = affine_apply(*to_pattern, centre);
    return gradient_at(pattern, pattern->kind == PATTERN_LINEAR
                                    ? at.x
                                    : gradient_radial_offset(pattern->focus, at));
}
