// A script over all its reloads: the one loop behind the window, --frames and exporting. Runs and
// callbacks happen on other threads, so nothing that a script does can freeze the caller, who goes
// round like this:
//
//     changes = session_collect(session);
//     ...use the scene, if the state has one...
//     sleep for session_dispatch(session, pixel) seconds, or until woken
#pragma once

#include "app/cli/cli.h"
#include "app/session/clock.h"

typedef struct Session Session;

typedef enum {
    // Time follows the wall clock, the script gets input, and every save reloads it.
    SESSION_LIVE,
    // Time goes by session_advance, the same on every run, and saves count only under --watch.
    SESSION_STEPPED,
} SessionMode;

// `wake` is called from other threads when session_collect has something to do.
Session *session_new(const Cli *cli, SessionMode mode, void (*wake)(void *context), void *context);
void session_free(Session *session);

// All of it stays valid until the next session_collect.
typedef struct {
    Script *script;      // the last that ran well; use it only while there is a scene
    Scene *scene;        // NULL before the first run, and while a callback is using it
    Failure *failure;    // since the last good run
    char *failing_line;  // its source text, or NULL
    GPtrArray *params;   // of the script that is on show
    GPtrArray *findings; // likewise, less those that are waived
    GPtrArray *pages;    // their names, once a page has been asked for; empty if there are none
    int page;            // the index of the open one
    GPtrArray *figures;  // of the open page, while they are wanted: labels and values in turn
    bool handles[EVENT_COUNT];
    Polled polled;
    Clock clock;
    gint64 busy_since; // 0 when nothing is running
} SessionState;

const SessionState *session_state(const Session *session);

typedef enum {
    CHANGED_STATUS = 1,  // something has finished
    CHANGED_SCENE = 2,   // and there is something new to show
    CHANGED_SCRIPT = 4,  // and it was a new run
    CHANGED_FAILURE = 8, // or it failed, and standard error has been told
    CHANGED_PAGE = 16,   // another page is open than before
} SessionChange;

// Takes in saves and finished work, and returns SessionChange bits.
unsigned session_collect(Session *session);

// Starts whatever is due, which may take the scene away. `pixel` is the world size of one, or 0.
// Returns the seconds until it wants to be called again.
double session_dispatch(Session *session, double pixel);

// Asks for one more tick, of a stepped or a paused session.
void session_advance(Session *session);
void session_pause(Session *session, bool paused);
void session_restart(Session *session);

// While it is held, an animation stands still, as if paused.
void session_hold(Session *session, bool held);

// Says how the keys and the pointer are now. What goes down is seen so by at least one tick.
void session_set_devices(Session *session, const Devices *devices);

// Queues input for the script, if it has a handler for it.
void session_send(Session *session, const Event *event);

// The value to show for a param, which may be newer than the drawing.
const char *session_value(const Session *session, const Param *param);
void session_set(Session *session, const Param *param, const char *value);
// After a new default has been written: the setting then lasts only as long as that default does.
void session_tie_setting(Session *session, const char *name, const char *fallback);

// Opens this page in session_collect, and after every run. NULL, or a name that the script lacks,
// stays at the same index. From the first call on, the findings are only the open page's.
void session_open_page(Session *session, const char *name);

// Whether runs are to work out the script's figures.
void session_want_figures(Session *session, bool wanted);

void session_dismiss_failure(Session *session);

// What the next run would be given. The caller takes its kept tables. It needs the scene at hand.
ScriptConfig session_config(Session *session);

// Calls `run` on a thread of its own, and then `done` from session_collect.
void session_start_task(Session *session, void (*run)(void *context), void (*done)(void *context),
                        void *context);

// Takes a script that has run elsewhere, to show its scene and findings in place of the real ones
// until the next run ends. NULL goes back to those. It takes effect in session_collect.
void session_preview(Session *session, Script *preview);
