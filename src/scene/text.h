// Text, shaped by Pango into glyph outlines. Layouts are in ems, with y up and the origin at the
// anchor. They are immutable and cached, and any thread may ask for one.
#pragma once

#include <cairo.h>

#include "geom/curve.h"
#include "scene/style.h"

// Beyond this a line overflows Pango's integer coordinates.
enum { TEXT_MOST_CHARACTERS = 12000 };

// CAD gives text the height of its capitals, which is about this much of an em.
#define CAPITAL_HEIGHT 0.714

typedef struct {
    Path outline;
    Box bounds;
} Glyph;

// Where a cluster lies along its line: a letter with its accents, or a ligature.
typedef struct {
    double middle, width;
} TextCluster;

typedef struct {
    const Glyph *glyph; // lives as long as the process
    Vec at;
    TextCluster cluster;
} PlacedGlyph;

typedef struct {
    int start, length; // bytes of the string
    Vec at;            // the left end of the baseline
    double width;
    bool right_to_left;
} TextLine;

typedef struct {
    char *string;
    TextStyle style; // of size 1
    PlacedGlyph *glyphs;
    TextLine *lines;
    size_t glyph_count, line_count;
    Box ink;   // around the outlines
    Box block; // around the lines, from ascent to descent
} TextLayout;

// Replaces `*layout`, which may be NULL, unless it is already the one for this style.
void text_layout_update(const TextLayout **layout, const char *string, const TextStyle *style);
void text_layout_unref(const TextLayout *layout);

// Where a layout goes in a shape's coordinates.
typedef struct {
    Vec anchor;
    double size;
    const Curve *along; // optional: x then runs along it, and y to its left
} TextSetting;

// From ems. Along a curve each cluster turns as a whole, and open ends run straight on.
Affine text_place(const TextSetting *setting, TextCluster cluster);

// Appends the outlines.
void text_layout_path(const TextLayout *layout, const TextSetting *setting, Path *path);

// Sets the text in its fonts, with the current source.
void text_layout_show(const TextLayout *layout, const TextSetting *setting, Affine transform,
                      cairo_t *cr);

// A place between two characters, as a reader would count them.
typedef struct {
    size_t offset; // in bytes
    double x;
    double width; // of the character after it; negative where the text runs to the left
} TextCaret;

// Of TextCaret, for one line at the style's size. The last is at the end of the string.
GArray *text_carets(const char *string, const TextStyle *style);

// A font's name, taken apart for formats that name fonts.
typedef struct {
    char *family; // may be a list, with commas
    int weight;   // 400 is normal, and 700 bold
    bool italic;
    int stretch; // from -4, ultra-condensed, to 4, ultra-expanded
    bool small_capitals;
} FontName;

FontName font_name_parse(const char *font);
