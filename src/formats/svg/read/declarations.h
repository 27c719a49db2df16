// Properties by name: from presentation attributes, and from the text of a CSS block. Shorthands
// are taken apart, and what is unknown or invalid is dropped, as CSS has it.
#pragma once

#include "formats/svg/read/element.h"

// Each appends SvgDeclarations, with their values kept in `strings`.
void svg_declare_attribute(GArray *list, GStringChunk *strings, SvgAttribute attribute);
// Writes over the text.
void svg_declare_block(GArray *list, GStringChunk *strings, char *text);

// Turns comments into spaces.
void svg_css_blank_comments(char *text);

// The first of `stops` that is outside quotes and brackets, or else the end.
char *svg_css_find(char *text, const char *stops);
