#include "edit/things.h"

#include <stdlib.h>

#include "scene/measure.h"

// A path with more segments has no corners to drag, and only so many of its points are watched.
enum { MOST_CORNERS = 200 };

typedef struct {
    Things *things;
    Scene *scene;
    GHashTable *symbol_boxes;
} Builder;

static guint64 hash_chain(const Call *call) {
    guint64 hash = 0;
    for (; call; call = call->caller) {
        hash = (hash ^ ((guint64)call->source.file << 32 | (guint)call->source.line)) *
               UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 29;
    }
    return hash;
}

static void add_point(Things *things, Thing *thing, Vec own) {
    Vec point = affine_apply(thing->to_world, own);
    g_array_append_val(things->points, point);
    thing->point_count++;
}

static void add_corners(Things *things, Thing *thing, Form form, const Vec *corners, size_t count) {
    for (size_t i = 0; i < count; i++)
        add_point(things, thing, corners[i]);
    thing->form = form;
    thing->corner_count = (guint)count;
}

static void add_axes(Things *things, Thing *thing, Vec origin) {
    add_point(things, thing, origin);
    add_point(things, thing, vec_add(origin, (Vec){1, 0}));
    add_point(things, thing, vec_add(origin, (Vec){0, 1}));
}

static void describe_path(Things *things, Thing *thing, const Path *path) {
    guint stride = path->verb_count / MOST_CORNERS + 1, index = 0;
    path_foreach(at, path) {
        if (at.segment.verb != PATH_CLOSE && index++ % stride == 0)
            add_point(things, thing, at.segment.to);
    }
    thing->form = stride == 1 ? FORM_PATH : FORM_WHOLE;
    thing->corner_count = stride == 1 ? thing->point_count : 0;
    path_foreach(at, path) {
        bool curved = at.segment.verb == PATH_CUBIC || at.segment.verb == PATH_ARC;
        for (int third = 1; curved && stride == 1 && third <= 2; third++)
            add_point(things, thing, segment_point(&at.segment, third / 3.0));
    }
}

static void describe_shape(Things *things, Thing *thing, const Shape *shape) {
    Box b = thing->box = shape->box;
    Vec c = box_centre(b);
    switch (shape->kind) {
    case SHAPE_RECT:
        add_corners(things, thing, FORM_RECT,
                    (Vec[]){{b.x0, b.y0}, {b.x1, b.y0}, {b.x1, b.y1}, {b.x0, b.y1}}, 4);
        break;
    case SHAPE_ELLIPSE:
        add_corners(things, thing, shape->radii.x == shape->radii.y ? FORM_CIRCLE : FORM_ELLIPSE,
                    (Vec[]){{b.x1, c.y}, {c.x, b.y1}, {b.x0, c.y}, {c.x, b.y0}}, 4);
        break;
    case SHAPE_PATH: describe_path(things, thing, &shape->path); break;
    case SHAPE_TEXT: add_axes(things, thing, c);
    }
}

static void describe_instance(Builder *b, Thing *thing, Symbol *symbol) {
    Box *box = g_hash_table_lookup(b->symbol_boxes, symbol);
    if (!box) {
        box = g_new(Box, 1);
        *box = measure_bounds(b->scene, &(Lineage){1, {symbol->root}}, AFFINE_IDENTITY);
        g_hash_table_insert(b->symbol_boxes, symbol, box);
    }
    thing->box = *box;
    if (box_is_empty(*box)) {
        add_axes(b->things, thing, (Vec){0, 0});
        return;
    }
    add_point(b->things, thing, (Vec){0, 0});
    add_point(b->things, thing, (Vec){box->x0, box->y0});
    add_point(b->things, thing, (Vec){box->x1, box->y0});
    add_point(b->things, thing, (Vec){box->x1, box->y1});
}

static void add_sides(Things *things, Thing *thing, const Handles *handles) {
    const Vec *points = handles->facet_count ? handles->facets : handles->corners;
    size_t count = handles->facet_count ? handles->facet_count : handles->corner_count;
    thing->first_side = things->sides->len;
    for (size_t from = 0, to = 1, corner = 0;
         count > 1 && to < count + handles->closed && corner < handles->corner_count; to++) {
        Vec next = handles->corners[(corner + 1) % handles->corner_count];
        bool arrives = vec_distance(points[to % count], next) <= 1e-9 * (1 + vec_length(next));
        if (!arrives && to + 1 < count + handles->closed)
            continue;
        double steps = (double)(to - from);
        for (size_t i = from; i < to; i++) {
            Stretch side = {{affine_apply(thing->to_world, points[i]),
                             affine_apply(thing->to_world, points[(i + 1) % count])},
                            (guint)corner,
                            {(double)(i - from) / steps, (double)(i + 1 - from) / steps},
                            steps > 1};
            g_array_append_val(things->sides, side);
        }
        from = to;
        corner++;
    }
    thing->side_count = things->sides->len - thing->first_side;
}

static void describe_frame(Things *things, Thing *thing, const Handles *handles) {
    thing->is_leaf = handles;
    if (handles) {
        add_corners(things, thing, FORM_HANDLES, handles->corners, handles->corner_count);
        thing->closed = handles->closed;
        thing->attached = handles->attached;
        thing->width = handles->width * sqrt(fabs(affine_determinant(thing->to_world)));
        if (handles->width > 0 || handles->closed ||
            (handles->corner_count > 1 && handles->body_count == 0))
            add_sides(things, thing, handles);
        for (size_t i = 0; i < handles->body_count; i++)
            thing->box = box_add(thing->box, handles->body[i]);
    }
    add_axes(things, thing, (Vec){0, 0});
}

// The walker is not used, because a key must not depend on what is hidden.
static void add_children(Builder *b, const Thing *parent, int parent_index) {
    GArray *list = b->things->list;
    const Group *group = parent->node->group;
    for (uint32_t i = 0; i < group->count; i++) {
        Node *node = group->children[i];
        if (!node)
            continue;
        const char *layer = node->style ? node->style->layer : NULL;
        Thing thing = {
            .key = {hash_chain(node->call), 0},
            .node = node,
            .parent = parent_index,
            .to_world = affine_mul(parent->to_world, node->transform),
            .box = BOX_EMPTY,
            .first_point = b->things->points->len,
            .grab = node->grab ? node->grab : parent->grab,
            .is_leaf = true,
            .hidden = parent->hidden || node->hidden || !scene_layer_is_shown(b->scene, layer),
        };
        switch ((NodeKind)node->kind) {
        case NODE_SHAPE: describe_shape(b->things, &thing, node->shape); break;
        case NODE_INSTANCE: describe_instance(b, &thing, node->symbol); break;
        case NODE_FRAME: describe_frame(b->things, &thing, node->group->handles);
        }
        thing.pivot = affine_apply(thing.to_world,
                                   node->kind == NODE_SHAPE ? box_centre(thing.box) : (Vec){0, 0});
        guint index = list->len;
        g_array_append_val(list, thing);
        if (node->kind == NODE_FRAME)
            add_children(b, &thing, (int)index);
        g_array_index(list, Thing, index).end = list->len;
    }
}

static int compare(guint64 a, guint64 b) {
    return (a > b) - (a < b);
}

// By age within a chain, so what a library adds after the script has run disturbs no count.
static int compare_by_chain(const void *first, const void *second, void *things) {
    const Thing *a = things_at(things, *(const guint *)first);
    const Thing *b = things_at(things, *(const guint *)second);
    return a->key.chain != b->key.chain ? compare(a->key.chain, b->key.chain)
                                        : compare(a->node->serial, b->node->serial);
}

static void count_keys(Things *things) {
    guint count = things->list->len;
    things->by_key = g_new(guint, count);
    for (guint i = 0; i < count; i++)
        things->by_key[i] = i;
    g_qsort_with_data(things->by_key, (int)count, sizeof(guint), compare_by_chain, things);
    for (guint i = 1; i < count; i++) {
        Key *key = &g_array_index(things->list, Thing, things->by_key[i]).key;
        Key before = things_at(things, things->by_key[i - 1])->key;
        key->count = key->chain == before.chain ? before.count + 1 : 0;
    }
}

Things *things_new(Scene *scene) {
    Things *things = g_new0(Things, 1);
    things->list = g_array_new(FALSE, FALSE, sizeof(Thing));
    things->points = g_array_new(FALSE, FALSE, sizeof(Vec));
    things->sides = g_array_new(FALSE, FALSE, sizeof(Stretch));
    g_autoptr(GHashTable) boxes = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Thing world = {.node = scene->world, .to_world = AFFINE_IDENTITY, .grab = scene->world->grab};
    add_children(&(Builder){things, scene, boxes}, &world, -1);
    count_keys(things);
    return things;
}

void things_free(Things *things) {
    if (!things)
        return;
    g_array_unref(things->list);
    g_array_unref(things->points);
    g_array_unref(things->sides);
    g_free(things->by_key);
    g_free(things);
}

const Thing *things_find(const Things *things, Key key) {
    for (guint low = 0, high = things->list->len; low < high;) {
        guint middle = low + (high - low) / 2;
        const Thing *thing = things_at(things, things->by_key[middle]);
        int order = thing->key.chain != key.chain ? compare(thing->key.chain, key.chain)
                                                  : compare(thing->key.count, key.count);
        if (order == 0)
            return thing;
        *(order < 0 ? &low : &high) = middle + (order < 0);
    }
    return NULL;
}

const Thing *things_of_node(const Things *things, const Node *node) {
    const Thing *parent =
        node->parent && node->parent->parent ? things_of_node(things, node->parent) : NULL;
    guint end = parent ? parent->end : things->list->len;
    for (guint i = parent ? things_index(things, parent) + 1 : 0; i < end;
         i = things_at(things, i)->end)
        if (things_at(things, i)->node == node)
            return things_at(things, i);
    return NULL;
}

Box things_measure(const Thing *thing, Scene *scene) {
    if (thing->node->kind == NODE_INSTANCE || thing->form != FORM_WHOLE)
        return thing->box;
    Lineage lineage = {0};
    lineage_append(&lineage, thing->node);
    return measure_bounds(scene, &lineage, AFFINE_IDENTITY);
}

guint thing_side_count(const Thing *thing) {
    return thing->width > 0 ? thing->side_count : 0;
}

void things_side(const Things *things, const Thing *thing, guint side, Vec ends[static 2]) {
    ends[0] = things_stretch(things, thing, side)->ends[0];
    ends[1] = things_stretch(things, thing, side)->ends[1];
}
