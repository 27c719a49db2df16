#include "scene/pattern.h"

enum { MOST_LINES = 100000 };

Affine gradient_space(const Pattern *gradient) {
    Vec axis = vec_sub(gradient->to, gradient->from);
    return (Affine){axis.x, -axis.y, gradient->from.x, axis.y, axis.x, gradient->from.y};
}

Affine hatch_space(const Pattern *hatch) {
    return affine_mul(affine_rotate(hatch->hatch.angle),
                      affine_scale(hatch->hatch.spacing, hatch->hatch.spacing));
}

double hatch_lines(const Pattern *hatch, Affine transform, Box box, double pen, Path *lines) {
    Affine to_output = affine_mul(transform, hatch_space(hatch)), to_hatch;
    path_reset(lines);
    if (box_is_empty(box) || !affine_invert(to_output, &to_hatch))
        return 0;
    Box span = affine_apply_box(to_hatch, box_grow(box, pen));
    double gap = 1 / hypot(to_hatch.yx, to_hatch.yy), count = box_size(span).y;
    if (gap <= pen || !(count < MOST_LINES))
        return clamp(pen / gap, 0.01, 1);
    for (int i = 0; i <= count; i++) {
        double y = ceil(span.y0) + i;
        path_move(lines, affine_apply(to_output, (Vec){span.x0, y}));
        path_line(lines, affine_apply(to_output, (Vec){span.x1, y}));
    }
    return 0;
}
