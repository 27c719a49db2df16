// Marks as SVG elements. Transforms are worked into the coordinates wherever they can be, so that
// a pen is a plain stroke width in any reader.
#pragma once

#include "formats/names.h"
#include "scene/mark.h"

typedef struct {
    GString *out;
    GString *defs; // gradients and clips
    Names *ids;
    double pixel;
    Path scratch, lines;
} SvgWriter;

// A new id, near to `wanted`.
char *svg_claim_id(SvgWriter *writer, const char *wanted);

// The id and label of a named node; nothing for NULL.
void svg_name(SvgWriter *writer, const char *name);

// Returns the id of a new clip to the path's image.
char *svg_define_clip(SvgWriter *writer, const Path *path, Affine transform, FillRule rule);

// Colours named by `supplied`, as StyleProperty bits, are left to the <use> above.
void svg_mark(SvgWriter *writer, const Mark *mark, const char *name, uint32_t supplied);
