#include "formats/imported/crop.h"

#include "base/error.h"
#include "geom/curve_meet.h"
#include "scene/clips.h"
#include "scene/extent.h"
#include "scene/mark.h"

typedef struct {
    Scene *scene;
    Curve *fence;
    bool is_box;
    size_t most_bytes;
    GError *error;
} Cutter;

typedef enum { OUTSIDE, ACROSS, INSIDE } Side;

static Side side_of(const Cutter *c, Box box) {
    Box bounds = curve_bounds(c->fence);
    if (box_is_empty(box) || !box_meets(box, bounds))
        return OUTSIDE;
    if (c->is_box)
        return box_contains(bounds, box) ? INSIDE : ACROSS;
    Path path = {0};
    path_add_rect(&path, box_grow(box, 1e-6 * vec_length(box_size(box))), 0);
    g_autoptr(Curve) edge = curve_new(&path);
    path_reset(&path);
    if (edge)
        curve_keep(c->fence, edge, FILL_NONZERO, true, &path);
    bool crossed = path.verb_count > 0;
    path_free(&path);
    return crossed ? ACROSS : curve_winding(c->fence, box_centre(box)) % 2 ? INSIDE : OUTSIDE;
}

// Makes a new node look like `model`, with `over` laid over its style. Passes NULL on.
static Node *dress(Cutter *c, Node *node, const Node *model, const Style *over) {
    if (!node)
        return NULL;
    Style style = model->style ? *model->style : (Style){0};
    if (over)
        style_merge(&style, over);
    if (over || model->style)
        node_set_style(c->scene, node, over ? style_share(&style) : style_ref(model->style));
    node_set_transform(node, model->transform);
    node_set_name(c->scene, node, model->name);
    node_set_blend(node, model->blended ? &(Blend){model->blend} : NULL);
    node->call = model->call;
    node->hidden = model->hidden;
    if (c->scene->bytes > c->most_bytes)
        error_set(&c->error,
                  "it does not fit within the memory limit; raise that with --memory-limit");
    return c->error ? NULL : node;
}

static void add_shape(Cutter *c, Node *into, Shape *shape, const Node *model, const Style *over) {
    if (c->error || box_is_empty(shape->box)) {
        shape_free(shape);
        return;
    }
    Node *node = dress(c, scene_add_shape(c->scene, into, shape, &c->error), model, over);
    // So that a script can still tell cut letters from other shapes.
    if (node && !node->name && model->shape->kind == SHAPE_TEXT && shape->kind != SHAPE_TEXT)
        node_set_name(c->scene, node, "text");
}

static Shape *copy_of(const Shape *shape) {
    if (shape->kind == SHAPE_RECT)
        return shape_new_rect(shape->box, shape->radius);
    if (shape->kind == SHAPE_ELLIPSE)
        return shape_new_ellipse(box_centre(shape->box), shape->radii);
    if (shape->kind == SHAPE_PATH)
        return shape_new_path(&shape->path);
    Shape *text = shape_new_text(shape->string, box_centre(shape->box));
    text->box = shape->box;
    text->along = shape->along ? curve_ref(shape->along) : NULL;
    return text;
}

// A picture is a rectangle in every format, so it alone is clipped.
static void clip_picture(Cutter *c, Node *into, const Visit *visit, Affine undo) {
    Node *frame = scene_add_frame(c->scene, into, &c->error);
    if (!frame)
        return;
    Path fence = {0};
    g_autoptr(Region) inside = region_new_path(
        curve_path(c->fence), affine_mul(visit->node->transform, undo), FILL_EVENODD);
    if (inside)
        region_outline(inside, &fence);
    frame_set_clip(c->scene, frame, &fence);
    frame->call = visit->node->call;
    add_shape(c, frame, copy_of(visit->node->shape), visit->node, NULL);
    path_free(&fence);
}

// NULL under a pen, which has no area, and with too many dashes.
static Region *band_of(const Path *path, const Mark *mark) {
    enum { MOST_DASHES = 2000 };
    if (mark->pen)
        return NULL;
    if (!mark->style->dashes)
        return region_new_path_stroke(path, &mark->stroke);
    g_autoptr(Curve) curve = curve_new(path);
    Path dashes = {0};
    Region *band = curve && curve_dashes(curve, &mark->stroke, MOST_DASHES, &dashes)
                       ? region_new_path_stroke(&dashes, &mark->stroke)
                       : NULL;
    path_free(&dashes);
    return band;
}

// What is left of a stroke: lines, or where it has a width that the fence cuts, an area.
static void cut_stroke(Cutter *c, Node *into, const Node *node, const Mark *mark, Clips *clips) {
    Path scratch = {0}, lines = {0};
    const Path *path = mark_path(mark, &scratch);
    g_autoptr(Region) band = band_of(path, mark);
    if (band) {
        region_curves(band, &lines);
        Style paint = {STYLE_FILL | STYLE_STROKE | STYLE_RULE, mark->style->stroke,
                       .pattern = mark->style->stroke_gradient};
        const Path *left = clips_cut_area(clips, &lines, FILL_NONZERO, &scratch);
        if (left == &lines)
            add_shape(c, into, copy_of(node->shape), node, &(Style){.set = STYLE_FILL});
        else
            add_shape(c, into, shape_new_path(left), node, &paint);
    } else {
        path_append(&lines, path, AFFINE_IDENTITY);
        clips_cut(clips, &lines);
        add_shape(c, into, shape_new_path(&lines), node, &(Style){.set = STYLE_FILL});
    }
    path_free(&scratch);
    path_free(&lines);
}

// A cut shape's fill and stroke are two nodes. For a shape that is painted as one picture, this
// adds a frame that is, and leaves `model` with the rest of its look.
static Node *add_picture(Cutter *c, Node *into, Node *model, Style *style) {
    Node *frame = dress(c, scene_add_frame(c->scene, into, &c->error), model, NULL);
    *style = model->style ? *model->style : (Style){0};
    style->set &= ~(uint32_t)STYLE_OPACITY;
    *model = (Node){.kind = NODE_SHAPE,
                    .shape = model->shape,
                    .transform = AFFINE_IDENTITY,
                    .style = style,
                    .call = model->call};
    return frame;
}

// The cut is made in the shape's own coordinates, where its pattern and its dashes lie.
static void cut_shape(Cutter *c, Node *into, const Visit *visit) {
    Mark mark;
    Affine undo;
    if (!mark_make(visit, (Space){0}, &mark) || !affine_invert(visit->transform, &undo))
        return;
    if (mark_image(&mark)) {
        clip_picture(c, into, visit, undo);
        return;
    }
    Node model = *visit->node, *node = &model;
    Style style;
    if (model.blended && !(into = add_picture(c, into, &model, &style)))
        return;
    Clips clips = {0};
    clips_push(&clips, curve_path(c->fence), undo, FILL_EVENODD);
    Path scratch = {0}, area = {0};
    if (mark.fill.color.a > 0) {
        const Path *whole = mark_path(&mark, &scratch);
        const Path *left = clips_cut_area(&clips, whole, mark.rule, &area);
        add_shape(c, into, left == whole ? copy_of(node->shape) : shape_new_path(left), node,
                  &(Style){.set = STYLE_STROKE});
    }
    if (mark.outline.color.a > 0)
        cut_stroke(c, into, node, &mark, &clips);
    clips_pop(&clips);
    path_free(&scratch);
    path_free(&area);
}

static void copy_content(Cutter *c, Node *into, const Visit *from);

static Symbol *cut_symbol(Cutter *c, const char *name, const Visit *from) {
    Symbol *symbol = symbol_new(c->scene, name);
    symbol->root->call = from->node->call;
    frame_set_clip(c->scene, symbol->root, node_content(from->node)->clip);
    copy_content(c, symbol->root, from);
    symbol->finished = true;
    return symbol;
}

static void copy_node(Cutter *c, Node *into, const Visit *visit) {
    const Node *node = visit->node;
    Side side = side_of(c, affine_apply_box(visit->transform, extent_of(node, visit->style)));
    if (side == OUTSIDE)
        return;
    if (node->kind == NODE_FRAME) {
        Node *frame = dress(c, scene_add_frame(c->scene, into, &c->error), node, NULL);
        if (frame) {
            frame_set_clip(c->scene, frame, node->group->clip);
            copy_content(c, frame, visit);
        }
    } else if (node->kind == NODE_INSTANCE) {
        Symbol *part = side == ACROSS ? cut_symbol(c, node->symbol->name, visit) : NULL;
        Symbol *symbol = part ? part : node->symbol;
        if (!c->error && symbol->shapes > 0)
            dress(c, scene_add_instance(c->scene, into, symbol, &c->error), node, NULL);
        symbol_unref(c->scene, part);
    } else if (side == INSIDE) {
        add_shape(c, into, copy_of(node->shape), node, NULL);
    } else {
        cut_shape(c, into, visit);
    }
}

// No Walker does this, since what is hidden must be copied too. `into` may be what it reads.
static void copy_content(Cutter *c, Node *into, const Visit *from) {
    const Group *group = node_content(from->node);
    for (uint32_t i = 0, count = group->count; i < count && !c->error; i++) {
        Node *child = group->children[i];
        Style storage;
        if (child)
            copy_node(c, into,
                      &(Visit){from, child, affine_mul(from->transform, child->transform),
                               node_style(child, from->style, &storage)});
    }
}

static Cutter begin(Scene *scene, const Crop *crop) {
    Curve *fence = curve_new(crop->fence);
    Cutter c = {scene, fence ? fence : curve_new(&(Path){0}), .most_bytes = crop->most_bytes};
    Vec size = box_size(curve_bounds(c.fence));
    c.is_box = curve_is_loop(c.fence) && fabs(path_moments(crop->fence, AFFINE_IDENTITY).area) >=
                                             size.x * size.y * (1 - 1e-9);
    return c;
}

static bool end(Cutter *c, GError **error) {
    curve_unref(c->fence);
    if (c->error)
        g_propagate_error(error, c->error);
    return !c->error;
}

bool crop_frame(Scene *scene, Node *frame, const Crop *crop, GError **error) {
    Cutter c = begin(scene, crop);
    uint32_t count = frame->group->count;
    g_autofree Node **old = g_memdup2(frame->group->children, count * sizeof(Node *));
    copy_content(&c, frame, &(Visit){NULL, frame, AFFINE_IDENTITY, crop->inherited});
    while (count-- > 0)
        if (old[count])
            scene_remove(scene, old[count]);
    return end(&c, error);
}

Symbol *crop_symbol(Scene *scene, const Symbol *whole, const Crop *crop, GError **error) {
    Cutter c = begin(scene, crop);
    Symbol *part =
        cut_symbol(&c, whole->name, &(Visit){NULL, whole->root, AFFINE_IDENTITY, crop->inherited});
    if (end(&c, error))
        return part;
    symbol_unref(scene, part);
    return NULL;
}
