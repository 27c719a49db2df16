// The walk down the document: which elements are drawn, and what node each becomes.
#pragma once

#include "formats/svg/read/builder.h"

// `look` is the parent's.
Box svg_draw_element(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *parent);
// `look` is the element's own.
Box svg_draw_children(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *frame);
