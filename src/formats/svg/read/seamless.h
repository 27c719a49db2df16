// Tiles without seams. Each clipped tile has a smooth edge of its own, and what lies beneath shows
// through where two meet. Within one path, edges that meet cancel.
#pragma once

#include "formats/svg/read/builder.h"

typedef struct {
    const SvgPart *part;
    Affine content; // from that to the tile
    Vec size;       // of a tile
    Box cells;      // to fill, counted in tiles from the origin
} SvgGrid;

// Draws each of the part's shapes as one path for all tiles. False, with nothing drawn, for a part
// that is more than a few shapes in plain colours, or for too many tiles.
bool svg_draw_seamless(SvgBuilder *b, const SvgGrid *grid, Node *frame);
