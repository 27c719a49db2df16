// Reducing a picture to a palette. Flat colours, which drawings are mostly made of, stay exact.
#pragma once

#include "scene/color.h"

// `pixels` are 0xRRGGBB. Fills in an index for each, and returns how many colours it used.
int palette_reduce(const uint32_t *pixels, size_t count, int most, Color *palette,
                   uint8_t *indices);
