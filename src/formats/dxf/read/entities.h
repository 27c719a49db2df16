// The readers of entities, but for inserts and viewports, which are in blocks.c. Each takes one
// record and adds its shapes to the builder, or counts it there as skipped.
#pragma once

#include "formats/dxf/read/builder.h"

enum { ATTRIBUTE_INVISIBLE = 1, ATTRIBUTE_CONSTANT = 2 };

// Any entity that needs only its own record. False when it is of another type.
bool dxf_read_geometry(DxfBuilder *b, Record entity);

void dxf_read_hatch(DxfBuilder *b, Record entity);
void dxf_read_mline(DxfBuilder *b, Record entity);
void dxf_read_mtext(DxfBuilder *b, Record entity);
void dxf_read_leader(DxfBuilder *b, Record entity);
void dxf_read_multileader(DxfBuilder *b, Record entity);
void dxf_read_image(DxfBuilder *b, Record entity);
void dxf_read_wipeout(DxfBuilder *b, Record entity);
// A POLYLINE that is a polyface or a polygon mesh.
void dxf_read_mesh(DxfBuilder *b, Record entity);
void dxf_read_subdivided_mesh(DxfBuilder *b, Record entity);
// From its points and its style, for one that has no block to show.
void dxf_read_dimension(DxfBuilder *b, Record entity);

// TEXT, ATTRIB and ATTDEF, through `placing`. `words` replaces the entity's own, unless it is NULL.
void dxf_read_text(DxfBuilder *b, Record entity, Affine placing, const char *words);
