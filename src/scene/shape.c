#include "scene/shape.h"

#include <string.h>

#include "base/spares.h"
#include "scene/fonts.h"

// A shape and its points are one allocation.
static Shape *shape_new(ShapeKind kind, Box box, size_t extra) {
    Shape *shape = spares_take(sizeof *shape + extra);
    *shape =
        (Shape){.kind = kind, .size = (uint32_t)MIN(sizeof *shape + extra, UINT32_MAX), .box = box};
    return shape;
}

Shape *shape_new_rect(Box box, double radius) {
    Shape *shape = shape_new(SHAPE_RECT, box, 0);
    shape->radius = num_min(radius, num_min(box_size(box).x, box_size(box).y) / 2);
    shape->canvas = NULL;
    return shape;
}

Shape *shape_new_canvas(Box box, Canvas *canvas) {
    Shape *shape = shape_new_rect(box, 0);
    shape->canvas = canvas;
    return shape;
}

Shape *shape_new_ellipse(Vec centre, Vec radii) {
    Box box = box_between(vec_sub(centre, radii), vec_add(centre, radii));
    Shape *shape = shape_new(SHAPE_ELLIPSE, box, 0);
    shape->radii = radii;
    return shape;
}

Shape *shape_new_path(const Path *path) {
    size_t point_bytes = path->point_count * sizeof(Vec);
    Shape *shape =
        shape_new(SHAPE_PATH, path_bounds(path, AFFINE_IDENTITY), point_bytes + path->verb_count);
    Vec *points = (Vec *)(shape + 1);
    shape->path = (Path){(uint8_t *)(points + path->point_count), points, path->verb_count,
                         .point_count = path->point_count};
    if (path->verb_count > 0) {
        memcpy(points, path->points, point_bytes);
        memcpy(shape->path.verbs, path->verbs, path->verb_count);
    }
    return shape;
}

Shape *shape_new_text(const char *string, Vec anchor) {
    size_t size = strlen(string) + 1;
    Shape *shape = shape_new(SHAPE_TEXT, box_at(anchor), size);
    shape->string = memcpy(shape + 1, string, size);
    shape->layout = NULL;
    shape->along = NULL;
    return shape;
}

void shape_free(Shape *shape) {
    if (!shape)
        return;
    if (shape->kind == SHAPE_TEXT) {
        text_layout_unref(shape->layout);
        g_clear_pointer(&shape->along, curve_unref);
    }
    canvas_free(shape_canvas(shape));
    spares_give(shape, shape->size);
}

size_t shape_bytes(const Shape *shape) {
    switch (shape->kind) {
    case SHAPE_PATH: return sizeof *shape + shape->path.point_count * (sizeof(Vec) + 1);
    case SHAPE_TEXT:
        return sizeof *shape + sizeof(TextLayout) + strlen(shape->string) * sizeof(PlacedGlyph) +
               (shape->along ? curve_bytes(shape->along) : 0);
    case SHAPE_RECT:
        return sizeof *shape +
               (shape->canvas ? (size_t)canvas_bytes(canvas_size(shape->canvas)) : 0);
    default: return sizeof *shape;
    }
}

const TextLayout *shape_layout(Shape *text, const TextStyle *style) {
    text_layout_update(&text->layout, text->string, style);
    return text->layout;
}

TextSetting shape_setting(const Shape *text, const TextStyle *style) {
    return (TextSetting){{text->box.x0, text->box.y0}, style->size, text->along};
}

bool shape_is_plain_text(const Shape *shape, const TextStyle *style) {
    return shape->kind == SHAPE_TEXT && !shape->along && !fonts_is_loaded(style->font);
}

Affine shape_from_ems(const Shape *text, const TextStyle *style) {
    return (Affine){style->size, 0, text->box.x0, 0, style->size, text->box.y0};
}

const Path *shape_path(Shape *shape, const TextStyle *style, Path *scratch) {
    path_reset(scratch);
    switch (shape->kind) {
    case SHAPE_PATH: return &shape->path;
    case SHAPE_RECT: path_add_rect(scratch, shape->box, shape->radius); break;
    case SHAPE_ELLIPSE: path_add_ellipse(scratch, box_centre(shape->box), shape->radii); break;
    case SHAPE_TEXT: {
        TextSetting setting = shape_setting(shape, style);
        text_layout_path(shape_layout(shape, style), &setting, scratch);
    }
    }
    return scratch;
}

void shape_text_block(Shape *text, const TextStyle *style, Path *path) {
    const TextLayout *layout = shape_layout(text, style);
    TextSetting setting = shape_setting(text, style);
    if (!text->along)
        path_add_rect(path, affine_apply_box(shape_from_ems(text, style), layout->block), 0);
    for (size_t i = 0; text->along && i < layout->glyph_count; i++) {
        const PlacedGlyph *g = &layout->glyphs[i];
        Affine t = affine_mul(text_place(&setting, g->cluster), affine_translate(g->at));
        Box b = box_grow(g->glyph->bounds, 0.15);
        Vec corners[] = {{b.x0, b.y0}, {b.x1, b.y0}, {b.x1, b.y1}, {b.x0, b.y1}};
        for (int k = 0; k < 4; k++)
            corners[k] = affine_apply(t, corners[k]);
        path_add_polyline(path, corners, 4, true);
    }
}

static Box extent_along(Shape *text, const TextStyle *style) {
    Path block = {0};
    shape_text_block(text, style, &block);
    Box box = path_bounds(&block, AFFINE_IDENTITY);
    path_free(&block);
    return box;
}

Box shape_extent(Shape *shape, const TextStyle *style) {
    if (shape->kind != SHAPE_TEXT)
        return shape->box;
    if (shape->along)
        return extent_along(shape, style);
    const TextLayout *layout = shape_layout(shape, style);
    Box box = box_union(layout->ink, layout->block);
    Box turned =
        affine_apply_box(affine_about(affine_scale(-1, -1), box_centre(layout->block)), box);
    return affine_apply_box(shape_from_ems(shape, style), box_union(box, turned));
}
