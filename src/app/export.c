#include "app/export.h"

#include "app/raster.h"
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

ExitStatus export_run(const Cli *cli) {
    for (char **path = cli->outputs; *path; path++) {
        if (!g_str_has_suffix(*path, ".png")) {
            complain("panto: %s: an output must end in .png", *path);
            return EXIT_USAGE;
        }
    }
    Script *script = script_new(&(ScriptConfig){cli->file});
    Failure *failure = script_run(script);
    if (!failure)
        failure = script_animate(script, cli->time, cli->time);
    g_autofree char *line = failure ? failure_format(failure) : NULL;
    g_autoptr(GError) error = NULL;
    Raster raster = {.choice = cli->renderer};
    for (char **path = cli->outputs; *path && !line && !error; path++)
        write_png(cli, &raster, script_scene(script), *path, &error);
    if (line || error)
        complain("%s", line ? line : error->message);
    raster_free(&raster);
    failure_free(failure);
    script_free(script);
    return line || error ? EXIT_FAILED : EXIT_DONE;
}
