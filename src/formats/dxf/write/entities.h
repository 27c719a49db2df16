// Paths and text as DXF entities. Geometry is in the open block's coordinates.
#pragma once

#include "formats/dxf/write/document.h"
#include "scene/mark.h"

// What every entity has.
typedef struct {
    const char *layer; // NULL for layer 0
    Color color;
    bool by_block;         // the colour is the insert's
    const char *line_type; // NULL for a solid line
    int weight;            // in 1/100 mm; 0 for the default
} DxfLook;

void dxf_begin(DxfDocument *document, const char *type, const DxfLook *look);

// Whether polylines can hold the path exactly: it has only lines and circular arcs.
bool dxf_is_polyline(const Path *path);

// Lines, arcs, circles, ellipses, polylines and splines. Only polylines can have a `width`.
void dxf_put_curves(DxfDocument *document, const DxfLook *look, const Path *path, double width);

// Fills the path by the even-odd rule: with a hatch, or else solid.
void dxf_put_hatch(DxfDocument *document, const DxfLook *look, const Path *path,
                   const Pattern *lines);

void dxf_put_text(DxfDocument *document, const DxfLook *look, const Mark *mark);
