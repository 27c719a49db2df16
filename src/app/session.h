// The script behind the window, over all its reloads. Runs and callbacks happen on other threads,
// so nothing that a script does can freeze the caller.
#pragma once

#include "app/cli.h"

typedef struct Session Session;

// `wake` is called from other threads when session_collect has something to do.
Session *session_new(const Cli *cli, void (*wake)(void));
void session_free(Session *session);

// What the window needs to know. All of it stays valid until the next session_collect.
typedef struct {
    Scene *scene;        // NULL before the first run, and while a callback is using it
    Failure *failure;    // since the last good run
    char *failing_line;  // its source text, or NULL
    GPtrArray *params;   // of the script that is on show
    GPtrArray *findings; // likewise
    bool handles[EVENT_COUNT];
    bool paused;
    double time;
    gint64 busy_since; // 0 when nothing is running
} SessionState;

const SessionState *session_state(const Session *session);

typedef enum { CHANGED_STATUS = 1, CHANGED_SCENE = 2, CHANGED_SCRIPT = 4 } SessionChange;

// Takes in saves and finished work, and returns SessionChange bits.
unsigned session_collect(Session *session);

// Starts whatever is due, which may take the scene away. `pixel` is the world size of one.
// Returns the seconds until it wants to be called again.
double session_dispatch(Session *session, double pixel);

void session_send(Session *session, const Event *event);

// The value to show for a param, which may be newer than the drawing.
const char *session_value(const Session *session, const Param *param);
void session_set(Session *session, const Param *param, const char *value);

void session_pause(Session *session, bool paused);
// Pauses, and goes on by one frame.
void session_step(Session *session);
void session_restart(Session *session);
void session_dismiss_failure(Session *session);
