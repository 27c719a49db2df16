// Looking things up in an element.
#pragma once

#include <string.h>

#include "formats/svg/read/file.h"

// NULL when it is absent.
static inline const char *svg_attribute(const SvgElement *element, const char *name) {
    for (unsigned i = 0; i < element->attribute_count; i++)
        if (strcmp(element->attributes[i].name, name) == 0)
            return element->attributes[i].value;
    return NULL;
}

static inline const char *svg_declared(const SvgElement *element, SvgProperty property) {
    for (unsigned i = 0; i < element->declaration_count; i++)
        if (element->declarations[i].property == property)
            return element->declarations[i].value;
    return NULL;
}

// `value` may be NULL.
static inline bool svg_is(const char *value, const char *keyword) {
    return value && g_ascii_strcasecmp(value, keyword) == 0;
}
