#include "scene/canvas.h"

typedef struct {
    Walker walker;
    Canvas *canvas;
    Space space;
    Path scratch;
    size_t shapes;
} Painter;

static void paint_mark(Painter *p, const Mark *mark) {
    Canvas *canvas = p->canvas;
    if (canvas->shortcut && canvas->shortcut(canvas, mark))
        return;
    const Path *path = mark_path(mark, &p->scratch);
    if (mark->fill.color.a > 0)
        canvas->fill(canvas, path, mark->transform, mark->rule, mark->fill);
    if (mark->outline.a > 0)
        canvas->stroke(canvas, path, mark->transform, &mark->stroke, mark->fixed, mark->outline);
}

static void paint_shape(Walker *walker, const Visit *visit) {
    Painter *p = (Painter *)walker;
    Mark mark;
    if (mark_make(visit, p->space, &mark))
        paint_mark(p, &mark);
    p->shapes++;
    walker->stopped = p->canvas->stopped;
}

size_t canvas_paint(Canvas *canvas, Scene *scene, const Viewport *viewport) {
    Box output = {0, 0, viewport->size.x, viewport->size.y};
    Painter p = {
        {scene, box_grow(output, walk_pen_reach(scene) * viewport->pen + 1), .shape = paint_shape},
        .canvas = canvas,
        .space = {viewport->pen, .y_down = true},
    };
    walk_world(&p.walker, viewport->transform);
    path_free(&p.scratch);
    return p.shapes;
}
