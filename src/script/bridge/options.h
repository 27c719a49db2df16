// The trailing table of a drawing call: style, and what any node may have. This reads such a table,
// and writes one for a style.
#pragma once

#include "geom/curve.h"
#include "script/bridge/value.h"

typedef enum {
    OPTION_FILL,
    OPTION_STROKE,
    OPTION_WIDTH,
    OPTION_PEN,
    OPTION_CAP,
    OPTION_JOIN,
    OPTION_MITER,
    OPTION_DASH,
    OPTION_ARROW,
    OPTION_RULE,
    OPTION_OPACITY,
    OPTION_SIZE,
    OPTION_FONT,
    OPTION_ALIGN,
    OPTION_VALIGN,
    OPTION_WRAP,
    OPTION_UPRIGHT,
    OPTION_LAYER,
    OPTION_BLEND,
    OPTION_LASTING,
    OPTION_NAME,
    OPTION_VISIBLE,
    OPTION_DATA,
    OPTION_SOURCE,
    OPTION_TRANSFORM,
    OPTION_LOCKED,
    OPTION_HANDLES,
    OPTION_RADIUS,
    OPTION_HOLES,
    OPTION_CLOSED,
    OPTION_WEDGE,
    OPTION_ALONG,
    OPTION_CLIP,
    OPTION_PIXELS,
    OPTION_COUNT,
} Option;

// The options that only some calls take.
typedef enum {
    TAKES_RADIUS = 1 << 0,
    TAKES_HOLES = 1 << 1,
    TAKES_CLOSED = 1 << 2,
    TAKES_CLIP = 1 << 3,
    TAKES_HANDLES = 1 << 4, // a table of them; any node takes `false`
    TAKES_WEDGE = 1 << 5,   // read as `closed`
    TAKES_ALONG = 1 << 6,
    TAKES_PIXELS = 1 << 7,
    TAKES_OF_FRAME = TAKES_CLIP | TAKES_HANDLES,
} Takes;

// Pointers in here lead into the table, or into values that reading left on the stack.
typedef struct {
    uint64_t given; // a bit for each Option
    int table;
    Style style;
    const double *dashes;
    size_t dash_count;
    const char *name;
    bool visible, closed, locked;
    bool through; // `handles` is false
    Handles handles;
    bool blended, lasting;
    Blend blend;
    Vec pixels; // zero unless given
    double radius;
    Affine transform;
    Points clip;
    const Curve *clip_curve; // in place of those
    const Call *call;
} Options;

static inline bool options_has(const Options *options, Option option) {
    return options->given >> option & 1;
}

// Checks everything and changes no node. The table may be absent.
void options_read(lua_State *L, int index, unsigned takes, Options *options);

// Pushes a table of options that gives this style. A `fill` or `stroke` that is not set is left
// out.
void options_push_style(lua_State *L, const Style *style);
