#include "app/selection.h"

#include "scene/measure.h"
#include "scene/pick.h"

void selection_clear(Selection *selection) {
    g_clear_pointer(&selection->path, g_free);
    selection->length = 0;
}

static void describe(Selection *selection, Scene *scene, const Route *route) {
    static const char *const kinds[] = {"rect", "ellipse", "path", "text"};
    const Node *shape = route_end(route);
    GString *path = g_string_new(NULL);
    selection->placed = (Source){0};
    for (int i = 0; i < route->length; i++) {
        const Node *node = route->nodes[i];
        const char *label =
            node == shape && !node->name ? kinds[shape->shape->kind] : node_label(node);
        if (label)
            g_string_append_printf(path, "%s%.60s", path->len ? " / " : "", label);
        if (node->kind == NODE_INSTANCE && !selection->placed.file)
            selection->placed = node->source;
        selection->slots[i] = node->slot;
        selection->to_world[i] =
            i ? affine_mul(selection->to_world[i - 1], node->transform) : AFFINE_IDENTITY;
    }
    selection->length = route->length;
    selection->path = g_utf8_make_valid(path->str, -1);
    selection->source = shape->source;
    selection->box = measure_bounds(scene, route, AFFINE_IDENTITY);
    g_string_free(path, TRUE);
}

void selection_pick(Selection *selection, Scene *scene, Vec point, double pixel) {
    Route route;
    selection_clear(selection);
    if (scene_pick(scene, point, pixel, 7 * pixel, &route))
        describe(selection, scene, &route);
}

void selection_refresh(Selection *selection, Scene *scene) {
    Route route = {1, {scene->world}};
    while (route.length < selection->length) {
        const Group *group = node_content(route_end(&route));
        uint32_t slot = selection->slots[route.length];
        if (!group || slot >= group->count || !group->children[slot])
            break;
        route.nodes[route.length++] = group->children[slot];
    }
    bool found = route.length == selection->length && route_end(&route)->kind == NODE_SHAPE;
    selection_clear(selection);
    if (found)
        describe(selection, scene, &route);
}
