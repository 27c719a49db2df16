#include "formats/svg/read/fonts.h"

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

TextStyle svg_text_style(const SvgLook *look) {
    const char *const *values = look->values;
    const char *stretch = values[PROP_FONT_STRETCH], *slant = values[PROP_FONT_STYLE];
    g_autoptr(GString) font = g_string_new(NULL);
    g_auto(GStrv) families = g_strsplit(
        values[PROP_FONT_FAMILY] ? values[PROP_FONT_FAMILY] : "Times New Roman", ",", -1);
    // The last comma keeps the end of a family's name from being taken for a style.
    for (char **family = families; *family; family++)
        g_string_append_printf(font, "%s,", g_strstrip(g_strdelimit(*family, "\"'", ' ')));
    add_word(font, weight_name(values[PROP_FONT_WEIGHT]));
    add_word(font, svg_is(slant, "italic") || svg_is(slant, "oblique") ? "Italic" : "");
    add_word(font, svg_is(values[PROP_FONT_VARIANT], "small-caps") ? "Small-Caps" : "");
    if (stretch &&
        (g_str_has_suffix(stretch, "condensed") || g_str_has_suffix(stretch, "expanded")))
        add_word(font, stretch);
    return (TextStyle){.font = g_intern_string(font->str), .size = look->em};
}
