#include "render/splat.h"

#include <string.h>

#include "base/grow.h"

// Pixels are laid in pairs that start on even columns, since a processor stalls when it loads what
// it has just stored in two halves. So a sprite has a tile for each place within a pair.
enum {
    FULL = 255 * 256,              // a channel at its brightest
    LANES = 8,                     // the channels of a pair
    MARGIN = 2 * SPRITE_REACH + 4, // around the picture, so that no sprite need be cut
};

typedef struct {
    uint16_t color[LANES]; // premultiplied, in 256ths of a level
    uint16_t alpha[LANES];
} Pair;

struct Sprite {
    int bits;      // it has 2 to this power of places along a pixel
    int left, top; // from its place to its ink, in those
    int pairs, rows;
    Pair *tiles; // NULL until it is first laid, which most sprites of an ordinary drawing never are
    Affine to_stamp; // and until then, what they will be made from
    Stamp stamp;
    uint32_t texels[];
};

Sprite *sprite_new(const Stamp *stamp, Vec anchor, Affine turn, bool fine) {
    Affine from_stamp = affine_mul(turn, affine_translate(vec_scale(anchor, -1)));
    // The centres of the pixels that it can touch. A stamp's outermost texels are blank.
    Box box = box_intersect(affine_apply_box(from_stamp, box_grow(stamp->box, -0.5 / STAMP_PHASES)),
                            box_grow(box_at((Vec){0, 0}), SPRITE_REACH));
    box = box_is_empty(box) ? box_at((Vec){0, 0}) : box;
    int bits = fine ? 5 : 4, places = 1 << bits;
    int left = (int)floor(box.x0 * places), top = (int)floor(box.y0 * places);
    size_t width = (size_t)round(box_size(stamp->box).x * STAMP_PHASES) + 1;
    size_t height = (size_t)round(box_size(stamp->box).y * STAMP_PHASES) + 1;
    Sprite *sprite = g_malloc(sizeof *sprite + width * height * sizeof *sprite->texels);
    *sprite = (Sprite){bits,
                       left,
                       top,
                       ((int)ceil(box.x1 - (double)left / places) + 2) / 2,
                       MAX((int)ceil(box.y1 - (double)top / places), 1),
                       .stamp = {stamp->undo, stamp->box, sprite->texels, .stride = (int)width}};
    affine_invert(from_stamp, &sprite->to_stamp);
    for (size_t y = 0; y < height; y++)
        memcpy(sprite->texels + y * width, stamp->texels + y * (size_t)stamp->stride,
               width * sizeof *sprite->texels);
    return sprite;
}

void sprite_free(Sprite *sprite) {
    g_free(sprite->tiles);
    g_free(sprite);
}

size_t sprite_bytes(const Sprite *sprite) {
    return sizeof(Pair) * (size_t)(sprite->pairs * sprite->rows) << (2 * sprite->bits + 1);
}

static Pair sample_pair(const Sprite *sprite, Vec at) {
    Pair pair;
    for (int half = 0; half < LANES; half += 4) {
        Pixel pixel = stamp_sample(&sprite->stamp,
                                   affine_apply(sprite->to_stamp, (Vec){at.x + (half > 0), at.y}));
        uint16_t alpha = (uint16_t)(pixel.at[PIXEL_ALPHA] * 65534.5f);
        // A pixel adds no more than it takes from a full sum, or a deep pile would overflow.
        uint16_t most = (uint16_t)((uint32_t)FULL * alpha >> 16);
        for (int i = 0; i < 4; i++) {
            pair.color[half + i] = MIN((uint16_t)(pixel.at[i] * FULL), most);
            pair.alpha[half + i] = alpha;
        }
    }
    return pair;
}

// A tile starts at the first pixel whose centre is past the ink's corner, so that none is wasted.
static void make_tiles(Sprite *sprite) {
    Pair *pair = sprite->tiles = g_malloc0(sprite_bytes(sprite));
    int places = 1 << sprite->bits;
    for (int tile = 0; tile < 2 * places * places; tile++) {
        int column = tile % (2 * places), row = tile / (2 * places);
        Vec first = {(double)(sprite->left + places - column) / places,
                     (double)(sprite->top + places - row) / places};
        for (int y = 0; y < sprite->rows; y++)
            for (int x = 0; x < sprite->pairs; x++)
                *pair++ = sample_pair(sprite, vec_add(first, (Vec){2.0 * x, y}));
    }
}

void splatter_free(Splatter *splatter) {
    g_free(splatter->image.pixels);
    g_free(splatter->sums);
}

static inline void lay_pair(uint16_t *restrict sums, const Pair *restrict pair) {
#pragma GCC unroll 1 // as a loop it becomes vector instructions
    for (int i = 0; i < LANES; i++)
        sums[i] += pair->color[i] - (uint16_t)((uint32_t)sums[i] * pair->alpha[i] >> 16);
}

static inline void lay_rows(uint16_t *sums, size_t stride, const Pair *pair, size_t rows,
                            size_t pairs) {
    for (size_t row = 0; row < rows; row++, sums += stride)
        for (size_t i = 0; i < pairs; i++)
            lay_pair(sums + i * LANES, pair++);
}

// The place is in SPLAT_UNITS, from the corner of the margin.
static inline void lay(uint16_t *sums, size_t stride, Sprite *sprite, uint32_t x, uint32_t y) {
    if (G_UNLIKELY(!sprite->tiles))
        make_tiles(sprite);
    uint32_t bits = (uint32_t)sprite->bits, places = 1U << bits;
    x = ((x << bits) + SPLAT_UNITS / 2) / SPLAT_UNITS + (uint32_t)sprite->left + places / 2;
    y = ((y << bits) + SPLAT_UNITS / 2) / SPLAT_UNITS + (uint32_t)sprite->top + places / 2;
    size_t pairs = (size_t)sprite->pairs, rows = (size_t)sprite->rows;
    size_t tile = (y & (places - 1)) << (bits + 1) | (x & (2 * places - 1));
    const Pair *pair = sprite->tiles + tile * pairs * rows;
    sums += (y >> bits) * stride + (size_t)(x >> (bits + 1)) * LANES;
    // The smallest sprites come by the million, and a constant unrolls their loop.
    if (pairs == 2)
        lay_rows(sums, stride, pair, rows, 2);
    else
        lay_rows(sums, stride, pair, rows, pairs);
}

// Rounds the sums into the image, and leaves them zeroed.
static void develop(Splatter *splatter, size_t stride) {
    const Image *image = &splatter->image;
    size_t count = 4 * (size_t)image->width;
    for (int y = -MARGIN; y < image->height + MARGIN; y++) {
        uint16_t *restrict sums = splatter->sums + (size_t)(y + MARGIN) * stride;
        if (y >= 0 && y < image->height) {
            uint8_t *restrict bytes = (uint8_t *)image->pixels + (size_t)y * count;
            for (size_t i = 0; i < count; i++)
                bytes[i] = (uint8_t)((uint16_t)(sums[4 * (size_t)MARGIN + i] + 128) >> 8);
        }
        memset(sums, 0, stride * sizeof *sums);
    }
}

static size_t make_room(Splatter *splatter, Vec size) {
    Image *image = &splatter->image;
    image->id = image->id ? image->id : image_new_id();
    image->version++;
    image->width = (int)size.x;
    image->height = (int)size.y;
    size_t stride = LANES * (size_t)(image->width / 2 + 1 + MARGIN);
    size_t sums = stride * (size_t)(image->height + 2 * MARGIN);
    GROW(image->pixels, splatter->room, (uint32_t)(size.x * size.y));
    if (sums > splatter->sum_room) {
        g_free(splatter->sums);
        splatter->sums = g_new0(uint16_t, splatter->sum_room = sums + sums / 8);
    }
    return stride;
}

size_t splatter_paint(Splatter *splatter, Vec size, const Splat *splats, size_t count, Vec shift) {
    enum { EDGE = (MARGIN - SPRITE_REACH - 1) * SPLAT_UNITS };
    size_t stride = make_room(splatter, size), laid = 0;
    int64_t dx = llround((shift.x + MARGIN) * SPLAT_UNITS);
    int64_t dy = llround((shift.y + MARGIN) * SPLAT_UNITS);
    uint64_t width = (uint64_t)(size.x + 2 * SPRITE_REACH + 2) * SPLAT_UNITS;
    uint64_t height = (uint64_t)(size.y + 2 * SPRITE_REACH + 2) * SPLAT_UNITS;
    for (const Splat *splat = splats; splat < splats + count; splat++) {
        int64_t x = splat->x + dx, y = splat->y + dy;
        if ((uint64_t)(x - EDGE) < width && (uint64_t)(y - EDGE) < height) {
            lay(splatter->sums, stride, splat->sprite, (uint32_t)x, (uint32_t)y);
            laid++;
        }
    }
    develop(splatter, stride);
    return laid;
}
