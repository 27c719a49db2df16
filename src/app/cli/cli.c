#include "app/cli/cli.h"

#include <string.h>

#include "app/cli/destination.h"
#include "base/error.h"
#include "base/suggest.h"
#include "scene/sheet.h"

const char cli_help[] =
    "Pantograph draws what a Lua script describes.\n"
    "  panto new sketch|office a.lua   start a script, with editor completion\n"
    "  panto a.lua                     open a window that redraws on every save\n"
    "  panto a.lua -o a.pdf -o a.csv   write .png .svg .pdf .dxf .csv .gif .mp4 .webm\n"
    "  panto a.lua -o - --format svg   write to standard output\n"
    "  panto a.lua --check             list what the layout rules find\n"
    "  panto plan.dxf -o plan.svg      convert a drawing, or show it without -o\n"
    "  panto plan.dxf --info           list its unit, extents, layers and blocks\n"
    "Options, besides --help and --version:\n"
    "  --edit                start with editing on: dragging changes the script\n"
    "  --set NAME=VALUE      give a param this value\n"
    "  --page NAME           take only that page; -o out-%s.png writes each page\n"
    "  --size WxH            set the size of the window or the picture, in pixels\n"
    "  --time T              start the animation at T seconds\n"
    "  --duration SECONDS    record for so long, to a film or to out-%03d.png\n"
    "  --frames N, --fps F   record N frames instead; take F frames a second\n"
    "  --flatten             write only plain paths, for plotters and cutters\n"
    "  --watch               write or check again on every save\n"
    "  --renderer gl|cairo   draw pictures with OpenGL or with Cairo\n"
    "  --stats               print the frame time and counts\n"
    "  --trusted             let the script write files and start programs\n"
    "  --time-limit SECONDS  limit each run or callback (default 10; 0 for none)\n"
    "  --memory-limit MIB    limit the script's memory (default 2048)\n"
    "Exit status: 0 done, 1 failed, 2 wrong usage, 3 --check has findings.\n";

// The options that need converting, as typed. GLib's own conversions follow the locale.
typedef struct {
    char *size, *time, *renderer, *time_limit, *memory_limit, *frames, *fps, *duration, *page;
    char **settings;
    gboolean trusted;
} Typed;

static bool read_number(const char *flag, const char *text, double low, double high, double *value,
                        GError **error) {
    if (!text)
        return true;
    char *end;
    *value = g_ascii_strtod(text, &end);
    return (end > text && *end == '\0' && *value >= low && *value <= high) ||
           error_set(error, "%s needs a number from %.10g to %.10g, not '%s'", flag, low, high,
                     text);
}

static bool read_size(const char *text, Cli *cli, GError **error) {
    if (!text)
        return true;
    g_auto(GStrv) sides = g_strsplit_set(text, "xX", 0);
    guint64 width, height;
    if (g_strv_length(sides) != 2 ||
        !g_ascii_string_to_unsigned(sides[0], 10, 1, G_MAXINT, &width, NULL) ||
        !g_ascii_string_to_unsigned(sides[1], 10, 1, G_MAXINT, &height, NULL))
        return error_set(error,
                         "--size needs a width and a height in pixels, such as 1920x1080, not '%s'",
                         text);
    cli->width = (int)width;
    cli->height = (int)height;
    return true;
}

static bool read_renderer(const char *text, Cli *cli, GError **error) {
    if (!text)
        return true;
    cli->renderer = g_str_equal(text, "gl") ? RENDERER_GL : RENDERER_CAIRO;
    return g_str_equal(text, "gl") || g_str_equal(text, "cairo") ||
           error_set(error, "--renderer is gl or cairo, not '%s'", text);
}

static bool read_settings(char **typed, Cli *cli, GError **error) {
    for (; typed && *typed; typed++) {
        g_auto(GStrv) parts = g_strsplit(*typed, "=", 2);
        if (g_strv_length(parts) != 2 || !*parts[0] || !g_utf8_validate(*typed, -1, NULL))
            return error_set(error, "--set needs NAME=VALUE, not '%s'", *typed);
        settings_put(cli->settings, parts[0], parts[1], NULL);
    }
    return true;
}

static bool check_piped(const Cli *cli, GError **error) {
    int count = 0;
    for (char **path = cli->outputs; path && *path; path++)
        count += destination_is_piped(*path);
    if (cli->format && count == 0)
        return error_set(error, "--format goes with -o -; a file's format is in its name");
    return count + (count > 0 && cli->watch) <= 1 ||
           error_set(error, "standard output holds one file, so give -o - once, and no --watch");
}

static bool read_duration(const Typed *typed, Cli *cli, GError **error) {
    double seconds = 0;
    if (!typed->duration)
        return true;
    if (typed->frames)
        return error_set(error, "give --frames or --duration, not both");
    if (!read_number("--duration", typed->duration, 1e-6, floor(G_MAXINT / cli->fps), &seconds,
                     error))
        return false;
    cli->frames = (int)num_max(round(seconds * cli->fps), 1);
    return true;
}

static bool read_frames(const Typed *typed, Cli *cli, GError **error) {
    bool gif = false, video = false, vector = false;
    for (char **path = cli->outputs; path && *path; path++) {
        Format format;
        if (!destination_format(*path, cli->format, &format, error))
            return false;
        gif |= format == FORMAT_GIF;
        video |= destination_is_video(format);
        vector |= destination_is_vector(format);
    }
    if (cli->flatten && !vector)
        return error_set(error, "--flatten needs -o with a .svg, .pdf or .dxf file");
    guint64 frames = 0;
    if (typed->frames && !g_ascii_string_to_unsigned(typed->frames, 10, 1, G_MAXINT, &frames, NULL))
        return error_set(error, "--frames needs a whole number above 0, not '%s'", typed->frames);
    cli->frames = (int)frames;
    cli->fps = gif ? 25 : 60;
    if (!read_number("--fps", typed->fps, 0.01, gif ? 100 : video ? 1000 : 1e6, &cli->fps, error))
        return false;
    if (gif && cli->fps > 50)
        complain(
            "panto: warning: browsers slow a GIF down when it has more than 50 frames a second");
    return read_duration(typed, cli, error);
}

static bool read_typed(const Typed *typed, Cli *cli, GError **error) {
    double seconds = 10, mebibytes = 2048;
    bool read = read_size(typed->size, cli, error) && read_renderer(typed->renderer, cli, error) &&
                read_settings(typed->settings, cli, error) && check_piped(cli, error) &&
                read_frames(typed, cli, error) &&
                read_number("--time", typed->time, 0, 1e9, &cli->time, error) &&
                read_number("--time-limit", typed->time_limit, 0, 1e9, &seconds, error) &&
                read_number("--memory-limit", typed->memory_limit, 1, 1e9, &mebibytes, error);
    if (read && cli->edit && (cli->check || cli->outputs || cli->frames))
        return error_set(
            error, "--edit is for the live window, so it cannot go with -o, --check or --frames");
    if (read && cli->info && (cli->edit || cli->check || cli->outputs || cli->frames))
        return error_set(
            error, "--info only prints, so it cannot go with -o, --check, --edit or --frames");
    if (read)
        cli->limits = (Limits){typed->trusted, seconds, (size_t)(mebibytes * 1024 * 1024)};
    return read;
}

static bool unknown_flag(const char *argument, const GOptionEntry *entries, GError **error) {
    g_autoptr(GPtrArray) flags = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (; entries->long_name; entries++)
        g_ptr_array_add(flags, g_strconcat("--", entries->long_name, NULL));
    g_autofree char *flag = g_strndup(argument, strcspn(argument, "="));
    const char *nearest = suggest_name(flag, (const char *const *)flags->pdata);
    if (nearest)
        return error_set(error, "unknown option %s; did you mean %s?", flag, nearest);
    return error_set(error, "unknown option %s", flag);
}

// `words` are what is left when the options are gone.
static bool read_words(char **words, const GOptionEntry *entries, Cli *cli, GError **error) {
    for (char **word = words; *word && !g_str_equal(*word, "--"); word++)
        if (**word == '-')
            return unknown_flag(*word, entries, error);
    words += words[0] && g_str_equal(words[0], "--");
    if (words[0] && g_str_equal(words[0], "new") && !cli->help) {
        if (g_strv_length(words) != 3 ||
            !g_strv_contains((const char *[]){"sketch", "office", NULL}, words[1]))
            return error_set(
                error, "start a script with: panto new sketch FILE, or panto new office FILE");
        cli->starter = g_strdup(words[1]);
        words += 2;
    }
    if (!words[0])
        return cli->help || cli->version || error_set(error, "name a script to run");
    if (words[1])
        return error_set(error,
                         "one script at a time: '%s' is one too many; an output needs -o before it",
                         words[1]);
    cli->file = g_strdup(words[0]);
    return true;
}

bool cli_parse(Cli *cli, char **arguments, GError **error) {
    *cli = (Cli){.settings = settings_new()};
    Typed typed = {0};
    const GOptionEntry entries[] = {
        {"output", 'o', .arg = G_OPTION_ARG_FILENAME_ARRAY, &cli->outputs},
        {"check", .arg = G_OPTION_ARG_NONE, &cli->check},
        {"info", .arg = G_OPTION_ARG_NONE, &cli->info},
        {"edit", .arg = G_OPTION_ARG_NONE, &cli->edit},
        {"stats", .arg = G_OPTION_ARG_NONE, &cli->stats},
        {"help", 'h', .arg = G_OPTION_ARG_NONE, &cli->help},
        {"version", .arg = G_OPTION_ARG_NONE, &cli->version},
        {"size", .arg = G_OPTION_ARG_FILENAME, &typed.size},
        {"time", .arg = G_OPTION_ARG_FILENAME, &typed.time},
        {"renderer", .arg = G_OPTION_ARG_FILENAME, &typed.renderer},
        {"flatten", .arg = G_OPTION_ARG_NONE, &cli->flatten},
        {"watch", .arg = G_OPTION_ARG_NONE, &cli->watch},
        {"set", .arg = G_OPTION_ARG_FILENAME_ARRAY, &typed.settings},
        {"trusted", .arg = G_OPTION_ARG_NONE, &typed.trusted},
        {"time-limit", .arg = G_OPTION_ARG_FILENAME, &typed.time_limit},
        {"memory-limit", .arg = G_OPTION_ARG_FILENAME, &typed.memory_limit},
        {"frames", .arg = G_OPTION_ARG_FILENAME, &typed.frames},
        {"fps", .arg = G_OPTION_ARG_FILENAME, &typed.fps},
        {"duration", .arg = G_OPTION_ARG_FILENAME, &typed.duration},
        {"format", .arg = G_OPTION_ARG_STRING, &cli->format},
        {"page", .arg = G_OPTION_ARG_FILENAME, &typed.page},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_ignore_unknown_options(context, TRUE);
    g_option_context_add_main_entries(context, entries, NULL);
    g_auto(GStrv) words = g_strdupv(arguments);
    bool parsed = g_option_context_parse_strv(context, &words, error) &&
                  read_words(words + 1, entries, cli, error) && read_typed(&typed, cli, error);
    cli->page = g_steal_pointer(&typed.page);
    for (const GOptionEntry *entry = entries; entry->long_name; entry++)
        if (entry->arg == G_OPTION_ARG_FILENAME)
            g_free(*(char **)entry->arg_data);
    g_strfreev(typed.settings);
    if (!cli->outputs)
        cli->outputs = g_new0(char *, 1);
    return parsed;
}

void cli_free(Cli *cli) {
    g_free(cli->file);
    g_free(cli->starter);
    g_free(cli->format);
    g_free(cli->page);
    g_strfreev(cli->outputs);
    g_hash_table_unref(cli->settings);
}

Vec cli_size(const Cli *cli, const Sheet *sheet) {
    return cli->width ? (Vec){cli->width, cli->height} : (Vec){sheet->width, sheet->height};
}

bool cli_check_page(const Cli *cli, const Scene *scene, GError **error) {
    if (!cli->page || scene_find_page(scene, cli->page) >= 0)
        return true;
    if (!scene_page_name(scene, 0))
        return error_set(error, "--page: there is no page '%s'; the script has no pages",
                         cli->page);
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; i < scene_page_count(scene); i++)
        g_string_append_printf(names, "%s'%s'", i ? ", " : "", scene_page_name(scene, i));
    return error_set(error, "--page: there is no page '%s'; the script has %s", cli->page,
                     names->str);
}
