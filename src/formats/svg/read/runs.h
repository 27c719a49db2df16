// The characters of a <text>, with white space collapsed, cut wherever the look changes or a
// character has a position of its own.
#pragma once

#include "formats/svg/read/builder.h"

enum { RUN_X, RUN_Y, RUN_DX, RUN_DY, RUN_ROTATE, RUN_LISTS };

typedef struct {
    const SvgElement *element;
    const SvgElement *text_path; // that it is in, or NULL
    SvgLook look;
    double rise, opacity; // from the spans that it is in
} SvgSpan;

// In which a run is read, by its first letter or digit.
typedef enum { WAY_LEFT = -1, WAY_EITHER, WAY_RIGHT } SvgWay;

typedef struct {
    const SvgSpan *span;
    GString *string;
    SvgWay way;
    double given[RUN_LISTS]; // NAN where there is none
    double spacing;          // after it
    // For the layout to fill in.
    Vec at;
    double width;
} SvgRun;

typedef struct {
    GPtrArray *spans;
    GArray *runs;
} SvgRuns;

SvgRuns svg_runs_new(SvgBuilder *b, const SvgElement *text, const SvgLook *look);
void svg_runs_free(SvgRuns *runs);
