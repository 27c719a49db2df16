#include "app/export/info.h"

#include <stdio.h>

#include "base/input.h"
#include "formats/csv.h"
#include "formats/imported/survey.h"

void info_print(const Cli *cli, const Script *script) {
    Scene *scene = script_scene(script);
    g_autoptr(GString) out = g_string_new(NULL);
    for (int page = 0; page < scene_page_count(scene); page++) {
        const char *name = scene_page_name(scene, page);
        if (cli->page && g_strcmp0(name, cli->page) != 0)
            continue;
        if (name)
            g_string_append_printf(out, "%spage: %s\n", out->len ? "\n" : "", name);
        scene_open_page(scene, page);
        survey_describe(scene, script_origin(script), out);
    }
    (void)fputs(out->str, stdout);
    (void)fflush(stdout);
}

bool info_is_table(const char *path) {
    return g_regex_match_simple("\\.[ct]sv$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

ExitStatus info_print_table(const char *path) {
    g_autoptr(GError) error = NULL;
    int guessed_line, line = 0;
    g_autoptr(GBytes) bytes = input_read(path, &error);
    g_autofree char *text = bytes ? input_decode(bytes, &guessed_line, &error) : NULL;
    g_autoptr(GArray) rows = text ? csv_read(text, &line, &error) : NULL;
    if (!rows) {
        if (line > 0)
            complain("%s:%d: %s", path, line, error->message);
        else
            complain("%s: %s", path, error->message);
        return EXIT_FAILED;
    }
    const GPtrArray *header = rows->len ? g_array_index(rows, CsvRow, 0).cells : NULL;
    printf("rows: %u\ncolumns:", header ? rows->len - 1 : 0);
    for (guint i = 0; header && i < header->len; i++)
        printf("%s %s", i ? "," : "", (char *)header->pdata[i]);
    putchar('\n');
    return EXIT_DONE;
}
