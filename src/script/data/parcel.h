// Plain data outside any Lua state: the `keep` tables on their way to the next run, or a result of
// `memo`. It is a flat list of entries in tables that refer to each other by number, so sharing,
// cycles and any depth come through.
#pragma once

#include <glib.h>

typedef struct {
    enum {
        PARCEL_BOOLEAN,
        PARCEL_INTEGER,
        PARCEL_NUMBER,
        PARCEL_STRING,
        PARCEL_TRANSFORM,
        PARCEL_TABLE
    } kind;
    union {
        gint64 integer; // also a boolean, and a table's number
        double number;
        GBytes *bytes;
    };
} ParcelValue;

typedef struct {
    gint64 table;
    ParcelValue key, value;
} ParcelEntry;

// Table 1 is the one that was saved.
typedef struct Parcel {
    gint64 table_count;
    GArray *entries; // ParcelEntry
} Parcel;

Parcel *parcel_new(void);
// Once filled it never changes, so threads may share it. Both take NULL.
Parcel *parcel_ref(Parcel *parcel);
void parcel_unref(Parcel *parcel);
