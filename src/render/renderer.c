#include "render/renderer.h"

#include <glad/gl.h>

#include "base/error.h"
#include "render/gl_painter.h"

// In pixels. A tile this small that still overflows the driver's buffer is given up.
enum { SMALLEST_TILE = 32 };

struct Renderer {
    GlPainter gl;
    Driver driver;
    RenderPoll poll;
    RenderFallback fallback;
    bool fell_back, went_wrong;
    int tile_side; // halved whenever a tile's data overflow the driver's buffer
    Target tile;
};

// Queued work cannot be taken back, so a picture that may be abandoned keeps just one batch ahead.
static bool gives_up(Painter *painter) {
    Renderer *r = (Renderer *)painter;
    if (r->poll.give_up && g_get_monotonic_time() >= r->poll.from) {
        streams_catch_up(&r->gl.batch.streams);
        painter->stopped |= r->poll.give_up(r->poll.context);
    }
    return painter->stopped;
}

Renderer *renderer_new(GlFunction (*find)(const char *name), GError **error) {
    if (!gladLoadGL(find) || !GLAD_GL_VERSION_3_3) {
        error_set(error, "the graphics driver has no OpenGL 3.3");
        return NULL;
    }
    Renderer *r = g_new0(Renderer, 1);
    driver_init(&r->driver);
    r->tile_side = r->driver.target_side;
    gl_painter_init(&r->gl, &r->driver, gives_up);
    return r;
}

void renderer_free(Renderer *r) {
    if (!r)
        return;
    target_free(&r->tile);
    gl_painter_free(&r->gl);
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
    r->gl.painter.stopped = r->gl.batch.overflowed = false;
    r->gl.batch.counts = (BatchCounts){0};
    r->gl.textures.picture++;
    for (Tile tile = {.side = r->tile_side};
         !r->gl.painter.stopped && bitmap_next_tile(&whole, &moved, &tile);)
        shapes += gl_painter_draw(&r->gl, target, (Vec){part.x0 + tile.x, part.y0 + tile.y}, scene,
                                  &tile.viewport);
    return (RenderCounts){shapes, r->gl.batch.counts.vertices, r->gl.batch.counts.draw_calls};
}

// Draws over the target when `background` is NULL. The result stands unless the driver has a fault.
static RenderCounts draw_with_gl(Renderer *r, const Target *target, Box part,
                                 const Color *background, Scene *scene, const Viewport *viewport) {
    r->gl.batch.opaque = background && background->a == 255;
    while (!r->driver.fault) {
        if (background)
            target_clear_part(target, part, *background);
        RenderCounts counts = draw_tiles(r, target, part, scene, viewport);
        if (!driver_check(&r->driver) || !r->gl.batch.overflowed)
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
    stamps_begin_picture(r->gl.stamps);
    crowds_begin_picture(&r->gl.crowds);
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
    stamps_forget(r->gl.stamps);
    crowds_forget(&r->gl.crowds);
    renderer_begin_picture(r);
    for (Tile tile = {.side = MIN(r->driver.target_side, TILE_SIDE)};
         !r->driver.fault && bitmap_next_tile(bitmap, viewport, &tile);) {
        target_resize(&r->tile, tile.width, tile.height);
        RenderCounts counts = draw_with_gl(r, &r->tile, (Box){0, 0, tile.width, tile.height},
                                           &scene->sheet.background, scene, &tile.viewport);
        target_read(&r->tile, tile.pixels, bitmap->width);
        driver_check(&r->driver);
        render_counts_add(&sum, counts);
    }
    if (!falls_back(r))
        return sum;
    bitmap_fill(bitmap, scene->sheet.background);
    return (RenderCounts){.shapes = r->fallback.draw_over(scene, viewport, bitmap)};
}
