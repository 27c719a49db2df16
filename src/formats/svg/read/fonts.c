#include "formats/svg/read/fonts.h"

#include "scene/fonts.h"

static const char *weight_name(const char *value) {
    static const char *const names[] = {"Thin",      "Ultra-Light", "Light",      "",     "Medium",
                                        "Semi-Bold", "Bold",        "Ultra-Bold", "Heavy"};
    double weight = svg_is(value, "bold") || svg_is(value, "bolder") ? 700
                    : svg_is(value, "lighter")                       ? 300
                                                                     : svg_number(value, 400);
    return names[(int)num_clamp(round(weight / 100), 1, 9) - 1];
}

static void add_word(GString *font, const char *word) {
    if (*word)
        g_string_append_printf(font, " %s", word);
}

typedef struct {
    const char *weight, *slant;
} Face;

// Illustrator gives a PostScript name, such as Arial-BoldMT, in place of a family. If the family is
// installed, it is added to the list and the rest of the name sets the face.
static void add_postscript_name(GString *font, const char *name, Face *face) {
    static const char *const weights[][2] = {
        {"Thin", "100"},     {"Light", "300"},    {"Medium", "500"},    {"Bold", "700"},
        {"SemiBold", "600"}, {"Semibold", "600"}, {"ExtraBold", "800"}, {"Black", "900"}};
    const char *style = name + strcspn(name, "-");
    g_autoptr(GString) family = g_string_new_len(name, style - name);
    for (const char *const *ending = (const char *[]){"MT", "PS", NULL}; *ending; ending++)
        if (g_str_has_suffix(family->str, *ending))
            g_string_truncate(family, family->len - strlen(*ending));
    if (family->len == 0 || g_str_equal(family->str, name) || strchr(name, ' ') ||
        !fonts_is_known(g_intern_string(g_string_append_c(family, ',')->str)))
        return;
    g_string_append(font, family->str);
    for (size_t i = 0; i < G_N_ELEMENTS(weights); i++)
        face->weight = strstr(style, weights[i][0]) ? weights[i][1] : face->weight;
    face->slant = strstr(style, "It") || strstr(style, "Oblique") ? "italic" : face->slant;
}

TextStyle svg_text_style(const SvgLook *look) {
    const char *const *values = look->values;
    const char *stretch = values[PROP_FONT_STRETCH];
    Face face = {values[PROP_FONT_WEIGHT], values[PROP_FONT_STYLE]};
    g_autoptr(GString) font = g_string_new(NULL);
    g_auto(GStrv) families = g_strsplit(
        values[PROP_FONT_FAMILY] ? values[PROP_FONT_FAMILY] : "Times New Roman", ",", -1);
    // The last comma keeps the end of a family's name from being taken for a style.
    for (char **family = families; *family; family++) {
        g_string_append_printf(font, "%s,", g_strstrip(g_strdelimit(*family, "\"'", ' ')));
        if (family == families)
            add_postscript_name(font, *family, &face);
    }
    add_word(font, weight_name(face.weight));
    add_word(font, svg_is(face.slant, "italic") || svg_is(face.slant, "oblique") ? "Italic" : "");
    add_word(font, svg_is(values[PROP_FONT_VARIANT], "small-caps") ? "Small-Caps" : "");
    if (stretch &&
        (g_str_has_suffix(stretch, "condensed") || g_str_has_suffix(stretch, "expanded")))
        add_word(font, stretch);
    return (TextStyle){.font = g_intern_string(font->str), .size = look->em};
}
