// One run of a drawing script: a fresh Lua state, the scene that it records, and its callbacks.
// A script belongs to one thread at a time.
#pragma once

#include "scene/scene.h"

typedef struct Script Script;

typedef struct {
    const char *path;
} ScriptConfig;

typedef struct {
    Source source; // the line is 0 when the fault is the file's as a whole
    char *message;
    char *traceback; // the user's own calls, innermost first, a line each; may be empty
} Failure;

// "file:line: message"
char *failure_format(const Failure *failure);
void failure_free(Failure *failure);

Script *script_new(const ScriptConfig *config);
void script_free(Script *script);

// Each of these returns NULL, or a failure for the caller to free.
Failure *script_run(Script *script);
// Clears what the last animation frame drew, and draws the next. A callback that fails is dropped.
Failure *script_animate(Script *script, double time, double step);

Scene *script_scene(const Script *script);
bool script_is_animated(const Script *script);

// The files that the run has read or looked for.
const GPtrArray *script_inputs(const Script *script);
