#include "edit/trials.h"

#include <stdatomic.h>

#include "base/error.h"

struct Trials {
    ScriptConfig config;
    Documents *documents;
    double time;
    TrialPage page;
    double longest; // that a run of the unchanged text has taken, in seconds; 0 before the first
    Trials *parent; // whose lock and cancelling serve for these too; may be NULL
    GMutex lock;
    GPtrArray *running; // Script
    atomic_bool cancelled;
};

typedef struct {
    GArray *place;
} PlacedErrorPrivate;

static void placed_error_private_init(PlacedErrorPrivate *own) {
    own->place = g_array_new(FALSE, FALSE, sizeof(Vec));
}

static void placed_error_private_copy(const PlacedErrorPrivate *from, PlacedErrorPrivate *to) {
    g_array_append_vals(to->place, from->place->data, from->place->len);
}

static void placed_error_private_clear(PlacedErrorPrivate *own) {
    g_array_unref(own->place);
}

GQuark placed_error_quark(void);
G_DEFINE_EXTENDED_ERROR(PlacedError, placed_error)

GArray *trials_error_place(const GError *error) {
    return error && error->domain == placed_error_quark() ? placed_error_get_private(error)->place
                                                          : NULL;
}

Trials *trials_new(const ScriptConfig *config, Documents *documents, double time) {
    Trials *trials = g_atomic_rc_box_new0(Trials);
    trials->config = (ScriptConfig){config->path,
                                    config->limits,
                                    config->width,
                                    config->height,
                                    settings_copy(config->settings),
                                    config->kept,
                                    .unseen = true,
                                    .wants_figures = config->wants_figures};
    trials->documents = g_ptr_array_ref(documents);
    trials->time = time;
    trials->running = g_ptr_array_new();
    g_mutex_init(&trials->lock);
    return trials;
}

Trials *trials_after(Trials *trials, const Edit *edit) {
    g_autoptr(GPtrArray) documents = edit_apply(edit, trials->documents, NULL);
    ScriptConfig config = trials->config;
    config.kept = parcel_ref(config.kept);
    Trials *after = trials_new(&config, documents, trials->time);
    after->page = trials->page;
    after->parent = trials_ref(trials->parent ? trials->parent : trials);
    return after;
}

Trials *trials_ref(Trials *trials) {
    return g_atomic_rc_box_acquire(trials);
}

static void clear(void *box) {
    Trials *trials = box;
    g_hash_table_unref((Settings *)trials->config.settings);
    parcel_unref(trials->config.kept);
    g_ptr_array_unref(trials->documents);
    g_clear_pointer(&trials->parent, trials_unref);
    g_ptr_array_unref(trials->running);
    g_mutex_clear(&trials->lock);
}

void trials_unref(Trials *trials) {
    g_atomic_rc_box_release_full(trials, clear);
}

void trials_set_page(Trials *trials, TrialPage page) {
    trials->page = page;
}

TrialPage trials_page(const Trials *trials) {
    return trials->page;
}

const Documents *trials_documents(const Trials *trials) {
    return trials->documents;
}

static Script *new_script(const Trials *trials, const Documents *documents, TrialDepth depth) {
    g_autoptr(GHashTable) texts = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    for (guint i = 0; i < documents->len; i++) {
        const Document *document = documents->pdata[i];
        g_hash_table_insert(texts, (void *)g_quark_to_string(document->file),
                            g_strdup(document->text));
    }
    ScriptConfig config = trials->config;
    config.texts = texts;
    config.only_page = trials->page.alone ? trials->page.name : NULL;
    config.kept = parcel_ref(config.kept);
    // A changed number can make a loop endless, and that should not cost the whole time limit.
    double enough = 4 * trials->longest + 1;
    if (depth == TRIAL_QUICK && trials->longest > 0 &&
        (config.limits.seconds == 0 || enough < config.limits.seconds))
        config.limits.seconds = enough;
    return script_new(&config);
}

static void set_running(Trials *trials, Script *script, bool running) {
    trials = trials->parent ? trials->parent : trials;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&trials->lock);
    if (running)
        g_ptr_array_add(trials->running, script);
    else
        g_ptr_array_remove_fast(trials->running, script);
    if (running && trials->cancelled)
        script_cancel(script);
}

// Takes the script, and returns it unless it lacks the page.
static Script *open_page(Script *script, const char *name, GError **error) {
    Scene *scene = script_scene(script);
    int index = name && *name ? scene_find_page(scene, name) : 0;
    if (index < 0) {
        error_set(error, "The script would no longer have the page '%s'", name);
        script_free(script);
        return NULL;
    }
    scene_open_page(scene, index);
    if (name && !*name)
        scene_open_slot(scene, OUTER_SLOT);
    return script;
}

static void set_error(GError **error, const Failure *failure, const Script *script) {
    g_autofree char *name = g_filename_display_basename(g_quark_to_string(failure->source.file));
    if (!failure->has_place) {
        error_set(error, "The script would fail at %s:%d: %s", name, failure->source.line,
                  failure->message);
    } else if (error) {
        const GArray *at = ((const Finding *)script_findings(script)->pdata[0])->at;
        *error = g_error_new_literal(placed_error_quark(), 0, failure->message);
        g_array_append_vals(trials_error_place(*error), at->data, at->len);
    }
}

Script *trials_run(Trials *trials, const Edit *edit, TrialDepth depth, GError **error) {
    g_autoptr(GPtrArray) documents =
        edit ? edit_apply(edit, trials->documents, error) : g_ptr_array_ref(trials->documents);
    if (!documents || (trials_cancelled(trials) && !error_set(error, "It was cancelled")))
        return NULL;
    gint64 start = g_get_monotonic_time();
    Script *script = new_script(trials, documents, depth);
    set_running(trials, script, true);
    Failure *failure = depth == TRIAL_QUICK ? script_run_main(script) : script_run(script);
    if (!failure && depth == TRIAL_WHOLE)
        failure = script_send(script, &(Event){EVENT_TICK, .time = trials->time});
    set_running(trials, script, false);
    if (!edit)
        trials->longest = num_max(trials->longest, (double)(g_get_monotonic_time() - start) / 1e6);
    if (!failure)
        return open_page(script, trials->page.name, error);
    set_error(error, failure, script);
    failure_free(failure);
    script_free(script);
    return NULL;
}

void trials_cancel(Trials *trials) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&trials->lock);
    trials->cancelled = true;
    for (guint i = 0; i < trials->running->len; i++)
        script_cancel(trials->running->pdata[i]);
}

bool trials_cancelled(const Trials *trials) {
    return (trials->parent ? trials->parent : trials)->cancelled;
}

void outcome_clear(Outcome *outcome) {
    g_clear_pointer(&outcome->edit, g_array_unref);
    g_clear_pointer(&outcome->script, script_free);
}

double trials_time(const Trials *trials) {
    return trials->time;
}
