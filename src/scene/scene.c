#include "scene/scene.h"

#include <stdatomic.h>
#include <string.h>

#include "base/error.h"
#include "scene/extent.h"

enum { BLOCK_NODES = 512 };

// What a node costs: itself, its slot in the parent, and its entry in a spatial index.
#define NODE_BYTES (sizeof(Node) + sizeof(Node *) + sizeof(Box) + 8)

static Node *node_new(Scene *scene, NodeKind kind) {
    if (!scene->spare) {
        Node *block = g_new0(Node, BLOCK_NODES);
        for (int i = 0; i < BLOCK_NODES - 1; i++)
            block[i].parent = &block[i + 1];
        g_ptr_array_add(scene->blocks, block);
        scene->bytes += BLOCK_NODES * NODE_BYTES;
        scene->spare = block;
    }
    Node *node = scene->spare;
    scene->spare = node->parent;
    *node = (Node){AFFINE_IDENTITY, .serial = ++scene->last_serial, .kind = (uint8_t)kind};
    return node;
}

static Node *frame_new(Scene *scene, Symbol *owner, int depth) {
    Node *node = node_new(scene, NODE_FRAME);
    node->group = g_new(Group, 1);
    *node->group = (Group){.owner = owner, .depth = depth};
    scene->bytes += sizeof(Group);
    return node;
}

static void replace_style(Scene *scene, Node *node, const Style *style) {
    scene->bytes += (style ? sizeof *style : 0) - (node->style ? sizeof *style : 0);
    style_unref(node->style);
    node->style = style;
}

// Returns how many shapes the node stood for.
static uint64_t node_free(Scene *scene, Node *node) {
    uint64_t shapes = 0;
    if (node->kind == NODE_SHAPE) {
        shapes = 1;
        scene->bytes -= shape_bytes(node->shape);
        shape_free(node->shape);
    } else if (node->kind == NODE_INSTANCE) {
        shapes = node->symbol->shapes;
        symbol_unref(scene, node->symbol);
    } else {
        Group *group = node->group;
        for (uint32_t i = 0; i < group->count; i++)
            shapes += group->children[i] ? node_free(scene, group->children[i]) : 0;
        node->parent = NULL; // which may be half freed, and is not to be told
        frame_set_clip(scene, node, NULL);
        frame_set_handles(scene, node, NULL);
        extent_free(&group->extent);
        g_free(group->children);
        g_free(group);
        scene->bytes -= sizeof(Group);
    }
    replace_style(scene, node, NULL);
    node_set_name(scene, node, NULL);
    node_set_data(scene, node, 0);
    node->serial = 0;
    node->parent = scene->spare;
    scene->spare = node;
    return shapes;
}

static uint64_t new_epoch(void) {
    static atomic_uint_fast64_t last;
    return ++last;
}

Scene *scene_new(void) {
    Scene *scene = g_new(Scene, 1);
    *scene = (Scene){
        .sheet = sheet_defaults(),
        .pages = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(ScenePage)), 1),
        .layers = g_ptr_array_new(),
        .layer_shown = g_hash_table_new(NULL, NULL),
        .epoch = new_epoch(),
        .widest_pen = 1,
        .longest_miter = 4,
        .transient = g_array_new(FALSE, FALSE, sizeof(NodeRef)),
        .dropped = g_array_new(FALSE, FALSE, sizeof(int)),
        .blocks = g_ptr_array_new_with_free_func(g_free),
    };
    scene->world = frame_new(scene, NULL, 0);
    return scene;
}

void scene_free(Scene *scene) {
    if (!scene)
        return;
    for (int slot = 0; slot < (int)scene->pages->len; slot++) {
        scene_open_slot(scene, slot);
        node_free(scene, scene->world);
        g_free(scene->sheet.title);
        g_free(g_array_index(scene->pages, ScenePage, slot).name);
    }
    g_array_unref(scene->pages);
    calls_free(&scene->calls);
    g_ptr_array_unref(scene->layers);
    g_hash_table_unref(scene->layer_shown);
    g_array_unref(scene->transient);
    g_array_unref(scene->dropped);
    g_ptr_array_unref(scene->blocks);
    g_free(scene);
}

int scene_add_page(Scene *scene, const char *name) {
    ScenePage page = {g_strdup(name), frame_new(scene, NULL, 0), .sheet = scene->sheet};
    page.sheet.title = g_strdup(page.sheet.title);
    g_array_append_val(scene->pages, page);
    scene->bytes += sizeof page + strlen(name);
    return (int)scene->pages->len - 1;
}

static uint64_t *shape_count(Scene *scene, const Group *group) {
    return group->owner ? &group->owner->shapes : &scene->shapes;
}

// Counts so many more shapes and levels below `group`, unless that would pass a limit.
static bool reserve(Scene *scene, const Group *group, uint64_t shapes, int levels, GError **error) {
    uint64_t *count = shape_count(scene, group);
    if (group->depth + levels > MOST_NESTING)
        return error_set(error, "frames and symbols pass the nesting limit of %d levels",
                         MOST_NESTING);
    if (*count + shapes > MOST_SHAPES)
        return error_set(
            error, "with its instances expanded, the drawing passes the limit of %d million shapes",
            MOST_SHAPES / 1000000);
    *count += shapes;
    if (group->owner)
        group->owner->height = MAX(group->owner->height, group->depth + levels);
    return true;
}

static Node *attach(Scene *scene, Node *parent, Node *node) {
    Group *group = parent->group;
    GROW(group->children, group->room, group->count + 1);
    node->parent = parent;
    node->slot = group->count;
    group->children[group->count++] = node;
    node->transient = parent->transient || (scene->animating && !group->owner);
    if (node->transient && !parent->transient)
        g_array_append_vals(scene->transient, (NodeRef[]){node_ref(node)}, 1);
    extent_touch(node);
    return node;
}

Node *scene_add_frame(Scene *scene, Node *parent, GError **error) {
    const Group *group = parent->group;
    if (!reserve(scene, group, 0, 1, error))
        return NULL;
    return attach(scene, parent, frame_new(scene, group->owner, group->depth + 1));
}

Node *scene_add_shape(Scene *scene, Node *parent, Shape *shape, GError **error) {
    if (!reserve(scene, parent->group, 1, 0, error)) {
        shape_free(shape);
        return NULL;
    }
    Node *node = node_new(scene, NODE_SHAPE);
    node->shape = shape;
    scene->bytes += shape_bytes(shape);
    return attach(scene, parent, node);
}

Node *scene_add_instance(Scene *scene, Node *parent, Symbol *symbol, GError **error) {
    if (!reserve(scene, parent->group, symbol->shapes, symbol->height, error))
        return NULL;
    Node *node = node_new(scene, NODE_INSTANCE);
    node->symbol = symbol;
    symbol->references++;
    return attach(scene, parent, node);
}

static void close_gaps(Group *group) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < group->count; i++) {
        if (group->children[i]) {
            group->children[i]->slot = count;
            group->children[count++] = group->children[i];
        }
    }
    group->count = count;
    group->gaps = 0;
    extent_renumber(group);
}

void scene_remove(Scene *scene, Node *node) {
    Group *group = node->parent->group;
    extent_touch(node);
    group->children[node->slot] = NULL;
    group->gaps++;
    *shape_count(scene, group) -= node_free(scene, node);
    for (; group->count > 0 && !group->children[group->count - 1]; group->count--)
        group->gaps--;
    if (group->gaps > group->count / 2)
        close_gaps(group);
}

static void make_permanent(Node *node) {
    node->transient = false;
    for (uint32_t i = 0; node->kind == NODE_FRAME && i < node->group->count; i++)
        if (node->group->children[i])
            make_permanent(node->group->children[i]);
}

static bool holds_lasting(const Node *node) {
    for (uint32_t i = 0; !node->lasting && node->kind == NODE_FRAME && i < node->group->count; i++)
        if (node->group->children[i] && holds_lasting(node->group->children[i]))
            return true;
    return node->lasting;
}

static void end_tick(Scene *scene, Node *node) {
    if (!scene->has_lasting || !holds_lasting(node)) {
        scene_remove(scene, node);
    } else if (node->lasting) {
        make_permanent(node);
        extent_touch(node);
    } else {
        // Removing a child may move the others to new slots.
        uint32_t count = node->group->count;
        g_autofree Node **children = g_memdup2(node->group->children, count * sizeof(Node *));
        node->transient = false;
        while (count-- > 0)
            if (children[count])
                end_tick(scene, children[count]);
    }
}

void scene_remove_transient(Scene *scene) {
    // Last first, so that each comes off the end of its parent.
    for (guint i = scene->transient->len; i-- > 0;) {
        Node *node = node_deref(g_array_index(scene->transient, NodeRef, i));
        if (node && node->transient)
            end_tick(scene, node);
    }
    g_array_set_size(scene->transient, 0);
    scene->has_lasting = false;
}

void node_set_lasting(Scene *scene, Node *node, bool lasting) {
    if (!node->parent || node->parent->group->owner || node->lasting == lasting)
        return;
    node->lasting = lasting;
    scene->has_lasting = true;
    if (!lasting && !node->transient) {
        extent_touch(node);
        node->transient = true;
        g_array_append_vals(scene->transient, (NodeRef[]){node_ref(node)}, 1);
    }
}

void node_set_blend(Node *node, const Blend *blend) {
    node->blended = blend;
    node->blend = blend ? (uint8_t)*blend : BLEND_NORMAL;
    extent_touch(node);
}

void node_set_transform(Node *node, Affine transform) {
    node->transform = transform;
    extent_touch(node);
}

void node_set_hidden(Node *node, bool hidden) {
    node->hidden = hidden;
    extent_touch(node);
}

void node_set_style(Scene *scene, Node *node, const Style *style) {
    replace_style(scene, node, style);
    extent_touch(node);
    if (!style)
        return;
    if (style->set & STYLE_WIDTH && style->pen)
        scene->widest_pen = num_max(scene->widest_pen, style->width);
    scene->has_arrows |= style->arrow != ARROW_NONE;
    if (style->set & STYLE_MITER)
        scene->longest_miter = num_max(scene->longest_miter, style->miter);
    if (style->layer && !g_hash_table_contains(scene->layer_shown, style->layer))
        scene_show_layer(scene, style->layer, true);
}

void node_set_name(Scene *scene, Node *node, const char *name) {
    if (node->name) {
        scene->bytes -= strlen(node->name);
        g_free(node->name);
    }
    node->name = g_strdup(name);
    scene->bytes += name ? strlen(name) : 0;
}

void node_set_data(Scene *scene, Node *node, int data) {
    if (node->data)
        g_array_append_val(scene->dropped, node->data);
    node->data = data;
}

void frame_set_clip(Scene *scene, Node *frame, const Path *clip) {
    Group *group = frame->group;
    if (group->clip || clip)
        extent_touch(frame);
    if (group->clip) {
        scene->bytes -= group->clip->point_count * sizeof(Vec);
        path_free(group->clip);
        g_clear_pointer(&group->clip, g_free);
    }
    if (clip) {
        group->clip = g_new0(Path, 1);
        path_append(group->clip, clip, AFFINE_IDENTITY);
        scene->bytes += clip->point_count * sizeof(Vec);
    }
}

static size_t handles_bytes(const Handles *handles) {
    if (!handles)
        return 0;
    return sizeof *handles +
           (handles->corner_count + handles->body_count + handles->facet_count) * sizeof(Vec);
}

static const Vec *copy_points(Vec *to, const Vec *from, size_t count) {
    return count ? memcpy(to, from, count * sizeof *to) : to;
}

void frame_set_handles(Scene *scene, Node *frame, const Handles *handles) {
    Group *group = frame->group;
    scene->bytes += handles_bytes(handles) - handles_bytes(group->handles);
    g_clear_pointer(&group->handles, g_free);
    if (!handles)
        return;
    Handles *own = group->handles = g_malloc(handles_bytes(handles));
    Vec *points = (Vec *)(own + 1);
    *own = *handles;
    own->corners = copy_points(points, handles->corners, own->corner_count);
    own->body = copy_points(points + own->corner_count, handles->body, own->body_count);
    own->facets = copy_points(points + own->corner_count + own->body_count, handles->facets,
                              own->facet_count);
}

Symbol *symbol_new(Scene *scene, const char *name) {
    Symbol *symbol = g_new(Symbol, 1);
    *symbol = (Symbol){g_strdup(name), frame_new(scene, symbol, 1), ++scene->last_serial,
                       .height = 1, .references = 1};
    symbol_charge(scene, symbol, sizeof *symbol + strlen(name));
    return symbol;
}

void symbol_charge(Scene *scene, Symbol *symbol, size_t bytes) {
    symbol->bytes += bytes;
    scene->bytes += bytes;
}

void symbol_unref(Scene *scene, Symbol *symbol) {
    if (!symbol || --symbol->references > 0)
        return;
    node_free(scene, symbol->root);
    scene->bytes -= symbol->bytes;
    g_free(symbol->name);
    g_free(symbol);
}

void scene_show_layer(Scene *scene, const char *layer, bool shown) {
    scene->epoch = scene_layer_is_shown(scene, layer) == shown ? scene->epoch : new_epoch();
    scene->hidden_layer_count += scene_layer_is_shown(scene, layer) - shown;
    if (g_hash_table_insert(scene->layer_shown, (void *)layer, GINT_TO_POINTER(shown)))
        g_ptr_array_add(scene->layers, (void *)layer);
}

bool scene_layer_is_shown(const Scene *scene, const char *layer) {
    void *shown;
    return scene->hidden_layer_count == 0 ||
           !g_hash_table_lookup_extended(scene->layer_shown, layer, NULL, &shown) || shown;
}
