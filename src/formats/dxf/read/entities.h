// The readers of entities, but for those that place blocks.
#pragma once

#include "formats/dxf/read/builder.h"

// Lines, curves and areas. False when the entity is of another type.
bool dxf_read_geometry(DxfBuilder *b, Record entity);

void dxf_read_hatch(DxfBuilder *b, Record entity);

// TEXT, ATTRIB and ATTDEF, moved by `shift`.
void dxf_read_text(DxfBuilder *b, Record entity, Vec shift);
void dxf_read_mtext(DxfBuilder *b, Record entity);
