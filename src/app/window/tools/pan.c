#include "app/window/tools/tools.h"

#include "scene/view.h"

// Pages whose views differ in size by more than this are not options to compare.
#define MOST_RATIO 8

typedef struct {
    Tool tool;
    bool wants_fit;
    View seen;   // the open page's own view, when it was last looked at
    Units units; // of that page
    // As they were at the last flip to a page of another kind.
    Camera left;
    Units left_units;
} Pan;

void pan_fit(Tool *tool) {
    camera_reset(&tool->viewer->camera);
    ((Pan *)tool)->wants_fit = true;
}

static void zoom(Viewer *viewer, double clicks) {
    camera_zoom(&viewer->camera, viewer->size, vec_scale(viewer->size, 0.5), clicks);
}

void pan_zoom_in(Tool *tool) {
    zoom(tool->viewer, 1);
}

void pan_zoom_out(Tool *tool) {
    zoom(tool->viewer, -1);
}

void pan_drag(Tool *tool, const Drag *drag) {
    camera_drag(&tool->viewer->camera, tool->viewer->size, drag->step);
}

static bool press(Tool *tool G_GNUC_UNUSED, const Input *input G_GNUC_UNUSED) {
    return true;
}

static bool suits(const Camera *camera, Units units, const Scene *scene, View view) {
    double ratio = vec_length(box_size(view.box)) / vec_length(box_size(camera->view.box));
    return units == scene->sheet.units && ratio < MOST_RATIO && ratio > 1.0 / MOST_RATIO;
}

// The view stays, so that options can be compared. A page of another kind, such as a table after a
// plan, is fitted, and the view that was left comes back with the next page that it suits.
static void flip(Pan *pan, Scene *scene) {
    Camera *camera = &pan->tool.viewer->camera, old = *camera;
    pan->seen = scene_view(scene);
    if (suits(camera, pan->units, scene, pan->seen)) {
        camera->pinned = true;
        return;
    }
    bool returns = pan->left.zoom > 0 && suits(&pan->left, pan->left_units, scene, pan->seen);
    *camera = returns ? pan->left : (Camera){pan->seen, .zoom = 1};
    pan->left = old;
    pan->left_units = pan->units;
}

static bool views_equal(View a, View b) {
    return box_contains(a.box, b.box) && box_contains(b.box, a.box) && a.angle == b.angle;
}

static void update(Tool *tool, Scene *scene, unsigned changes) {
    Pan *pan = (Pan *)tool;
    Camera *camera = &tool->viewer->camera;
    if (changes & CHANGED_PAGE)
        flip(pan, scene);
    pan->units = scene->sheet.units;
    // The fitted view follows the drawing on a reload, until the user has chosen where to look.
    bool refit = pan->wants_fit || (changes & CHANGED_SCRIPT && !camera_is_moved(camera));
    if (refit || (changes & CHANGED_SCENE && scene->has_view)) {
        View view = scene_view(scene);
        if (refit || tool->viewer->state->pages->len == 0 || !views_equal(view, pan->seen))
            camera->view = pan->seen = view;
    }
    pan->wants_fit = false;
}

const ToolClass pan_tool = {sizeof(Pan), .press = press, .drag = pan_drag, .update = update};
