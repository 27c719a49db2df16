// What every part of the importer shares: adding nodes within the limits, following references
// without going in circles, and counting what is left out. After an error, nothing more is added.
#pragma once

#include "formats/svg/read/file.h"
#include "formats/svg/read/limits.h"
#include "formats/svg/read/look.h"
#include "formats/svg/read/options.h"
#include "scene/scene.h"

typedef struct SvgBuilder SvgBuilder;

// Draws into the frame `parent`, and returns the box of the geometry there, strokes aside.
typedef Box SvgDraw(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *parent);

struct SvgBuilder {
    Scene *scene;
    const SvgImport *options;
    const Call *call;
    const SvgElement *block; // that was asked for, or NULL
    Symbol *owner;           // that is being filled
    // For markers, patterns and clips, which are drawn in the course of drawing an element.
    SvgDraw *draw_children;
    const SvgElement *open[SVG_MOST_DEPTH]; // being drawn, outermost first
    int depth, line;
    double allowance;
    double effort, weight;     // spent in reading, and needed to paint with every instance expanded
    GHashTable *parts;         // an element and a look -> SvgPart
    GHashTable *links;         // what has been read, by its path or its data; NULL if it cannot be
    GHashTable *folders;       // of each SvgFile
    GPtrArray *files, *images; // held
    GArray *skipped;
    const Style *last_style;
    bool has_blends;
    GError *error;
};

void svg_builder_init(SvgBuilder *b, const SvgFile *file);
// Returns the list of what was skipped, or NULL.
char *svg_builder_finish(SvgBuilder *b);

// Counts one of `what`, a static string in which "%s" is where a plural takes its s.
void svg_skip(SvgBuilder *b, const char *what);
// Counts what a file's parser left out.
void svg_skip_unread(SvgBuilder *b, const SvgFile *file);
// Likewise for the style of one element.
void svg_skip_unread_style(SvgBuilder *b, const SvgLook *look);

// Each is false at a limit.
bool svg_spend(SvgBuilder *b, double effort);
bool svg_weigh(SvgBuilder *b, double weight);

// False, with no need to leave, for an element that is open already.
bool svg_enter(SvgBuilder *b, const SvgElement *element);
void svg_leave(SvgBuilder *b);

// Each returns NULL at a limit, or when `parent` is. The shape is taken either way.
Node *svg_add_frame(SvgBuilder *b, Node *parent, Affine transform);
Node *svg_add_shape(SvgBuilder *b, Node *parent, Shape *shape, const Style *style);

// Has the node painted as one picture.
void svg_set_picture(SvgBuilder *b, Node *node, Blend blend, double opacity);
void svg_set_clip(SvgBuilder *b, Node *frame, const Path *clip);
// Unless all its ink lies inside the box anyway.
void svg_clip_to_box(SvgBuilder *b, Node *frame, Box box);

// What an element draws under one look, as a symbol.
typedef struct {
    Symbol *symbol;
    Box box;
    double weight;
    Path *area; // for clips to keep theirs in
} SvgPart;

// An SvgDraw for the children of a marker, a pattern or a clip path, under its own look.
Box svg_draw_content(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *parent);

// Drawn the first time that it is asked for. NULL for an element that is open.
SvgPart *svg_part(SvgBuilder *b, const SvgElement *element, const SvgLook *look, SvgDraw *draw);
Node *svg_add_instance(SvgBuilder *b, Node *parent, const SvgPart *part, Affine transform);
