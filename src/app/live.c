#include "app/live.h"

#include "app/camera.h"
#include "app/watch.h"
#include "app/window.h"
#include "scene/measure.h"
#include "script/script.h"

typedef struct {
    const Cli *cli;
    Window *window;
    Watch *watch;
    Script *script;
    Camera camera;
    bool dragging;
    Vec pointer;
} Live;

static bool report(Failure *failure) {
    g_autofree char *line = failure ? failure_format(failure) : NULL;
    if (line)
        complain("%s", line);
    failure_free(failure);
    return !line;
}

static void reload(Live *live) {
    watch_add(live->watch, live->cli->file);
    Script *script = script_new(&(ScriptConfig){live->cli->file});
    if (!report(script_run(script)) && live->script) {
        script_free(script);
        return;
    }
    script_free(live->script);
    live->script = script;
    report(script_animate(script, 0, 0));
    live->camera.view = scene_view(script_scene(script));
}

static void handle(Live *live, const Input *input, Vec size) {
    if (input->kind == INPUT_MOVE && live->dragging)
        camera_drag(&live->camera, size, vec_sub(input->at, live->pointer));
    else if (input->kind == INPUT_PRESS || input->kind == INPUT_RELEASE)
        live->dragging = input->kind == INPUT_PRESS;
    else if (input->kind == INPUT_WHEEL)
        camera_zoom(&live->camera, size, input->at, pow(1.2, input->clicks));
    else if (input->kind == INPUT_KEY && g_str_equal(input->key, "f"))
        camera_reset(&live->camera);
    live->pointer = input->at;
}

static void wake(void *context G_GNUC_UNUSED) {
    window_wake();
}

ExitStatus live_run(const Cli *cli) {
    g_autoptr(GError) error = NULL;
    Live live = {cli, window_open(cli->file, true, &error), .camera = {.zoom = 1}};
    if (!live.window) {
        complain("panto: %s", error->message);
        return EXIT_FAILED;
    }
    live.watch = watch_new(wake, NULL);
    reload(&live);
    const Sheet *sheet = &script_scene(live.script)->sheet;
    window_show(live.window, cli->width ? cli->width : sheet->width,
                cli->height ? cli->height : sheet->height);
    gint64 start = g_get_monotonic_time();
    double time = 0;
    while (window_wait(live.window, script_is_animated(live.script) ? 1.0 / 60 : INFINITY)) {
        Target target = window_begin(live.window);
        Vec size = {target.width, target.height};
        for (Input input; window_next_input(live.window, &input);)
            handle(&live, &input, size);
        if (watch_take_save(live.watch))
            reload(&live);
        double step = (double)(g_get_monotonic_time() - start) / 1e6 - time;
        report(script_animate(live.script, time += step, step));
        Scene *scene = script_scene(live.script);
        target_clear(&target, scene->sheet.background);
        renderer_draw(
            window_renderer(live.window), scene,
            &(Viewport){camera_transform(&live.camera, size), size, window_scale(live.window)});
        window_swap(live.window);
    }
    script_free(live.script);
    watch_free(live.watch);
    window_close(live.window);
    return EXIT_DONE;
}
