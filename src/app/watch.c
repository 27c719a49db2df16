// Folders are watched rather than files, because a save often puts a new file in the old one's
// place. GLib's main context runs on a thread of its own for this.
#include "app/watch.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

// How long to wait for more. An empty or missing file is usually a save that is half done.
enum { SETTLE_MS = 4, HALF_DONE_MS = 700, MOST_LINKS = 8 };

struct Watch {
    GMutex lock;
    GHashTable *files;    // a set of GFile
    GHashTable *monitors; // a folder's GFile -> its GFileMonitor
    bool saved;
    guint timer;
    void (*wake)(void *context);
    void *context;
    GMainLoop *loop;
    GThread *thread;
};

static gboolean on_settled(void *context) {
    Watch *watch = context;
    g_mutex_lock(&watch->lock);
    watch->saved = true;
    watch->timer = 0;
    g_mutex_unlock(&watch->lock);
    watch->wake(watch->context);
    return G_SOURCE_REMOVE;
}

static bool looks_whole(GFile *file) {
    GStatBuf status;
    return g_stat(g_file_peek_path(file), &status) == 0 && status.st_size > 0;
}

static void on_change(GFileMonitor *monitor G_GNUC_UNUSED, GFile *file, GFile *renamed_to,
                      GFileMonitorEvent event, void *context) {
    Watch *watch = context;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&watch->lock);
    if (event == G_FILE_MONITOR_EVENT_RENAMED && g_hash_table_contains(watch->files, renamed_to))
        file = renamed_to;
    // A folder that goes takes its monitor along; the next run watches whatever has its name.
    bool gone = event == G_FILE_MONITOR_EVENT_DELETED || event == G_FILE_MONITOR_EVENT_MOVED_OUT ||
                event == G_FILE_MONITOR_EVENT_RENAMED;
    if (!(gone && g_hash_table_remove(watch->monitors, file)) &&
        !g_hash_table_contains(watch->files, file))
        return;
    bool writing = event == G_FILE_MONITOR_EVENT_CHANGED || event == G_FILE_MONITOR_EVENT_CREATED;
    g_clear_handle_id(&watch->timer, g_source_remove);
    watch->timer =
        g_timeout_add(!writing && looks_whole(file) ? SETTLE_MS : HALF_DONE_MS, on_settled, watch);
}

static void *run_loop(void *loop) {
    g_main_loop_run(loop);
    return NULL;
}

static GHashTable *file_table(GDestroyNotify free_value) {
    return g_hash_table_new_full(g_file_hash, (GEqualFunc)g_file_equal, g_object_unref, free_value);
}

Watch *watch_new(void (*wake)(void *context), void *context) {
    Watch *watch = g_new(Watch, 1);
    *watch = (Watch){.files = file_table(NULL),
                     .monitors = file_table(g_object_unref),
                     .wake = wake,
                     .context = context,
                     .loop = g_main_loop_new(NULL, FALSE)};
    g_mutex_init(&watch->lock);
    watch->thread = g_thread_new("watch", run_loop, watch->loop);
    return watch;
}

static gboolean quit_loop(void *loop) {
    g_main_loop_quit(loop);
    return G_SOURCE_REMOVE;
}

void watch_free(Watch *watch) {
    g_idle_add(quit_loop, watch->loop);
    g_thread_join(watch->thread);
    g_main_loop_unref(watch->loop);
    g_clear_handle_id(&watch->timer, g_source_remove);
    g_hash_table_unref(watch->monitors);
    g_hash_table_unref(watch->files);
    g_mutex_clear(&watch->lock);
    g_free(watch);
}

static void add_file(Watch *watch, GFile *file) {
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_hash_table_add(watch->files, g_object_ref(file));
    if (!folder)
        return;
    if (!g_file_test(g_file_peek_path(folder), G_FILE_TEST_IS_DIR)) {
        g_hash_table_remove(watch->monitors, folder);
        add_file(watch, folder); // its arrival counts as a save
    } else if (!g_hash_table_contains(watch->monitors, folder)) {
        GFileMonitor *monitor =
            g_file_monitor_directory(folder, G_FILE_MONITOR_WATCH_MOVES, NULL, NULL);
        if (!monitor)
            return;
        g_file_monitor_set_rate_limit(monitor, 0);
        g_signal_connect(monitor, "changed", G_CALLBACK(on_change), watch);
        g_hash_table_insert(watch->monitors, g_steal_pointer(&folder), monitor);
    }
}

void watch_add(Watch *watch, const char *path) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&watch->lock);
    char *place = g_canonicalize_filename(path, NULL);
    for (int links = 0; place && links < MOST_LINKS; links++) {
        g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), place);
        add_file(watch, file);
        g_autofree char *folder = g_path_get_dirname(place),
                        *target = g_file_read_link(place, NULL);
        g_free(place);
        place = target ? g_canonicalize_filename(target, folder) : NULL;
    }
    g_free(place);
}

bool watch_take_save(Watch *watch) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&watch->lock);
    bool saved = watch->saved;
    watch->saved = false;
    if (saved)
        g_hash_table_remove_all(watch->files);
    return saved;
}
