// The walk down the document: which elements are drawn, and what node each becomes.
#pragma once

#include "formats/svg/read/builder.h"

// `look` is the parent's.
Box svg_draw_element(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *parent);
// `look` is the element's own.
Box svg_draw_children(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *frame);

// The name of an Inkscape layer; NULL for any other element.
const char *svg_layer_name(const SvgElement *element);
// `names` may be NULL.
bool svg_is_layer_among(const SvgElement *element, const char *const *names);
