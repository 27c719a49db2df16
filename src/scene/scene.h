// The tree that drawing calls record and everything else reads. Reading fills caches, so a scene
// belongs to one thread at a time. It has one or more pages, and readers see the one that is open.
#pragma once

#include "scene/node.h"
#include "scene/sheet.h"

enum { MOST_NESTING = 128, MOST_SHAPES = 50 * 1000 * 1000 };

// Pages lie in slots, in the order that they were made. The first holds the outer page: what is
// drawn outside any other. Indices count only the pages that the user sees.
enum { OUTER_SLOT };

typedef struct {
    char *name;
    // Out of date while the page is open, when the scene holds them.
    Node *world;
    Sheet sheet;
    View view;
    bool has_view;
} ScenePage;

typedef struct {
    // Those of the open page.
    Node *world;
    Sheet sheet;
    View view;
    bool has_view;

    GArray *pages; // ScenePage, by slot
    int open_slot, first_slot;
    GPtrArray *layers;       // interned names, in order of first use
    GHashTable *layer_shown; // name -> whether it is shown
    size_t hidden_layer_count;
    uint64_t shapes; // once expanded
    size_t bytes;    // roughly
    double widest_pen, longest_miter;
    bool has_arrows;   // now or before
    bool animating;    // nodes added to the world now are transient
    GArray *transient; // NodeRef
    bool has_lasting;  // some of them may be lasting, or hold a node that is
    GArray *dropped;   // the `data` keys of nodes that are gone, for the script to collect
    GPtrArray *blocks; // of nodes
    Node *spare;       // unused nodes, linked by `parent`
    Calls calls;
    uint64_t last_serial;
    uint64_t epoch; // no other scene has it, and it changes when a layer is shown or hidden
} Scene;

Scene *scene_new(void);
// Empty, but with pages of the same names, and the same one open.
Scene *scene_new_with_pages_of(const Scene *other);
void scene_free(Scene *scene);

int scene_page_count(const Scene *scene);
// NULL in a scene that has only the outer page.
const char *scene_page_name(const Scene *scene, int index);
// The index, or -1.
int scene_find_page(const Scene *scene, const char *name);
void scene_open_page(Scene *scene, int index);
int scene_open_index(const Scene *scene);

// Adds an empty page on a copy of the open one's sheet, and returns its slot.
int scene_add_page(Scene *scene, const char *name);
void scene_open_slot(Scene *scene, int slot);
// The name that the open page was added by; NULL for the outer one.
const char *scene_drawn_page(const Scene *scene);
// For when all pages are added: names the outer page or leaves it out, and opens the first.
void scene_settle_pages(Scene *scene, bool outer_counts);

// Each appends to the frame `parent`, or returns NULL at a limit. The shape is taken either way.
Node *scene_add_frame(Scene *scene, Node *parent, GError **error);
Node *scene_add_shape(Scene *scene, Node *parent, Shape *shape, GError **error);
Node *scene_add_instance(Scene *scene, Node *parent, Symbol *symbol, GError **error);

void scene_remove(Scene *scene, Node *node);
// Ends a tick. What is lasting stays, with the frames around it, and is no longer transient.
void scene_remove_transient(Scene *scene);

void node_set_transform(Node *node, Affine transform);
void node_set_hidden(Node *node, bool hidden);
// Takes the reference.
void node_set_style(Scene *scene, Node *node, const Style *style);
// NULL lifts the blend.
void node_set_blend(Node *node, const Blend *blend);
// A node that stops lasting goes when the tick ends.
void node_set_lasting(Scene *scene, Node *node, bool lasting);
void node_set_name(Scene *scene, Node *node, const char *name);
void node_set_data(Scene *scene, Node *node, int data);
// NULL lifts the clip.
void frame_set_clip(Scene *scene, Node *frame, const Path *clip);
// Copies them. NULL takes them away.
void frame_set_handles(Scene *scene, Node *frame, const Handles *handles);

// Empty, unfinished, and with one reference.
Symbol *symbol_new(Scene *scene, const char *name);
// Counts memory against the scene for as long as the symbol lives.
void symbol_charge(Scene *scene, Symbol *symbol, size_t bytes);
void symbol_unref(Scene *scene, Symbol *symbol);

// `layer` is interned. A layer is shown until this says otherwise.
void scene_show_layer(Scene *scene, const char *layer, bool shown);
bool scene_layer_is_shown(const Scene *scene, const char *layer);
