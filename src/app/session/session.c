#include "app/session/session.h"

#include <stdlib.h>

#include "app/session/inbox.h"
#include "app/session/watch.h"
#include "base/input.h"
#include "base/thread.h"
#include "formats/output.h"
#include "scene/walk.h"

// How long a callback may hold up a reload before it is stopped.
#define RELOAD_WAIT (200 * G_TIME_SPAN_MILLISECOND)

typedef enum { JOB_RUN, JOB_EVENTS, JOB_TASK } JobKind;

// Work for a thread of its own. A run, too, is followed by its events.
typedef struct {
    Session *session;
    JobKind kind;
    Script *script;
    GArray *events;
    Failure *failure;
    void (*run)(void *context), (*done)(void *context); // of a task; `done` may be NULL
    void *context;
    Thread *thread;
    const char *page; // that a run is to get ready
} Job;

struct Session {
    const Cli *cli;
    SessionMode mode;
    SessionState state;
    Watch *watch; // NULL when saves do not count
    void (*wake)(void *context);
    void *context;
    GAsyncQueue *finished;
    Settings *settings;
    Job *job; // the one that counts; an overtaken run finishes unheeded
    int jobs_out;
    Inbox inbox;
    Script *preview, *next_preview;
    bool preview_changed;
    bool wants_run, saved;
    const char *wanted_page, *open_page; // interned; may be NULL
    bool shows_one_page, wants_flip, flipped, wants_figures;
};

// The window shows what a failed run has drawn only if the failure has a place on that.
static bool is_worth_showing(const Job *job, const Failure *failure) {
    return !failure || (failure->has_place && job->session->mode == SESSION_LIVE);
}

static Failure *run_script(const Job *job) {
    bool runs = job->kind == JOB_RUN;
    Failure *failure = runs ? script_run(job->script) : NULL;
    for (guint i = 0; i < job->events->len && !failure; i++)
        failure = script_send(job->script, &g_array_index(job->events, Event, i));
    if (runs && !failure)
        failure = script_check_settings(job->script);
    if (runs && is_worth_showing(job, failure) && job->session->mode == SESSION_LIVE) {
        Scene *scene = script_scene(job->script);
        scene_open_page(scene, MAX(scene_find_page(scene, job->page), 0));
        walk_prepare(scene);
    }
    return failure;
}

static void work(void *context) {
    Job *job = context;
    Session *session = job->session;
    if (job->kind == JOB_TASK)
        job->run(job->context);
    else
        job->failure = run_script(job);
    g_async_queue_push(session->finished, job);
    session->wake(session->context);
}

static Job *start_job(Job job) {
    Job *started = g_memdup2(&job, sizeof job);
    job.session->jobs_out++;
    started->thread = thread_start(work, started);
    return started;
}

void session_start_task(Session *session, void (*run)(void *context), void (*done)(void *context),
                        void *context) {
    start_job((Job){session, JOB_TASK, .run = run, .done = done, .context = context});
}

static void free_script(void *script) {
    script_free(script);
}

// Freeing a large scene takes a while.
static void discard(Session *session, Script *script) {
    if (script)
        session_start_task(session, free_script, NULL, script);
}

Session *session_new(const Cli *cli, SessionMode mode, void (*wake)(void *context), void *context) {
    Session *session = g_new(Session, 1);
    *session = (Session){
        .cli = cli,
        .mode = mode,
        .state = {.params = g_ptr_array_new(),
                  .findings = g_ptr_array_new(),
                  .pages = g_ptr_array_new(),
                  .figures = g_ptr_array_new(),
                  .clock = {.time = cli->time}},
        .watch = mode == SESSION_LIVE || cli->watch ? watch_new(wake, context) : NULL,
        .wake = wake,
        .context = context,
        .finished = g_async_queue_new(),
        .settings = settings_copy(cli->settings),
        .inbox = inbox_new(),
        .wants_run = true,
    };
    return session;
}

static char *source_line(Source source) {
    int guessed;
    g_autoptr(GBytes) bytes = input_read(g_quark_to_string(source.file), NULL);
    g_autofree char *text = bytes ? input_decode(bytes, &guessed, NULL) : NULL;
    g_auto(GStrv) lines = text ? g_regex_split_simple("\r\n|\r|\n", text, 0, 0) : NULL;
    bool there = lines && source.line > 0 && (guint)source.line <= g_strv_length(lines);
    return there ? g_strdup(g_strstrip(lines[source.line - 1])) : NULL;
}

void session_dismiss_failure(Session *session) {
    g_clear_pointer(&session->state.failure, failure_free);
    g_clear_pointer(&session->state.failing_line, g_free);
}

static void show_failure(Session *session, Failure *failure) {
    session_dismiss_failure(session);
    complain_of(failure);
    session->state.failure = failure;
    session->state.failing_line = source_line(failure->source);
}

// A callback may add to the script's own lists, but what they hold never changes.
static void copy_list(GPtrArray *copy, const GPtrArray *list) {
    g_ptr_array_set_size(copy, 0);
    g_ptr_array_extend(copy, (GPtrArray *)list, NULL, NULL);
}

// A preview may lack the other pages, so their names come from the real run.
static void read_pages(Session *session) {
    SessionState *state = &session->state;
    Scene *scene = script_scene(state->script);
    g_ptr_array_set_size(state->pages, 0);
    for (int i = 0; i < scene_page_count(scene) && scene_page_name(scene, i); i++)
        g_ptr_array_add(state->pages, (void *)scene_page_name(scene, i));
    int found = scene_find_page(scene, session->wanted_page);
    state->page = found >= 0 ? found : MIN(state->page, scene_page_count(scene) - 1);
    scene_open_page(scene, state->page);
    const char *name = g_intern_string(scene_page_name(scene, state->page));
    session->flipped |= session->open_page && name != session->open_page;
    session->open_page = name;
    session->wanted_page = session->wanted_page ? session->wanted_page : name;
    Scene *previewed = session->preview ? script_scene(session->preview) : NULL;
    if (previewed && (found = scene_find_page(previewed, name)) >= 0)
        scene_open_page(previewed, found);
}

static void read_script(Session *session) {
    SessionState *state = &session->state;
    const Script *shown = session->preview ? session->preview : state->script;
    state->scene = script_scene(shown);
    if (session->shows_one_page)
        read_pages(session);
    g_ptr_array_set_size(state->figures, 0);
    script_list_figures(shown, state->figures);
    copy_list(state->params, script_params(state->script));
    const GPtrArray *findings = script_findings(shown);
    g_ptr_array_set_size(state->findings, 0);
    for (guint i = 0; i < findings->len; i++) {
        Finding *finding = findings->pdata[i];
        if (!finding->waived &&
            (!session->shows_one_page || finding->page == scene_open_index(state->scene)))
            g_ptr_array_add(state->findings, finding);
    }
    state->polled = *script_polled(state->script);
    for (EventKind kind = 0; kind < EVENT_COUNT; kind++)
        state->handles[kind] = script_handles(state->script, kind);
}

static unsigned adopt(Session *session, Script *script, bool is_whole) {
    discard(session, session->state.script);
    session->state.script = script;
    session_dismiss_failure(session);
    if (session->mode == SESSION_LIVE && is_whole)
        settings_settle(session->settings, script_params(script));
    clock_resume(&session->state.clock);
    return CHANGED_SCRIPT;
}

static void turn_to_failure(Session *session) {
    const Script *script = session->state.script;
    const Finding *finding = script_findings(script)->pdata[0];
    session->wanted_page = g_intern_string(scene_page_name(script_scene(script), finding->page));
}

static unsigned finish(Session *session, Job *job) {
    unsigned changes = 0;
    bool counts = job == session->job;
    thread_join(job->thread);
    if (counts) {
        session->job = NULL;
        session->state.busy_since = 0;
        // After a failed callback the scene is half drawn, and the last picture is better.
        changes = CHANGED_STATUS | (job->failure ? CHANGED_FAILURE : CHANGED_SCENE);
    }
    if (job->kind == JOB_RUN && counts)
        session_preview(session, NULL);
    if (job->kind == JOB_RUN && counts && is_worth_showing(job, job->failure))
        changes |= adopt(session, job->script, !job->failure) | CHANGED_SCENE;
    else if (job->kind == JOB_RUN)
        discard(session, job->script);
    if (changes & CHANGED_SCRIPT && job->failure)
        turn_to_failure(session);
    if (counts && job->failure)
        show_failure(session, g_steal_pointer(&job->failure));
    if (counts && session->state.script)
        read_script(session);
    if (job->done) {
        job->done(job->context);
        changes |= CHANGED_STATUS;
    }
    session->jobs_out--;
    failure_free(job->failure);
    g_clear_pointer(&job->events, g_array_unref);
    g_free(job);
    return changes;
}

void session_preview(Session *session, Script *preview) {
    discard(session, session->next_preview);
    session->next_preview = preview;
    session->preview_changed = preview || session->preview;
    session->wake(session->context);
}

static unsigned swap_preview(Session *session) {
    if (!session->preview_changed || !session->state.scene)
        return 0;
    discard(session, session->preview);
    session->preview = g_steal_pointer(&session->next_preview);
    session->preview_changed = false;
    read_script(session);
    return CHANGED_STATUS | CHANGED_SCENE;
}

void session_open_page(Session *session, const char *name) {
    session->wanted_page = g_intern_string(name);
    session->shows_one_page = true;
    session->wants_flip = session->state.script;
    session_preview(session, NULL);
}

static unsigned flip(Session *session) {
    if (session->wants_flip && session->state.scene) {
        session->wants_flip = false;
        read_script(session);
    }
    bool flipped = session->flipped;
    session->flipped = false;
    return flipped ? CHANGED_STATUS | CHANGED_SCENE | CHANGED_PAGE : 0;
}

void session_want_figures(Session *session, bool wanted) {
    session->wants_figures = wanted;
    session->wants_run |= wanted;
}

unsigned session_collect(Session *session) {
    unsigned changes = 0;
    if (session->watch && watch_take_save(session->watch)) {
        session->wants_run = session->saved = true;
        if (session->job && session->job->kind == JOB_RUN)
            script_cancel(((Job *)g_steal_pointer(&session->job))->script);
    }
    for (Job *job; (job = g_async_queue_try_pop(session->finished));)
        changes |= finish(session, job);
    changes |= swap_preview(session);
    return changes | flip(session);
}

static void on_input(void *watch, const char *path) {
    if (watch)
        watch_add(watch, path);
}

// With no save to come, a script that cannot be stopped ends the program.
static void on_stuck(void *watch, const Failure *failure) {
    if (watch)
        return;
    complain_of(failure);
    outputs_abandon();
    _Exit(EXIT_FAILED);
}

static void start_script(Session *session, JobKind kind, Script *script, GArray *events) {
    session->state.busy_since = g_get_monotonic_time();
    session->job =
        start_job((Job){session, kind, script, .events = events, .page = session->wanted_page});
}

ScriptConfig session_config(Session *session) {
    return (ScriptConfig){
        .path = session->cli->file,
        .limits = session->cli->limits,
        .width = session->cli->width,
        .height = session->cli->height,
        .settings = session->settings,
        .kept = session->state.script ? script_keep(session->state.script) : NULL,
        .devices = session->inbox.devices,
        .wants_figures = session->wants_figures,
        .on_input = on_input,
        .on_stuck = on_stuck,
        .context = session->watch,
    };
}

// The script on show gets no events meanwhile, so nothing that it would keep is lost.
static void start_run(Session *session) {
    Clock *clock = &session->state.clock;
    ScriptConfig config = session_config(session);
    Event first = {EVENT_TICK, .time = clock->time, .devices = session->inbox.devices};
    if (session->mode == SESSION_STEPPED) {
        // The steps add up to the time, so a script may follow either.
        first.time = first.step = clock->time = session->cli->time;
        clock->tick = 0;
    }
    session->wants_run = clock->wants_tick = session->saved = false;
    GArray *events = g_array_new(FALSE, FALSE, sizeof first);
    start_script(session, JOB_RUN, script_new(&config), g_array_append_val(events, first));
}

// Queues a tick if one is due, and returns the seconds until the next.
static double run_clock(Session *session, double pixel) {
    SessionState *state = &session->state;
    double step = 0, wait = INFINITY;
    if (session->mode == SESSION_STEPPED)
        step = clock_step(&state->clock, session->cli->time, session->cli->fps);
    else if (state->handles[EVENT_TICK] && !session->preview)
        step = clock_follow_wall(&state->clock, &wait);
    if (step > 0)
        inbox_add_tick(&session->inbox, state->clock.time, step,
                       session->mode == SESSION_LIVE ? pixel : 0);
    return wait;
}

double session_dispatch(Session *session, double pixel) {
    const Job *job = session->job;
    if (job && session->saved) {
        gint64 left = session->state.busy_since + RELOAD_WAIT - g_get_monotonic_time();
        if (left > 0)
            return (double)left / 1e6;
        script_cancel(job->script);
        session->saved = false;
    }
    if (job)
        return INFINITY;
    if (session->wants_run) {
        start_run(session);
        return INFINITY;
    }
    double wait = run_clock(session, pixel);
    GArray *events = inbox_take(&session->inbox);
    if (events) {
        session->state.scene = NULL;
        start_script(session, JOB_EVENTS, session->state.script, events);
    }
    return wait;
}

void session_set_devices(Session *session, const Devices *devices) {
    if (session->mode == SESSION_LIVE)
        inbox_set_devices(&session->inbox, devices,
                          session->state.handles[EVENT_TICK] && !session->state.clock.paused);
}

void session_send(Session *session, const Event *event) {
    if (session->mode == SESSION_LIVE && session->state.handles[event->kind])
        inbox_add(&session->inbox, *event);
}

const SessionState *session_state(const Session *session) {
    return &session->state;
}

const char *session_value(const Session *session, const Param *param) {
    const Setting *setting = g_hash_table_lookup(session->settings, param->name);
    bool waiting = session->wants_run || (session->job && session->job->kind == JOB_RUN) ||
                   session->state.failure;
    return setting && waiting ? setting->value : param->value;
}

// A run that is under way may finish: cancelling on every move of a slider would show nothing.
void session_set(Session *session, const Param *param, const char *value) {
    if (g_str_equal(value, session_value(session, param)))
        return;
    // The setting may be tied to a newer default than the last run saw.
    const Setting *old = g_hash_table_lookup(session->settings, param->name);
    settings_put(session->settings, param->name, value,
                 old && old->fallback ? old->fallback : param->fallback);
    session->wants_run = true;
}

void session_tie_setting(Session *session, const char *name, const char *fallback) {
    const Setting *setting = g_hash_table_lookup(session->settings, name);
    if (setting)
        settings_put(session->settings, name, setting->value, fallback);
}

void session_pause(Session *session, bool paused) {
    session->state.clock.paused = paused;
    clock_resume(&session->state.clock);
}

void session_hold(Session *session, bool held) {
    session->state.clock.held = held;
    clock_resume(&session->state.clock);
}

void session_advance(Session *session) {
    session->state.clock.wants_tick = true;
}

void session_restart(Session *session) {
    session->state.clock.time = 0;
    session->wants_run = true;
}

void session_free(Session *session) {
    if (session->job)
        script_cancel(session->job->script);
    session->job = NULL;
    for (Job *job; session->jobs_out > 0 &&
                   (job = g_async_queue_timeout_pop(session->finished, G_TIME_SPAN_SECOND));)
        finish(session, job);
    // A script that is stuck in C keeps all this until the process ends.
    if (session->jobs_out > 0)
        return;
    script_free(session->state.script);
    script_free(session->preview);
    script_free(session->next_preview);
    g_clear_pointer(&session->watch, watch_free);
    session_dismiss_failure(session);
    g_async_queue_unref(session->finished);
    g_hash_table_unref(session->settings);
    g_ptr_array_unref(session->state.params);
    g_ptr_array_unref(session->state.findings);
    g_ptr_array_unref(session->state.pages);
    g_ptr_array_unref(session->state.figures);
    inbox_free(&session->inbox);
    g_free(session);
}
