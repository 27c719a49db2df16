// What acts on an element as a whole: its transform, clip path, opacity and blend.
#pragma once

#include "formats/svg/read/builder.h"

// `box` is that of its geometry, for a transform-origin to refer to.
Affine svg_element_transform(const SvgElement *element, const SvgLook *look, Box box);

// Applies all but the transform to the element's node, which must be a frame if it has a
// clip-path. False when that leaves nothing to see.
bool svg_apply_effects(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Box box,
                       Node *node);

// The writer says "add" as a colour dodge and then a screen of the same picture. Whether this is
// that screen, which is not drawn again.
bool svg_is_second_half_of_add(const SvgElement *element);
