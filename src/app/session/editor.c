#include "app/session/editor.h"

#include "base/error.h"
#include "edit/isolation.h"
#include "edit/text/history.h"

typedef struct {
    Editor *editor;
    EditJob job;
    bool (*step)(History *history, GError **error); // an undo or a redo, in place of the job
    Trials *trials;
    Outcome outcome;
    GError *error;
    bool cancelled;
    bool tests_page; // it first finds out whether the page can run alone
    guint64 digest;  // of the page on show, for that
} Entry;

struct Editor {
    Session *session;
    void (*tell)(void *context, const char *message);
    void *context;
    bool on;
    Things *things; // NULL until they are asked for
    GArray *selection;
    History *history;
    Documents *documents; // as the last run read them, or as the last edit left them
    bool run_is_newer;    // than those
    Trials *trials;       // of those; NULL until a job needs them
    bool page_tested, page_runs_alone, page_shares_body;
    bool has_refused; // and has written nothing since
    bool wrote;       // since the last run
    GQueue waiting;   // Entry
    Entry *running;
};

Editor *editor_new(Session *session, void (*tell)(void *context, const char *message),
                   void *context) {
    Editor *editor = g_new(Editor, 1);
    *editor = (Editor){session, tell, context, .selection = g_array_new(FALSE, FALSE, sizeof(Key)),
                       .history = history_new()};
    return editor;
}

void editor_free(Editor *editor) {
    // A trial that is stuck in C keeps all this until the process ends.
    if (editor->running)
        return;
    things_free(editor->things);
    g_array_unref(editor->selection);
    history_free(editor->history);
    g_clear_pointer(&editor->documents, g_ptr_array_unref);
    g_clear_pointer(&editor->trials, trials_unref);
    g_free(editor);
}

// What the user has already let go of is still written.
void editor_set_on(Editor *editor, bool on) {
    editor->on = on;
    g_array_set_size(editor->selection, 0);
    session_hold(editor->session, on);
}

bool editor_is_on(const Editor *editor) {
    return editor->on;
}

bool editor_is_busy(const Editor *editor) {
    return editor->running || editor->waiting.length > 0;
}

GArray *editor_selection(Editor *editor) {
    return editor->selection;
}

const Things *editor_things(Editor *editor) {
    Scene *scene = session_state(editor->session)->scene;
    if (!editor->on || !scene)
        return NULL;
    return editor->things = editor->things ? editor->things : things_new(scene);
}

static void entry_free(Entry *entry) {
    if (entry->job.free)
        entry->job.free(entry->job.context);
    g_clear_pointer(&entry->trials, trials_unref);
    outcome_clear(&entry->outcome);
    g_clear_error(&entry->error);
    g_free(entry);
}

static void set_documents(Editor *editor, Documents *documents) {
    g_clear_pointer(&editor->documents, g_ptr_array_unref);
    g_clear_pointer(&editor->trials, trials_unref);
    editor->documents = documents;
}

static bool write_edit(Editor *editor, const Edit *edit, GError **error) {
    Documents *after = edit_apply(edit, editor->documents, error);
    if (after && history_write(editor->history, editor->documents, after, error)) {
        set_documents(editor, after);
        editor->wrote = true;
        return true;
    }
    g_clear_pointer(&after, g_ptr_array_unref);
    return false;
}

// A preview of what was written stays until the real run, which the save sets off, replaces it.
static void conclude(Entry *entry) {
    Editor *editor = entry->editor;
    const Edit *edit = entry->outcome.edit;
    bool written = entry->job.writes && edit && !edit_changes_nothing(edit) &&
                   write_edit(editor, edit, &entry->error);
    if (entry->job.writes && !written)
        session_preview(editor->session, NULL);
    else if (entry->outcome.script)
        session_preview(editor->session, g_steal_pointer(&entry->outcome.script));
    bool refused = entry->error && (entry->job.writes || entry->step);
    if (refused || (written && editor->has_refused)) {
        editor->tell(editor->context, refused ? entry->error->message : NULL);
        editor->has_refused = refused;
    }
    if (entry->job.done)
        entry->job.done(entry->job.context, edit, entry->error);
}

static void run_entry(void *context) {
    Entry *entry = context;
    if (entry->tests_page)
        isolation_try(entry->trials, entry->digest);
    entry->job.run(entry->job.context, entry->trials, &entry->outcome, &entry->error);
    if (entry->job.writes && !entry->error &&
        !isolation_check(entry->trials, &entry->outcome, &entry->error))
        outcome_clear(&entry->outcome);
}

static void finish_entry(void *context) {
    Entry *entry = context;
    entry->editor->running = NULL;
    if (entry->tests_page && !entry->cancelled) {
        entry->editor->page_tested = true;
        entry->editor->page_runs_alone = trials_page(entry->trials).alone;
    }
    if (!entry->cancelled)
        conclude(entry);
    entry_free(entry);
}

static size_t count_lines(const Documents *documents) {
    size_t lines = 0;
    for (guint i = 0; documents && i < documents->len; i++)
        for (const char *at = ((Document *)documents->pdata[i])->text; *at; at++)
            lines += *at == '\n';
    return lines;
}

// The run that an edit set off may end after the next edit has been written, and is then out of
// date.
static void catch_up(Editor *editor) {
    if (!editor->run_is_newer)
        return;
    editor->run_is_newer = false;
    g_autoptr(GPtrArray) run = documents_of(session_state(editor->session)->script);
    if (editor->documents &&
        (documents_equal(run, editor->documents) || !documents_are_on_disk(run)))
        return;
    // Keys go by lines, so once those have shifted, a key may stand for another thing.
    if (editor->documents && count_lines(run) != count_lines(editor->documents))
        g_array_set_size(editor->selection, 0);
    set_documents(editor, g_steal_pointer(&run));
}

static bool prepare_trials(Editor *editor, GError **error) {
    const SessionState *state = session_state(editor->session);
    if (editor->trials && !trials_cancelled(editor->trials))
        return true;
    if (editor->documents->len == 0)
        return error_set(error, "Only a Lua script can be edited: import this drawing into one");
    if (!documents_are_on_disk(editor->documents))
        return error_set(error, state->failure ? "The script has an error: mend that first"
                                               : "The script has changed, and is still being run");
    ScriptConfig config = session_config(editor->session);
    g_clear_pointer(&editor->trials, trials_unref);
    editor->trials = trials_new(&config, editor->documents, state->clock.time);
    return true;
}

static void choose_page(Editor *editor, Entry *entry) {
    const SessionState *state = session_state(editor->session);
    if (state->pages->len == 0)
        return;
    const char *name = scene_drawn_page(script_scene(state->script));
    if (!editor->page_tested)
        editor->page_shares_body = isolation_shares_body(state->script);
    trials_set_page(entry->trials,
                    (TrialPage){g_intern_string(name ? name : ""), editor->page_shares_body,
                                editor->page_tested && editor->page_runs_alone});
    entry->tests_page = !editor->page_tested;
    if (entry->tests_page)
        entry->digest = isolation_digest(state->scene);
}

static void start_next(Editor *editor) {
    Entry *entry = g_queue_pop_head(&editor->waiting);
    catch_up(editor);
    if (entry->step) {
        g_clear_pointer(&editor->trials, trials_unref);
        entry->step(editor->history, &entry->error);
    } else if (prepare_trials(editor, &entry->error)) {
        entry->trials = trials_ref(editor->trials);
        choose_page(editor, entry);
        editor->running = entry;
        session_start_task(editor->session, run_entry, finish_entry, entry);
        return;
    }
    conclude(entry);
    entry_free(entry);
}

void editor_update(Editor *editor, unsigned changes) {
    if (changes & (CHANGED_SCENE | CHANGED_FAILURE))
        g_clear_pointer(&editor->things, things_free);
    if (changes & CHANGED_PAGE)
        g_array_set_size(editor->selection, 0);
    // A page that runs alone still does after an edit of the editor's own.
    if (changes & CHANGED_PAGE ||
        (changes & CHANGED_SCRIPT && !(editor->wrote && editor->page_runs_alone)))
        editor->page_tested = false;
    editor->wrote &= !(changes & CHANGED_SCRIPT);
    editor->run_is_newer |= (changes & CHANGED_SCRIPT) != 0;
    if (editor->on)
        catch_up(editor);
    // Settings, kept tables and the time may all have moved on.
    if (changes & (CHANGED_SCRIPT | CHANGED_FAILURE | CHANGED_PAGE) ||
        (editor->trials &&
         trials_time(editor->trials) != session_state(editor->session)->clock.time))
        g_clear_pointer(&editor->trials, trials_unref);
    while (!editor->running && editor->waiting.length > 0)
        start_next(editor);
}

static void enqueue(Editor *editor, Entry entry) {
    entry.editor = editor;
    Entry *queued = g_memdup2(&entry, sizeof entry);
    if (editor->on)
        g_queue_push_tail(&editor->waiting, queued);
    else
        entry_free(queued);
}

void editor_submit(Editor *editor, EditJob job) {
    enqueue(editor, (Entry){.job = job});
}

void editor_undo(Editor *editor) {
    enqueue(editor, (Entry){.step = history_undo});
}

void editor_redo(Editor *editor) {
    enqueue(editor, (Entry){.step = history_redo});
}

void editor_cancel(Editor *editor, const void *owner) {
    for (guint left = editor->waiting.length; left > 0; left--) {
        Entry *entry = g_queue_pop_head(&editor->waiting);
        if (!owner || entry->job.owner == owner)
            entry_free(entry);
        else
            g_queue_push_tail(&editor->waiting, entry);
    }
    if (editor->running && (!owner || editor->running->job.owner == owner)) {
        editor->running->cancelled = true;
        trials_cancel(editor->running->trials);
    }
}
