// Clips and blends as SVG groups. In a browser, nothing inside a clipped group can blend with what
// is outside it. So a clip with blends below it is put off, and written again around each thing
// there.
#pragma once

#include "formats/svg/write/elements.h"

typedef struct SvgEffects SvgEffects;

SvgEffects *svg_effects_new(SvgWriter *writer, const Scene *scene, Vec page_size);
void svg_effects_free(SvgEffects *svg);

// These nest. `transform` leads from the node to the output.
void svg_effects_open(SvgEffects *svg, const Visit *visit, Affine transform,
                      const Effects *effects);
void svg_effects_close(SvgEffects *svg);

// Around each mark and each <use>, for the clips that were put off.
void svg_effects_begin_leaf(SvgEffects *svg);
void svg_effects_end_leaf(SvgEffects *svg);

// What some readers will show otherwise, or NULL.
const char *svg_effects_warning(const SvgEffects *svg);
