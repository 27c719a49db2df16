#include "app/picture.h"

#include "geom/transforms.h"

Color window_background(const Sheet *sheet) {
    Color c = sheet->background;
    double a = c.a / (255.0 * 255), white = 1 - c.a / 255.0;
    return color_rgb(c.r * a + white, c.g * a + white, c.b * a + white, 1);
}

RenderCounts picture_draw(Picture *picture, Renderer *renderer, Scene *scene,
                          const Viewport *viewport) {
    picture->viewport = *viewport;
    picture->background = window_background(&scene->sheet);
    target_resize(&picture->target, (int)viewport->size.x, (int)viewport->size.y);
    target_clear(&picture->target, picture->background);
    return renderer_draw(renderer, scene, viewport);
}

bool picture_matches(const Picture *picture, const Viewport *viewport) {
    const Viewport *drawn = &picture->viewport;
    return affine_near(drawn->transform, viewport->transform, 0) &&
           vec_equal(drawn->size, viewport->size) && drawn->pen == viewport->pen;
}

void picture_show(const Picture *picture, const Target *window, const Viewport *viewport) {
    Box box = {0, 0, picture->target.width, picture->target.height};
    if (!picture_matches(picture, viewport)) {
        Affine undo;
        target_clear(window, picture->target.framebuffer ? picture->background : COLOR_WHITE);
        if (!affine_invert(picture->viewport.transform, &undo))
            return;
        box = affine_apply_box(affine_mul(viewport->transform, undo), box);
    }
    target_copy(&picture->target, window, box);
}

void picture_free(Picture *picture) {
    target_free(&picture->target);
}
