// A record is the tags of one entity, table entry or object. Values are looked up in it by their
// code. Where a code repeats, the record is first cut into runs, which are records too.
#pragma once

#include "formats/dxf/read/tags.h"
#include "geom/affine.h"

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

// The point under `code`, with its y under the code ten higher.
Vec record_point(Record record, int code);

// Every point under `code`, as Vec.
GArray *record_points(Record record, int code);
// Every number, as double.
GArray *record_numbers(Record record, int code);

// From an entity's own coordinates to those of its block, as seen from above.
Affine record_frame(Record record, double elevation);
