// Setting DXF's text: single runs, and the paragraphs of an MTEXT, a leader or a dimension.
#pragma once

#include "formats/dxf/read/builder.h"
#include "formats/dxf/read/markup.h"

// What a text in this STYLE starts from. A height of 0 is the style's.
TextFormat lettering_format(const DxfFile *file, Record style, double height);

// The text is one em high, and its transform does the rest.
Style lettering_style(const TextFormat *format, Align align, double wrap);

// Takes the shape, and draws it with its underline and the like.
void lettering_add(DxfBuilder *b, Record entity, Shape *text, const TextFormat *format,
                   const Style *style, Affine from_ems);

typedef struct {
    const char *raw; // with MTEXT's codes
    Record style;
    Affine frame; // x runs along the lines, from the anchor
    double height;
    double width;   // to wrap at; 0 for none
    double spacing; // 1 is usual
    int corner;     // the anchor: 1 is top left, 2 top centre, and so on to 9
    // A box so much larger than the text is filled, outlined, or both.
    double margin;
    bool masked, framed;
    int mask_color; // as builder_part takes it; 0 for the sheet's
} Lettering;

void lettering_draw(DxfBuilder *b, Record entity, const Lettering *lettering);
