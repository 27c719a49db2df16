// Properties by name: from presentation attributes, and from the text of a CSS block. Shorthands
// are taken apart, and what is invalid is dropped, as CSS has it. What a browser would draw and we
// cannot becomes PROP_UNREAD, so that it is counted where it applies.
#pragma once

#include "formats/svg/read/element.h"

typedef struct {
    GArray *list;          // gains SvgDeclarations
    GStringChunk *strings; // keeps their values
    GHashTable *variables; // gains custom properties: see variables.h
} SvgDeclaring;

void svg_declare_attribute(const SvgDeclaring *to, SvgAttribute attribute);
// Writes over the text.
void svg_declare_block(const SvgDeclaring *to, char *text);

bool svg_is_valid(SvgProperty property, const char *value);
