#include "app/export.h"

#include "app/raster.h"
#include "app/rerun.h"
#include "formats/output.h"
#include "formats/png.h"
#include "scene/measure.h"
#include "script/script.h"

static bool write_png(const Cli *cli, Raster *raster, Scene *scene, const char *path,
                      GError **error) {
    Output output;
    if (!output_open(&output, path, error))
        return false;
    if (raster_draw(raster, scene, scene_view(scene), cli->width ? cli->width : scene->sheet.width,
                    cli->height ? cli->height : scene->sheet.height, error) &&
        png_write(&raster->bitmap, output.stream, error))
        return output_commit(&output, error);
    g_prefix_error(error, "%s: ", path);
    output_discard(&output);
    return false;
}

typedef struct {
    const Cli *cli;
    Raster raster;
} Export;

static ExitStatus export_once(Script *script, void *context) {
    Export *export = context;
    const Cli *cli = export->cli;
    Failure *failure = script_run(script);
    if (!failure)
        failure = script_send(script, &(Event){EVENT_FRAME, .time = cli->time, .step = cli->time});
    if (!failure)
        failure = script_check_settings(script);
    if (failure)
        return exit_for(failure);
    g_autoptr(GError) error = NULL;
    for (char **path = cli->outputs; *path && !error; path++)
        write_png(cli, &export->raster, script_scene(script), *path, &error);
    if (error)
        complain("%s", error->message);
    return error ? EXIT_FAILED : EXIT_DONE;
}

ExitStatus export_run(const Cli *cli) {
    for (char **path = cli->outputs; *path; path++) {
        if (!g_str_has_suffix(*path, ".png")) {
            complain("panto: %s: an output must end in .png", *path);
            return EXIT_USAGE;
        }
    }
    Export export = {cli, {.choice = cli->renderer}};
    ExitStatus status = rerun(cli, export_once, &export);
    raster_free(&export.raster);
    return status;
}
