#include "render/boxes.h"

// Half sizes in pixels. Single precision limits any box; a hollow one is mostly wasted pixels.
enum { LARGEST = 2048, LARGEST_HOLLOW = 16 };

bool boxes_draw(const Mark *mark, Vertex model, Batch *batch) {
    const Shape *shape = mark->shape;
    bool circle = shape->kind == SHAPE_ELLIPSE && shape->radii.x == shape->radii.y;
    if (shape->kind != SHAPE_RECT && !circle)
        return false;
    Affine t = mark->transform;
    Vec across = {t.xx, t.yx}, up = {t.xy, t.yy}, zoom = {vec_length(across), vec_length(up)};
    Vec half = {box_size(shape->box).x / 2 * zoom.x, box_size(shape->box).y / 2 * zoom.y};
    double radius = circle ? half.x : shape->radius * zoom.x, pen = 0;
    bool outlined = mark->outline.color.a > 0;
    bool needs_even_zoom = radius > 0 || (outlined && !mark->pen);
    if (fabs(vec_dot(across, up)) > 1e-9 * zoom.x * zoom.y ||
        (needs_even_zoom && fabs(zoom.x - zoom.y) > 1e-9 * zoom.x))
        return false;
    if (outlined) {
        if (mark->outline.pattern)
            return false;
        pen = mark->stroke.width / 2 * (mark->pen ? 1 : zoom.x);
        Join join = stroke_join(&mark->stroke, 0, radius > 0, 0);
        if (mark->stroke.dash_count > 0 || join == JOIN_BEVEL)
            return false;
        if (join == JOIN_ROUND)
            radius = num_max(radius, 1e-6);
    }
    if (!(num_min(half.x, half.y) > 0 && num_max(half.x, half.y) + pen < LARGEST) ||
        (mark->fill.color.a == 0 && num_min(half.x, half.y) > LARGEST_HOLLOW))
        return false;

    Vec centre = affine_apply(t, box_centre(shape->box));
    // A pen elsewhere in the scene may be wide enough to keep far-off shapes from being culled.
    if (!box_meets(box_grow(box_at(centre), 2 * LARGEST),
                   (Box){0, 0, box_size(batch->part).x, box_size(batch->part).y}))
        return true;
    model.shape[0] = (float)half.x;
    model.shape[1] = (float)half.y;
    model.shape[2] = (float)radius;
    model.shape[3] = (float)pen;
    model.outline = mark->outline.color;
    across = vec_scale(across, 1 / zoom.x);
    up = vec_scale(up, 1 / zoom.y);
    Vec edge = {half.x + pen + 0.5, half.y + pen + 0.5};
    uint32_t first = batch->vertex_count;
    for (int corner = 0; corner < 4; corner++) {
        Vec local = {corner & 1 ? edge.x : -edge.x, corner & 2 ? edge.y : -edge.y};
        batch_vertex(batch, &model, vec_step(vec_step(centre, across, local.x), up, local.y),
                     local);
    }
    batch_quad(batch, first, first + 2);
    batch->features |= FEATURE_BOXES | (pen > 0 || radius > 0 ? FEATURE_TRIM : 0);
    batch->area += 4 * edge.x * edge.y;
    return true;
}
