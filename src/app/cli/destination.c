#include "app/cli/destination.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "formats/names.h"

bool destination_format(const char *path, const char *piped, Format *format, GError **error) {
    static const char *const extensions[] = {".png", ".svg", ".pdf",  ".dxf", ".gif",
                                             ".csv", ".mp4", ".webm", NULL};
    g_autofree char *named = g_strconcat(".", piped, NULL);
    const char *dot = strrchr(destination_is_piped(path) ? named : path, '.');
    for (*format = 0; dot && extensions[*format]; ++*format)
        if (g_ascii_strcasecmp(dot, extensions[*format]) == 0)
            return true;
    g_autofree char *known = g_strjoinv(" ", (char **)extensions);
    if (destination_is_piped(path))
        return error_set(error, "-o - needs a known format, as in --format svg: one of %s", known);
    return error_set(error, "'%s' names no known format; an output ends in one of %s", path, known);
}

char *destination_numbered(const char *path, int number) {
    for (const char *percent = strchr(path, '%'); percent; percent = strchr(percent + 1, '%')) {
        size_t digits = strspn(percent + 1, "0123456789");
        if (digits <= 2 && percent[1 + digits] == 'd')
            return g_strdup_printf("%.*s%0*d%s", (int)(percent - path), path,
                                   digits ? (int)strtol(percent + 1, NULL, 10) : 0, number,
                                   percent + digits + 2);
    }
    return NULL;
}

static bool suits_file_name(gunichar character) {
    return character >= 128 || !strchr("/\\:*?\"<>|%", (int)character);
}

GStrv destination_paged(const char *path, const Scene *scene) {
    if (!strstr(path, "%s") || !scene_page_name(scene, 0))
        return NULL;
    g_auto(GStrv) parts = g_strsplit(path, "%s", 0);
    g_autoptr(GHashTable) taken = names_new();
    GStrv paths = g_new0(char *, (size_t)scene_page_count(scene) + 1);
    for (int i = 0; i < scene_page_count(scene); i++) {
        g_autoptr(GString) wanted = g_string_new(scene_page_name(scene, i));
        // Such dots would hide the file, or lead out of its folder.
        g_string_replace(wanted, "..", "__", 0);
        if (wanted->str[0] == '.')
            wanted->str[0] = '_';
        g_autofree char *name = names_claim(taken, wanted->str, suits_file_name);
        paths[i] = g_strjoinv(name, parts);
    }
    return paths;
}
