#include "formats/svg/read/names.h"

#include "base/error.h"
#include "base/suggest.h"

const char *svg_layer_name(const SvgElement *element) {
    if (element->tag != TAG_G || !svg_is(svg_attribute(element, "inkscape:groupmode"), "layer"))
        return NULL;
    const char *label = svg_attribute(element, "inkscape:label");
    return label ? label : svg_attribute(element, "id");
}

bool svg_is_layer_among(const SvgElement *element, const char *const *names) {
    const char *layer = names ? svg_layer_name(element) : NULL;
    return layer && g_strv_contains(names, layer);
}

static bool lacks(const char *what, const char *name, const GPtrArray *names, GError **error) {
    const char *nearest = suggest_name(name, (const char *const *)names->pdata);
    return nearest ? error_set(error, "it has no %s '%s'; did you mean '%s'?", what, name, nearest)
                   : error_set(error, "it has no %s '%s'", what, name);
}

static bool has_layers(const GPtrArray *names, const char *const *asked, GError **error) {
    for (; asked && *asked; asked++)
        if (!g_strv_contains((const char *const *)names->pdata, *asked))
            return lacks("layer", *asked, names, error);
    return true;
}

bool svg_check_layers(const SvgFile *file, LayerChoice layers, GError **error) {
    if (!layers.taken && !layers.left_out)
        return true;
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (guint i = 0; i < file->elements->len; i++)
        if (svg_layer_name(file->elements->pdata[i]))
            g_ptr_array_add(names, (void *)svg_layer_name(file->elements->pdata[i]));
    return has_layers(names, layers.taken, error) && has_layers(names, layers.left_out, error);
}

// Illustrator writes a space in an id as "_", and other characters as in "_x5F_".
static char *unescape(const char *id) {
    GString *name = g_string_new(NULL);
    for (; *id; id++) {
        bool is_code = id[0] == '_' && id[1] == 'x' && g_ascii_isxdigit(id[2]) &&
                       g_ascii_isxdigit(id[3]) && id[4] == '_';
        if (is_code)
            g_string_append_unichar(
                name, (gunichar)(16 * g_ascii_xdigit_value(id[2]) + g_ascii_xdigit_value(id[3])));
        else
            g_string_append_c(name, *id == '_' ? ' ' : *id);
        id += is_code ? 4 : 0;
    }
    return g_string_free(name, FALSE);
}

// NULL for an element with no name.
static char *shown_name(const SvgElement *element) {
    static const char *const attributes[] = {"inkscape:label", "data-name"};
    for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++)
        if (svg_attribute(element, attributes[i]))
            return g_strdup(svg_attribute(element, attributes[i]));
    return svg_attribute(element, "id") ? unescape(svg_attribute(element, "id")) : NULL;
}

const SvgElement *svg_find_block(const SvgFile *file, const char *name, GError **error) {
    const SvgElement *found = g_hash_table_lookup(file->ids, name);
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (guint i = 0; !found && i < file->elements->len; i++) {
        const SvgElement *element = file->elements->pdata[i];
        char *shown = shown_name(element);
        if (svg_attribute(element, "id"))
            g_ptr_array_add(names, g_strdup(svg_attribute(element, "id")));
        if (shown)
            g_ptr_array_add(names, shown);
        found = g_strcmp0(shown, name) == 0 ? element : NULL;
    }
    if (!found)
        lacks("element with the id", name, names, error);
    return found;
}
