#include "formats/svg/read/declarations.h"

#include "formats/svg/read/limits.h"
#include "formats/svg/read/values.h"

static const char *const names[] = {"fill",
                                    "fill-opacity",
                                    "fill-rule",
                                    "stroke",
                                    "stroke-opacity",
                                    "stroke-width",
                                    "stroke-linecap",
                                    "stroke-linejoin",
                                    "stroke-miterlimit",
                                    "stroke-dasharray",
                                    "stroke-dashoffset",
                                    "color",
                                    "clip-rule",
                                    "visibility",
                                    "paint-order",
                                    "marker-start",
                                    "marker-mid",
                                    "marker-end",
                                    "font-family",
                                    "font-size",
                                    "font-weight",
                                    "font-style",
                                    "font-stretch",
                                    "font-variant",
                                    "text-anchor",
                                    "direction",
                                    "letter-spacing",
                                    "word-spacing",
                                    "dominant-baseline",
                                    "text-decoration",
                                    "writing-mode",
                                    "white-space",
                                    "opacity",
                                    "display",
                                    "overflow",
                                    "clip-path",
                                    "mask",
                                    "filter",
                                    "mix-blend-mode",
                                    "isolation",
                                    "stop-color",
                                    "stop-opacity",
                                    "vector-effect",
                                    "baseline-shift",
                                    "transform",
                                    "transform-origin",
                                    "transform-box"};
G_STATIC_ASSERT(G_N_ELEMENTS(names) == PROP_COUNT);

static SvgProperty property_named(const char *name) {
    SvgProperty property = 0;
    while (property < PROP_COUNT &&
           (*name != *names[property] || strcmp(name, names[property]) != 0))
        property++;
    return property;
}

static bool is_valid(SvgProperty property, const char *value) {
    Color color;
    if (!*value || strlen(value) > SVG_LONGEST_VALUE)
        return false;
    if (svg_is(value, "inherit") || svg_is(value, "currentColor"))
        return true;
    switch (property) {
    case PROP_FILL:
    case PROP_STROKE:
        return g_str_has_prefix(value, "url(") || g_str_has_prefix(value, "context-") ||
               svg_color(value, &color);
    case PROP_COLOR:
    case PROP_STOP_COLOR: return svg_color(value, &color);
    case PROP_STROKE_WIDTH: return !isnan(svg_length(value, 1, 1, NAN));
    case PROP_MITERLIMIT: return svg_number(value, 0) >= 1;
    default: return true;
    }
}

static void add(GArray *list, GStringChunk *strings, SvgDeclaration declaration) {
    if (declaration.property == PROP_COUNT || !is_valid(declaration.property, declaration.value))
        return;
    declaration.value = g_string_chunk_insert_const(strings, declaration.value);
    g_array_append_val(list, declaration);
}

void svg_declare_attribute(GArray *list, GStringChunk *strings, SvgAttribute attribute) {
    SvgProperty property = property_named(attribute.name);
    if (g_str_equal(attribute.name, "xml:space"))
        add(list, strings,
            (SvgDeclaration){PROP_WHITE_SPACE, false,
                             svg_is(attribute.value, "preserve") ? "pre" : "normal"});
    // The first two exist only in CSS, and a transform attribute has a syntax of its own.
    if (property == PROP_BLEND || property == PROP_ISOLATION || property == PROP_TRANSFORM ||
        property == PROP_COUNT)
        return;
    g_autofree char *value = g_strstrip(g_strdup(attribute.value));
    add(list, strings, (SvgDeclaration){property, false, value});
}

// "italic bold 12px/14px Some Family"
static void add_font(GArray *list, GStringChunk *strings, char *value, bool important) {
    for (SvgProperty property = PROP_FONT_WEIGHT; property <= PROP_FONT_VARIANT; property++)
        add(list, strings, (SvgDeclaration){property, important, "normal"});
    for (char *end; (end = strchr(value, ' ')); value = end + 1) {
        *end = '\0';
        SvgProperty property =
            svg_is(value, "italic") || svg_is(value, "oblique")            ? PROP_FONT_STYLE
            : svg_is(value, "small-caps")                                  ? PROP_FONT_VARIANT
            : strstr(value, "condensed") || strstr(value, "expanded")      ? PROP_FONT_STRETCH
            : strstr(value, "bold") || !value[strspn(value, "0123456789")] ? PROP_FONT_WEIGHT
            : svg_is(value, "normal")                                      ? PROP_COUNT
                                                                           : PROP_FONT_SIZE;
        add(list, strings, (SvgDeclaration){property, important, g_strdelimit(value, "/", '\0')});
        if (property == PROP_FONT_SIZE) {
            add(list, strings, (SvgDeclaration){PROP_FONT_FAMILY, important, end + 1});
            return;
        }
    }
}

void svg_declare_block(GArray *list, GStringChunk *strings, char *text) {
    for (char *next; *text; text = next) {
        char *end = svg_css_find(text, ";");
        next = end + (*end != '\0');
        *end = '\0';
        char *value = strchr(text, ':'), *bang = value ? strrchr(value, '!') : NULL;
        if (!value)
            continue;
        *value++ = '\0';
        bool important = bang && svg_is(g_strstrip(bang + 1), "important");
        if (important)
            *bang = '\0';
        g_strstrip(value);
        for (char *c = g_strstrip(text); *c; c++)
            *c = g_ascii_tolower(*c);
        if (g_str_equal(text, "font"))
            add_font(list, strings, value, important);
        else if (g_str_equal(text, "marker"))
            for (SvgProperty property = PROP_MARKER_START; property <= PROP_MARKER_END; property++)
                add(list, strings, (SvgDeclaration){property, important, value});
        else
            add(list, strings, (SvgDeclaration){property_named(text), important, value});
    }
}

void svg_css_blank_comments(char *text) {
    for (; *text; text++) {
        if (text[0] != '/' || text[1] != '*')
            continue;
        text[0] = text[1] = ' ';
        for (text += 2; *text && (text[0] != '*' || text[1] != '/'); text++)
            *text = ' ';
        if (!*text)
            return;
        text[0] = text[1] = ' ';
    }
}

char *svg_css_find(char *text, const char *stops) {
    char quote = 0;
    for (int depth = 0; *text; text++) {
        if (quote && *text == quote)
            quote = 0;
        else if (quote)
            continue;
        else if (depth == 0 && strchr(stops, *text))
            break;
        else if (*text == '"' || *text == '\'')
            quote = *text;
        else if (*text == '(' || *text == '[' || *text == '{')
            depth++;
        else if (depth > 0 && (*text == ')' || *text == ']' || *text == '}'))
            depth--;
    }
    return text;
}
