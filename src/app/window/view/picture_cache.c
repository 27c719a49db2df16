#include "app/window/view/picture_cache.h"

#include "geom/transforms.h"

// With the time to show it, a picture that takes longer misses 30 a second.
#define QUICK (24 * G_TIME_SPAN_MILLISECOND)

// A window has nothing behind it, so a transparent sheet lies on white.
static Color window_background(const Sheet *sheet) {
    Color c = sheet->background;
    double a = c.a / (255.0 * 255), white = 1 - c.a / 255.0;
    return color_rgb(c.r * a + white, c.g * a + white, c.b * a + white, 1);
}

typedef struct {
    Window *window;
    bool abandoned;
} Attempt;

static bool give_up(void *context) {
    Attempt *attempt = context;
    return attempt->abandoned |= window_has_action(attempt->window);
}

static Box whole_of(const Viewport *viewport) {
    return (Box){0, 0, viewport->size.x, viewport->size.y};
}

// Whether the viewport shows the picture moved by whole pixels, and at least half of it.
static bool find_scroll(const PictureCache *cache, const Viewport *viewport, Vec *by) {
    Viewport moved = *viewport;
    const Affine *was = &cache->viewport.transform, *is = &viewport->transform;
    *by = (Vec){round(is->tx - was->tx), round(is->ty - was->ty)};
    moved.transform.tx = was->tx;
    moved.transform.ty = was->ty;
    return picture_cache_matches(cache, &moved) && fabs(is->tx - was->tx - by->x) < 1e-4 &&
           fabs(is->ty - was->ty - by->y) < 1e-4 &&
           fabs(by->x) / viewport->size.x + fabs(by->y) / viewport->size.y < 0.5;
}

bool picture_cache_can_scroll(const PictureCache *cache, const Viewport *viewport) {
    return !cache->scrolls_slowly && find_scroll(cache, viewport, &(Vec){0});
}

static void draw_part(PictureCache *cache, Renderer *renderer, Box part, Scene *scene,
                      Viewport viewport) {
    viewport.on_white = true;
    if (box_area(part) == 0)
        return;
    RenderCounts counts =
        renderer_draw_on(renderer, part, window_background(&scene->sheet), scene, &viewport);
    render_counts_add(&cache->counts, counts);
}

// Copies what is still in view, and draws the two strips that have come into it.
static void scroll(PictureCache *cache, Renderer *renderer, Vec by, Scene *scene,
                   const Viewport *viewport) {
    Box whole = whole_of(viewport), moved = box_shift(whole, by);
    Box old = box_intersect(whole, moved);
    target_copy(&cache->target, &cache->draft, moved);
    draw_part(cache, renderer,
              (Box){by.x > 0 ? 0 : old.x1, old.y0, by.x > 0 ? old.x0 : whole.x1, old.y1}, scene,
              *viewport);
    draw_part(cache, renderer,
              (Box){0, by.y > 0 ? 0 : old.y1, whole.x1, by.y > 0 ? old.y0 : whole.y1}, scene,
              *viewport);
}

bool picture_cache_draw(PictureCache *cache, Window *window, Scene *scene, const Viewport *viewport,
                        PictureWish wish) {
    gint64 start = g_get_monotonic_time();
    Vec by = {0, 0};
    bool scrolls = wish == PICTURE_MOVED && find_scroll(cache, viewport, &by);
    bool *slow = scrolls ? &cache->scrolls_slowly : &cache->heavy;
    gint64 patience_ends = wish == PICTURE_TICK ? G_MAXINT64 : start + (*slow ? 0 : QUICK);
    Attempt attempt = {window, false};
    Renderer *renderer = window_renderer(window);
    target_resize(&cache->draft, (int)viewport->size.x, (int)viewport->size.y);
    target_use(&cache->draft);
    renderer_begin_picture(renderer);
    cache->counts = (RenderCounts){0};
    renderer_set_poll(renderer, (RenderPoll){give_up, &attempt, patience_ends});
    if (scrolls)
        scroll(cache, renderer, by, scene, viewport);
    else
        draw_part(cache, renderer, whole_of(viewport), scene, *viewport);
    renderer_set_poll(renderer, (RenderPoll){0});
    cache->scrolls_slowly = false;
    *slow = attempt.abandoned || g_get_monotonic_time() - start > QUICK;
    if (attempt.abandoned)
        return false;
    Target old = cache->target;
    cache->target = cache->draft;
    cache->draft = old;
    cache->viewport = *viewport;
    cache->background = window_background(&scene->sheet);
    return true;
}

bool picture_cache_matches(const PictureCache *cache, const Viewport *viewport) {
    const Viewport *drawn = &cache->viewport;
    return affine_near(drawn->transform, viewport->transform, 0) &&
           vec_equal(drawn->size, viewport->size) && drawn->pixel == viewport->pixel;
}

void picture_cache_show(const PictureCache *cache, const Target *window, const Viewport *viewport) {
    Box box = {0, 0, cache->target.width, cache->target.height};
    if (!picture_cache_matches(cache, viewport)) {
        Affine undo;
        target_clear(window, cache->target.framebuffer ? cache->background : COLOR_WHITE);
        if (!affine_invert(cache->viewport.transform, &undo))
            return;
        box = affine_apply_box(affine_mul(viewport->transform, undo), box);
    }
    target_copy(&cache->target, window, box);
}

void picture_cache_free(PictureCache *cache) {
    target_free(&cache->target);
    target_free(&cache->draft);
}
