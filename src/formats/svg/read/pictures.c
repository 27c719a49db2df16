#include "formats/svg/read/pictures.h"

#include "formats/svg/read/links.h"
#include "formats/svg/read/viewport.h"

static void add_pixels(SvgBuilder *b, Image *image, Node *frame) {
    Vec size = image->size;
    Pattern *pattern =
        pattern_new(PATTERN_IMAGE, affine_mul(affine_scale(size.x, size.y), image->turn), 0);
    pattern->image = g_atomic_rc_box_acquire(image);
    svg_add_shape(b, frame, shape_new_rect((Box){0, 0, size.x, size.y}, 0),
                  &(Style){STYLE_FILL | STYLE_STROKE, COLOR_BLACK, .pattern = pattern});
    // The SVG writer embeds the file for each shape that shows it.
    svg_weigh(b, (double)g_bytes_get_size(image->encoded) / 64);
    pattern_unref(pattern);
}

Box svg_draw_image(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *frame) {
    const char *href = svg_attribute(element, "href");
    SvgLinked linked =
        href && svg_look_is_visible(look) ? svg_load(b, element, href) : (SvgLinked){0};
    if (!linked.image && !linked.file)
        return BOX_EMPTY;
    Vec own = linked.image ? linked.image->size : svg_page_size(linked.file->root);
    if (!(own.x > 0 && own.y > 0))
        own = (Vec){300, 150};
    Vec at = svg_look_point(look, element, "x", "y", (Vec){0, 0});
    Vec size = svg_look_point(look, element, "width", "height", (Vec){-1, -1});
    if (size.x < 0)
        size.x = size.y < 0 ? own.x : size.y * own.x / own.y;
    if (size.y < 0)
        size.y = size.x * own.y / own.x;
    Box port = {at.x, at.y, at.x + size.x, at.y + size.y}, whole = {0, 0, own.x, own.y};
    Node *window = svg_add_frame(b, frame, AFFINE_IDENTITY);
    Node *inner = svg_add_frame(
        b, window, svg_fit(whole, port, svg_attribute(element, "preserveAspectRatio")));
    const char *rendering = look->values[PROP_IMAGE_RENDERING];
    if (linked.image) {
        if (svg_is(rendering, "pixelated") || svg_is(rendering, "crisp-edges") ||
            svg_is(rendering, "optimizeSpeed"))
            svg_skip(b, "request%s for square pixels");
        add_pixels(b, linked.image, inner);
    } else if (svg_enter(b, linked.file->root)) {
        SvgLook root = svg_look_in_place(linked.file->root, &(SvgLook){.viewport = own});
        svg_draw_viewport(b, linked.file->root, &root, whole, inner);
        svg_leave(b);
    }
    svg_clip_to_box(b, window, port);
    return port;
}
