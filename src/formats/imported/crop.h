// Cutting a drawing down to what lies inside a fence. Unlike a clip, this changes the geometry:
// what is outside is gone and what crosses is cut, so every reader of the tree sees the same part.
// Names, layers and arcs stay. An instance that crosses gets a symbol of its own, of the same name.
#pragma once

#include "scene/scene.h"

typedef struct {
    const Path *fence;      // closed, in the coordinates of what is cut; the even-odd rule holds
    const Style *inherited; // by what is cut
    size_t most_bytes;      // that the scene may grow to
} Crop;

bool crop_frame(Scene *scene, Node *frame, const Crop *crop, GError **error);

// A new, finished symbol, with one reference; NULL at a limit.
Symbol *crop_symbol(Scene *scene, const Symbol *whole, const Crop *crop, GError **error);
