// One run of a drawing script: a fresh Lua state, the scene that it records, and its callbacks.
// A script belongs to one thread at a time; only script_cancel may come from another.
#pragma once

#include "scene/origin.h"
#include "scene/scene.h"
#include "script/data/body.h"
#include "script/data/config.h"
#include "script/data/event.h"
#include "script/data/finding.h"
#include "script/data/lua_file.h"
#include "script/data/offer.h"
#include "script/data/shipped.h"

typedef struct Script Script;

Script *script_new(const ScriptConfig *config);
void script_free(Script *script);

// Each of these returns NULL, or a failure for the caller to free.
Failure *script_run(Script *script);
// In place of that: only the script's own lines, without the "finish" handlers.
Failure *script_run_main(Script *script);
// Calls the event's handlers; one that fails is dropped. A tick first clears what the last drew.
Failure *script_send(Script *script, const Event *event);

// Fails for a typed setting that no param has asked for so far.
Failure *script_check_settings(const Script *script);

// Stops the call that is under way, or else the next.
void script_cancel(Script *script);

Scene *script_scene(const Script *script);
// Of the open page.
Origin script_origin(const Script *script);
bool script_handles(const Script *script, EventKind kind);
const Polled *script_polled(const Script *script);

// Param, in the order that they were declared.
const GPtrArray *script_params(const Script *script);

// Finding, in the order that they were reported.
const GPtrArray *script_findings(const Script *script);

// Appends the open page's figures, labels and values in turn. They stay the script's.
void script_list_figures(const Script *script, GPtrArray *list);

// That of the open page; zeroed for the outer one.
Body script_body(const Script *script);
// Whether it draws another page too.
bool script_shares_body(const Script *script);

// Offer. NULL unless the run has come to an OFFER_STATEMENT.
const GArray *script_offers(const Script *script);

// Appends the schedule, as CSV: the script's own, or else a count of its symbols. `page` is the
// name of the open page, for a schedule of that alone, or NULL.
Failure *script_schedule(Script *script, const char *page, GString *csv);

// The files that the run has read or looked for.
const GPtrArray *script_inputs(const Script *script);

// Of LuaFile: the script, then its own modules, but no libraries. The bytes stay the script's.
GArray *script_lua_files(const Script *script);

// A copy of the `keep` tables as they are now, and of earlier ones that this run did not ask for.
Parcel *script_keep(Script *script);
