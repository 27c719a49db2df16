#include "formats/svg/read/shapes.h"

#include "geom/path_data.h"

// One radius stands for both.
static Vec read_radii(const SvgElement *element, const SvgLook *look) {
    Vec radii = svg_look_point(look, element, "rx", "ry", (Vec){-1, -1});
    return (Vec){num_max(radii.x < 0 ? radii.y : radii.x, 0),
                 num_max(radii.y < 0 ? radii.x : radii.y, 0)};
}

static Shape *take_path(Path *path) {
    Shape *shape = path->verb_count > 1 ? shape_new_path(path) : NULL;
    path_free(path);
    return shape;
}

static Shape *read_rect(const SvgElement *element, const SvgLook *look) {
    Vec at = svg_look_point(look, element, "x", "y", (Vec){0, 0});
    Vec size = svg_look_point(look, element, "width", "height", (Vec){0, 0}),
        radii = read_radii(element, look);
    if (size.x <= 0 || size.y <= 0)
        return NULL;
    radii = (Vec){num_min(radii.x, size.x / 2), num_min(radii.y, size.y / 2)};
    if (radii.x == radii.y || radii.x * radii.y < 1e-12 * size.x * size.y)
        return shape_new_rect((Box){at.x, at.y, at.x + size.x, at.y + size.y},
                              radii.x == radii.y ? radii.x : 0);
    Path round = {0}, path = {0};
    path_add_rect(&round, (Box){0, 0, size.x / radii.x, size.y / radii.y}, 1);
    path_append(&path, &round, (Affine){radii.x, 0, at.x, 0, radii.y, at.y});
    path_free(&round);
    return take_path(&path);
}

static Shape *read_ellipse(const SvgElement *element, const SvgLook *look) {
    double r = svg_look_length(look, svg_attribute(element, "r"), AXIS_BOTH, 0);
    Vec radii = element->tag == TAG_CIRCLE ? (Vec){r, r} : read_radii(element, look);
    if (radii.x <= 0 || radii.y <= 0)
        return NULL;
    return shape_new_ellipse(svg_look_point(look, element, "cx", "cy", (Vec){0, 0}), radii);
}

static void read_points(const SvgElement *element, Path *path) {
    const char *text = svg_attribute(element, "points");
    for (Vec at; svg_next_number(&text, &at.x) && svg_next_number(&text, &at.y);)
        (path->verb_count ? path_line : path_move)(path, at);
    if (element->tag == TAG_POLYGON && path->verb_count > 1)
        path_close(path);
}

static Shape *read_shape(SvgBuilder *b, const SvgElement *element, const SvgLook *look) {
    Path path = {0};
    const char *data = svg_attribute(element, "d");
    switch (element->tag) {
    case TAG_RECT: return read_rect(element, look);
    case TAG_CIRCLE:
    case TAG_ELLIPSE: return read_ellipse(element, look);
    case TAG_LINE:
        path_move(&path, svg_look_point(look, element, "x1", "y1", (Vec){0, 0}));
        path_line(&path, svg_look_point(look, element, "x2", "y2", (Vec){0, 0}));
        break;
    case TAG_PATH:
        if (data && !svg_is(data, "none") && !path_parse(&path, data, NULL))
            svg_skip(b, "broken end%s of path data");
        break;
    default: read_points(element, &path);
    }
    return take_path(&path);
}

Shape *svg_shape(SvgBuilder *b, const SvgElement *element, const SvgLook *look) {
    Shape *shape = read_shape(b, element, look);
    if (shape && !box_contains((Box){-1e30, -1e30, 1e30, 1e30}, shape->box)) {
        svg_skip(b, "shape%s too large to measure");
        g_clear_pointer(&shape, shape_free);
    }
    return shape;
}
