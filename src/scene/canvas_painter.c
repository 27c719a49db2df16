#include "scene/canvas_painter.h"

#include "geom/outliner.h"
#include "scene/coverage.h"
#include "scene/shading.h"

// In pixels. Further out, a box's distances would lose their precision.
#define FURTHEST 1e9

enum { USUAL_LINES = 16 }; // to a row of pixels

// Pixels over a box of the canvas, in rows from the top.
typedef struct {
    int x, y, width, height;
} Area;

// Where painting goes: the canvas or a layer, and through what. Each clip and layer pushes one.
typedef struct {
    Area window; // nothing outside it can show
    Area area;
    Pixel *pixels;
    float factor, inverse; // as a Canvas has it, and 1 over that
    Area mask_area;
    float *mask; // what the clips let through; NULL for all
} Surface;

typedef struct {
    Painter painter;
    CanvasLimits limits;
    bool out_of_memory;
    Outliner outliner;
    Coverage coverage;
    Surface *top;
    // The paint at hand.
    Pixel color;
    const Pattern *pattern;
    Affine to_pattern;
    Surface surfaces[2 * MOST_NESTING + 4]; // a clip and a layer for each frame, and for a hatch
} CanvasPainter;

static size_t area_count(Area area) {
    return (size_t)area.width * (size_t)area.height;
}

static ptrdiff_t area_index(Area area, int x, int y) {
    return (ptrdiff_t)(y - area.y) * area.width + (x - area.x);
}

static Box area_box(Area area) {
    return (Box){area.x, area.y, area.x + area.width, area.y + area.height};
}

// The whole pixels of `area` that `box` touches.
static Area area_within(Area area, Box box) {
    box = box_intersect(box, area_box(area));
    if (box_is_empty(box))
        return (Area){area.x, area.y, 0, 0};
    int x = (int)box.x0, y = (int)box.y0;
    return (Area){x, y, (int)ceil(box.x1) - x, (int)ceil(box.y1) - y};
}

static void apply_mask(const Surface *s, int x, int y, int count, float *cover) {
    const float *mask = s->mask ? s->mask + area_index(s->mask_area, x, y) : NULL;
    for (int i = 0; mask && i < count; i++)
        cover[i] *= mask[i];
}

static void blend_into(const Surface *s, Blend blend, Pixel source, Pixel *pixel) {
    *pixel = pixel_scale(shading_blend(blend, source, pixel_scale(*pixel, s->factor)), s->inverse);
}

static bool goes_on(CanvasPainter *c) {
    c->painter.stopped = c->out_of_memory || c->limits.give_up(c->limits.context);
    return !c->painter.stopped;
}

static bool paint_row(void *context, int x, int y, int count, float *cover) {
    CanvasPainter *c = context;
    const Surface *s = c->top;
    Pixel *pixels = s->pixels + area_index(s->area, x, y);
    float alpha = c->color.at[PIXEL_ALPHA];
    apply_mask(s, x, y, count, cover);
    if (!c->pattern && c->painter.blend == BLEND_NORMAL) {
        Pixel stored = pixel_scale(c->color, s->inverse);
        for (int i = 0; i < count; i++)
            pixels[i] = pixel_step(pixel_scale(pixels[i], 1 - alpha * cover[i]), stored, cover[i]);
        return true;
    }
    for (int i = 0; i < count; i++) {
        Vec centre = {x + i + 0.5, y + 0.5};
        Pixel source =
            c->pattern ? pixel_scale(shading_of_pattern(c->pattern, &c->to_pattern, centre), alpha)
                       : c->color;
        blend_into(s, c->painter.blend, pixel_scale(source, cover[i]), &pixels[i]);
    }
    return goes_on(c);
}

// False when there is nothing to paint with, or to paint on.
static bool take_paint(CanvasPainter *c, Paint paint, const Affine *transform, double ink) {
    c->color = pixel_scale(shading_of_color(paint.color), (float)(ink * c->painter.opacity));
    c->pattern = paint.pattern;
    return goes_on(c) && area_count(c->top->window) > 0 &&
           (!paint.pattern ||
            affine_invert(affine_mul(*transform, paint.pattern->space), &c->to_pattern));
}

static void fill(Painter *painter, const Path *path, Affine transform, FillRule rule, Paint paint) {
    CanvasPainter *c = (CanvasPainter *)painter;
    if (!take_paint(c, paint, &transform, 1))
        return;
    outliner_fill(&c->outliner, path, transform);
    coverage_of_polygons(&c->coverage, outliner_trim(&c->outliner), rule);
}

static void paint_box(CanvasPainter *c, const RoundBox *box) {
    coverage_of_box(&c->coverage, box, c->outliner.precision.window);
}

// Whether the stroke is one straight piece, or a dot.
static bool is_box(const CentreLine *centre, RoundBox *box) {
    const Polylines *lines = centre->lines;
    if (!centre->in_output || lines->contour_count != 1 || lines->contours->closed ||
        lines->knot_count == 0 || lines->knot_count > 2)
        return false;
    Vec from = lines->knots[0].at, to = lines->knots[lines->knot_count - 1].at;
    Leg leg = lines->knot_count == 2 ? leg_between(from, to) : (Leg){lines->contours->heading, 0};
    double half = centre->stroke.width / 2;
    *box = (RoundBox){vec_lerp(from, to, 0.5),
                      leg.direction,
                      {leg.length / 2 + (centre->stroke.cap == CAP_BUTT ? 0 : half), half},
                      centre->stroke.cap == CAP_ROUND ? half : 0};
    return leg.length + half < FURTHEST && isfinite(leg.direction.x + leg.direction.y);
}

static void stroke(Painter *painter, const Path *path, Affine transform, const Stroke *style,
                   bool pen, Paint paint) {
    CanvasPainter *c = (CanvasPainter *)painter;
    CentreLine centre = outliner_centre_line(&c->outliner, path, transform, *style, pen);
    RoundBox box;
    if (!take_paint(c, paint, &transform, centre.ink))
        return;
    if (is_box(&centre, &box)) {
        paint_box(c, &box);
    } else {
        outliner_stroke(&c->outliner, &centre);
        coverage_of_polygons(&c->coverage, outliner_trim(&c->outliner), FILL_NONZERO);
    }
}

// Circles and rectangles with no outline.
static bool shortcut(Painter *painter, const Mark *mark) {
    CanvasPainter *c = (CanvasPainter *)painter;
    const Shape *shape = mark->shape;
    bool circle = shape->kind == SHAPE_ELLIPSE && shape->radii.x == shape->radii.y;
    Affine t = mark->transform;
    if ((shape->kind != SHAPE_RECT && !circle) || mark->outline.color.a > 0 ||
        !affine_is_similarity(t))
        return false;
    double zoom = vec_length((Vec){t.xx, t.yx});
    RoundBox box = {affine_apply(t, box_centre(shape->box)),
                    {t.xx / zoom, t.yx / zoom},
                    vec_scale(box_size(shape->box), zoom / 2),
                    zoom * (circle ? shape->radii.x : shape->radius)};
    if (!(box.half.x + box.half.y < FURTHEST && zoom > 0))
        return false;
    if (take_paint(c, mark->fill, &t, 1))
        paint_box(c, &box);
    return true;
}

static void move_to(CanvasPainter *c, Surface *top) {
    c->top = top;
    c->outliner.precision.window = area_box(top->window);
}

// Pushes a copy of the top surface with a narrower window, and returns zeroed memory with `size`
// bytes for each pixel of that. If there is none, the window is empty.
static void *push(CanvasPainter *c, Box box, size_t size) {
    Surface *s = c->top + 1;
    *s = *c->top;
    s->window = area_within(s->window, box);
    size_t bytes = area_count(s->window) * size;
    void *memory = bytes <= c->limits.bytes ? g_try_malloc0(bytes) : NULL;
    c->out_of_memory |= bytes > 0 && !memory;
    if (memory)
        c->limits.bytes -= bytes;
    else
        s->window.width = s->window.height = 0;
    move_to(c, s);
    return memory;
}

static void pop(CanvasPainter *c, void *memory, size_t size) {
    c->limits.bytes += area_count(c->top->window) * size;
    g_free(memory);
    move_to(c, c->top - 1);
}

static bool mask_row(void *context, int x, int y, int count, float *cover) {
    const Surface *s = ((CanvasPainter *)context)->top;
    apply_mask(s - 1, x, y, count, cover);
    for (int i = 0; i < count; i++)
        s->mask[area_index(s->mask_area, x + i, y)] = cover[i];
    return true;
}

static void push_clip(Painter *painter, const Path *path, Affine transform, FillRule rule) {
    CanvasPainter *c = (CanvasPainter *)painter;
    float *mask = push(c, path_bounds(path, transform), sizeof *mask);
    c->top->mask = mask;
    c->top->mask_area = c->top->window;
    if (!mask)
        return;
    outliner_fill(&c->outliner, path, transform);
    c->coverage.sink = mask_row;
    coverage_of_polygons(&c->coverage, outliner_trim(&c->outliner), rule);
    c->coverage.sink = paint_row;
}

static void pop_clip(Painter *painter) {
    CanvasPainter *c = (CanvasPainter *)painter;
    pop(c, c->top->mask, sizeof(float));
}

static void push_layer(Painter *painter, Box box) {
    CanvasPainter *c = (CanvasPainter *)painter;
    Pixel *pixels = push(c, box, sizeof *pixels);
    *c->top = (Surface){c->top->window, c->top->window, pixels, .factor = 1, .inverse = 1};
}

static void pop_layer(Painter *painter, double opacity) {
    CanvasPainter *c = (CanvasPainter *)painter;
    const Surface *layer = c->top, *s = layer - 1;
    const Pixel *source = layer->pixels;
    for (int y = layer->area.y; y < layer->area.y + layer->area.height; y++) {
        for (int x = layer->area.x; x < layer->area.x + layer->area.width; x++, source++) {
            float cover = (float)opacity;
            if (source->at[PIXEL_ALPHA] == 0)
                continue;
            apply_mask(s, x, y, 1, &cover);
            blend_into(s, painter->blend, pixel_scale(*source, cover),
                       s->pixels + area_index(s->area, x, y));
        }
    }
    pop(c, layer->pixels, sizeof(Pixel));
}

Painter *canvas_painter_new(Canvas *canvas, int lines, CanvasLimits limits) {
    CanvasPainter *c = g_new(CanvasPainter, 1);
    c->painter = (Painter){fill,        stroke,    push_clip, pop_clip,
                           push_layer,  pop_layer, shortcut,  .exact_opacity = true,
                           .opacity = 1};
    c->limits = limits;
    c->out_of_memory = false;
    c->outliner = (Outliner){.precision.tolerance = PIXEL_TOLERANCE * USUAL_LINES / lines};
    c->coverage = (Coverage){paint_row, c, .lines = lines};
    Area whole = {0, 0, canvas->width, canvas->height};
    c->surfaces[0] = (Surface){whole, whole, canvas->pixels, (float)canvas->factor,
                               .inverse = (float)(1 / canvas->factor)};
    move_to(c, c->surfaces);
    canvas->changed = true;
    return &c->painter;
}

bool canvas_painter_free(Painter *painter) {
    g_autofree CanvasPainter *c = (CanvasPainter *)painter;
    outliner_free(&c->outliner);
    coverage_free(&c->coverage);
    return !c->out_of_memory;
}

bool canvas_paint(Canvas *canvas, Scene *scene, Node *frame, const Style *style,
                  CanvasLimits limits) {
    Affine to_unit;
    if (!affine_invert(canvas->pattern->space, &to_unit))
        return true;
    Painter *painter = canvas_painter_new(canvas, USUAL_LINES, limits);
    Affine to_pixels = affine_mul(affine_scale(canvas->width, canvas->height), to_unit);
    painter_draw_node(painter, scene,
                      &(Viewport){.size = canvas_size(canvas), .pixel = canvas->pen},
                      &(Visit){NULL, frame, to_pixels, style});
    return canvas_painter_free(painter);
}
