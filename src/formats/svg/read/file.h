// Reading the bytes of an SVG file, through expat, into a tree of elements.
#pragma once

#include "formats/file_cache.h"
#include "formats/svg/read/element.h"

// Takes the bytes, which may be gzipped. An error is "line: message".
SvgFile *svg_parse(GBytes *bytes, GError **error);
extern const FileParser svg_parser;
void svg_unref(SvgFile *file);
