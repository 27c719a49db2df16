#include "formats/svg/read/import.h"

#include "base/error.h"
#include "base/input.h"
#include "formats/svg/read/effects.h"
#include "formats/svg/read/elements.h"
#include "formats/svg/read/names.h"
#include "formats/svg/read/overdraw.h"
#include "formats/svg/read/viewport.h"
#include "scene/measure.h"

bool svg_is_on_paper(const SvgFile *file) {
    const char *width = svg_attribute(file->root, "width");
    return width && g_regex_match_simple("(mm|cm|in|pt|pc)\\s*$", width, G_REGEX_CASELESS, 0);
}

// From the element's own coordinates to those inside `page`.
static Affine inside_page(const SvgElement *element, const SvgElement *page, const SvgLook *user) {
    if (!element || element == page || !element->parent)
        return AFFINE_IDENTITY;
    SvgLook look = svg_look_in_place(element, user);
    Affine own = svg_element_transform(element, &look, BOX_EMPTY);
    if (element->tag == TAG_SVG)
        own = affine_mul(own, svg_viewport_fit(element, svg_viewport_box(element, &look), &look));
    return affine_mul(inside_page(element->parent, page, user), own);
}

static Box draw_block(SvgBuilder *b, const SvgElement *page, const SvgLook *look, Node *frame) {
    SvgLook outer = svg_look_in_place(b->block->parent, look);
    outer.values[PROP_VISIBILITY] = NULL;
    outer.unwanted = look->unwanted;
    for (const SvgElement *above = b->block; above && outer.unwanted; above = above->parent)
        outer.unwanted = !svg_is_layer_among(above, b->options->layers.taken);
    frame = svg_add_frame(b, frame, inside_page(b->block->parent, page, look));
    if (b->block->tag != TAG_SYMBOL)
        return svg_draw_element(b, b->block, &outer, frame);
    outer = svg_look(b->block, &outer);
    return svg_draw_children(b, b->block, &outer, frame);
}

// Where a file gives no size, its page reaches from its origin to the end of its geometry.
static Box page_around(Scene *scene, Node *content, Vec stated) {
    Box ink = stated.x > 0 && stated.y > 0
                  ? BOX_EMPTY
                  : measure_bounds(scene, &(Lineage){1, {content}}, AFFINE_IDENTITY);
    return (Box){0, 0,
                 stated.x > 0 ? stated.x
                 : ink.x1 > 0 ? ink.x1
                              : 300,
                 stated.y > 0 ? stated.y
                 : ink.y1 > 0 ? ink.y1
                              : 150};
}

static void draw_background(SvgBuilder *b, const SvgLook *look, Box port, Node *frame) {
    Color color = svg_look_color(look, look->values[PROP_BACKGROUND], COLOR_NONE);
    if (color.a > 0 && svg_look_is_visible(look))
        svg_add_shape(b, frame, shape_new_rect(port, 0),
                      &(Style){STYLE_FILL | STYLE_STROKE, .fill = color});
}

// `page` is the root, or a symbol with a view box of its own. Returns its size in the scene.
static Vec draw_page(SvgBuilder *b, const SvgElement *page, Node *frame) {
    Vec stated = svg_page_size(page);
    Box port = {0, 0, stated.x > 0 ? stated.x : 300, stated.y > 0 ? stated.y : 150};
    SvgLook look = svg_look_in_place(page, &(SvgLook){.viewport = box_size(port)});
    look.unwanted = b->options->layers.taken != NULL;
    Affine own = page->parent ? AFFINE_IDENTITY : svg_element_transform(page, &look, BOX_EMPTY);
    Affine fit = svg_viewport_fit(page, port, &look);
    bool is_whole = !b->block || b->block == page;
    Node *window = svg_add_frame(b, frame, AFFINE_IDENTITY);
    if (is_whole)
        draw_background(b, &look, port, window);
    Node *content = svg_add_frame(b, window, affine_mul(own, fit));
    if (!content || !svg_enter(b, page))
        return (Vec){0, 0};
    if (svg_length(svg_attribute(page, "width"), 1, 1, 1) <= 0 ||
        svg_length(svg_attribute(page, "height"), 1, 1, 1) <= 0)
        svg_skip(b, "page size%s of nothing");
    if (!is_whole)
        draw_block(b, page, &look, content);
    else if (!svg_is(look.values[PROP_DISPLAY], "none") || b->block) {
        Box box = svg_draw_children(b, page, &look, content);
        if (!svg_apply_effects(b, page, &look, box, content))
            node_set_hidden(content, true);
    }
    port = page_around(b->scene, content, stated);
    if (is_whole)
        svg_clip_to_box(b, window, port);
    double most = svg_most_overdraw((double)page->file->length);
    if (!b->error && svg_overdraw(window, port) > most)
        error_set(&b->error,
                  "%d: with its references expanded, the drawing passes the limit of covering its "
                  "page %.0f times",
                  page->line, most);
    // A blend acts within the file, not on what lies beneath it.
    if (b->has_blends)
        svg_set_picture(b, window, BLEND_NORMAL, 1);
    double zoom = b->options->unit > 0 ? b->options->unit / fit.xx : b->options->pixel;
    node_set_transform(window, (Affine){zoom, 0, 0, 0, -zoom, zoom * port.y1});
    svg_leave(b);
    return vec_scale(box_size(port), zoom);
}

bool svg_import(const SvgFile *file, const SvgImport *options, Scene *scene, Node *frame,
                SvgImported *result, GError **error) {
    *result = (SvgImported){0};
    const SvgElement *block = options->block ? svg_find_block(file, options->block, error) : NULL;
    if ((options->block && !block) || !svg_check_layers(file, options->layers, error))
        return false;
    SvgBuilder b = {scene,
                    options,
                    frame->call,
                    .owner = frame->group->owner,
                    .draw_children = svg_draw_children,
                    .block = block,
                    .line = file->root->line};
    svg_builder_init(&b, file);
    g_autofree char *path = options->path ? input_resolve(options->path) : NULL;
    g_hash_table_insert(b.folders, (void *)file, path ? g_path_get_dirname(path) : NULL);
    if (path)
        g_hash_table_insert(b.links, g_strdup(path), (void *)file);
    bool is_page = b.block && b.block->tag == TAG_SYMBOL && svg_attribute(b.block, "viewBox");
    result->page = draw_page(&b, is_page ? b.block : file->root, frame);
    result->skipped = svg_builder_finish(&b);
    if (!b.error)
        return true;
    g_clear_pointer(&result->skipped, g_free);
    g_propagate_error(error, b.error);
    return false;
}
