// CSS selectors: types, classes, ids, attributes, the pseudo-classes of position, and combinators.
#pragma once

#include "formats/svg/read/element.h"

typedef struct {
    GArray *tests; // from left to right
    unsigned specificity;
    char *key; // "#id", ".class", a type or "*": what every element that it matches has
} SvgSelector;

// False, with nothing to free, for one that is broken or not understood.
bool svg_selector_parse(const char *text, SvgSelector *selector);
void svg_selector_free(SvgSelector *selector);

// Takes its steps from `budget`, and is false once that is spent.
bool svg_selector_matches(const SvgSelector *selector, const SvgElement *element, double *budget);
