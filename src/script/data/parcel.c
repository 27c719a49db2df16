#include "script/data/parcel.h"

static void clear_value(const ParcelValue *value) {
    if (value->kind == PARCEL_STRING || value->kind == PARCEL_TRANSFORM)
        g_bytes_unref(value->bytes);
}

static void clear_entry(void *data) {
    const ParcelEntry *entry = data;
    clear_value(&entry->key);
    clear_value(&entry->value);
}

Parcel *parcel_new(void) {
    Parcel *parcel = g_atomic_rc_box_new(Parcel);
    *parcel = (Parcel){0, g_array_new(FALSE, FALSE, sizeof(ParcelEntry))};
    g_array_set_clear_func(parcel->entries, clear_entry);
    return parcel;
}

Parcel *parcel_ref(Parcel *parcel) {
    return parcel ? g_atomic_rc_box_acquire(parcel) : NULL;
}

static void clear_parcel(void *parcel) {
    g_array_unref(((Parcel *)parcel)->entries);
}

void parcel_unref(Parcel *parcel) {
    if (parcel)
        g_atomic_rc_box_release_full(parcel, clear_parcel);
}
