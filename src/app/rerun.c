#include "app/rerun.h"

#include <stdlib.h>

#include "app/watch.h"
#include "formats/output.h"

typedef struct {
    Watch *watch;
    GMutex lock;
    GCond saved;
    Script *running;
} Watcher;

static void on_save(void *context) {
    Watcher *watcher = context;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&watcher->lock);
    if (watcher->running)
        script_cancel(watcher->running);
    g_cond_signal(&watcher->saved);
}

static void on_input(void *context, const char *path) {
    watch_add(context, path);
}

static G_NORETURN void keep_running(const Cli *cli, ScriptTask task, void *context) {
    static Watcher watcher;
    watcher.watch = watch_new(on_save, &watcher);
    ScriptConfig config = cli_script_config(cli);
    config.on_input = on_input;
    config.context = watcher.watch;
    g_mutex_lock(&watcher.lock);
    for (;;) {
        Script *script = watcher.running = script_new(&config);
        g_mutex_unlock(&watcher.lock);
        if (task(script, context) == EXIT_DONE)
            complain("panto: up to date; waiting for a save");
        g_mutex_lock(&watcher.lock);
        watcher.running = NULL;
        config.kept = script_keep(script);
        script_free(script);
        while (!watch_take_save(watcher.watch))
            g_cond_wait(&watcher.saved, &watcher.lock);
    }
}

static void on_stuck(void *context G_GNUC_UNUSED, const Failure *failure) {
    complain_of(failure);
    outputs_abandon();
    _Exit(EXIT_FAILED);
}

ExitStatus rerun(const Cli *cli, ScriptTask task, void *context) {
    if (cli->watch)
        keep_running(cli, task, context);
    ScriptConfig config = cli_script_config(cli);
    config.on_stuck = on_stuck;
    Script *script = script_new(&config);
    ExitStatus status = task(script, context);
    script_free(script);
    return status;
}
