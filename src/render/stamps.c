#include "render/stamps.h"

#include <glad/gl.h>
#include <string.h>

#include "render/style_key.h"

enum {
    LARGEST = 32, // in pixels; a larger subject has too few edges for its area to gain
    ATLAS_SIDE = 2048,
    SLOTS = 4096,
    PROBES = 4,
    // Painting a phase costs about as much as drawing the subject three times.
    USES_TO_PAY = 3 * STAMP_PHASES * STAMP_PHASES,
    // What stays the same size from picture to picture is likely to go on so, and gets its stamp
    // sooner. Only so many shapes are painted in a picture on that hope, or it would stutter.
    USES_TO_HOPE = 16,
    HOPED_SHAPES = 100,
};

// All that decides a stamp's texels.
typedef struct {
    uint64_t subject; // a symbol's serial, or a glyph's address
    uint64_t scene;   // its epoch; 0 for a glyph
    float linear[4];  // rounded, since turning a transform changes its last digits
    float pixel;
    uint32_t turned; // 1 when `linear` has the turn of upright text
} Look;

typedef enum { STATE_COUNTING, STATE_READY, STATE_REFUSED, STATE_BY_TURN } State;

typedef struct {
    Look look;
    StyleKey style; // zeroed for a glyph
    Stamp stamp;
    State state;
    unsigned picture;    // of its last use; 0 for an empty slot
    unsigned uses, past; // in that picture, and in those before
} Entry;

struct Stamps {
    Batch *batch;
    Entry *entries;
    unsigned picture;
    uint64_t hoped; // shapes painted on hope in this picture
    uint32_t made;
    uint32_t *texels; // the atlas, and OpenGL's copy of it
    GLuint texture;
    int side;
    int x, y, row_height; // where the next stamp goes
};

Stamps *stamps_new(Batch *batch) {
    Stamps *stamps = g_new(Stamps, 1);
    *stamps = (Stamps){batch, .picture = 1, .side = MIN(ATLAS_SIDE, batch->driver->texture_side)};
    return stamps;
}

void stamps_free(Stamps *stamps) {
    glDeleteTextures(1, &stamps->texture);
    g_free(stamps->texels);
    g_free(stamps->entries);
    g_free(stamps);
}

void stamps_begin_picture(Stamps *stamps) {
    stamps->picture++;
    stamps->hoped = 0;
}

void stamps_forget(Stamps *stamps) {
    g_clear_pointer(&stamps->entries, g_free);
    stamps->x = stamps->y = stamps->row_height = 0;
}

uint32_t stamps_made(const Stamps *stamps) {
    return stamps->made;
}

static bool is_recent(const Stamps *stamps, const Entry *entry) {
    return entry->picture > 0 && entry->picture + !entry->stamp.fleeting >= stamps->picture;
}

// Empties the atlas, unless most of it would have to be painted again at once.
static bool clear_atlas(Stamps *stamps) {
    double needed = 0;
    for (const Entry *e = stamps->entries; e < stamps->entries + SLOTS; e++) {
        Vec size = stamp_size(e->stamp.box);
        needed += e->state == STATE_READY && is_recent(stamps, e) ? size.x * size.y : 0;
    }
    if (needed > stamps->side * stamps->side / 4.0)
        return false;
    batch_flush(stamps->batch);
    for (Entry *e = stamps->entries; e < stamps->entries + SLOTS; e++)
        e->state = e->state == STATE_READY ? STATE_COUNTING : e->state;
    stamps->x = stamps->y = stamps->row_height = 0;
    return true;
}

static bool claim_room(Stamps *stamps, Vec size, Vec *place) {
    if (stamps->x + size.x > stamps->side) {
        stamps->y += stamps->row_height;
        stamps->x = stamps->row_height = 0;
    }
    if (stamps->y + size.y > stamps->side && !clear_atlas(stamps))
        return false;
    *place = (Vec){stamps->x, stamps->y};
    stamps->x += (int)size.x;
    stamps->row_height = MAX(stamps->row_height, (int)size.y);
    return true;
}

static void bind_atlas(Stamps *stamps) {
    glActiveTexture(GL_TEXTURE0 + UNIT_STAMPS);
    if (stamps->texture)
        return;
    stamps->texels = g_new(uint32_t, (size_t)stamps->side * stamps->side);
    glGenTextures(1, &stamps->texture);
    glBindTexture(GL_TEXTURE_2D, stamps->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, stamps->side, stamps->side, 0, GL_BGRA,
                 GL_UNSIGNED_INT_8_8_8_8_REV, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

static bool paint(Stamps *stamps, Stamp *stamp, const Subject *subject, Affine linear, Vec place) {
    Vec size = stamp_size(stamp->box);
    bind_atlas(stamps);
    uint32_t *first = stamps->texels + (ptrdiff_t)(place.y * stamps->side + place.x);
    stamp->texels = first;
    stamp->stride = stamps->side;
    if (!stamp_paint(stamp, subject, linear))
        return false;
    glPixelStorei(GL_UNPACK_ROW_LENGTH, stamps->side);
    glTexSubImage2D(GL_TEXTURE_2D, 0, (int)place.x, (int)place.y, (int)size.x, (int)size.y, GL_BGRA,
                    GL_UNSIGNED_INT_8_8_8_8_REV, first);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    return true;
}

static bool is_small(Box box) {
    return box_span(box) < LARGEST;
}

static State make(Stamps *stamps, Entry *entry, const Use *use) {
    const float *m = entry->look.linear;
    Affine linear = {m[0], m[1], 0, m[2], m[3], 0}, undo;
    Traits traits = stamp_traits(&use->subject);
    Box box = box_grow(affine_apply_box(linear, use->box), traits.reach);
    if (traits.blends || !is_small(box) || !affine_invert(linear, &undo))
        return STATE_REFUSED;
    if (traits.upright && !entry->look.turned && affine_is_similarity(use->transform))
        return STATE_BY_TURN;
    // The rest is for pixels that an edge only touches.
    box = box_grow(box, 0.75);
    Vec place;
    if (!claim_room(stamps, stamp_size(box), &place)) {
        entry->uses = entry->past = 0;
        return STATE_COUNTING;
    }
    entry->stamp = (Stamp){
        .box = box, .serial = ++stamps->made, .fleeting = entry->stamp.fleeting || traits.changes};
    return paint(stamps, &entry->stamp, &use->subject, linear, place) ? STATE_READY
                                                                      : STATE_COUNTING;
}

static bool is_due(Stamps *stamps, const Entry *entry, const Use *use) {
    uint64_t shapes = use->subject.instance ? use->subject.instance->node->symbol->shapes : 1;
    if (entry->uses >= USES_TO_PAY || (use->kind == USE_EAGER && shapes <= HOPED_SHAPES))
        return true;
    if (entry->past < USES_TO_HOPE || stamps->hoped >= HOPED_SHAPES || shapes > HOPED_SHAPES)
        return false;
    stamps->hoped += shapes;
    return true;
}

// Addresses and epochs differ from run to run, and must not decide which stamps are crowded out.
static uint32_t hash_of(const Look *look, const Subject *subject, const StyleKey *style) {
    uint64_t words[4] = {look->subject, style_key_hash(style)}, hash = 0;
    if (subject->glyph)
        memcpy(words, &subject->glyph->bounds, 2 * sizeof *words);
    memcpy(&words[2], look->linear, sizeof look->linear);
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        hash = hash_in(hash, words[i]);
    return (uint32_t)(hash >> 40);
}

static bool matches(const Stamps *stamps, const Entry *e, const Look *look, const StyleKey *style) {
    return memcmp(&e->look, look, sizeof *look) == 0 && // NOLINT(*-memory-comparison,cert-*)
           style_key_equal(&e->style, style) &&
           (!e->stamp.fleeting || e->picture == stamps->picture);
}

// How much would be lost with it.
static unsigned worth(const Stamps *stamps, const Entry *entry) {
    if (!is_recent(stamps, entry))
        return 0;
    return entry->state == STATE_COUNTING ? MIN(entry->uses + entry->past, USES_TO_PAY) : UINT_MAX;
}

// NULL when every slot that it could have is in use.
static Entry *find_entry(Stamps *stamps, const Look *look, const Subject *subject) {
    StyleKey style =
        subject->instance ? style_key(subject->scene, subject->instance->style) : (StyleKey){0};
    if (!stamps->entries)
        stamps->entries = g_new0(Entry, SLOTS);
    Entry *first = &stamps->entries[hash_of(look, subject, &style) % SLOTS / PROBES * PROBES],
          *least = first;
    for (Entry *entry = first; entry < first + PROBES; entry++) {
        if (matches(stamps, entry, look, &style))
            return entry;
        least = worth(stamps, entry) < worth(stamps, least) ? entry : least;
    }
    if (worth(stamps, least) == UINT_MAX)
        return NULL;
    *least = (Entry){*look, style, .stamp.fleeting = style_key_is_fleeting(&style)};
    return least;
}

static const Entry *count_use(Stamps *stamps, const Use *use, Affine linear, bool turned) {
    const Subject *subject = &use->subject;
    const Visit *instance = subject->instance;
    Look look = {instance ? instance->node->symbol->serial : (uintptr_t)subject->glyph,
                 instance ? subject->scene->epoch : 0,
                 {(float)linear.xx, (float)linear.xy, (float)linear.yx, (float)linear.yy},
                 (float)subject->pixel,
                 turned};
    Entry *entry = find_entry(stamps, &look, subject);
    if (!entry)
        return NULL;
    if (entry->picture != stamps->picture) {
        entry->past = is_recent(stamps, entry) ? MIN(entry->past + entry->uses, USES_TO_PAY) : 0;
        entry->uses = 0;
        entry->picture = stamps->picture;
    }
    entry->uses += use->kind == USE_COUNTED;
    if (entry->state == STATE_COUNTING && is_due(stamps, entry, use))
        entry->state = make(stamps, entry, use);
    return entry;
}

const Stamp *stamps_find(Stamps *stamps, const Use *use) {
    Affine t = use->transform;
    double zoom = sqrt(t.xx * t.xx + t.yx * t.yx);
    // One stamp serves for every turn and mirror, but not for every stretch.
    Affine linear =
        affine_is_similarity(t) ? affine_scale(zoom, zoom) : (Affine){t.xx, t.xy, 0, t.yx, t.yy, 0};
    Box box = affine_apply_box(linear, use->box);
    if (!is_small(box) || box_is_empty(box) ||
        !(fabs(t.xx) + fabs(t.yy) + fabs(t.xy) + zoom < 1e9) ||
        !box_contains((Box){-1e4, -1e4, 1e4, 1e4}, box))
        return NULL;
    const Entry *entry = count_use(stamps, use, linear, false);
    if (entry && entry->state == STATE_BY_TURN) {
        Turn turn = turn_of(t, vec_length(box_size(box)) / 2);
        // Upright text flips at the vertical, so a turn is not rounded onto that.
        if (4 * turn.step % (2 * turn.steps) == turn.steps && fabs(t.xx) > 1e-9 * fabs(t.yx))
            turn.step += t.xx * t.yx < 0 ? 1 : -1;
        entry = count_use(stamps, use, affine_mul(turn_transform(turn), linear), true);
    }
    return entry && entry->state == STATE_READY ? &entry->stamp : NULL;
}

void stamps_draw(Stamps *stamps, const Stamp *stamp, Affine transform, Vertex model) {
    Batch *batch = stamps->batch;
    Affine to_output = affine_mul(transform, stamp->undo);
    div_t place = div((int)(stamp->texels - stamps->texels), stamps->side);
    Vec size = box_size(stamp->box), start = {stamp->box.x0, stamp->box.y0};
    Vec texel = {place.rem + 0.5, place.quot + 0.5};
    double scale = 1.0 / stamps->side;
    uint32_t first = batch->vertex_count;
    model.shape[3] = VERTEX_STAMP;
    for (int corner = 0; corner < 4; corner++) {
        Vec across = {corner & 1 ? size.x : 0, corner & 2 ? size.y : 0};
        batch_vertex(batch, &model, affine_apply(to_output, vec_add(start, across)),
                     vec_scale(vec_step(texel, across, STAMP_PHASES), scale));
    }
    batch_quad(batch, first, first + 2);
    batch->features |= FEATURE_STAMPS;
    batch->area += size.x * size.y;
}
