// How dimensions and leaders look: the variables of their style, their arrowheads, and the way that
// they write a measure.
#pragma once

#include "formats/dxf/read/builder.h"

typedef enum {
    HEAD_FILLED,
    HEAD_HOLLOW,
    HEAD_OPEN,
    HEAD_TICK,
    HEAD_DOT,
    HEAD_SPECK,
    HEAD_RING,
    HEAD_BLOCK,
    HEAD_NONE
} HeadKind;

typedef struct {
    HeadKind kind;
    double size;
    Record block; // for a kind of the drawing's own
} Head;

// Lengths are in the drawing's unit.
typedef struct {
    Head head;
    double text_height, gap;
    double offset, overshoot; // of extension lines: from the point, and past the dimension line
    bool extends[2], text_above;
    int line_color, extension_color, text_color;
    Record text_style;
    double factor, rounding;
    int places, angle_places, notation, zeros;
    char separator;
    const char *template; // where "<>" stands for the measure; otherwise a suffix
} DimStyle;

// The entity's own overrides come first, then its style, then the header. Where all are silent,
// text is `usual` high.
DimStyle dimstyle_of(DxfBuilder *b, Record entity, double usual);

// `block` is a BLOCK_RECORD, or is empty for the usual head.
Head dimstyle_head(DxfBuilder *b, Record block, double size);

// `back` points from the tip along the line, and may have any length.
void dimstyle_add_head(DxfBuilder *b, Record entity, Head head, Vec tip, Vec back, Affine frame);

char *dimstyle_format_length(const DimStyle *style, double length);
char *dimstyle_format_angle(const DimStyle *style, double degrees);
