// Running the script unseen, with its text changed. This is how editing learns what a change does,
// and how it checks one before writing it.
#pragma once

#include "edit/text/document.h"

// Counted. Trials of edits may run on several threads at once, and any thread may cancel them.
typedef struct Trials Trials;

// The config's settings are copied and its kept tables are taken. `time` is the animation's.
Trials *trials_new(const ScriptConfig *config, Documents *documents, double time);
// Trials of the text that an edit leaves, which are cancelled with these. The edit must apply.
Trials *trials_after(Trials *trials, const Edit *edit);
Trials *trials_ref(Trials *trials);
void trials_unref(Trials *trials);

// The page that is being edited. Every run ends with it open, and fails if it has no such page.
typedef struct {
    const char *name; // interned; "" for the outer page, and NULL in a script that has no pages
    bool shares_body; // with another page
    bool alone;       // runs leave out the other pages
} TrialPage;

// Not while any trial is under way.
void trials_set_page(Trials *trials, TrialPage page);
TrialPage trials_page(const Trials *trials);

const Documents *trials_documents(const Trials *trials);
double trials_time(const Trials *trials);

typedef enum {
    TRIAL_QUICK, // the script's own lines, without the handlers that draw walls and check rules
    TRIAL_WHOLE, // as the window would run it
} TrialDepth;

// `edit` may be NULL. If the script fails, the error is its message, with the line.
Script *trials_run(Trials *trials, const Edit *edit, TrialDepth depth, GError **error);

// Of Vec: where on the drawing such an error lies. NULL for one that has no place.
GArray *trials_error_place(const GError *error);

// Stops the trials that are under way, and fails all later ones.
void trials_cancel(Trials *trials);
bool trials_cancelled(const Trials *trials);

// An edit, and the whole run that showed it to do what was asked.
typedef struct {
    Edit *edit;
    Script *script;
} Outcome;

void outcome_clear(Outcome *outcome);
