#include "render/style_key.h"

#include <string.h>

static uint64_t bits_of(double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

StyleKey style_key(const Scene *scene, const Style *style) {
    StyleKey key = {*style, style->dashes ? 1U + style->dashes->local : 0};
    for (size_t i = 0; style->dashes && i < style->dashes->count; i++)
        key.dashes = hash_in(key.dashes, bits_of(style->dashes->lengths[i]));
    key.style.dashes = NULL;
    // All layers that show look alike.
    key.style.set &= ~(uint32_t)STYLE_LAYER;
    if (style->layer && scene_layer_is_shown(scene, style->layer))
        key.style.layer = NULL;
    return key;
}

uint64_t style_key_hash(const StyleKey *key) {
    const Style *s = &key->style;
    uint64_t colors;
    memcpy(&colors, (Color[]){s->fill, s->stroke}, sizeof colors);
    return hash_in(hash_in(colors, bits_of(s->opacity + 3 * s->width + 7 * s->text.size)),
                   key->dashes + ((uint64_t)s->set << 8) + s->cap + 4U * s->join + 16U * s->arrow);
}
