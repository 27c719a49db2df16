// What the readers of entities share: where shapes go, and how layers, colours and line types
// become styles.
#pragma once

#include "formats/dxf/read/curves.h"
#include "formats/dxf/read/file.h"
#include "formats/dxf/read/options.h"
#include "scene/scene.h"

typedef struct {
    const char *name; // interned
    Color color;
    const Tag *line_type; // NULL for a solid line
    int weight;           // in 1/100 mm; negative for the default
    bool shown, frozen;
    bool taken, left_out; // by the options
} DxfLayer;

// The drawing or the block that is being filled.
typedef struct {
    Node *frame;
    const DxfLayer *zero; // what its layer 0 stands for: the layer of the insert, if there is one
    bool frozen;          // with that layer, so all its content goes on it
    bool uses_zero;
} DxfTarget;

typedef struct {
    const DxfFile *file;
    const DxfImport *options;
    Scene *scene;
    DxfTarget *target;
    GHashTable *taken, *left_out; // the options' layers, as folded names
    GHashTable *layers;           // by the file's own spelling
    GHashTable *styles;
    GHashTable *pictures;        // by their definitions' first tags; NULL for one that is missing
    GTree *skipped, *simplified; // a kind of entity -> how many
    struct {
        const Node *frame;
        Box box;
    } dark[16]; // the latest dark fills, on which white ink shows
    size_t dark_count;
    bool has_dashes; // so far
    // For the readers of entities, which blocks.c calls and so which cannot call it.
    void (*place_block)(void *placer, Record entity, Record block, Affine at);
    void *placer;
    Path path; // scratch
    GError *error;
} DxfBuilder;

// Set the fields before `layers` first.
void builder_begin(DxfBuilder *b);
void builder_end(DxfBuilder *b);

const DxfLayer *builder_layer(DxfBuilder *b, Record entity);

// These count, for the warning, what is not drawn, and what is drawn more plainly than CAD does.
void builder_skip(DxfBuilder *b, const char *kind);
void builder_simplify(DxfBuilder *b, const char *kind);

// The true colour under `code`, or else the indexed one.
Color builder_color(Record record, int code, int index);

// A stand-in for the entity, for a part of it with a colour and perhaps a line type of its own. The
// colour is an index, or has its kind in the top byte. "By block" means as the entity.
enum { PART_TAGS = 9 };
Record builder_part(Record entity, int color, const char *line_type, Tag storage[PART_TAGS]);

// Ink is an area that stands for a stroke, as a letter or an arrowhead does.
typedef enum { PAINT_LINE, PAINT_AREA, PAINT_INK, PAINT_BOTH } DxfPaint;

// The entity's colour, line type, weight and layer. What it takes from its block is left unset.
const Style *builder_style(DxfBuilder *b, Record entity, DxfPaint paint);

// Gives a new node its place, or records the error when there is none. Returns whether there is.
bool builder_adopt(DxfBuilder *b, Node *node, Affine transform);

// Takes the shape. `more` is laid over the entity's own style, and may be NULL.
void builder_add(DxfBuilder *b, Record entity, Shape *shape, Affine transform, DxfPaint paint,
                 const Style *more);

// The same for the scratch path, which it empties.
void builder_add_path(DxfBuilder *b, Record entity, Affine transform, DxfPaint paint,
                      const Style *more);
