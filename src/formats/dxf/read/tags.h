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

// Moves `run` on to the next tags of `whole` that start with `code` and stop before its next use.
// Start from record_before.
bool record_next_run(Record whole, int code, Record *run);

static inline Record record_before(Record whole) {
    return (Record){whole.begin, whole.begin};
}

// From the first tag with this code and text to the record's end; empty when there is none. A NULL
// text matches any.
Record record_from(Record record, int code, const char *text);

static inline bool record_is_empty(Record record) {
    return record.begin == record.end;
}

int tag_integer(const Tag *tag);
