#include "render/gl_painter.h"

#include "geom/transforms.h"
#include "render/boxes.h"
#include "render/paints.h"
#include "render/strips.h"
#include "scene/extent.h"

static void flush(GlPainter *p) {
    batch_flush(&p->batch);
    p->painter.stopped |= p->batch.overflowed || p->driver->fault;
    p->painter.gives_up(&p->painter);
}

static Affine shifted(const GlPainter *p, Affine transform) {
    transform.tx += p->levels[p->depth].shift.x;
    transform.ty += p->levels[p->depth].shift.y;
    return transform;
}

// `to_output` leads from the unit square that the image fills.
static void use_image(GlPainter *p, const Image *image, Affine to_output) {
    if (p->batch.features & FEATURE_IMAGE && image->id != p->textures.bound)
        flush(p);
    textures_bind(&p->textures, p->driver, image, to_output);
    p->batch.features |= FEATURE_IMAGE;
}

static bool is_clipped(const GlPainter *p) {
    return p->clip_depth > p->levels[p->depth].clip_base;
}

// What all the vertices of a new shape have in common. Batches end only between shapes.
static Vertex begin_shape(GlPainter *p, Paint paint, const Affine *transform) {
    if (batch_is_full(&p->batch))
        flush(p);
    if (p->batch.depth != p->depth || p->batch.blend != p->painter.blend)
        batch_switch(&p->batch, p->depth, p->painter.blend);
    if (paint.pattern && paint.pattern->image)
        use_image(p, paint.pattern->image, affine_mul(*transform, paint.pattern->space));
    uint32_t pattern = paint.pattern ? paints_add_pattern(&p->batch, paint.pattern, *transform) : 0;
    uint32_t clip = is_clipped(p) ? p->clips[p->clip_depth].number : 0;
    if (pattern || clip)
        p->batch.features |= FEATURE_PAINTS;
    return (Vertex){.fill = paint.color, .pattern = (float)pattern, .clip = (float)clip};
}

static void draw_outlined(GlPainter *p, FillRule rule, Vertex model) {
    cells_cut(&p->cells, outliner_trim(&p->outliner), rule, &p->batch);
    cells_draw(&p->cells, model, &p->batch);
}

static void fill(Painter *painter, const Path *path, Affine transform, FillRule rule, Paint paint) {
    GlPainter *p = (GlPainter *)painter;
    transform = shifted(p, transform);
    outliner_fill(&p->outliner, path, transform);
    draw_outlined(p, rule, begin_shape(p, paint, &transform));
}

static void stroke(Painter *painter, const Path *path, Affine transform, const Stroke *style,
                   bool pen, Paint paint) {
    GlPainter *p = (GlPainter *)painter;
    transform = shifted(p, transform);
    CentreLine centre = outliner_centre_line(&p->outliner, path, transform, *style, pen);
    Vertex model =
        begin_shape(p, (Paint){color_fade(paint.color, centre.ink), paint.pattern}, &transform);
    if (strips_draw(&centre, model, &p->batch))
        return;
    outliner_stroke(&p->outliner, &centre);
    draw_outlined(p, FILL_NONZERO, model);
}

static void push_clip(Painter *painter, const Path *path, Affine transform, FillRule rule) {
    GlPainter *p = (GlPainter *)painter;
    uint32_t outer = (uint32_t)begin_shape(p, (Paint){0}, NULL).clip;
    outliner_fill(&p->outliner, path, shifted(p, transform));
    cells_cut(&p->cells, outliner_trim(&p->outliner), rule, &p->batch);
    p->clips[++p->clip_depth].number = paints_add_clip(&p->batch, &p->cells, outer);
    p->batch.data_kept = p->clips[p->clip_depth].data_end = p->batch.data_count;
}

static void pop_clip(Painter *painter) {
    GlPainter *p = (GlPainter *)painter;
    p->batch.data_kept = p->clips[--p->clip_depth].data_end;
}

static void enter_level(GlPainter *p, int depth) {
    p->depth = depth;
    p->outliner.precision.window = box_shift(p->levels[depth].box, p->levels[depth].shift);
}

static void push_layer(Painter *painter, Box box) {
    GlPainter *p = (GlPainter *)painter;
    int depth = p->depth + 1;
    bool spills = layers_trim(&box, p->levels[p->depth].box);
    Vec place;
    while (!layers_open(&p->batch.layers, depth, box_size(box), spills, &place))
        flush(p);
    p->levels[depth] = (Level){box, vec_sub(place, (Vec){box.x0, box.y0}), p->clip_depth};
    enter_level(p, depth);
}

static void pop_layer(Painter *painter, double opacity) {
    GlPainter *p = (GlPainter *)painter;
    int depth = p->depth;
    const Level *inner = &p->levels[depth], *outer = inner - 1;
    enter_level(p, depth - 1);
    Vertex model = begin_shape(p, (Paint){.color = color_fade(COLOR_BLACK, opacity)}, NULL);
    model.shape[3] = VERTEX_LAYER;
    Box box = box_intersect(inner->box, outer->box);
    Vec texel = vec_add((Vec){box.x0, box.y0}, inner->shift);
    if (!box_is_empty(box))
        batch_box(&p->batch, &model, box_shift(box, outer->shift), texel, (Vec){1, 1});
    p->batch.features |= FEATURE_LAYERS;
    layers_close(&p->batch.layers, depth);
}

// Adds a quad for each run of blocks in `box` that the clips treat as `cover` says.
static void copy_blocks(GlPainter *p, Vertex model, Box box, Vec corner, ClipCover cover) {
    uint32_t clip = (uint32_t)model.clip;
    int side = clip ? 2 * CELL : INT_MAX / 2;
    model.clip = cover == CLIP_SOME ? model.clip : 0;
    for (int y = (int)box.y0; y < box.y1; y += side) {
        Box run = BOX_EMPTY;
        for (int x = (int)box.x0; x < box.x1; x += side) {
            Box block = box_intersect((Box){x, y, x + side, y + side}, box);
            bool belongs = paints_clip_cover(&p->batch, clip, block) == cover;
            run = belongs ? box_union(run, block) : run;
            if (box_is_empty(run) || (belongs && block.x1 < box.x1))
                continue;
            batch_box(&p->batch, &model, run, vec_sub((Vec){run.x0, run.y0}, corner), (Vec){1, 1});
            run = BOX_EMPTY;
        }
    }
}

// Lays an image's pixels on those of the output, from `corner` on, with no filter and no edges.
// Other shapes' features would slow the shader over so many pixels, and so would a clip's, so the
// parts that no clip cuts have a draw call to themselves.
static void copy_pixels(GlPainter *p, const Image *image, Vec corner, Color fade) {
    Affine whole = {image->width, 0, corner.x, 0, image->height, corner.y};
    Box box =
        box_intersect(affine_apply_box(whole, (Box){0, 0, 1, 1}), p->outliner.precision.window);
    if (box_is_empty(box))
        return;
    flush(p);
    ClipCover last = is_clipped(p) ? CLIP_SOME : CLIP_ALL;
    for (ClipCover cover = CLIP_ALL; cover <= last; cover++) {
        Vertex model = begin_shape(p, (Paint){.color = fade}, NULL);
        model.shape[3] = VERTEX_IMAGE;
        use_image(p, image, whole);
        p->batch.features = FEATURE_IMAGE | (cover == CLIP_SOME ? FEATURE_PAINTS : 0);
        copy_blocks(p, model, box, corner, cover);
        flush(p);
    }
}

// A canvas's pixels are often the output's own.
static bool draw_canvas(GlPainter *p, const Mark *mark) {
    const Image *image = mark_image(mark);
    Affine to_output = affine_mul(mark->transform, mark->fill.pattern->space);
    Affine whole = {image->width, 0, round(to_output.tx), 0, image->height, round(to_output.ty)};
    if (!affine_near(to_output, whole, 1e-3) ||
        MAX(image->width, image->height) > p->driver->texture_side)
        return false;
    copy_pixels(p, image, (Vec){whole.tx, whole.ty}, mark->fill.color);
    return true;
}

// False when it has no stamp.
static bool draw_stamp(GlPainter *p, const Use *use, Color tint) {
    const Stamp *stamp = stamps_find(p->stamps, use);
    if (stamp)
        stamps_draw(p->stamps, stamp, use->transform, begin_shape(p, (Paint){.color = tint}, NULL));
    return stamp;
}

static bool draw_text(GlPainter *p, const Mark *mark) {
    if (mark->outline.color.a > 0 || mark->fill.pattern || mark->fill.color.a == 0 ||
        p->painter.blend != BLEND_NORMAL)
        return false;
    const TextLayout *layout = shape_layout(mark->shape, &mark->style->text);
    TextSetting setting = shape_setting(mark->shape, &mark->style->text);
    path_reset(&p->glyphs);
    for (const PlacedGlyph *g = layout->glyphs; g < layout->glyphs + layout->glyph_count; g++) {
        Affine place = affine_mul(text_place(&setting, g->cluster), affine_translate(g->at));
        Use use = {
            {.glyph = g->glyph}, affine_mul(mark->transform, place), .box = g->glyph->bounds};
        if (box_meets(box_grow(affine_apply_box(use.transform, use.box), 1),
                      p->outliner.precision.window) &&
            !draw_stamp(p, &use, mark->fill.color))
            path_append(&p->glyphs, &g->glyph->outline, place);
    }
    if (p->glyphs.verb_count > 0) {
        outliner_fill(&p->outliner, &p->glyphs, mark->transform);
        draw_outlined(p, FILL_NONZERO, begin_shape(p, mark->fill, NULL));
    }
    return true;
}

static bool draw_simply(GlPainter *p, const Mark *mark) {
    if (mark->shape->kind == SHAPE_PATH)
        return false;
    if (mark->shape->kind == SHAPE_TEXT)
        return draw_text(p, mark);
    return (shape_canvas(mark->shape) && draw_canvas(p, mark)) ||
           boxes_draw(mark, begin_shape(p, mark->fill, &mark->transform), &p->batch);
}

static bool shortcut(Painter *painter, const Mark *mark) {
    GlPainter *p = (GlPainter *)painter;
    if (p->depth == 0)
        return draw_simply(p, mark);
    Mark moved = *mark;
    moved.transform = shifted(p, mark->transform);
    return draw_simply(p, &moved);
}

// Returns its count of shapes in view. `origin` is that of its group.
static size_t draw_crowd(GlPainter *p, const Crowd *crowd, Vec origin) {
    Box box =
        box_intersect(box_round_out(box_shift(crowd->box, origin)), p->outliner.precision.window);
    if (!(box_size(box).x >= 1 && box_size(box).y >= 1))
        return 0;
    Vec corner = {box.x0, box.y0};
    size_t laid = splatter_paint(&p->splatter, box_size(box), crowd->splats, crowd->count,
                                 vec_sub(origin, corner));
    copy_pixels(p, &p->splatter.image, corner, COLOR_BLACK);
    return laid * crowd->shapes / crowd->count;
}

static bool content(Painter *painter, Walker *walker, const Visit *visit, size_t *shapes) {
    GlPainter *p = (GlPainter *)painter;
    Affine transform = shifted(p, visit->transform);
    if (visit->node->kind == NODE_INSTANCE &&
        draw_stamp(p,
                   &(Use){{NULL, walker->scene, visit, p->pixel, painter},
                          transform,
                          .box = extent_of(visit->node, visit->style)},
                   COLOR_WHITE)) {
        *shapes += visit->node->symbol->shapes;
        return true;
    }
    const GArray *crowds = crowds_find(&p->crowds, p->stamps, walker, visit, p->pixel, painter);
    if (!crowds)
        return painter->stopped;
    uint32_t slot = 0;
    for (guint i = 0; i < crowds->len && !painter->stopped; i++) {
        const Crowd *crowd = &g_array_index(crowds, Crowd, i);
        walk_children(walker, visit, slot, crowd->first);
        *shapes += draw_crowd(p, crowd, (Vec){transform.tx, transform.ty});
        slot = crowd->end;
    }
    walker->stopped = painter->stopped;
    walk_children(walker, visit, slot, node_content(visit->node)->count);
    return true;
}

void gl_painter_init(GlPainter *p, Driver *driver, bool (*gives_up)(Painter *painter)) {
    p->painter = (Painter){fill,     stroke,  push_clip,           pop_clip, push_layer, pop_layer,
                           shortcut, content, .gives_up = gives_up};
    p->driver = driver;
    batch_init(&p->batch, driver);
    p->stamps = stamps_new(&p->batch);
}

void gl_painter_free(GlPainter *p) {
    stamps_free(p->stamps);
    crowds_forget(&p->crowds);
    splatter_free(&p->splatter);
    path_free(&p->glyphs);
    textures_free(&p->textures);
    batch_free(&p->batch);
    cells_free(&p->cells);
    outliner_free(&p->outliner);
}

size_t gl_painter_draw(GlPainter *p, const Target *target, Vec corner, Scene *scene,
                       const Viewport *viewport) {
    Box box = p->levels[0].box = (Box){0, 0, viewport->size.x, viewport->size.y};
    p->pixel = viewport->pixel;
    p->outliner.precision = (Precision){PIXEL_TOLERANCE, box, 0};
    batch_begin(&p->batch, target, box_shift(box, corner));
    size_t shapes = painter_draw(&p->painter, scene, viewport);
    batch_flush(&p->batch);
    return shapes;
}
