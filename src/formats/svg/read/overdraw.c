#include "formats/svg/read/overdraw.h"

#include "scene/extent.h"

enum { PICTURE_COST = 3 }; // it is cleared, and then read and laid down

static double painted(const Node *node, Affine transform, Box window, const Style *defaults) {
    const Group *group = node_content(node);
    const Style *style = node->style && !group ? node->style : defaults;
    window = box_intersect(window, affine_apply_box(transform, extent_of(node, style)));
    if (group && group->clip)
        window = box_intersect(window, path_bounds(group->clip, transform));
    double area = box_area(window), sum = area * (!group + PICTURE_COST * node->blended);
    for (uint32_t i = 0; group && area > 0 && i < group->count; i++)
        if (group->children[i])
            sum += painted(group->children[i], affine_mul(transform, group->children[i]->transform),
                           window, defaults);
    return sum;
}

double svg_overdraw(const Node *frame, Box page) {
    Style defaults = style_defaults(1);
    return painted(frame, AFFINE_IDENTITY, page, &defaults) / box_area(page);
}
