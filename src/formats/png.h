// Writing PNG.
#pragma once

#include <stdio.h>

#include "scene/bitmap.h"

bool png_write(const Bitmap *bitmap, FILE *stream, GError **error);
