#include "render/renderer.h"

#include <glad/gl.h>

#include "base/error.h"
#include "geom/transforms.h"
#include "render/boxes.h"
#include "render/cells.h"
#include "render/crowds.h"
#include "render/paints.h"
#include "render/stamps.h"
#include "render/strips.h"
#include "render/textures.h"
#include "scene/extent.h"

// In pixels. A tile this small that still overflows the driver's buffer is given up.
enum { SMALLEST_TILE = 32 };

// The tile, or an open layer. A layer is drawn at its place in an atlas, by shifting all that is in
// it.
typedef struct {
    Box box;       // in the tile's pixels
    Vec shift;     // from there to the atlas
    int clip_base; // so many of the clips lie outside it
} Level;

struct Renderer {
    Painter painter;
    Driver driver;
    RenderFallback fallback;
    bool fell_back, went_wrong;
    int tile_side; // halved whenever a tile's data overflow the driver's buffer
    Batch batch;
    Cells cells;
    Outliner outliner;
    Textures textures;
    Stamps *stamps;
    Crowds crowds;
    Splatter splatter;
    Path glyphs;  // of the text at hand, that have no stamp
    double pixel; // the length of a pixel of pen
    RenderPoll poll;
    Target tile;
    struct {
        uint32_t number, data_end;
    } clips[MOST_NESTING + 3]; // the first stands for none
    int clip_depth;
    Level levels[MOST_LAYERS];
    int depth;
};

// Queued work cannot be taken back, so a picture that may be abandoned keeps just one batch ahead.
static void poll(Renderer *r) {
    if (!r->poll.give_up || g_get_monotonic_time() < r->poll.from)
        return;
    streams_catch_up(&r->batch.streams);
    r->painter.stopped |= r->poll.give_up(r->poll.context);
}

static void flush(Renderer *r) {
    batch_flush(&r->batch);
    r->painter.stopped |= r->batch.overflowed || r->driver.fault;
    poll(r);
}

static Affine shifted(const Renderer *r, Affine transform) {
    transform.tx += r->levels[r->depth].shift.x;
    transform.ty += r->levels[r->depth].shift.y;
    return transform;
}

// `to_output` leads from the unit square that the image fills.
static void use_image(Renderer *r, const Image *image, Affine to_output) {
    if (r->batch.features & FEATURE_IMAGE && image->id != r->textures.bound)
        flush(r);
    textures_bind(&r->textures, &r->driver, image, to_output);
    r->batch.features |= FEATURE_IMAGE;
}

// What all the vertices of a new shape have in common. Batches end only between shapes.
static Vertex begin_shape(Renderer *r, Paint paint, const Affine *transform) {
    if (batch_is_full(&r->batch))
        flush(r);
    if (r->batch.depth != r->depth || r->batch.blend != r->painter.blend)
        batch_switch(&r->batch, r->depth, r->painter.blend);
    if (paint.pattern && paint.pattern->image)
        use_image(r, paint.pattern->image, affine_mul(*transform, paint.pattern->space));
    uint32_t pattern = paint.pattern ? paints_add_pattern(&r->batch, paint.pattern, *transform) : 0;
    uint32_t clip =
        r->clip_depth > r->levels[r->depth].clip_base ? r->clips[r->clip_depth].number : 0;
    if (pattern || clip)
        r->batch.features |= FEATURE_PAINTS;
    return (Vertex){.fill = paint.color, .pattern = (float)pattern, .clip = (float)clip};
}

static void draw_outlined(Renderer *r, FillRule rule, Vertex model) {
    cells_cut(&r->cells, outliner_trim(&r->outliner), rule, &r->batch);
    cells_draw(&r->cells, model, &r->batch);
}

static void fill(Painter *painter, const Path *path, Affine transform, FillRule rule, Paint paint) {
    Renderer *r = (Renderer *)painter;
    transform = shifted(r, transform);
    outliner_fill(&r->outliner, path, transform);
    draw_outlined(r, rule, begin_shape(r, paint, &transform));
}

static void stroke(Painter *painter, const Path *path, Affine transform, const Stroke *style,
                   bool pen, Paint paint) {
    Renderer *r = (Renderer *)painter;
    transform = shifted(r, transform);
    CentreLine centre = outliner_centre_line(&r->outliner, path, transform, *style, pen);
    Vertex model =
        begin_shape(r, (Paint){color_fade(paint.color, centre.ink), paint.pattern}, &transform);
    if (strips_draw(&centre, model, &r->batch))
        return;
    outliner_stroke(&r->outliner, &centre);
    draw_outlined(r, FILL_NONZERO, model);
}

static void push_clip(Painter *painter, const Path *path, Affine transform, FillRule rule) {
    Renderer *r = (Renderer *)painter;
    uint32_t outer = (uint32_t)begin_shape(r, (Paint){0}, NULL).clip;
    outliner_fill(&r->outliner, path, shifted(r, transform));
    cells_cut(&r->cells, outliner_trim(&r->outliner), rule, &r->batch);
    r->clips[++r->clip_depth].number = paints_add_clip(&r->batch, &r->cells, outer);
    r->batch.data_kept = r->clips[r->clip_depth].data_end = r->batch.data_count;
}

static void pop_clip(Painter *painter) {
    Renderer *r = (Renderer *)painter;
    r->batch.data_kept = r->clips[--r->clip_depth].data_end;
}

static void enter_level(Renderer *r, int depth) {
    r->depth = depth;
    r->outliner.precision.window = box_shift(r->levels[depth].box, r->levels[depth].shift);
}

static void push_layer(Painter *painter, Box box) {
    Renderer *r = (Renderer *)painter;
    int depth = r->depth + 1;
    bool spills = layers_trim(&box, r->levels[r->depth].box);
    Vec place;
    while (!layers_open(&r->batch.layers, depth, box_size(box), spills, &place))
        flush(r);
    r->levels[depth] = (Level){box, vec_sub(place, (Vec){box.x0, box.y0}), r->clip_depth};
    enter_level(r, depth);
}

static void pop_layer(Painter *painter, double opacity) {
    Renderer *r = (Renderer *)painter;
    int depth = r->depth;
    const Level *inner = &r->levels[depth], *outer = inner - 1;
    enter_level(r, depth - 1);
    Vertex model = begin_shape(r, (Paint){.color = color_fade(COLOR_BLACK, opacity)}, NULL);
    model.shape[3] = -3;
    Box box = box_intersect(inner->box, outer->box);
    Vec texel = vec_add((Vec){box.x0, box.y0}, inner->shift);
    if (!box_is_empty(box))
        batch_box(&r->batch, &model, box_shift(box, outer->shift), texel, (Vec){1, 1});
    r->batch.features |= FEATURE_LAYERS;
    layers_close(&r->batch.layers, depth);
}

// Lays an image's pixels on those of the output, from `corner` on, with no filter and no edges.
static void copy_pixels(Renderer *r, const Image *image, Vec corner, Color fade) {
    Affine whole = {image->width, 0, corner.x, 0, image->height, corner.y};
    Box box =
        box_intersect(affine_apply_box(whole, (Box){0, 0, 1, 1}), r->outliner.precision.window);
    if (box_is_empty(box))
        return;
    flush(r); // so that no other shape's features slow the shader over so many pixels
    Vertex model = begin_shape(r, (Paint){.color = fade}, NULL);
    use_image(r, image, whole);
    model.shape[3] = -4;
    batch_box(&r->batch, &model, box, (Vec){box.x0 - corner.x, box.y0 - corner.y}, (Vec){1, 1});
    flush(r);
}

// A canvas's pixels are often the output's own.
static bool draw_canvas(Renderer *r, const Mark *mark) {
    const Image *image = mark_image(mark);
    Affine to_output = affine_mul(mark->transform, mark->fill.pattern->space);
    Affine whole = {image->width, 0, round(to_output.tx), 0, image->height, round(to_output.ty)};
    if (!affine_near(to_output, whole, 1e-3) ||
        MAX(image->width, image->height) > r->driver.texture_side)
        return false;
    copy_pixels(r, image, (Vec){whole.tx, whole.ty}, mark->fill.color);
    return true;
}

// False when it has no stamp.
static bool draw_stamp(Renderer *r, const Use *use, Color tint) {
    const KeptStamp *kept = stamps_find(r->stamps, use);
    if (kept)
        stamps_draw(r->stamps, &kept->stamp, use->transform,
                    begin_shape(r, (Paint){.color = tint}, NULL));
    return kept;
}

static bool draw_text(Renderer *r, const Mark *mark) {
    if (mark->outline.color.a > 0 || mark->fill.pattern || mark->fill.color.a == 0 ||
        r->painter.blend != BLEND_NORMAL)
        return false;
    const TextLayout *layout = shape_layout(mark->shape, &mark->style->text);
    TextSetting setting = shape_setting(mark->shape, &mark->style->text);
    path_reset(&r->glyphs);
    for (const PlacedGlyph *g = layout->glyphs; g < layout->glyphs + layout->glyph_count; g++) {
        Affine place = affine_mul(text_place(&setting, g->cluster), affine_translate(g->at));
        Use use = {
            {.glyph = g->glyph}, affine_mul(mark->transform, place), .box = g->glyph->bounds};
        if (box_meets(box_grow(affine_apply_box(use.transform, use.box), 1),
                      r->outliner.precision.window) &&
            !draw_stamp(r, &use, mark->fill.color))
            path_append(&r->glyphs, &g->glyph->outline, place);
    }
    if (r->glyphs.verb_count > 0) {
        outliner_fill(&r->outliner, &r->glyphs, mark->transform);
        draw_outlined(r, FILL_NONZERO, begin_shape(r, mark->fill, NULL));
    }
    return true;
}

static bool draw_simply(Renderer *r, const Mark *mark) {
    if (mark->shape->kind == SHAPE_PATH)
        return false;
    if (mark->shape->kind == SHAPE_TEXT)
        return draw_text(r, mark);
    return (shape_canvas(mark->shape) && draw_canvas(r, mark)) ||
           boxes_draw(mark, begin_shape(r, mark->fill, &mark->transform), &r->batch);
}

static bool shortcut(Painter *painter, const Mark *mark) {
    Renderer *r = (Renderer *)painter;
    if (r->depth == 0)
        return draw_simply(r, mark);
    Mark moved = *mark;
    moved.transform = shifted(r, mark->transform);
    return draw_simply(r, &moved);
}

// Returns its count of shapes in view. `origin` is that of its group.
static size_t draw_crowd(Renderer *r, const Crowd *crowd, Vec origin) {
    Box box = box_shift(crowd->box, origin);
    box = box_intersect((Box){floor(box.x0), floor(box.y0), ceil(box.x1), ceil(box.y1)},
                        r->outliner.precision.window);
    if (!(box_size(box).x >= 1 && box_size(box).y >= 1))
        return 0;
    Vec corner = {box.x0, box.y0};
    size_t laid = splatter_paint(&r->splatter, box_size(box), crowd->splats, crowd->count,
                                 vec_sub(origin, corner));
    copy_pixels(r, &r->splatter.image, corner, COLOR_BLACK);
    return laid * crowd->shapes / crowd->count;
}

static bool content(Painter *painter, Walker *walker, const Visit *visit, size_t *shapes) {
    Renderer *r = (Renderer *)painter;
    Affine transform = shifted(r, visit->transform);
    if (visit->node->kind == NODE_INSTANCE &&
        draw_stamp(r,
                   &(Use){{NULL, walker->scene, visit, r->pixel},
                          transform,
                          .box = extent_of(visit->node, visit->style)},
                   COLOR_WHITE)) {
        *shapes += visit->node->symbol->shapes;
        return true;
    }
    const GArray *crowds = crowds_find(&r->crowds, r->stamps, walker, visit, r->pixel);
    if (!crowds)
        return false;
    uint32_t slot = 0;
    for (guint i = 0; i < crowds->len && !painter->stopped; i++) {
        const Crowd *crowd = &g_array_index(crowds, Crowd, i);
        walk_children(walker, visit, slot, crowd->first);
        *shapes += draw_crowd(r, crowd, (Vec){transform.tx, transform.ty});
        slot = crowd->end;
    }
    walker->stopped = painter->stopped;
    walk_children(walker, visit, slot, node_content(visit->node)->count);
    return true;
}

Renderer *renderer_new(GlFunction (*find)(const char *name), GError **error) {
    if (!gladLoadGL(find) || !GLAD_GL_VERSION_3_3) {
        error_set(error, "the graphics driver has no OpenGL 3.3");
        return NULL;
    }
    Renderer *r = g_new0(Renderer, 1);
    r->painter = (Painter){fill,       stroke,    push_clip, pop_clip,
                           push_layer, pop_layer, shortcut,  .content = content};
    driver_init(&r->driver);
    r->tile_side = r->driver.target_side;
    batch_init(&r->batch, &r->driver);
    r->stamps = stamps_new(&r->batch);
    return r;
}

void renderer_free(Renderer *r) {
    if (!r)
        return;
    target_free(&r->tile);
    stamps_free(r->stamps);
    crowds_forget(&r->crowds);
    splatter_free(&r->splatter);
    path_free(&r->glyphs);
    textures_free(&r->textures);
    batch_free(&r->batch);
    cells_free(&r->cells);
    outliner_free(&r->outliner);
    driver_free(&r->driver);
    g_free(r);
}

void renderer_set_poll(Renderer *r, RenderPoll poll) {
    r->poll = poll;
}

void renderer_set_fallback(Renderer *r, RenderFallback fallback) {
    r->fallback = fallback;
}

bool renderer_check(const Renderer *r, GError **error) {
    return !r->went_wrong || error_set(error, "%s", r->driver.fault);
}

int renderer_largest_target(const Renderer *r) {
    return r->driver.target_side;
}

static RenderCounts draw_tiles(Renderer *r, const Target *target, Box part, Scene *scene,
                               const Viewport *viewport) {
    Bitmap whole = {(int)box_size(part).x, (int)box_size(part).y, NULL};
    Viewport moved = *viewport;
    moved.transform = affine_mul(affine_translate((Vec){-part.x0, -part.y0}), viewport->transform);
    size_t shapes = 0;
    r->pixel = viewport->pixel;
    r->painter.stopped = r->batch.overflowed = false;
    r->batch.counts = (BatchCounts){0};
    r->textures.picture++;
    for (Tile tile = {.side = r->tile_side};
         !r->painter.stopped && bitmap_next_tile(&whole, &moved, &tile);) {
        Box box = r->levels[0].box = (Box){0, 0, tile.width, tile.height};
        r->outliner.precision = (Precision){PIXEL_TOLERANCE, box, 0};
        batch_begin(&r->batch, target, box_shift(box, (Vec){part.x0 + tile.x, part.y0 + tile.y}));
        shapes += painter_draw(&r->painter, scene, &tile.viewport);
        batch_flush(&r->batch);
    }
    return (RenderCounts){shapes, r->batch.counts.vertices, r->batch.counts.draw_calls};
}

// Draws over the target when `background` is NULL. The result stands unless the driver has a fault.
static RenderCounts draw_with_gl(Renderer *r, const Target *target, Box part,
                                 const Color *background, Scene *scene, const Viewport *viewport) {
    r->batch.opaque = background && background->a == 255;
    while (!r->driver.fault) {
        if (background)
            target_clear_part(target, part, *background);
        RenderCounts counts = draw_tiles(r, target, part, scene, viewport);
        if (!driver_check(&r->driver) || !r->batch.overflowed)
            return counts;
        if (r->tile_side <= SMALLEST_TILE)
            driver_fail(&r->driver, "has too small a buffer for this drawing");
        r->tile_side = (MIN(r->tile_side, MAX(target->width, target->height)) + 1) / 2;
    }
    return (RenderCounts){0};
}

// Whether the fallback has to draw the picture.
static bool falls_back(Renderer *r) {
    if (!r->driver.fault)
        return false;
    if (!r->fallback.draw_over) {
        r->went_wrong = true;
        return false;
    }
    if (!r->fell_back)
        r->fallback.announce(r->driver.fault);
    return r->fell_back = true;
}

static RenderCounts draw(Renderer *r, Box part, const Color *background, Scene *scene,
                         const Viewport *viewport) {
    Target target = target_in_use(viewport->size);
    RenderCounts counts = draw_with_gl(r, &target, part, background, scene, viewport);
    if (!falls_back(r))
        return counts;
    Bitmap bitmap;
    if (!bitmap_init(&bitmap, target.width, target.height, NULL)) {
        r->went_wrong = true;
        return counts;
    }
    driver_check(&r->driver); // drops the errors of the attempt
    if (background)
        bitmap_fill(&bitmap, *background);
    else
        target_read(&target, bitmap.pixels, bitmap.width);
    counts = (RenderCounts){.shapes = r->fallback.draw_over(scene, viewport, &bitmap)};
    target_write(&target, bitmap.pixels, bitmap.width);
    bitmap_free(&bitmap);
    r->went_wrong |= !driver_check(&r->driver);
    return counts;
}

void renderer_begin_picture(Renderer *r) {
    stamps_begin_picture(r->stamps);
    crowds_begin_picture(&r->crowds);
}

RenderCounts renderer_draw_on(Renderer *r, Box part, Color background, Scene *scene,
                              const Viewport *viewport) {
    return draw(r, part, &background, scene, viewport);
}

RenderCounts renderer_draw(Renderer *r, Scene *scene, const Viewport *viewport) {
    return draw(r, (Box){0, 0, viewport->size.x, viewport->size.y}, NULL, scene, viewport);
}

void renderer_finish(void) {
    glFinish();
}

RenderCounts renderer_draw_bitmap(Renderer *r, Scene *scene, const Viewport *viewport,
                                  Bitmap *bitmap) {
    RenderCounts sum = {0};
    stamps_forget(r->stamps);
    crowds_forget(&r->crowds);
    renderer_begin_picture(r);
    for (Tile tile = {.side = MIN(r->driver.target_side, TILE_SIDE)};
         !r->driver.fault && bitmap_next_tile(bitmap, viewport, &tile);) {
        target_resize(&r->tile, tile.width, tile.height);
        RenderCounts counts = draw_with_gl(r, &r->tile, (Box){0, 0, tile.width, tile.height},
                                           &scene->sheet.background, scene, &tile.viewport);
        target_read(&r->tile, tile.pixels, bitmap->width);
        driver_check(&r->driver);
        sum.shapes += counts.shapes;
        sum.vertices += counts.vertices;
        sum.draw_calls += counts.draw_calls;
    }
    if (!falls_back(r))
        return sum;
    bitmap_fill(bitmap, scene->sheet.background);
    return (RenderCounts){.shapes = r->fallback.draw_over(scene, viewport, bitmap)};
}
