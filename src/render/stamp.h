// A stamp is a small symbol, or a glyph, painted ahead so that each use of it costs one quad.
//
// It is painted at every eighth of a pixel across and down, and those pictures are interleaved: the
// texel at a point is the colour of a pixel centred there. Reading between texels then gives its
// pixels at any place, turn or mirror, as drawing it would have. Painting is done on the CPU, so
// nothing is read back from OpenGL.
#pragma once

#include "scene/painter.h"

enum { STAMP_PHASES = 8 };

// What to paint: a glyph in white, or else an instance without its own effects.
typedef struct {
    const Glyph *glyph;
    Scene *scene;
    const Visit *instance;
    double pixel;   // the length of a pixel of pen
    Painter *asker; // whose picture may be abandoned meanwhile
} Subject;

// What a symbol has that bears on its stamp.
typedef struct {
    double reach; // of its pens, in pixels
    bool blends;  // so it depends on what is beneath
    bool upright; // it has such text, and so is another picture at each turn
    bool changes; // it shows a canvas
} Traits;

Traits stamp_traits(const Subject *subject);

typedef struct {
    Affine undo;      // from its pixels to the subject's coordinates
    Box box;          // in pixels, about the subject's origin: from the first texel to the last
    uint32_t *texels; // as a Bitmap has its pixels
    int stride;
    uint32_t serial; // never used twice
    bool fleeting;   // it may not be right for the next picture
} Stamp;

// In texels, for a stamp whose `box` is set.
Vec stamp_size(Box box);

// Fills in the texels of the stamp's box, and then shrinks that to the ink. `linear` leads from the
// subject's coordinates to the stamp's pixels.
// False when it was given up.
bool stamp_paint(Stamp *stamp, const Subject *subject, Affine linear);

// The colour of a pixel centred at this point of the stamp.
Pixel stamp_sample(const Stamp *stamp, Vec at);

// A transform's turn and mirror, rounded so that nothing within `radius` pixels of the origin moves
// by more than a phase. Quarter turns stay exact.
typedef struct {
    int step, steps; // of the whole way round
    bool mirrored;
} Turn;

Turn turn_of(Affine transform, double radius);
Affine turn_transform(Turn turn);
