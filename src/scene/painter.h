// Painting a scene. A renderer supplies a few primitives, and painter_draw turns the tree into
// calls to them, back to front.
#pragma once

#include "scene/lineage.h"
#include "scene/mark.h"

// How far a chord may stray from its curve, in pixels.
#define PIXEL_TOLERANCE 0.05

// In pixels of pen. On a screen or in a bitmap, a finer pen would all but vanish.
#define FINEST_PEN 0.5

// Output coordinates start at the top left, with y down.
typedef struct {
    Affine transform; // from the world
    Vec size;
    double pixel;        // the length of a pixel of pen
    const Lineage *only; // optional: the one node to show
    bool on_white; // the output starts as the sheet's background over white, which must not blend
} Viewport;

typedef struct Painter Painter;

// Embed it first in the renderer's own struct. It is never asked to fill with a hatch.
struct Painter {
    void (*fill)(Painter *painter, const Path *path, Affine transform, FillRule rule, Paint paint);
    // A `pen` stroke is measured in the output; any other is transformed along with the path.
    void (*stroke)(Painter *painter, const Path *path, Affine transform, const Stroke *stroke,
                   bool pen, Paint paint);
    // Clips nest: each narrows the last, until it is popped.
    void (*push_clip)(Painter *painter, const Path *path, Affine transform, FillRule rule);
    void (*pop_clip)(Painter *painter);
    // Layers nest too, and with clips. What is painted in between, all of it within `box`, makes a
    // picture of its own, which the clips outside it cut only when it is laid down.
    void (*push_layer)(Painter *painter, Box box);
    void (*pop_layer)(Painter *painter, double opacity);
    // Optional: draws a whole mark in some better way, or returns false.
    bool (*shortcut)(Painter *painter, const Mark *mark);
    // Optional: likewise for all that a frame or an instance holds. It may have the walker go over
    // some of that, and adds the rest to `shapes`.
    bool (*content)(Painter *painter, Walker *walker, const Visit *visit, size_t *shapes);
    // Optional: lets long work that draws nothing ask whether to stop.
    bool (*gives_up)(Painter *painter);
    Blend blend; // how the fill, stroke or layer at hand is to be laid down
    // For pixels of over 8 bits: a mark's opacity is not rounded into its colours, but left here.
    bool exact_opacity;
    double opacity;
    bool adds_layers_only; // BLEND_ADD is not for a fill or a stroke
    bool exact_pens;       // for a document: no pen is widened to FINEST_PEN
    bool stopped;          // set it to abandon the picture
};

// Returns the number of shapes that were in view.
size_t painter_draw(Painter *painter, Scene *scene, const Viewport *viewport);

// Paints one node without its own effects. Its transform leads to the output, and the viewport's
// is not used.
void painter_draw_node(Painter *painter, Scene *scene, const Viewport *viewport,
                       const Visit *visit);
