// Room for blended groups, each of which is drawn apart and then laid down as one picture.
// Switching targets is slow, so the layers at one depth of nesting share an atlas, and a batch can
// hold hundreds.
#pragma once

#include "render/target.h"
#include "scene/scene.h"

// Besides the frames there are the target, the sheet, the world, a shape, and one that stays empty.
enum { MOST_LAYERS = MOST_NESTING + 5 };

typedef struct {
    Target target;
    int x, y, row_height; // where the next layer goes
    bool open;            // a layer is being drawn in it
} Atlas;

// Zeroed is ready.
typedef struct {
    Atlas atlases[MOST_LAYERS]; // by depth, from 1
    int deepest;
} Layers;

void layers_free(Layers *layers);

// Makes a layer's box whole pixels, and cuts a large one down to `window`. Returns whether what is
// drawn may then spill out of it.
bool layers_trim(Box *box, Box window);

// Finds a clear place for a layer, from the atlas's top left; one that `spills` has the atlas to
// itself. False when there is none until the batch has been flushed.
bool layers_open(Layers *layers, int depth, Vec size, bool spills, Vec *place);
void layers_close(Layers *layers, int depth);

// Clears the atlases whose layers have all been laid down. It changes the target in use.
void layers_recycle(Layers *layers);
