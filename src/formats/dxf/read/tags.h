// The lowest level of DXF: a list of codes, each with a number or a string.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    int code;
    union {
        double number;    // finite
        const char *text; // in the file's own encoding
    };
} Tag;

// Reads text or binary DXF, up to its EOF. `data` has a NUL after it; strings are ended in place,
// and point into it. `blank_line` becomes the first stray one that was passed over, or 0.
GArray *tags_read(char *data, size_t size, int *blank_line, GError **error);

static inline int tag_integer(const Tag *tag) {
    return (int)CLAMP(tag->number, -G_MAXINT, G_MAXINT);
}

// Whether it is the first tag of a record of this type.
static inline bool tag_starts(const Tag *tag, const char *type) {
    return tag->code == 0 && g_str_equal(tag->text, type);
}
