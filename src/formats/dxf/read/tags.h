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
// and point into it.
GArray *tags_read(char *data, size_t size, GError **error);

// The tags from one code 0 up to the next.
typedef struct {
    const Tag *begin, *end;
} Record;

// The record at `begin`, whose code is 0. The list's last tag is such a one.
Record record_at(const Tag *begin);

static inline bool record_is(Record record, const char *type) {
    return g_str_equal(record.begin->text, type);
}

// Each reads the first tag with this code, which must be of the right kind.
const Tag *record_find(Record record, int code);
double record_number(Record record, int code, double fallback);
int record_integer(Record record, int code, int fallback);
const char *record_text(Record record, int code, const char *fallback);

int tag_integer(const Tag *tag);
