#include "app/export/export.h"

#include <stdio.h>
#include <unistd.h>

#include "app/export/files.h"
#include "app/export/info.h"
#include "app/export/piped.h"
#include "app/session/session.h"

typedef struct {
    const Cli *cli;
    Session *session;
    Raster raster;
    Files *files; // NULL between runs
    ExitStatus status;
} Export;

static void show_progress(int done, int count) {
    static const char bar[] = "##############################";
    int width = (int)sizeof bar - 1;
    if (count == 1 || !isatty(STDERR_FILENO))
        return;
    if (done < count)
        (void)fprintf(stderr, "[%-*.*s] %d/%d\r", width, (int)((double)width * done / count), bar,
                      done, count);
    else
        (void)fputs("\033[K", stderr);
}

static void drop_files(Export *e) {
    if (e->files)
        show_progress(files_tick_count(e->files), files_tick_count(e->files));
    g_clear_pointer(&e->files, files_free);
}

static void print_finding(const Finding *f, const char *page) {
    Source source = call_source(f->call);
    printf("%s:%d: ", g_quark_to_string(source.file), source.line);
    if (f->waived)
        printf("waived: %s: %s; reason: %s", f->rule, f->message, f->waived);
    else
        printf("%s: %s", f->rule, f->message);
    if (page)
        printf(" (on page '%s')", page);
    putchar('\n');
}

static ExitStatus tell_findings(const Cli *cli, const Script *script) {
    const GPtrArray *findings = script_findings(script);
    unsigned count = 0;
    for (guint i = 0; i < findings->len; i++) {
        const Finding *f = findings->pdata[i];
        const char *page = f->pageless ? NULL : scene_page_name(script_scene(script), f->page);
        if (page && cli->page && !g_str_equal(page, cli->page))
            continue;
        count += !f->waived;
        if (cli->check)
            print_finding(f, page);
    }
    (void)fflush(stdout);
    if (!cli->check && count > 0)
        complain("%s: warning: the plan has %u finding%s; see them with --check", cli->file, count,
                 count > 1 ? "s" : "");
    return cli->check && count > 0 ? EXIT_FINDINGS : EXIT_DONE;
}

// True when the run is over, for good or ill, and `status` says which.
static bool take_changes(Export *e, unsigned changes) {
    const SessionState *state = session_state(e->session);
    if (changes & (CHANGED_SCRIPT | CHANGED_FAILURE))
        drop_files(e);
    if (changes & CHANGED_FAILURE) {
        e->status = complain_status(state->failure);
        return true;
    }
    g_autoptr(GError) error = NULL;
    if (changes & CHANGED_SCRIPT && !cli_check_page(e->cli, script_scene(state->script), &error)) {
        complain("%s: %s", e->cli->file, error->message);
        e->status = EXIT_USAGE;
        return true;
    }
    if (changes & CHANGED_SCRIPT && e->cli->info) {
        info_print(e->cli, state->script);
        e->status = EXIT_DONE;
        return true;
    }
    if (changes & CHANGED_SCRIPT)
        e->files = files_begin(e->cli, state->script, &e->raster);
    if (!e->files || !(changes & CHANGED_SCENE))
        return false;
    int count = files_tick_count(e->files);
    bool written = files_add(e->files, state->clock.tick, &error);
    if (written && state->clock.tick + 1 < count) {
        show_progress(state->clock.tick + 1, count);
        session_advance(e->session);
        return false;
    }
    written = written && files_commit(e->files, &error);
    drop_files(e);
    if (!written)
        complain("%s", error->message);
    e->status = written ? tell_findings(e->cli, state->script) : EXIT_FAILED;
    return true;
}

static void wake(void *bell) {
    g_async_queue_push(bell, bell);
}

ExitStatus export_run(const Cli *cli) {
    if (cli->info && info_is_table(cli->file))
        return info_print_table(cli->file);
    if (cli->format)
        piped_reserve();
    g_autoptr(GAsyncQueue) bell = g_async_queue_new();
    Export e = {cli, session_new(cli, SESSION_STEPPED, wake, bell), .raster.choice = cli->renderer};
    for (;;) {
        bool over = take_changes(&e, session_collect(e.session));
        if (over && !cli->watch)
            break;
        if (over && e.status == EXIT_DONE)
            complain("panto: up to date; waiting for a save");
        double seconds = num_min(session_dispatch(e.session, 0), 3600);
        g_async_queue_timeout_pop(bell, (guint64)(seconds * G_TIME_SPAN_SECOND));
    }
    session_free(e.session);
    raster_free(&e.raster);
    return e.status;
}
