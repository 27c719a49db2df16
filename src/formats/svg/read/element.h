// An SVG file as a tree of elements, each with the properties that its attributes and the style
// sheets declare. It is immutable, so one reading serves many runs of a script.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <string.h>

// Those up to TAG_TEXT are drawn where they stand, and those up to TAG_POLYGON are shapes.
typedef enum {
    TAG_PATH,
    TAG_RECT,
    TAG_CIRCLE,
    TAG_ELLIPSE,
    TAG_LINE,
    TAG_POLYLINE,
    TAG_POLYGON,
    TAG_G,
    TAG_A,
    TAG_SWITCH,
    TAG_SVG,
    TAG_USE,
    TAG_IMAGE,
    TAG_TEXT,
    TAG_TSPAN,
    TAG_TEXT_PATH,
    TAG_TREF,
    TAG_SYMBOL,
    TAG_MARKER,
    TAG_CLIP_PATH,
    TAG_PATTERN,
    TAG_LINEAR_GRADIENT,
    TAG_RADIAL_GRADIENT,
    TAG_STOP,
    TAG_STYLE,
    TAG_OTHER,
    TAG_CHARACTERS, // no element, but the text between two
} SvgTag;

// Those before PROP_OPACITY are inherited.
typedef enum {
    PROP_FILL,
    PROP_FILL_OPACITY,
    PROP_FILL_RULE,
    PROP_STROKE,
    PROP_STROKE_OPACITY,
    PROP_STROKE_WIDTH,
    PROP_LINECAP,
    PROP_LINEJOIN,
    PROP_MITERLIMIT,
    PROP_DASHARRAY,
    PROP_DASHOFFSET,
    PROP_COLOR,
    PROP_CLIP_RULE,
    PROP_VISIBILITY,
    PROP_PAINT_ORDER,
    PROP_MARKER_START,
    PROP_MARKER_MID,
    PROP_MARKER_END,
    PROP_FONT_FAMILY,
    PROP_FONT_SIZE,
    PROP_FONT_WEIGHT,
    PROP_FONT_STYLE,
    PROP_FONT_STRETCH,
    PROP_FONT_VARIANT,
    PROP_TEXT_ANCHOR,
    PROP_DIRECTION,
    PROP_LETTER_SPACING,
    PROP_WORD_SPACING,
    PROP_BASELINE,
    PROP_DECORATION,
    PROP_WRITING_MODE,
    PROP_WHITE_SPACE,
    PROP_IMAGE_RENDERING,
    PROP_OPACITY,
    PROP_DISPLAY,
    PROP_OVERFLOW,
    PROP_CLIP_PATH,
    PROP_MASK,
    PROP_FILTER,
    PROP_BLEND,
    PROP_ISOLATION,
    PROP_STOP_COLOR,
    PROP_STOP_OPACITY,
    PROP_VECTOR_EFFECT,
    PROP_BASELINE_SHIFT,
    PROP_TRANSFORM,
    PROP_TRANSFORM_ORIGIN,
    PROP_TRANSFORM_BOX,
    PROP_BACKGROUND,
    PROP_UNREAD, // stands for any that changes the look and is not read
    PROP_COUNT,
} SvgProperty;

typedef struct {
    const char *name, *value; // a prefix is the usual one for its namespace; xlink's is dropped
} SvgAttribute;

typedef struct {
    SvgProperty property;
    bool important;
    const char *value; // equal values in one file are one string
} SvgDeclaration;

typedef struct SvgFile SvgFile;
typedef struct SvgElement SvgElement;

struct SvgElement {
    const SvgFile *file;
    SvgElement *parent, *first, *next;
    SvgElement *before; // the sibling, characters aside
    const char *name;   // or the characters
    SvgAttribute *attributes;
    SvgDeclaration *declarations; // one at most for each property
    unsigned attribute_count, declaration_count;
    size_t bytes; // of its attributes or characters
    int line;
    SvgTag tag;
};

// A counted box (g_atomic_rc_box).
struct SvgFile {
    SvgElement *root;
    GPtrArray *elements; // in the file's order
    GHashTable *ids;     // to the first element with each
    GStringChunk *strings;
    size_t length; // of the XML
    size_t bytes;  // in memory, roughly
    // All unread.
    unsigned external_entities, unknown_entities, external_sheets, unknown_selectors, animations;
};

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
