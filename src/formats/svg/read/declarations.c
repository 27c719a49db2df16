#include "formats/svg/read/declarations.h"

#include "formats/svg/read/css_text.h"
#include "formats/svg/read/limits.h"
#include "formats/svg/read/values.h"
#include "formats/svg/read/variables.h"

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
                                    "image-rendering",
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
                                    "transform-box",
                                    "background-color"};
G_STATIC_ASSERT(G_N_ELEMENTS(names) == PROP_UNREAD);

// These change the look, unless they are "none".
static const char *const unread_names[] = {"animation",
                                           "animation-name",
                                           "cx",
                                           "cy",
                                           "d",
                                           "r",
                                           "rx",
                                           "ry",
                                           "rotate",
                                           "scale",
                                           "translate",
                                           "text-shadow",
                                           "text-transform",
                                           NULL};

// PROP_COUNT for one that is not read.
static SvgProperty property_named(const char *name) {
    static const struct {
        const char *name;
        SvgProperty property;
    } aliases[] = {{"alignment-baseline", PROP_BASELINE},
                   {"background", PROP_BACKGROUND},
                   {"text-decoration-line", PROP_DECORATION}};
    for (SvgProperty property = 0; property < PROP_UNREAD; property++)
        if (*name == *names[property] && strcmp(name, names[property]) == 0)
            return property;
    for (size_t i = 0; i < G_N_ELEMENTS(aliases); i++)
        if (*name == *aliases[i].name && strcmp(name, aliases[i].name) == 0)
            return aliases[i].property;
    return PROP_COUNT;
}

bool svg_is_valid(SvgProperty property, const char *value) {
    Color color;
    if (!*value)
        return false;
    if (svg_is(value, "inherit") || svg_is(value, "currentColor"))
        return true;
    switch (property) {
    case PROP_FILL:
    case PROP_STROKE:
        return g_str_has_prefix(value, "url(") || g_str_has_prefix(value, "context-") ||
               svg_color(value, &color);
    case PROP_COLOR:
    case PROP_BACKGROUND:
    case PROP_STOP_COLOR: return svg_color(value, &color);
    case PROP_STROKE_WIDTH: return !isnan(svg_length(value, 1, 1, NAN));
    case PROP_MITERLIMIT: return svg_number(value, 0) >= 1;
    case PROP_TRANSFORM:
        return svg_is(value, "none") || svg_read_transform(value, (Vec){1, 1}, &(Affine){0});
    // This leaves the baseline to the parent, as no declaration does.
    case PROP_BASELINE: return !svg_is(value, "baseline");
    default: return true;
    }
}

static bool has_just_declared(const GArray *list, SvgProperty property) {
    return list->len > 0 && g_array_index(list, SvgDeclaration, list->len - 1).property == property;
}

// A function that we do not know, such as calc(), is likely to be valid. Programs that write one
// often put a fallback just before it.
static void add(const SvgDeclaring *to, SvgDeclaration d) {
    if (d.property == PROP_COUNT || strlen(d.value) > SVG_LONGEST_VALUE)
        return;
    if (!svg_has_variables(d.value) && !svg_is_valid(d.property, d.value)) {
        if (!strchr(d.value, '(') || has_just_declared(to->list, d.property))
            return;
        d = (SvgDeclaration){PROP_UNREAD, false, "function"};
    }
    d.value = g_string_chunk_insert_const(to->strings, d.value);
    g_array_append_val(to->list, d);
}

void svg_declare_attribute(const SvgDeclaring *to, SvgAttribute attribute) {
    SvgProperty property = property_named(attribute.name);
    if (g_str_equal(attribute.name, "xml:space"))
        add(to, (SvgDeclaration){PROP_WHITE_SPACE, false,
                                 svg_is(attribute.value, "preserve") ? "pre" : "normal"});
    // The first three exist only in CSS, and a transform attribute has a syntax of its own.
    if (property == PROP_BLEND || property == PROP_ISOLATION || property == PROP_BACKGROUND ||
        property == PROP_TRANSFORM || property == PROP_COUNT)
        return;
    g_autofree char *value = g_strstrip(g_strdup(attribute.value));
    add(to, (SvgDeclaration){property, false, value});
}

// "italic bold 12px/14px Some Family"
static void add_font(const SvgDeclaring *to, char *value, bool important) {
    for (SvgProperty property = PROP_FONT_WEIGHT; property <= PROP_FONT_VARIANT; property++)
        add(to, (SvgDeclaration){property, important, "normal"});
    for (char *end; (end = strchr(value, ' ')); value = end + 1) {
        *end = '\0';
        SvgProperty property =
            svg_is(value, "italic") || svg_is(value, "oblique")            ? PROP_FONT_STYLE
            : svg_is(value, "small-caps")                                  ? PROP_FONT_VARIANT
            : strstr(value, "condensed") || strstr(value, "expanded")      ? PROP_FONT_STRETCH
            : strstr(value, "bold") || !value[strspn(value, "0123456789")] ? PROP_FONT_WEIGHT
            : svg_is(value, "normal")                                      ? PROP_COUNT
                                                                           : PROP_FONT_SIZE;
        add(to, (SvgDeclaration){property, important, g_strdelimit(value, "/", '\0')});
        if (property == PROP_FONT_SIZE) {
            add(to, (SvgDeclaration){PROP_FONT_FAMILY, important, end + 1});
            return;
        }
    }
}

static void add_named(const SvgDeclaring *to, char *name, char *value, bool important) {
    if (g_str_has_prefix(name, "--")) {
        svg_variables_set(to->variables, name, value);
        return;
    }
    for (char *c = name; *c; c++)
        *c = g_ascii_tolower(*c);
    if (g_str_equal(name, "font"))
        add_font(to, value, important);
    else if (g_str_equal(name, "marker"))
        for (SvgProperty property = PROP_MARKER_START; property <= PROP_MARKER_END; property++)
            add(to, (SvgDeclaration){property, important, value});
    else if (property_named(name) < PROP_COUNT)
        add(to, (SvgDeclaration){property_named(name), important, value});
    else if (g_strv_contains(unread_names, name) && !svg_is(value, "none"))
        add(to, (SvgDeclaration){PROP_UNREAD, false, "property"});
}

void svg_declare_block(const SvgDeclaring *to, char *text) {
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
        add_named(to, g_strstrip(text), value, important);
    }
}
