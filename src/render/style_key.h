// An inherited style, as a key to what was painted under it. It may outlast the style.
#pragma once

#include "scene/scene.h"

typedef struct {
    Style style;     // whose pointers are only compared
    uint64_t dashes; // a hash of their lengths, since each use of `dash` makes a list of its own
} StyleKey;

// It holds for as long as the scene's epoch does.
StyleKey style_key(const Scene *scene, const Style *style);

static inline bool style_key_equal(const StyleKey *a, const StyleKey *b) {
    return a->dashes == b->dashes && style_equal(&a->style, &b->style);
}

// Whether it holds only while the scene stands still: a pattern may be freed, and its address used
// again.
static inline bool style_key_is_fleeting(const StyleKey *key) {
    return key->style.pattern || key->style.stroke_gradient;
}

// It leaves out addresses, which differ from run to run.
uint64_t style_key_hash(const StyleKey *key);

static inline uint64_t hash_in(uint64_t hash, uint64_t word) {
    return (hash ^ hash >> 29 ^ word) * UINT64_C(0x9E3779B97F4A7C15);
}
