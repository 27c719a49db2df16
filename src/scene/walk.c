#include "scene/walk.h"

#include "scene/extent.h"

static void visit_node(Walker *walker, const Visit *visit, bool inside);

static void visit_child(Walker *walker, const Visit *parent, Node *child, bool inside) {
    if (!child || child->hidden)
        return;
    Style storage;
    Visit visit = {parent, child, affine_mul(parent->transform, child->transform),
                   node_style(child, parent->style, &storage)};
    visit_node(walker, &visit, inside);
}

static void visit_children(Walker *walker, const Visit *visit, bool inside) {
    const Group *group = node_content(visit->node);
    g_autofree uint64_t *hits = NULL;
    Affine undo;
    if (!inside && affine_invert(visit->transform, &undo))
        hits = extent_search(visit->node, visit->style, affine_apply_box(undo, walker->window));
    for (uint32_t i = 0; i < group->count && !walker->stopped; i++) {
        uint32_t slot = walker->backwards ? group->count - 1 - i : i;
        if (hits && hits[slot / 64] == 0)
            i += walker->backwards ? slot % 64 : 63 - slot % 64;
        else if (!hits || hits[slot / 64] >> slot % 64 & 1)
            visit_child(walker, visit, group->children[slot], inside);
    }
}

static inline void visit_content(Walker *walker, const Visit *visit, bool inside) {
    if (visit->node->kind == NODE_SHAPE) {
        walker->shape(walker, visit);
    } else if (!walker->enter || walker->enter(walker, visit)) {
        visit_children(walker, visit, inside);
        if (walker->leave)
            walker->leave(walker, visit);
    }
}

static void visit_with_effects(Walker *walker, const Visit *visit, const Path *clip, bool inside) {
    const Node *node = visit->node;
    Effects effects = {clip, node->blended, node->blend, visit->style->opacity};
    if (!walker->open(walker, visit, &effects))
        return;
    Style style = *visit->style;
    if (node->blended && walker->composites)
        style.opacity = 1;
    visit_content(walker, &(Visit){visit->parent, visit->node, visit->transform, &style}, inside);
    if (walker->close)
        walker->close(walker, &effects);
}

// `inside` says that the node is known to lie within the window, so nothing below needs a test.
static void visit_node(Walker *walker, const Visit *visit, bool inside) {
    const Node *node = visit->node;
    if (!inside) {
        Box box = affine_apply_box(visit->transform, extent_of(node, visit->style));
        if (!box_meets(box, walker->window))
            return;
        inside = box_contains(walker->window, box);
    }
    if (node->kind == NODE_SHAPE && !scene_layer_is_shown(walker->scene, visit->style->layer))
        return;
    // Empty symbols can multiply without ever meeting the limit on shapes.
    if (node->kind == NODE_INSTANCE && node->symbol->shapes == 0)
        return;
    const Path *clip = node->kind == NODE_SHAPE ? NULL : node_content(node)->clip;
    if ((clip || node->blended) && walker->open)
        visit_with_effects(walker, visit, clip, inside);
    else
        visit_content(walker, visit, inside);
}

void walk_from(Walker *walker, const Visit *start) {
    visit_node(walker, start, box_contains(walker->window, BOX_EVERYTHING));
}

void walk_inside(Walker *walker, const Visit *start) {
    visit_content(walker, start, box_contains(walker->window, BOX_EVERYTHING));
}

void walk_children(Walker *walker, const Visit *visit, uint32_t first, uint32_t end) {
    bool inside = box_contains(walker->window, BOX_EVERYTHING);
    for (uint32_t slot = first; slot < end && !walker->stopped; slot++)
        visit_child(walker, visit, node_content(visit->node)->children[slot], inside);
}

void walk_world(Walker *walker, Affine transform) {
    Style defaults = style_defaults(sheet_pixel(&walker->scene->sheet)), storage;
    Node *world = walker->scene->world;
    if (!world->hidden)
        walk_from(walker, &(Visit){NULL, world, transform, node_style(world, &defaults, &storage)});
}

double walk_pen_reach(const Scene *scene) {
    return scene->widest_pen * scene->longest_miter / 2 +
           (scene->has_arrows ? ARROW_SPREAD * ARROW_PIXELS : 0);
}

static bool prepare_enter(Walker *walker, const Visit *visit) {
    enum { LARGE = 4096 };
    const Node *node = visit->node;
    if (node->kind == NODE_INSTANCE && node->symbol->shapes < LARGE)
        return false;
    if (node_content(node)->count >= LARGE || node == walker->scene->world)
        extent_prepare(node, visit->style);
    return true;
}

static void ignore_shape(Walker *walker G_GNUC_UNUSED, const Visit *visit G_GNUC_UNUSED) {
}

void walk_prepare(Scene *scene) {
    walk_world(&(Walker){scene, BOX_EVERYTHING, .enter = prepare_enter, .shape = ignore_shape},
               AFFINE_IDENTITY);
}
