// The last finished picture of the scene. The window shows it under the panels, moved to suit the
// camera, whenever the scene cannot be drawn afresh.
#pragma once

#include "app/window/view/window.h"

// Zeroed is blank.
typedef struct {
    Target target, draft;
    Viewport viewport;
    Color background;
    bool heavy;          // the last whole picture took too long to keep up with the user's hand
    bool scrolls_slowly; // and so did the last strips that a pan brought into view
    RenderCounts counts;
} PictureCache;

typedef enum {
    PICTURE_MOVED,   // only the viewport has changed
    PICTURE_CHANGED, // the scene has
    PICTURE_TICK,    // likewise, and the picture must not be abandoned
} PictureWish;

// False, with the old picture kept, when it was slow and the user did something meanwhile.
bool picture_cache_draw(PictureCache *cache, Window *window, Scene *scene, const Viewport *viewport,
                        PictureWish wish);
// Whether the same scene would be drawn quickly for this viewport, heavy or not.
bool picture_cache_can_scroll(const PictureCache *cache, const Viewport *viewport);
bool picture_cache_matches(const PictureCache *cache, const Viewport *viewport);
void picture_cache_show(const PictureCache *cache, const Target *window, const Viewport *viewport);
void picture_cache_free(PictureCache *cache);
