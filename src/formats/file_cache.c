#define _XOPEN_SOURCE 700
#include "formats/file_cache.h"

#include <glib/gstdio.h>
#include <stdint.h>

#include "base/input.h"

enum { MOST_FILES = 32 };

typedef struct {
    char *path, *version;
    const FileParser *parser;
    void *parsed;
} Entry;

static GMutex lock;
static GQueue entries; // the latest used comes first

static void entry_free(Entry *entry) {
    entry->parser->unref(entry->parsed);
    g_free(entry->path);
    g_free(entry->version);
    g_free(entry);
}

// The time of the last change of status, unlike that of modification, cannot be set back.
static char *version_of(const char *path) {
    GStatBuf s = {0};
    g_stat(path, &s);
    return g_strdup_printf("%ju %jd %jd %ld", (uintmax_t)s.st_ino, (intmax_t)s.st_size,
                           (intmax_t)s.st_ctim.tv_sec, s.st_ctim.tv_nsec);
}

static Entry *take_entry(const char *path, const FileParser *parser) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    for (GList *link = entries.head; link; link = link->next) {
        Entry *entry = link->data;
        if (entry->parser == parser && g_str_equal(entry->path, path)) {
            g_queue_delete_link(&entries, link);
            return entry;
        }
    }
    return NULL;
}

void *file_cache_get(const char *path, const FileParser *parser, GError **error) {
    g_autofree char *version = version_of(path);
    Entry *entry = take_entry(path, parser);
    if (entry && !g_str_equal(entry->version, version))
        g_clear_pointer(&entry, entry_free);
    if (!entry) {
        GBytes *bytes = input_read(path, error);
        void *parsed = bytes ? parser->parse(bytes, error) : NULL;
        if (!parsed)
            return NULL;
        entry = g_memdup2(&(Entry){g_strdup(path), g_steal_pointer(&version), parser, parsed},
                          sizeof *entry);
    }
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    g_queue_push_head(&entries, entry);
    if (entries.length > MOST_FILES)
        entry_free(g_queue_pop_tail(&entries));
    return g_atomic_rc_box_acquire(entry->parsed);
}
