// What a file may ask for. Entities, references and selectors all let a short file stand for much
// work, so each has an allowance that grows in step with the file. The manual states them.
#pragma once

enum {
    SVG_MOST_UNZIPPED = 64 << 20,
    SVG_MOST_DEPTH = 100, // of elements, and of references followed
    SVG_MOST_ATTRIBUTES = 256,
    SVG_MOST_NESTED_ENTITIES = 256, // expat recurses into each
    SVG_FREE_EXPANSION = 4 << 20,   // bytes; beyond them, entities may multiply a file by:
    SVG_MOST_EXPANSION = 20,
    SVG_LONGEST_VALUE = 4096, // of a property
    SVG_MOST_LINKS = 1000,
    SVG_MOST_STOPS = 1024,  // of a gradient, with its repeats
    SVG_MOST_TILES = 20000, // of a pattern on one shape
};

// Effort is counted in bytes read, segments drawn and selectors tried. A node costs as much as:
enum { SVG_NODE_COST = 16 };

// How many times the page may be painted over.
static inline double svg_most_overdraw(double file_length) {
    return 5000 + file_length / 10;
}

static inline double svg_allowance(double file_length) {
    return 8e6 + 16 * file_length;
}
