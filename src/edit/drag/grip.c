#include "edit/drag/grip.h"

#include "geom/polylines.h"
#include "scene/pick.h"

// In pixels: how near the pointer must be, and the smallest shape that has corner handles.
enum { CORNER_REACH = 7, LINE_REACH = 8, SMALLEST_SHAPED = 28 };

bool grip_offers_corners(const Thing *thing, double pixel) {
    Vec size = box_size(affine_apply_box(thing->to_world, thing->box));
    return thing->corner_count > 0 &&
           (thing->form == FORM_HANDLES || num_max(size.x, size.y) >= SMALLEST_SHAPED * pixel);
}

Grip grip_corner_at(const Things *things, const Thing *thing, Vec point, double pixel) {
    Grip grip = {.kind = GRIP_NONE};
    double least = CORNER_REACH * pixel;
    for (guint i = 0; grip_offers_corners(thing, pixel) && i < thing->corner_count; i++) {
        double distance = vec_distance(things_points(things, thing)[i], point);
        if (distance < least) {
            least = distance;
            grip = (Grip){GRIP_CORNER, thing->key, i};
        }
    }
    return grip;
}

static double area_of(const Thing *thing) {
    Vec size = box_size(thing->box);
    return size.x * size.y * fabs(affine_determinant(thing->to_world));
}

static bool body_holds(const Thing *thing, Vec point) {
    const Handles *handles = thing->node->group->handles;
    if (!box_contains(affine_apply_box(thing->to_world, thing->box), box_at(point)))
        return false;
    Polylines lines = {0};
    polylines_begin(&lines);
    for (size_t i = 0; i < handles->body_count; i++)
        polylines_add(&lines, (Knot){.at = affine_apply(thing->to_world, handles->body[i])});
    bool inside = polylines_contain(&lines, point, FILL_NONZERO);
    polylines_free(&lines);
    return inside;
}

// What the handles of libraries offer at a point.
typedef struct {
    Grip corner, outline_corner, side;
    double beyond_side; // how far the point is outside that wall
    const Thing *body;  // the smallest
} Offer;

static void offer_sides(const Things *things, const Thing *thing, Vec point, Offer *offer) {
    for (guint i = 0; i < thing->side_count; i++) {
        Vec ends[2];
        things_side(things, thing, i, ends);
        Vec along = vec_sub(ends[1], ends[0]);
        double k = num_clamp(vec_dot(vec_sub(point, ends[0]), along) / vec_dot(along, along), 0, 1);
        double beyond = vec_distance(point, vec_step(ends[0], along, k)) - thing->width / 2;
        if (beyond < offer->beyond_side) {
            offer->beyond_side = beyond;
            bool curved = things_stretch(things, thing, i)->curved;
            offer->side = (Grip){curved ? GRIP_NONE : GRIP_SIDE, thing->key, i};
        }
    }
}

static Offer offer_at(const Things *things, Vec point, double pixel) {
    Offer offer = {.beyond_side = LINE_REACH / 2.0 * pixel};
    for (guint i = 0; i < things->list->len; i++) {
        const Thing *thing = things_at(things, i);
        if (thing->form != FORM_HANDLES || !thing_can_be_held(thing))
            continue;
        // A wall's corner wins over that of a mere outline in the same place.
        Grip *corner = thing->width > 0 ? &offer.corner : &offer.outline_corner;
        if (!corner->kind && thing->side_count > 0)
            *corner = grip_corner_at(things, thing, point, pixel);
        offer_sides(things, thing, point, &offer);
        if (body_holds(thing, point) && (!offer.body || area_of(thing) < area_of(offer.body)))
            offer.body = thing;
    }
    return offer;
}

static const Thing *ink_at(const Things *things, Scene *scene, Vec point, double pixel,
                           double slack) {
    Lineage lineage;
    if (!scene_pick_held(scene, point, pixel, slack, &lineage))
        return NULL;
    int level = 1;
    while (lineage.nodes[level]->kind == NODE_FRAME)
        level++;
    return things_of_node(things, lineage.nodes[level]);
}

static Grip grip_of(const Thing *thing) {
    return thing && thing_can_be_held(thing) ? (Grip){GRIP_MOVE, .key = thing->key}
                                             : (Grip){.kind = GRIP_NONE};
}

// Half of a shape's handle lies outside the shape.
static Grip topmost_corner(const Things *things, Vec point, double pixel) {
    Grip grip = {.kind = GRIP_NONE};
    for (guint i = things->list->len; i-- > 0 && !grip.kind;)
        if (thing_can_be_held(things_at(things, i)))
            grip = grip_corner_at(things, things_at(things, i), point, pixel);
    return grip;
}

Grip grip_at(const Things *things, Scene *scene, Vec point, double pixel) {
    Offer offer = offer_at(things, point, pixel);
    if (offer.corner.kind)
        return offer.corner;
    if (offer.outline_corner.kind)
        return offer.outline_corner;
    const Thing *ink = ink_at(things, scene, point, pixel, 0);
    // A plant that stands in a door's swing is what the user means; a rug under the door is not.
    if (offer.body)
        return grip_of(ink && thing_can_be_held(ink) && area_of(ink) < 2 * area_of(offer.body) &&
                               offer.beyond_side > 0
                           ? ink
                           : offer.body);
    if (offer.side.kind && (offer.beyond_side <= 0 || !ink || !thing_can_be_held(ink)))
        return offer.side;
    // A line is hard to hit exactly, so one that is close wins over something far larger under it.
    const Thing *near = ink_at(things, scene, point, pixel, LINE_REACH * pixel);
    const Thing *thing = ink && near && area_of(ink) < 16 * area_of(near) ? ink : near;
    if (!thing)
        return topmost_corner(things, point, pixel);
    if (!thing_can_be_held(thing))
        return (Grip){.kind = GRIP_NONE};
    Grip corner = grip_corner_at(things, thing, point, pixel);
    return corner.kind ? corner : grip_of(thing);
}
