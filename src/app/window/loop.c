#include "app/window/loop.h"

#include "app/cli/stats.h"
#include "app/window/commands.h"
#include "app/window/edit/edit.h"
#include "app/window/edit/palette.h"
#include "app/window/panels/panels.h"
#include "app/window/tools/tools.h"
#include "app/window/view/picture_cache.h"
#include "base/input.h"
#include "formats/cairo_painter.h"
#include "geom/transforms.h"

// The window waits so long for the first run, to open at the sheet's size.
#define FIRST_WAIT 0.25
// A heavy picture is drawn once the camera has been still for so long.
#define REST 0.12

// From the top down.
static const ToolClass *const tools[] = {
    &commands_help_panel,
    &status_panel,
    &controls_panel,
    &measure_tool,
    &palette_tool,
    &edit_tool,
    &statement_tool,
    &script_input_tool,
    &inspect_tool,
    &failure_panel,
    &tabs_panel,
    &figures_panel,
    &findings_panel,
    &pan_tool,
    &snapshot_tool,
    &grid_tool,
    NULL,
};

typedef struct {
    Viewer viewer;
    Stack stack;
    PictureCache picture;
    Stats stats;
    Vec asked_size;   // of the window, last time
    unsigned changes; // that the tools have not heard of yet
    double overlay_due;
    double moved_at;   // when the user last moved the camera
    double pointed_at; // and the pointer
    bool over;         // --frames has been played, and `status` says how it went
    bool has_run;
    ExitStatus status;
} Loop;

static double now(void) {
    return (double)g_get_monotonic_time() / 1e6;
}

// The user's own resizing stands until the script asks for another size. Flipping to another page
// is not asking.
static void size_window(Loop *loop) {
    // An SVG file's page gives its pictures a size, but may be far too small or large for a window.
    Sheet sheet = loop->viewer.sheet.sized ? loop->viewer.sheet : sheet_defaults();
    Vec size = cli_size(loop->viewer.cli, &sheet);
    if (!vec_equal(size, loop->asked_size) &&
        (loop->asked_size.x == 0 || !(loop->changes & CHANGED_PAGE)))
        window_show(loop->viewer.window, (int)size.x, (int)size.y);
    loop->asked_size = size;
}

static Viewport measure_window(Viewer *viewer) {
    Target target = window_target(viewer->window);
    viewer->size = (Vec){target.width, target.height};
    viewer->scale = window_scale(viewer->window);
    return viewer_viewport(viewer);
}

static void take_input(Loop *loop) {
    Viewer *viewer = &loop->viewer;
    Affine before = measure_window(viewer).transform;
    Vec pointer = viewer->pointer;
    for (Input input; window_next_input(viewer->window, &input);)
        if (!stack_handle(&loop->stack, &input))
            commands_run(&loop->stack, &input);
    if (!affine_near(before, viewer_viewport(viewer).transform, 0))
        loop->moved_at = now();
    if (!vec_equal(pointer, viewer->pointer))
        loop->pointed_at = now();
}

static void hide(const GPtrArray *nodes, bool hidden) {
    for (guint i = 0; i < nodes->len; i++)
        node_set_hidden(nodes->pdata[i], hidden);
}

// Returns the seconds until it should be called again.
static double use_scene(Loop *loop, Scene *scene) {
    Viewer *viewer = &loop->viewer;
    bool stepped = viewer->cli->frames > 0;
    viewer->sheet = scene->sheet;
    viewer->sheet.title = NULL;
    viewer->picture_stale |= (loop->changes & CHANGED_SCENE) != 0;
    size_window(loop);
    g_ptr_array_set_size(viewer->lifted, 0);
    viewer->picture_can_wait = false;
    editor_update(viewer->editor, loop->changes);
    stack_update(&loop->stack, scene, loop->changes);
    loop->changes = 0;
    Viewport viewport = measure_window(viewer);
    if (!viewer->picture_stale && picture_cache_matches(&loop->picture, &viewport))
        return INFINITY;
    PictureWish wish = stepped                 ? PICTURE_TICK
                       : viewer->picture_stale ? PICTURE_CHANGED
                                               : PICTURE_MOVED;
    bool slow = loop->picture.heavy &&
                !(wish == PICTURE_MOVED && picture_cache_can_scroll(&loop->picture, &viewport));
    double busy_at =
        num_max(slow ? loop->moved_at : 0, viewer->picture_can_wait ? loop->pointed_at : 0);
    if (!stepped && now() < busy_at + REST)
        return busy_at + REST - now();
    if (!stepped)
        stats_start(&loop->stats);
    viewer->overlay_stale = true;
    hide(viewer->lifted, true);
    bool drawn = picture_cache_draw(&loop->picture, viewer->window, scene, &viewport, wish);
    hide(viewer->lifted, false);
    if (!drawn)
        return 0;
    viewer->picture_stale = false;
    if (!stepped && viewer->cli->stats) {
        renderer_finish();
        stats_add(&loop->stats, loop->picture.counts);
    }
    return INFINITY;
}

static void present(Loop *loop) {
    Viewer *viewer = &loop->viewer;
    Target target = window_begin(viewer->window);
    Viewport viewport = measure_window(viewer);
    picture_cache_show(&loop->picture, &target, &viewport);
    loop->overlay_due = now() + stack_draw(&loop->stack);
    viewer->overlay_stale = false;
    window_swap(viewer->window);
}

// Under --frames, a tick's time runs from the end of the last one to the end of its swap.
static void end_tick(Loop *loop, unsigned changes, bool last) {
    const Cli *cli = loop->viewer.cli;
    if (changes & CHANGED_SCENE && cli->stats) {
        renderer_finish();
        stats_add(&loop->stats, loop->picture.counts);
        stats_start(&loop->stats);
    }
    if (changes & CHANGED_FAILURE)
        loop->status = complain_status(loop->viewer.state->failure);
    if (changes & CHANGED_FAILURE || (changes & CHANGED_SCENE && last)) {
        stats_print(&loop->stats);
        loop->over = !cli->watch;
    }
}

// Only the first run must have the page that --page names.
static void check_page(Loop *loop, const Scene *scene) {
    const Cli *cli = loop->viewer.cli;
    loop->has_run = true;
    g_autoptr(GError) error = NULL;
    if (cli_check_page(cli, scene, &error))
        return;
    complain("%s: %s", cli->file, error->message);
    loop->status = EXIT_USAGE;
    loop->over = true;
}

// One turn of the loop. Returns how long it may then sleep.
static double turn(Loop *loop) {
    Viewer *viewer = &loop->viewer;
    take_input(loop);
    unsigned changes = session_collect(viewer->session);
    if (changes & CHANGED_SCRIPT && !loop->has_run)
        check_page(loop, viewer->state->scene);
    if (loop->over)
        return 0;
    bool stepped = viewer->cli->frames > 0,
         last = viewer->state->clock.tick + 1 >= viewer->cli->frames;
    if (stepped && changes & CHANGED_SCRIPT)
        stats_start(&loop->stats);
    if (stepped && changes & CHANGED_SCENE && !last)
        session_advance(viewer->session);
    loop->changes |= changes;
    viewer->overlay_stale |= changes || now() >= loop->overlay_due;
    double sleep = viewer->state->scene ? use_scene(loop, viewer->state->scene) : INFINITY;
    if (viewer->overlay_stale && loop->asked_size.x == 0)
        size_window(loop);
    // The next tick is worked out while this one is shown.
    sleep = num_min(sleep, session_dispatch(viewer->session, viewer_pixel(viewer)));
    if (viewer->overlay_stale)
        present(loop);
    if (stepped)
        end_tick(loop, changes, last);
    loop->overlay_due = num_min(loop->overlay_due, now() + status_due_in(viewer));
    return loop->over ? 0 : num_min(sleep, loop->overlay_due - now());
}

ExitStatus loop_run(const Cli *cli) {
    g_autoptr(GError) error = NULL;
    if (!input_check(cli->file, &error)) {
        complain("%s: cannot read it: %s", cli->file, error->message);
        return EXIT_FAILED;
    }
    bool stepped = cli->frames > 0;
    Window *window = window_open(cli->file, !stepped, &error);
    if (!window) {
        complain("panto: %s", error->message);
        return EXIT_FAILED;
    }
    if (cli->renderer != RENDERER_GL)
        renderer_set_fallback(window_renderer(window),
                              (RenderFallback){cairo_painter_draw_over, complain_of_driver});
    Session *session =
        session_new(cli, stepped ? SESSION_STEPPED : SESSION_LIVE, window_wake, NULL);
    session_open_page(session, cli->page);
    Loop loop = {.overlay_due = now() + FIRST_WAIT};
    viewer_init(&loop.viewer, cli, session, window);
    loop.viewer.panels_hidden = stepped;
    stack_init(&loop.stack, &loop.viewer, tools);
    if (cli->edit)
        edit_toggle(stack_find(&loop.stack, &edit_tool));
    while (window_wait(window, turn(&loop)) && !loop.over) {
    }
    if (!renderer_check(window_renderer(window), &error)) {
        complain("panto: %s", error->message);
        loop.status = EXIT_FAILED;
    }
    stats_print(&loop.stats);
    stack_free(&loop.stack);
    editor_cancel(loop.viewer.editor, NULL);
    session_free(session);
    viewer_free(&loop.viewer);
    picture_cache_free(&loop.picture);
    window_close(window);
    return loop.status;
}
