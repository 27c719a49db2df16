// Reading PNG and JPEG, through gdk-pixbuf.
#pragma once

#include "formats/file_cache.h"
#include "scene/scene.h"

// Takes the bytes.
Image *image_parse(GBytes *bytes, GError **error);
extern const FileParser image_parser;

// Some rows of the picture as a file of its own kind, or NULL if that cannot be made.
GBytes *image_encode_rows(const Image *image, int first, int count);

// Draws the picture into a frame, upright by its EXIF tag, from the origin up, at one unit to a
// pixel.
bool image_draw(Image *image, Scene *scene, Node *frame, GError **error);
