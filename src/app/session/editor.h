// Editing, as far as it needs no window: whether it is on, what is selected, and a queue of jobs.
// Each job works out an edit off the window's thread, and the editor then shows its outcome and may
// write it. Jobs run one at a time, so each starts from the text that the last one left. Nothing
// else writes to a script, and this does only while editing is on.
#pragma once

#include "app/session/session.h"
#include "edit/things.h"
#include "edit/trials.h"

typedef struct Editor Editor;

// `tell` gets a sentence for the user when something could not be written, and NULL once a
// later edit has been.
Editor *editor_new(Session *session, void (*tell)(void *context, const char *message),
                   void *context);
// After the session, which may still have had a job of its.
void editor_free(Editor *editor);

// An animation stands still while editing is on.
void editor_set_on(Editor *editor, bool on);
bool editor_is_on(const Editor *editor);

// Call it whenever the scene is at hand, with the SessionChange bits since the last call.
void editor_update(Editor *editor, unsigned changes);

// Of the scene on show. NULL while editing is off, and while there is no scene at hand.
const Things *editor_things(Editor *editor);

// Of Key. Whoever changes it asks for the redraw.
GArray *editor_selection(Editor *editor);

typedef struct {
    // On another thread. An outcome's script is shown, and its edit written if the job `writes`.
    bool (*run)(void *context, Trials *trials, Outcome *outcome, GError **error);
    // Then, unless the job was cancelled. The edit may be NULL, as the error is when all went well.
    void (*done)(void *context, const Edit *edit, const GError *error);
    void (*free)(void *context); // last, whatever happened
    void *context;
    const void *owner; // for editor_cancel
    bool writes;
} EditJob;

// Any function but `run` may be NULL.
void editor_submit(Editor *editor, EditJob job);
// Stops this owner's jobs, or with NULL all jobs.
void editor_cancel(Editor *editor, const void *owner);
bool editor_is_busy(const Editor *editor);

// These take their turn in the queue.
void editor_undo(Editor *editor);
void editor_redo(Editor *editor);
