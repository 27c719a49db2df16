#include "scene/painter.h"

#include "scene/arrow.h"
#include "scene/extent.h"

typedef struct {
    Walker walker;
    Painter *painter;
    Space space;
    Box output;
    Path scratch, lines;
    size_t shapes;
    const Effects *of_shape; // of the shape that comes next, if it has any
} Painting;

static void paint_hatch(Painting *p, const Mark *mark, const Path *path) {
    Painter *painter = p->painter;
    Color color = color_fade(mark->fill.pattern->hatch.color, mark->fill.color.a / 255.0);
    Box box = box_intersect(path_bounds(path, mark->transform), p->output);
    double ink = hatch_lines(mark->fill.pattern, mark->transform, box, p->space.pixel, &p->lines);
    if (ink > 0) {
        painter->fill(painter, path, mark->transform, mark->rule,
                      (Paint){.color = color_fade(color, ink)});
        return;
    }
    painter->push_clip(painter, path, mark->transform, mark->rule);
    painter->stroke(painter, &p->lines, AFFINE_IDENTITY, &(Stroke){p->space.pixel, .miter = 1},
                    true, (Paint){.color = color});
    painter->pop_clip(painter);
}

static void paint_mark(void *painting, const Mark *mark) {
    Painting *p = painting;
    Painter *painter = p->painter;
    bool hatched = mark_is_hatched(mark);
    if (!hatched && painter->shortcut && painter->shortcut(painter, mark))
        return;
    const Path *path = mark_path(mark, &p->scratch);
    if (hatched)
        paint_hatch(p, mark, path);
    else if (mark->fill.color.a > 0)
        painter->fill(painter, path, mark->transform, mark->rule, mark->fill);
    if (mark->outline.color.a > 0)
        painter->stroke(painter, path, mark->transform, &mark->stroke, mark->pen, mark->outline);
}

static void pop_layer(Painter *painter, Blend blend, double opacity) {
    painter->blend = blend;
    painter->pop_layer(painter, opacity);
    painter->blend = BLEND_NORMAL;
}

// `reach` is that of its pens. The rest is for pixels that an edge only touches.
static Box ink_box(const Visit *visit, double reach) {
    return box_grow(affine_apply_box(visit->transform, extent_of(visit->node, visit->style)),
                    reach + 1.5);
}

static bool paint_open(Walker *walker, const Visit *visit, const Effects *effects) {
    Painting *p = (Painting *)walker;
    Painter *painter = p->painter;
    if (visit->node->kind == NODE_SHAPE) {
        p->of_shape = effects;
        return true;
    }
    Box box = ink_box(visit, walk_pen_reach(walker->scene) * p->space.pixel);
    if (effects->blended && (effects->opacity == 0 || !box_meets(box, p->output)))
        return false;
    if (effects->clip)
        painter->push_clip(painter, effects->clip, visit->transform, FILL_NONZERO);
    if (effects->blended)
        painter->push_layer(painter, box);
    return true;
}

static void paint_close(Walker *walker, const Effects *effects) {
    Painting *p = (Painting *)walker;
    if (g_steal_pointer(&p->of_shape))
        return;
    if (effects->blended)
        pop_layer(p->painter, effects->blend, effects->opacity);
    if (effects->clip)
        p->painter->pop_clip(p->painter);
}

static bool paint_enter(Walker *walker, const Visit *visit) {
    Painting *p = (Painting *)walker;
    Painter *painter = p->painter;
    if (!painter->content || !painter->content(painter, walker, visit, &p->shapes))
        return true;
    walker->stopped = painter->stopped;
    return false;
}

// A mark that paints just once is one picture already, and needs no layer.
static void paint_blended(Painting *p, const Visit *visit, Mark *mark) {
    Painter *painter = p->painter;
    const Effects *effects = p->of_shape;
    if (mark_is_hatched(mark) || mark->style->arrow ||
        (mark->fill.color.a > 0 && mark->outline.color.a > 0) ||
        (effects->blend == BLEND_ADD && painter->adds_layers_only)) {
        double reach = mark->style->arrow ? walk_pen_reach(p->walker.scene) * p->space.pixel
                                          : stroke_reach(&mark->stroke);
        Box box = ink_box(visit, mark->pen ? reach : 0);
        if (!box_meets(box, p->output))
            return;
        painter->push_layer(painter, box);
        arrow_split(mark, p->space.pixel, paint_mark, p);
        pop_layer(painter, effects->blend, effects->opacity);
        return;
    }
    painter->blend = effects->blend;
    if (painter->exact_opacity) {
        painter->opacity = effects->opacity;
    } else {
        mark->fill.color = color_fade(mark->fill.color, effects->opacity);
        mark->outline.color = color_fade(mark->outline.color, effects->opacity);
    }
    arrow_split(mark, p->space.pixel, paint_mark, p);
    painter->blend = BLEND_NORMAL;
}

static bool make_mark(Painting *p, const Visit *visit, Mark *mark) {
    p->painter->opacity = visit->style->opacity;
    if (!p->painter->exact_opacity || visit->style->opacity == 1)
        return mark_make(visit, p->space, mark);
    Style opaque = *visit->style;
    opaque.opacity = 1;
    bool made =
        mark_make(&(Visit){visit->parent, visit->node, visit->transform, &opaque}, p->space, mark);
    mark->style = visit->style;
    return made;
}

static void paint_shape(Walker *walker, const Visit *visit) {
    Painting *p = (Painting *)walker;
    Painter *painter = p->painter;
    Mark mark;
    if (make_mark(p, visit, &mark)) {
        if (mark.pen && !painter->exact_pens)
            mark.stroke.width = num_max(mark.stroke.width, FINEST_PEN * p->space.pixel);
        if (p->of_shape)
            paint_blended(p, visit, &mark);
        else
            arrow_split(&mark, p->space.pixel, paint_mark, p);
    }
    p->shapes++;
    walker->stopped = painter->stopped;
}

static Painting begin(Painter *painter, Scene *scene, const Viewport *viewport) {
    Box output = {0, 0, viewport->size.x, viewport->size.y};
    return (Painting){
        {scene, box_grow(output, walk_pen_reach(scene) * viewport->pixel + 1), .enter = paint_enter,
         .shape = paint_shape, .open = paint_open, .close = paint_close, .composites = true},
        .output = output,
        .painter = painter,
        .space = {viewport->pixel, .y_down = true},
    };
}

static size_t end(Painting *p) {
    path_free(&p->scratch);
    path_free(&p->lines);
    return p->shapes;
}

static void fill_output(Painting *p, Color color) {
    path_reset(&p->scratch);
    path_add_rect(&p->scratch, p->output, 0);
    p->painter->fill(p->painter, &p->scratch, AFFINE_IDENTITY, FILL_NONZERO,
                     (Paint){.color = color});
}

static bool has_blends(Scene *scene) {
    Style style = lineage_style(scene, &(Lineage){1, {scene->world}});
    return scene->world->blend != BLEND_NORMAL || extent_has_blends(scene->world, &style);
}

size_t painter_draw(Painter *painter, Scene *scene, const Viewport *viewport) {
    Painting p = begin(painter, scene, viewport);
    const Lineage *only = viewport->only;
    if (only) {
        Style style = lineage_style(scene, only);
        Affine transform = affine_mul(viewport->transform, lineage_transform(only, 0));
        walk_from(&p.walker, &(Visit){NULL, lineage_end(only), transform, &style});
    } else if (viewport->on_white && scene->sheet.background.a < 255 && has_blends(scene)) {
        fill_output(&p, COLOR_WHITE);
        painter->push_layer(painter, p.output);
        fill_output(&p, scene->sheet.background);
        walk_world(&p.walker, viewport->transform);
        pop_layer(painter, BLEND_NORMAL, 1);
    } else {
        walk_world(&p.walker, viewport->transform);
    }
    return end(&p);
}

void painter_draw_node(Painter *painter, Scene *scene, const Viewport *viewport,
                       const Visit *visit) {
    Painting p = begin(painter, scene, viewport);
    walk_inside(&p.walker, &(Visit){NULL, visit->node, visit->transform, visit->style});
    end(&p);
}
