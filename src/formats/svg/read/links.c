#include "formats/svg/read/links.h"

#include "base/input.h"
#include "formats/file_cache.h"
#include "formats/image_file.h"

// NULL for a link to another machine, and for one in a file that is nowhere.
static char *local_path(SvgBuilder *b, const SvgFile *file, const char *href) {
    const char *folder = g_hash_table_lookup(b->folders, file), *scheme = g_uri_peek_scheme(href);
    if (!folder || g_str_has_prefix(href, "//") || (scheme && !g_str_equal(scheme, "file")))
        return NULL;
    href += scheme ? strlen("file:") : 0;
    if (g_str_has_prefix(href, "//") && *(href += 2) != '/')
        return NULL;
    g_autofree char *name = g_uri_unescape_string(href, NULL);
    return g_canonicalize_filename(name ? name : href, folder);
}

static GBytes *data_of(const char *href) {
    const char *comma = strchr(href, ',');
    if (!comma)
        return NULL;
    g_autoptr(GBytes) plain = g_uri_unescape_bytes(comma + 1, -1, NULL, NULL);
    gsize size = strlen(comma + 1);
    const char *data = plain ? g_bytes_get_data(plain, &size) : comma + 1;
    char *text = g_string_free(g_string_new_len(data, (gssize)size), FALSE);
    if (g_strstr_len(href, comma - href, ";base64") && strlen(text) > 1)
        g_base64_decode_inplace(text, &size);
    return g_bytes_new_take(text, size);
}

static void *read_link(const char *path, GBytes *data, const FileParser *parser) {
    return path   ? file_cache_get(path, parser, NULL)
           : data ? parser->parse(g_bytes_ref(data), NULL)
                  : NULL;
}

// Returns the Image or the SvgFile.
static void *fetch(SvgBuilder *b, const char *path, const char *href) {
    g_autoptr(GBytes) data = path ? NULL : data_of(href);
    if (path && b->options->on_link)
        b->options->on_link(b->options->context, path);
    Image *image = read_link(path, data, &image_parser);
    if (image) {
        g_ptr_array_add(b->images, image);
        return image;
    }
    SvgFile *file = read_link(path, data, &svg_parser);
    if (file) {
        g_ptr_array_add(b->files, file);
        g_hash_table_insert(b->folders, file, path ? g_path_get_dirname(path) : NULL);
        svg_skip_unread(b, file);
        svg_spend(b, (double)file->length);
    }
    return file;
}

SvgLinked svg_load(SvgBuilder *b, const SvgElement *from, const char *href) {
    href += strspn(href, " ");
    bool is_data = g_str_has_prefix(href, "data:");
    g_autofree char *path = is_data ? NULL : local_path(b, from->file, href);
    if (!is_data && !path) {
        svg_skip(b, "link%s to another machine");
        return (SvgLinked){0};
    }
    void *found = NULL;
    const char *key = path ? path : href;
    if (!g_hash_table_lookup_extended(b->links, key, NULL, &found) &&
        (is_data || g_hash_table_size(b->links) < SVG_MOST_LINKS) && !b->error) {
        guint images = b->images->len;
        found = fetch(b, path, href);
        g_hash_table_insert(b->links, g_strdup(key), found);
        if (b->images->len > images)
            symbol_charge(b->scene, b->owner, image_bytes(found));
    }
    if (!found)
        svg_skip(b, "link%s that cannot be read");
    return g_hash_table_contains(b->folders, found) ? (SvgLinked){.file = found}
                                                    : (SvgLinked){.image = found};
}

const SvgElement *svg_follow(SvgBuilder *b, const SvgElement *from, const char *href) {
    if (!href || !*(href += strspn(href, " ")))
        return NULL;
    const char *hash = strchr(href, '#');
    g_autofree char *name = hash == href ? NULL : g_strndup(href, strcspn(href, "#"));
    const SvgFile *file = name ? svg_load(b, from, name).file : from->file;
    if (!file || !hash)
        return file ? file->root : NULL;
    const SvgElement *found = g_hash_table_lookup(file->ids, hash + 1);
    g_autofree char *id = found ? NULL : g_uri_unescape_string(hash + 1, NULL);
    return id ? g_hash_table_lookup(file->ids, id) : found;
}

const SvgElement *svg_follow_url(SvgBuilder *b, const SvgElement *from, const char *value) {
    g_autofree char *href = svg_url(value, NULL);
    return svg_follow(b, from, href);
}

SvgTemplates svg_templates(SvgBuilder *b, const SvgElement *element) {
    SvgTemplates templates = {0};
    bool is_pattern = element->tag == TAG_PATTERN;
    while (element && templates.count < (int)G_N_ELEMENTS(templates.elements) &&
           (is_pattern
                ? element->tag == TAG_PATTERN
                : element->tag == TAG_LINEAR_GRADIENT || element->tag == TAG_RADIAL_GRADIENT)) {
        templates.elements[templates.count++] = element;
        svg_spend(b, (double)element->bytes / 8);
        element = svg_follow(b, element, svg_attribute(element, "href"));
    }
    return templates;
}

const char *svg_templates_attribute(const SvgTemplates *templates, const char *name) {
    const char *value = NULL;
    for (int i = 0; !value && i < templates->count; i++)
        value = svg_attribute(templates->elements[i], name);
    return value;
}
