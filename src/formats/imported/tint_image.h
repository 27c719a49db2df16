// Putting a picture all in one colour.
#pragma once

#include "scene/color.h"
#include "scene/image.h"

// In 256ths of a level.
static inline uint32_t tint_brightness(Color color) {
    return 54U * color.r + 183U * color.g + 19U * color.b;
}

// Black becomes the ink, and white stays. Returns a reference.
Image *tint_image(const Image *image, Color ink);
