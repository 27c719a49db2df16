#include "formats/svg/read/viewport.h"

Vec svg_page_size(const SvgElement *root) {
    Vec size = {num_max(svg_length(svg_attribute(root, "width"), NAN, 16, 0), 0),
                num_max(svg_length(svg_attribute(root, "height"), NAN, 16, 0), 0)};
    Box view;
    if (!svg_view_box(svg_attribute(root, "viewBox"), &view) || (size.x > 0 && size.y > 0))
        return size;
    Vec own = box_size(view);
    return vec_scale(own, size.x > 0 ? size.x / own.x : size.y > 0 ? size.y / own.y : 1);
}

Box svg_viewport_box(const SvgElement *element, const SvgLook *look) {
    Vec at = svg_look_point(look, element, "x", "y", (Vec){0, 0});
    Vec size = svg_look_point(look, element, "width", "height", look->viewport);
    return (Box){at.x, at.y, at.x + (look->size.x > 0 ? look->size.x : size.x),
                 at.y + (look->size.y > 0 ? look->size.y : size.y)};
}

Affine svg_viewport_fit(const SvgElement *element, Box port, SvgLook *look) {
    Box view = {0, 0, box_size(port).x, box_size(port).y};
    svg_view_box(svg_attribute(element, "viewBox"), &view);
    look->viewport = box_size(view);
    return svg_fit(view, port, svg_attribute(element, "preserveAspectRatio"));
}

Box svg_draw_viewport(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Box port,
                      Node *parent) {
    if (!(port.x1 > port.x0 && port.y1 > port.y0))
        return BOX_EMPTY;
    SvgLook inner = *look;
    Affine fit = svg_viewport_fit(element, port, &inner);
    Node *window = svg_add_frame(b, parent, AFFINE_IDENTITY);
    Box box = b->draw_children(b, element, &inner, svg_add_frame(b, window, fit));
    if (svg_look_hides_overflow(look))
        svg_clip_to_box(b, window, port);
    return affine_apply_box(fit, box);
}
