// A DXF drawing as part of a scene, with its blocks as symbols. This chooses the entities: those of
// model space, a block or a layout. blocks.c then hands each to its reader.
#pragma once

#include "formats/dxf/read/file.h"
#include "formats/dxf/read/options.h"
#include "scene/scene.h"

// Draws into `frame`, whose call every new node takes. Returns the warnings, the gravest first, as
// strings that the array frees; or NULL on an error.
GPtrArray *dxf_import(const DxfFile *file, const DxfImport *options, Scene *scene, Node *frame,
                      GError **error);
