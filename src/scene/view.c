#include "scene/view.h"

#include "scene/extent.h"
#include "scene/measure.h"
#include "scene/walk.h"

static Box sheet_box(const Sheet *sheet) {
    double pixel = sheet_pixel(sheet);
    return (Box){0, 0, sheet->width * pixel, sheet->height * pixel};
}

static View view_around(const Scene *scene, Box box) {
    double span = box_span(box);
    if (box_is_empty(box) || !isfinite(span))
        return (View){.box = sheet_box(&scene->sheet)};
    double pen = (scene->has_arrows ? walk_pen_reach(scene) : scene->widest_pen) /
                 MIN(scene->sheet.width, scene->sheet.height);
    return (View){.box = box_grow(box, span > 0 ? span * num_max(0.03, num_min(pen, 1)) : 1)};
}

bool scene_chooses_view(const Scene *scene) {
    return scene->has_view || (scene->sheet.sized && scene->sheet.units == UNITS_PX);
}

View scene_view(Scene *scene) {
    if (!scene_chooses_view(scene))
        return view_around(scene, measure_drawing(scene));
    return scene->has_view ? scene->view
                           : (View){.box = {0, 0, scene->sheet.width, scene->sheet.height}};
}

View scene_view_with(Scene *scene, Box box) {
    return scene_chooses_view(scene) ? scene_view(scene)
                                     : view_around(scene, box_union(box, measure_drawing(scene)));
}

double scene_pixel(Scene *scene) {
    Style style = lineage_style(scene, &(Lineage){1, {scene->world}});
    View view = scene_chooses_view(scene) ? scene_view(scene)
                                          : view_around(scene, extent_of(scene->world, &style));
    return num_max(box_size(view.box).x / scene->sheet.width,
                   box_size(view.box).y / scene->sheet.height);
}
