// The OpenGL 3.3 renderer. For each picture, what is in view is transformed in double precision and
// streamed as triangles. Every call needs the context that was current when it was made.
#pragma once

#include "render/target.h"
#include "scene/bitmap.h"

typedef struct Renderer Renderer;

typedef void (*GlFunction)(void);

// Loads OpenGL for the current context.
Renderer *renderer_new(GlFunction (*find)(const char *name), GError **error);
void renderer_free(Renderer *renderer);

typedef struct {
    size_t shapes, vertices, draw_calls;
} RenderCounts;

static inline void render_counts_add(RenderCounts *sum, RenderCounts more) {
    sum->shapes += more.shapes;
    sum->vertices += more.vertices;
    sum->draw_calls += more.draw_calls;
}

// Asked between draw calls. Once it answers true, the picture is left unfinished.
typedef struct {
    bool (*give_up)(void *context);
    void *context;
    gint64 from; // the monotonic time before which it is not asked
} RenderPoll;

// Zeroed for none.
void renderer_set_poll(Renderer *renderer, RenderPoll poll);

// Another way to draw, which takes over for good once the driver has failed.
typedef struct {
    size_t (*draw_over)(Scene *scene, const Viewport *viewport, Bitmap *bitmap); // counts shapes
    void (*announce)(const char *fault);                                         // called once
} RenderFallback;

void renderer_set_fallback(Renderer *renderer, RenderFallback fallback);

// False once a picture has come out wrong: the driver failed, and no fallback made up for it.
bool renderer_check(const Renderer *renderer, GError **error);

// The most pixels along the side of a target.
int renderer_largest_target(const Renderer *renderer);

// Call it before each new picture of a window's scene. What is worth keeping from one picture to
// the next goes by this count.
void renderer_begin_picture(Renderer *renderer);

// Fills a part of the target in use with `background`, and draws on that. The part is in whole
// pixels of the viewport.
RenderCounts renderer_draw_on(Renderer *renderer, Box part, Color background, Scene *scene,
                              const Viewport *viewport);

// Draws over what the target in use already holds. Should the driver fail midway, some of that
// is drawn twice.
RenderCounts renderer_draw(Renderer *renderer, Scene *scene, const Viewport *viewport);

// Waits until all that was drawn is in the target.
void renderer_finish(void);

// Draws the scene on its background, in tiles when the bitmap is large. The result does not depend
// on what was drawn before.
RenderCounts renderer_draw_bitmap(Renderer *renderer, Scene *scene, const Viewport *viewport,
                                  Bitmap *bitmap);
