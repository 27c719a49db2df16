// Reading a list of entities, and the blocks that they place. Each block becomes a symbol.
#pragma once

#include "formats/dxf/read/builder.h"

// Draws entities into the builder's target. The list is of Record.
void blocks_draw(DxfBuilder *b, const GArray *entities);

// Of Record: those of the file's main section that are in paper space, or those that are not.
GArray *blocks_list_space(const DxfFile *file, bool paper);
