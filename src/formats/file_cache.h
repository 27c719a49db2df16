// What has been made of files, kept from one run of a script to the next while they do not change.
#pragma once

#include <glib.h>

// What is made must be immutable, and a counted box (g_atomic_rc_box).
typedef struct {
    void *(*parse)(GBytes *bytes, GError **error); // takes the bytes
    void (*unref)(void *parsed);
} FileParser;

// Returns a reference. Any thread may call it. Errors do not name the file.
void *file_cache_get(const char *path, const FileParser *parser, GError **error);
