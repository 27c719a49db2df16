// What a file's objects say about its entities: their order, and the clips of inserts.
#pragma once

#include "formats/dxf/read/curves.h"
#include "formats/dxf/read/file.h"

// Of Record: the entities from `first` to the end of their block or section, in the order that they
// are drawn. Vertices and attributes are not listed, and follow their entity in the file.
GArray *objects_list_entities(const DxfFile *file, const Tag *first);

// Appends the boundary that XCLIP gave an insert, in its block's coordinates and for the even-odd
// rule. `all` is a box around the block. False when there is none.
bool objects_add_clip(const DxfFile *file, Record insert, Box all, Path *fence);
