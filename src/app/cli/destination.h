// What an -o argument asks for.
#pragma once

#include "scene/scene.h"

typedef enum {
    FORMAT_PNG,
    FORMAT_SVG,
    FORMAT_PDF,
    FORMAT_DXF,
    FORMAT_GIF,
    FORMAT_CSV,
    FORMAT_MP4,
    FORMAT_WEBM
} Format;

static inline bool destination_is_video(Format format) {
    return format == FORMAT_MP4 || format == FORMAT_WEBM;
}

static inline bool destination_is_piped(const char *path) {
    return g_str_equal(path, "-");
}

// By the extension, in any case, or for standard output by `piped`, which is what --format gave.
// The error lists the known ones.
bool destination_format(const char *path, const char *piped, Format *format, GError **error);

// The path with a frame's number in place of its %d or %03d; NULL when it has neither.
char *destination_numbered(const char *path, int number);

// A path for each of the scene's pages, with its name in place of %s: safe in a file's name, and
// unlike the others. NULL when the path has no such place or the scene has no pages.
GStrv destination_paged(const char *path, const Scene *scene);

static inline bool destination_is_vector(Format format) {
    return format == FORMAT_SVG || format == FORMAT_PDF || format == FORMAT_DXF;
}
