#include "script/script.h"

#include <string.h>

#include "script/bindings/bindings.h"
#include "script/bridge/habits.h"
#include "script/runner/blame.h"
#include "script/runner/runner.h"

struct Script {
    Runner runner;
    Host host;
};

static void free_list(void *list) {
    if (list)
        g_ptr_array_unref(list);
}

Script *script_new(const ScriptConfig *config) {
    Script *script = g_new(Script, 1);
    script->host = (Host){
        .scene = scene_new(),
        .kept = config->kept,
        .devices = config->devices,
        .settings = settings_copy(config->settings),
        .params = g_ptr_array_new_with_free_func((GDestroyNotify)param_free),
        .findings = g_ptr_array_new_with_free_func((GDestroyNotify)finding_free),
        .bodies = g_array_new(FALSE, TRUE, sizeof(Body)),
        .figures = g_ptr_array_new_with_free_func(free_list),
    };
    runner_open(&script->runner, config,
                (RunnerHost){&script->host, &script->host.scene->bytes, habits_scan});
    return script;
}

void script_free(Script *script) {
    if (!script)
        return;
    runner_close(&script->runner); // first, as Lua's symbols hold on to the scene
    Host *host = &script->host;
    scene_free(host->scene);
    parcel_unref(host->kept);
    g_hash_table_unref(host->settings);
    g_ptr_array_unref(host->params);
    g_ptr_array_unref(host->findings);
    g_clear_pointer(&host->fatal, finding_free);
    g_array_unref(host->bodies);
    g_ptr_array_unref(host->figures);
    g_clear_pointer(&host->offers, g_array_unref);
    g_clear_pointer(&host->lone_calls, g_array_unref);
    path_free(&host->path);
    path_free(&host->spare_path);
    polylines_free(&host->lines);
    g_free(script);
}

static Failure *enter(Script *script, lua_CFunction function, void *context) {
    int slot = script->host.scene->open_slot;
    host_open_slot(&script->host, slot);
    script->host.frame = node_ref(script->host.scene->world);
    Failure *failure = runner_protect(&script->runner, function, context);
    host_open_slot(&script->host, slot);
    if (failure)
        failure->in_settings = script->host.bad_setting;
    return failure;
}

static void add_api(lua_State *L) {
    bindings_open_transform(L);
    bindings_open_coords(L);
    bindings_open_paint(L);
    bindings_open_shape(L);
    bindings_open_node(L);
    bindings_open_frame(L);
    bindings_open_canvas(L);
    bindings_open_sheet(L);
    bindings_open_page(L);
    bindings_open_params(L);
    bindings_open_keep(L);
    bindings_open_events(L);
    bindings_open_motion(L);
    bindings_open_region(L);
    bindings_open_curve(L);
    bindings_open_report(L);
    bindings_open_csv(L);
    bindings_open_import(L);
    bindings_open_palette(L);
}

static int run_main(lua_State *L) {
    const ScriptConfig *config = &runner_of(L)->config;
    if (config->on_input)
        config->on_input(config->context, config->path);
    runner_open_libraries(L, add_api);
    bindings_open_memo(L);
    bindings_open_casefold(L);
    if (!bindings_import_as_script(L))
        runner_run_script(L);
    return 0;
}

// A run that a fatal finding has ended shows that alone. One that was caught is forgotten.
static void locate_failure(Host *host, Failure *failure) {
    if (!failure || !host->fatal || !strstr(failure->message, host->fatal->message))
        return;
    g_ptr_array_set_size(host->findings, 0);
    g_ptr_array_add(host->findings, g_steal_pointer(&host->fatal));
    memset(host->handler_counts, 0, sizeof host->handler_counts);
    failure->has_place = true;
}

static Failure *run_own_lines(Script *script) {
    Failure *failure = enter(script, run_main, NULL);
    g_clear_pointer(&script->host.kept, parcel_unref);
    if (script->host.cut_short)
        g_clear_pointer(&failure, failure_free);
    return failure;
}

Failure *script_run_main(Script *script) {
    Failure *failure = run_own_lines(script);
    bindings_settle_pages(&script->host);
    return failure;
}

Failure *script_run(Script *script) {
    script->host.finishes = true;
    Failure *failure = run_own_lines(script);
    bool whole = !script->host.cut_short;
    if (!failure && whole)
        failure = script_send(script, &(Event){.kind = EVENT_FINISH});
    if (!failure && whole && script->runner.config.wants_figures)
        failure = enter(script, bindings_gather_figures, NULL);
    script->host.finished = true;
    locate_failure(&script->host, failure);
    bindings_settle_pages(&script->host);
    return failure || !whole ? failure : enter(script, habits_check_callbacks, NULL);
}

Failure *script_send(Script *script, const Event *event) {
    if (event->kind == EVENT_TICK)
        scene_remove_transient(script->host.scene);
    if (!script_handles(script, event->kind))
        return NULL;
    script->host.pixel = event->pixel;
    script->host.devices = event->devices;
    script->host.scene->animating = event->kind == EVENT_TICK;
    Failure *failure = enter(script, bindings_call_handlers, (void *)event);
    script->host.scene->animating = false;
    return failure;
}

Origin script_origin(const Script *script) {
    Origin origin = script->host.origin;
    if (origin.zoom == 0)
        return (Origin){origin.is_import, units_names[script->host.scene->sheet.units], .zoom = 1};
    return origin;
}

bool script_handles(const Script *script, EventKind kind) {
    return script->host.handler_counts[kind] > 0;
}

const Polled *script_polled(const Script *script) {
    return &script->host.polled;
}

Failure *script_schedule(Script *script, const char *page, GString *csv) {
    return enter(script, bindings_write_schedule, &(ScheduleJob){csv, page});
}

Parcel *script_keep(Script *script) {
    Parcel *kept = parcel_new();
    failure_free(enter(script, bindings_save_keeps, kept));
    return kept;
}

Failure *script_check_settings(const Script *script) {
    return bindings_check_settings(&script->runner);
}

void script_cancel(Script *script) {
    watchdog_cancel(script->runner.guard.watchdog);
}

Scene *script_scene(const Script *script) {
    return script->host.scene;
}

const GPtrArray *script_params(const Script *script) {
    return script->host.params;
}

const GPtrArray *script_findings(const Script *script) {
    return script->host.findings;
}

void script_list_figures(const Script *script, GPtrArray *list) {
    const GPtrArray *figures = script->host.figures;
    guint slot = (guint)script->host.scene->open_slot;
    if (slot < figures->len && figures->pdata[slot])
        g_ptr_array_extend(list, figures->pdata[slot], NULL, NULL);
}

Body script_body(const Script *script) {
    int slot = script->host.scene->open_slot;
    return slot == OUTER_SLOT ? (Body){0} : g_array_index(script->host.bodies, Body, slot);
}

bool script_shares_body(const Script *script) {
    Body own = script_body(script);
    int users = 0;
    for (guint i = 0; i < script->host.bodies->len; i++) {
        Body body = g_array_index(script->host.bodies, Body, i);
        users += body.file == own.file && body.first == own.first && body.last == own.last;
    }
    return own.file && users > 1;
}

const GArray *script_offers(const Script *script) {
    return script->host.offers;
}

const GPtrArray *script_inputs(const Script *script) {
    return script->runner.inputs;
}

GArray *script_lua_files(const Script *script) {
    const Runner *runner = &script->runner;
    GArray *own = g_array_new(FALSE, FALSE, sizeof(LuaFile));
    for (guint i = 0; i < runner->lua_files->len; i++) {
        LuaFile file = g_array_index(runner->lua_files, LuaFile, i);
        if (!blame_is_library_file(&runner->blame, g_quark_to_string(file.file)))
            g_array_append_val(own, file);
    }
    return own;
}
