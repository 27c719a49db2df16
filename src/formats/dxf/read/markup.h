// The codes inside DXF's strings. Text becomes runs, each in one format.
#pragma once

#include "formats/dxf/read/file.h"

enum { RULE_UNDER = 1, RULE_OVER = 2, RULE_THROUGH = 4 };

typedef struct {
    double height;      // of capitals
    double width;       // a factor
    double slant;       // degrees
    const char *family; // interned; may be empty
    bool bold, italic;
    int rules; // RULE bits
    int color; // as builder_part takes it
    int align; // an Align
} TextFormat;

typedef struct {
    TextFormat format;
    GString *text; // valid UTF-8, and empty only in an empty paragraph
    bool ends_paragraph;
} TextRun;

// Of TextRun; never empty. Only MTEXT is `formatted`: other text knows just the codes with % and ^.
GArray *markup_read(const DxfFile *file, const char *raw, bool formatted, TextFormat format);

bool markup_same_format(const TextFormat *a, const TextFormat *b);
