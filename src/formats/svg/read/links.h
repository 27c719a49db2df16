// Where references lead: to an element, to data in the link itself, or to a plain local file.
// Nothing here can reach the network.
#pragma once

#include "formats/svg/read/builder.h"

// The element that "#id" or "file.svg#id" names, or NULL. `href` may be NULL.
const SvgElement *svg_follow(SvgBuilder *b, const SvgElement *from, const char *href);
// The same for "url(...)".
const SvgElement *svg_follow_url(SvgBuilder *b, const SvgElement *from, const char *value);

// One or the other, or neither. The builder holds them.
typedef struct {
    Image *image;
    const SvgFile *file;
} SvgLinked;

// Counts a link that cannot be read as skipped.
SvgLinked svg_load(SvgBuilder *b, const SvgElement *from, const char *href);

// An element and those that its href leads on to, from which it takes what it does not set.
typedef struct {
    const SvgElement *elements[16];
    int count;
} SvgTemplates;

SvgTemplates svg_templates(SvgBuilder *b, const SvgElement *element);
const char *svg_templates_attribute(const SvgTemplates *templates, const char *name);
