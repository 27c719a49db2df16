// Writing a looping GIF, a frame at a time.
#pragma once

#include <stdio.h>

#include "scene/bitmap.h"

typedef struct Gif Gif;

// In a transparent one, pixels that are less than half covered are clear.
Gif *gif_begin(FILE *stream, double frames_per_second, bool transparent);

// Every frame has the size of the first.
bool gif_add(Gif *gif, const Bitmap *frame, GError **error);

// Finishes the file, and frees the writer.
void gif_end(Gif *gif);
