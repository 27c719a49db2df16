#include "app/export/files.h"

#include "app/cli/destination.h"
#include "app/cli/stats.h"
#include "app/export/piped.h"
#include "base/error.h"
#include "formats/dxf/write/write.h"
#include "formats/gif/gif.h"
#include "formats/output.h"
#include "formats/page.h"
#include "formats/pdf.h"
#include "formats/plain.h"
#include "formats/png.h"
#include "formats/svg/write/write.h"
#include "formats/video.h"
#include "scene/measure.h"
#include "scene/view.h"

// The length of a film of an animation, when the command line does not say.
enum { FILM_SECONDS = 4 };

// One -o argument, or one page's share of it.
typedef struct {
    char *path;
    Format format;
    int page, page_count; // the pages that it takes
    bool chosen;          // by --page or %s
    FILE *stream;         // that of a film stays open over the ticks
    Pdf *pdf;
    Gif *gif;
    Video *video;
} Sink;

struct Files {
    const Cli *cli;
    Script *script;
    Scene *scene;
    Raster *raster;
    Outputs *outputs;
    FILE *piped; // what is to go to standard output
    GArray *sinks;
    int tick, tick_count;
    View *views; // of each page
    View view;   // of the open one
    int page;    // the first, unless --page names another
    bool drawn;  // the raster holds the open page at this tick
    bool warned_of_view;
    Stats stats;
};

static void end_writers(Sink *sink) {
    g_clear_pointer(&sink->pdf, pdf_free);
    g_clear_pointer(&sink->gif, gif_end);
    g_clear_pointer(&sink->video, video_free);
}

static void clear_sink(void *sink) {
    end_writers(sink);
    g_free(((Sink *)sink)->path);
}

static bool is_film(const Sink *sink) {
    return sink->format == FORMAT_GIF || destination_is_video(sink->format);
}

static void add_sinks(Files *files, const char *path, Sink sink) {
    int count = scene_page_count(files->scene);
    g_auto(GStrv) paged = destination_paged(path, files->scene);
    sink.chosen = paged || files->cli->page;
    sink.page_count = sink.format == FORMAT_PDF && !sink.chosen ? count : 1;
    int end = paged && !files->cli->page ? count : files->page + 1;
    for (sink.page = files->page; sink.page < end; sink.page++) {
        sink.path = g_strdup(paged ? paged[sink.page] : path);
        g_array_append_val(files->sinks, sink);
    }
    bool takes_all = sink.page_count == count ||
                     (sink.format == FORMAT_CSV && script_handles(files->script, EVENT_SCHEDULE));
    if (!sink.chosen && !takes_all)
        complain("%s: note: this holds only '%s', the first of %d pages; choose one with --page "
                 "NAME, or put %%s in the file's name for a file each",
                 path, scene_page_name(files->scene, 0), count);
}

Files *files_begin(const Cli *cli, Script *script, Raster *raster) {
    Files *files = g_new(Files, 1);
    *files = (Files){cli,
                     script,
                     script_scene(script),
                     raster,
                     outputs_new(),
                     .sinks = g_array_new(FALSE, FALSE, sizeof(Sink)),
                     .tick_count = MAX(cli->frames, 1)};
    files->views = g_new0(View, (size_t)scene_page_count(files->scene));
    files->page = cli->page ? scene_find_page(files->scene, cli->page) : 0;
    g_array_set_clear_func(files->sinks, clear_sink);
    for (char **path = cli->outputs; *path; path++) {
        Sink sink = {0};
        destination_format(*path, cli->format, &sink.format, NULL);
        add_sinks(files, *path, sink);
        if (is_film(&sink) && cli->frames == 0 && script_handles(script, EVENT_TICK))
            files->tick_count = (int)ceil(FILM_SECONDS * cli->fps);
    }
    stats_start(&files->stats);
    return files;
}

void files_free(Files *files) {
    stats_print(&files->stats);
    g_array_unref(files->sinks);
    outputs_free(files->outputs);
    if (files->piped)
        (void)fclose(files->piped);
    g_free(files->views);
    g_free(files);
}

int files_tick_count(const Files *files) {
    return files->tick_count;
}

static void open_page(Files *files, int page) {
    files->drawn &= page == scene_open_index(files->scene);
    scene_open_page(files->scene, page);
    files->view = files->views[page];
}

static bool draw(Files *files, GError **error) {
    if (files->drawn)
        return true;
    Vec size = cli_size(files->cli, &files->scene->sheet);
    files->drawn =
        raster_draw(files->raster, files->scene, files->view, (int)size.x, (int)size.y, error);
    if (files->drawn && files->cli->stats)
        stats_add(&files->stats, files->raster->counts);
    return files->drawn;
}

static bool write_schedule(const Files *files, const Sink *sink, GError **error) {
    const char *page = sink->chosen ? scene_page_name(files->scene, sink->page) : NULL;
    g_autoptr(GString) csv = g_string_new(NULL);
    Failure *failure = script_schedule(files->script, page, csv);
    g_autofree char *why = failure ? failure_format(failure) : NULL;
    failure_free(failure);
    (void)fputs(csv->str, sink->stream);
    return !why || error_set(error, "%s", why);
}

static bool write_png(const Files *files, FILE *stream, GError **error) {
    const Bitmap *bitmap = &files->raster->bitmap;
    Affine to_pixels = view_fit(files->view, (Vec){bitmap->width, bitmap->height});
    return png_write(bitmap, png_resolution(&files->scene->sheet, to_pixels), stream, error);
}

static bool write_svg(const Files *files, Scene *scene, const Sink *sink, GError **error) {
    const char *warning = NULL;
    bool written = svg_write(scene, files->view, sink->stream, &warning, error);
    if (warning && files->tick == files->tick_count - 1)
        complain("%s: warning: %s", sink->path, warning);
    return written;
}

static bool write_video(const Files *files, const Sink *sink, GError **error) {
    return video_add(sink->video, &files->raster->bitmap, error) &&
           (files->tick < files->tick_count - 1 || video_finish(sink->video, error));
}

static bool write_scene(Files *files, Scene *scene, const Sink *sink, GError **error) {
    FILE *stream = sink->stream;
    g_autofree char *losses = NULL;
    switch (sink->format) {
    case FORMAT_PNG: return draw(files, error) && write_png(files, stream, error);
    case FORMAT_GIF: return draw(files, error) && gif_add(sink->gif, &files->raster->bitmap, error);
    case FORMAT_MP4:
    case FORMAT_WEBM: return draw(files, error) && write_video(files, sink, error);
    case FORMAT_SVG: return write_svg(files, scene, sink, error);
    case FORMAT_PDF: return pdf_add(sink->pdf, scene, files->view, error);
    case FORMAT_CSV: return write_schedule(files, sink, error);
    case FORMAT_DXF: losses = dxf_write(scene, files->view, stream); break;
    }
    if (losses && files->tick == files->tick_count - 1)
        complain("%s: warning: DXF does not carry %s", sink->path, losses);
    return true;
}

// A page hides what lies beyond it, but a plotter would go there. DXF has no page.
static Scene *flattened(const Files *files, Format format, GError **error) {
    bool crops = format != FORMAT_DXF && scene_chooses_view(files->scene);
    Page page;
    if (crops && !page_lay_out(files->scene, files->view, format == FORMAT_PDF, &page, error))
        return NULL;
    Path edge = {0};
    if (crops)
        page_outline(&page, &edge);
    PlainRules rules = {crops ? &edge : NULL, format == FORMAT_DXF, files->cli->limits.bytes};
    Scene *plain = plain_scene(files->scene, &rules, error);
    path_free(&edge);
    return plain;
}

static bool write_format(Files *files, const Sink *sink, GError **error) {
    if (!files->cli->flatten || !destination_is_vector(sink->format))
        return write_scene(files, files->scene, sink, error);
    Scene *plain = flattened(files, sink->format, error);
    if (!plain)
        return false;
    bool written = write_scene(files, plain, sink, error);
    scene_free(plain);
    return written;
}

static bool write_pages(Files *files, const Sink *sink, GError **error) {
    for (int page = sink->page; page < sink->page + sink->page_count; page++) {
        open_page(files, page);
        if (!write_format(files, sink, error)) {
            if (scene_page_name(files->scene, page) && sink->format != FORMAT_CSV)
                g_prefix_error(error, "page '%s': ", scene_page_name(files->scene, page));
            return false;
        }
    }
    return !sink->pdf || pdf_finish(sink->pdf, error);
}

static bool open_sink(Files *files, Sink *sink, const char *path, GError **error) {
    if (destination_is_piped(path))
        sink->stream = files->piped = piped_open(error);
    else
        sink->stream = outputs_open(files->outputs, path, error);
    if (!sink->stream)
        return false;
    open_page(files, sink->page);
    bool transparent = files->scene->sheet.background.a < 255;
    if (sink->format == FORMAT_PDF)
        sink->pdf = pdf_new(sink->stream);
    else if (sink->format == FORMAT_GIF)
        sink->gif = gif_begin(sink->stream, files->cli->fps, transparent);
    else if (destination_is_video(sink->format))
        sink->video = video_new(sink->stream, sink->format == FORMAT_MP4 ? VIDEO_MP4 : VIDEO_WEBM,
                                files->cli->fps, transparent, VIDEO_PATIENCE);
    return true;
}

// A film takes every tick, and so does a numbered name; any other file shows the last.
static bool write_tick(Files *files, Sink *sink, GError **error) {
    bool last = files->tick == files->tick_count - 1, film = is_film(sink);
    g_autofree char *numbered = film ? NULL : destination_numbered(sink->path, files->tick);
    if (!film && !numbered && !last)
        return true;
    if (!sink->stream && !open_sink(files, sink, numbered ? numbered : sink->path, error))
        return false;
    if (!write_pages(files, sink, error)) {
        g_prefix_error(error, "%s: ", sink->path);
        return false;
    }
    if (film && !last)
        return true;
    end_writers(sink);
    return sink->stream == files->piped ||
           outputs_close(files->outputs, g_steal_pointer(&sink->stream), error);
}

static void warn_if_out_of_view(Files *files) {
    Scene *scene = files->scene;
    if (files->warned_of_view || files->tick == 0 || scene_chooses_view(scene) ||
        !script_handles(files->script, EVENT_TICK))
        return;
    Vec size = cli_size(files->cli, &scene->sheet);
    Box seen = affine_apply_box(view_fit(files->view, size), measure_drawing(scene));
    files->warned_of_view = !box_is_empty(seen) && !box_contains((Box){0, 0, size.x, size.y}, seen);
    if (files->warned_of_view)
        complain("%s: warning: frame %d leaves the view, which was fitted to the first; choose one "
                 "with view(x, y, w, h)",
                 files->cli->file, files->tick);
}

bool files_add(Files *files, int tick, GError **error) {
    files->tick = tick;
    files->drawn = false;
    // Fitting a view sets all the text, which is wasted on a run that only checks.
    bool needs_views = files->sinks->len > 0 || files->cli->stats;
    for (int page = 0; needs_views && page < scene_page_count(files->scene); page++) {
        scene_open_page(files->scene, page);
        if (tick == 0 || files->scene->has_view)
            files->views[page] = scene_view(files->scene);
    }
    open_page(files, files->page);
    if (files->cli->stats && !draw(files, error))
        return false;
    for (guint i = 0; i < files->sinks->len; i++)
        if (!write_tick(files, &g_array_index(files->sinks, Sink, i), error))
            return false;
    if (files->drawn)
        warn_if_out_of_view(files);
    stats_start(&files->stats);
    return true;
}

bool files_commit(Files *files, GError **error) {
    return outputs_commit(files->outputs, script_inputs(files->script), error) &&
           (!files->piped || piped_send(files->piped, error));
}
