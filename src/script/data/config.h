// What a run of a script is given: its file, its limits, and what carries over from the last run.
#pragma once

#include "script/data/devices.h"
#include "script/data/failure.h"
#include "script/data/param.h"
#include "script/data/parcel.h"

typedef struct {
    bool trusted;
    double seconds; // for one run or one callback; 0 for no limit
    size_t bytes;   // Lua's and the scene's together
} Limits;

typedef struct {
    const char *path;
    Limits limits;
    int width, height;        // of the picture, where that overrides the sheet's size; otherwise 0
    const Settings *settings; // copied
    Parcel *kept;             // taken; may be NULL
    Devices devices;
    // Optional, and held by reference. From the path of a Lua file to the text to run in its place.
    GHashTable *texts;
    bool unseen; // the run prints nothing, writes nothing and starts nothing, even when trusted
    bool wants_figures; // each page's "figures" handlers are called once it is finished
    // Optional, and interned. Other pages are left empty, and the run ends with this one.
    const char *only_page;
    // Optional. Called before each file is read or looked for.
    void (*on_input)(void *context, const char *path);
    // Optional. Called from another thread when time is up and the script has not stopped.
    void (*on_stuck)(void *context, const Failure *failure);
    void *context;
} ScriptConfig;
