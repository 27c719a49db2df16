// The Painter that streams to OpenGL. It picks the quickest way that suits each thing: a crowd, a
// stamp, a box, a strip, or else cells.
#pragma once

#include "geom/outliner.h"
#include "render/cells.h"
#include "render/crowds.h"
#include "render/textures.h"

// The part of the target, or an open layer. A layer is drawn at its place in an atlas, by shifting
// all that is in it.
typedef struct {
    Box box;       // in the part's pixels
    Vec shift;     // from there to the atlas
    int clip_base; // so many of the clips lie outside it
} Level;

// The fields from `driver` on are its own.
typedef struct {
    Painter painter;
    Batch batch;
    Stamps *stamps;
    Crowds crowds;
    Textures textures;
    Driver *driver;
    Cells cells;
    Outliner outliner;
    Splatter splatter;
    Path glyphs;  // of the text at hand, that have no stamp
    double pixel; // the length of a pixel of pen
    struct {
        uint32_t number, data_end;
    } clips[MOST_NESTING + 3]; // the first stands for none
    int clip_depth;
    Level levels[MOST_LAYERS];
    int depth;
} GlPainter;

// It must be zeroed, and must not move afterwards. `gives_up` is also asked after each batch, and
// sets `stopped`.
void gl_painter_init(GlPainter *painter, Driver *driver, bool (*gives_up)(Painter *painter));
void gl_painter_free(GlPainter *painter);

// Draws the viewport with its top left at `corner` of the target. Returns the number of shapes in
// view.
size_t gl_painter_draw(GlPainter *painter, const Target *target, Vec corner, Scene *scene,
                       const Viewport *viewport);
