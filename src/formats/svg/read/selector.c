#include "formats/svg/read/selector.h"

enum { MOST_TESTS = 64 };

typedef struct {
    char kind;     // 't'ype, '[' attribute, ':' pseudo-class, or a combinator: ' ', '>', '+', '~'
    char relation; // of an attribute to the value: '=', '~', '|', '^', '$', '*', or 0 for any
    char *name, *value;
} Test;

static void clear_test(void *test) {
    g_free(((Test *)test)->name);
    g_free(((Test *)test)->value);
}

static char *read_name(const char **at) {
    GString *name = g_string_new(NULL);
    for (; g_ascii_isalnum(**at) || **at & 0x80 || (**at && strchr("-_\\", **at)); ++*at) {
        *at += **at == '\\' && (*at)[1];
        g_string_append_c(name, **at);
    }
    return g_string_free(name, FALSE);
}

static bool read_attribute(const char **at, Test *test) {
    const char *end = strchr(*at, ']');
    if (!end)
        return false;
    g_autofree char *inside = g_strndup(*at, (gsize)(end - *at));
    char *equals = strchr(inside, '=');
    *at = end + 1;
    if (equals) {
        test->relation = *(equals > inside && strchr("~|^$*", equals[-1]) ? equals - 1 : equals);
        test->value = g_strdup(g_strstrip(g_strdelimit(equals + 1, "\"'", ' ')));
        equals[test->relation == '=' ? 0 : -1] = '\0';
    }
    test->name = g_strdup(g_strstrip(inside));
    return true;
}

static bool read_test(const char **at, Test *test, SvgSelector *selector) {
    static const char *const known[] = {"first-child", "last-child", "root",   "hover", "active",
                                        "focus",       "visited",    "target", NULL};
    const char *start = *at;
    char first = *(*at)++;
    if (strchr(" >+~", first)) {
        *at = start + strspn(start, " >+~");
        test->kind = *(start + strspn(start, " ") < *at ? start + strspn(start, " ") : start);
        g_clear_pointer(&selector->key, g_free);
        return **at;
    }
    if (first == '#' || first == '.') {
        *test = (Test){'[', first == '#' ? '=' : '~', g_strdup(first == '#' ? "id" : "class"),
                       read_name(at)};
        selector->specificity += first == '#' ? 1 << 16 : 1 << 8;
        if (!selector->key || *selector->key != '#') {
            g_free(selector->key);
            selector->key = g_strdup_printf("%c%s", first, test->value);
        }
        return *test->value;
    }
    if (first == '[' || first == ':') {
        test->kind = first;
        selector->specificity += 1 << 8;
        return first == '[' ? read_attribute(at, test)
                            : g_strv_contains(known, test->name = read_name(at));
    }
    test->kind = 't';
    if (first == '*')
        return true;
    *at = start;
    test->name = read_name(at);
    selector->specificity++;
    if (!selector->key)
        selector->key = g_strdup(test->name);
    return *test->name;
}

bool svg_selector_parse(const char *text, SvgSelector *selector) {
    g_autofree char *plain = g_strstrip(g_strdelimit(g_strdup(text), "\t\r\n", ' '));
    *selector = (SvgSelector){.tests = g_array_new(FALSE, FALSE, sizeof(Test))};
    g_array_set_clear_func(selector->tests, clear_test);
    bool valid = *plain;
    for (const char *at = plain; valid && *at;) {
        Test test = {0};
        valid = read_test(&at, &test, selector) && selector->tests->len < MOST_TESTS;
        g_array_append_val(selector->tests, test);
    }
    if (!selector->key)
        selector->key = g_strdup("*");
    if (!valid)
        svg_selector_free(selector);
    return valid;
}

void svg_selector_free(SvgSelector *selector) {
    g_array_unref(selector->tests);
    g_free(selector->key);
}

static bool has_word(const char *list, const char *word) {
    for (size_t length; *list; list += length + (list[length] != '\0')) {
        length = strcspn(list, " ");
        if (strncmp(list, word, length) == 0 && word[length] == '\0')
            return true;
    }
    return false;
}

static bool passes(const Test *test, const SvgElement *element, double *budget) {
    if (test->kind == 't')
        return !test->name || g_str_equal(test->name, element->name);
    if (test->kind == ':')
        return g_str_equal(test->name, "first-child") ? !element->before
               : g_str_equal(test->name, "last-child")
                   ? !element->next
                   : g_str_equal(test->name, "root") && !element->parent;
    const char *value = svg_attribute(element, test->name);
    if (!value || !test->relation)
        return value;
    *budget -= (double)strlen(value) / 16;
    switch (test->relation) {
    case '~': return has_word(value, test->value);
    case '^': return g_str_has_prefix(value, test->value);
    case '$': return g_str_has_suffix(value, test->value);
    case '*': return strstr(value, test->value);
    case '|':
        return g_str_has_prefix(value, test->value) && strchr("-", value[strlen(test->value)]);
    default: return g_str_equal(value, test->value);
    }
}

static bool matches(const Test *tests, guint count, const SvgElement *element, double *budget) {
    while (count-- > 0) {
        char kind = tests[count].kind;
        if (--*budget < 0)
            return false;
        if (strchr(" >+~", kind)) {
            bool upwards = kind == ' ' || kind == '>', any = kind == ' ' || kind == '~';
            while ((element = upwards ? element->parent : element->before) && *budget > 0) {
                bool found = matches(tests, count, element, budget);
                if (found || !any)
                    return found;
            }
            return false;
        }
        if (!passes(&tests[count], element, budget))
            return false;
    }
    return true;
}

bool svg_selector_matches(const SvgSelector *selector, const SvgElement *element, double *budget) {
    return matches((Test *)selector->tests->data, selector->tests->len, element, budget);
}
