#include "formats/svg/read/variables.h"

#include <string.h>

#include "formats/svg/read/css_text.h"
#include "formats/svg/read/limits.h"

// In one value. It also ends a variable that refers to itself.
enum { MOST_CALLS = 16 };

GHashTable *svg_variables_new(void) {
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

// One that is given two values is left with none.
void svg_variables_set(GHashTable *variables, const char *name, const char *value) {
    void *old;
    bool differs =
        g_hash_table_lookup_extended(variables, name, NULL, &old) && g_strcmp0(old, value) != 0;
    bool fits = strlen(value) <= SVG_LONGEST_VALUE;
    g_hash_table_insert(variables, g_strdup(name), fits && !differs ? g_strdup(value) : NULL);
}

static char *find_call(const char *text) {
    char *call = strstr(text, "var(");
    return call ? call : strstr(text, "light-dark(");
}

bool svg_has_variables(const char *value) {
    return find_call(value);
}

// Writes over the arguments.
static const char *result_of(GHashTable *variables, const char *function, char *arguments) {
    char *comma = svg_css_find(arguments, ","), *second = *comma ? comma + 1 : NULL;
    *comma = '\0';
    void *value;
    if (!g_str_has_prefix(function, "var"))
        return arguments;
    return g_hash_table_lookup_extended(variables, g_strstrip(arguments), NULL, &value) ? value
                                                                                        : second;
}

char *svg_variables_fill(GHashTable *variables, const char *value) {
    g_autofree char *text = g_strdup(value);
    for (int calls = 0; calls <= MOST_CALLS && strlen(text) <= SVG_LONGEST_VALUE; calls++) {
        char *call = find_call(text);
        if (!call)
            return g_strdup(g_strstrip(text));
        char *arguments = strchr(call, '(') + 1, *end = svg_css_find(arguments, ")");
        const char *rest = end + (*end != '\0');
        *end = '\0';
        const char *result = result_of(variables, call, arguments);
        if (!result)
            return NULL;
        *call = '\0';
        char *filled = g_strconcat(text, result, rest, NULL);
        g_free(text);
        text = filled;
    }
    return NULL;
}
