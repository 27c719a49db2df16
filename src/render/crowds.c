#include "render/crowds.h"

#include "geom/transforms.h"
#include "scene/extent.h"

enum {
    FEWEST_CHILDREN = 64, // of a group that is looked through
    FEWEST_MEMBERS = 2048,
    MOST_PIXELS_EACH = 100, // of a crowd's box
    MOST_GROUPS = 256,
    MOST_SPRITE_BYTES = 64 << 20,
    MOST_FINE_SPRITES = 16,
    MEMBERS_PER_ASKING = 32768, // whether to give up
    MEMBERS_PER_STAMP = 128,    // one is painted for so many, at most
};

// In pixels from the group's origin, as far as a Splat can say.
#define FURTHEST 4e6

// The crowds of one group, and what they were gathered under.
typedef struct {
    uint64_t scene, node, revision;
    Affine linear;
    double pixel;
    Style style;
    unsigned born, picture; // of their gathering, and of their last use
    bool fleeting;          // they hold for that picture only
    GArray *crowds;
    Splat *splats;
    uint32_t splat_count, splat_room;
} Gathered;

typedef struct {
    Walker walker;
    Crowds *crowds;
    Stamps *stamps;
    Painter *asker;
    Gathered *gathered;
    uint32_t stamps_before;
    size_t seen; // instances that were small enough
    bool broken; // the child at hand cannot be in a crowd
    Crowd crowd; // that is under way
} Gathering;

static void gathered_free(void *data) {
    Gathered *gathered = data;
    g_array_unref(gathered->crowds);
    g_free(gathered->splats);
    g_free(gathered);
}

// A sprite, and the last picture in which it was gathered.
typedef struct {
    Sprite *sprite;
    unsigned picture;
} Shared;

static void shared_free(void *shared) {
    sprite_free(((Shared *)shared)->sprite);
    g_free(shared);
}

static void drop_sprites_before(Crowds *crowds, unsigned picture) {
    GHashTableIter at;
    g_hash_table_iter_init(&at, crowds->sprites);
    for (void *value; g_hash_table_iter_next(&at, NULL, &value);) {
        const Shared *shared = value;
        if (shared->picture < picture) {
            crowds->sprite_bytes -= sprite_bytes(shared->sprite);
            g_hash_table_iter_remove(&at);
        }
    }
}

void crowds_begin_picture(Crowds *crowds) {
    unsigned last = crowds->picture++, oldest = last;
    if (!crowds->groups)
        return;
    for (guint i = crowds->groups->len; i-- > 0;) {
        const Gathered *gathered = crowds->groups->pdata[i];
        if (gathered->fleeting || gathered->picture != last)
            g_ptr_array_remove_index_fast(crowds->groups, i);
        else if (gathered->crowds->len > 0)
            oldest = MIN(oldest, gathered->born);
    }
    drop_sprites_before(crowds, oldest);
}

void crowds_forget(Crowds *crowds) {
    g_clear_pointer(&crowds->groups, g_ptr_array_unref);
    g_clear_pointer(&crowds->sprites, g_hash_table_unref);
    crowds->sprite_bytes = 0;
}

static Sprite *find_sprite(Crowds *crowds, const Stamp *stamp, Affine to_output) {
    Turn turn = turn_of(to_output, num_max(vec_length(box_size(stamp->box)) / 2 - 1, 0.25));
    void *key =
        GSIZE_TO_POINTER((gsize)stamp->serial << 10 | (gsize)turn.step << 1 | turn.mirrored);
    Shared *shared = g_hash_table_lookup(crowds->sprites, key);
    if (!shared) {
        if (crowds->sprite_bytes >= MOST_SPRITE_BYTES)
            return NULL;
        bool fine = g_hash_table_size(crowds->sprites) < MOST_FINE_SPRITES &&
                    crowds->sprite_bytes < MOST_SPRITE_BYTES / 2;
        shared = g_new(Shared, 1);
        shared->sprite = sprite_new(stamp, box_centre(stamp->box), turn_transform(turn), fine);
        crowds->sprite_bytes += sprite_bytes(shared->sprite);
        g_hash_table_insert(crowds->sprites, key, shared);
    }
    shared->picture = crowds->picture;
    return shared->sprite;
}

static bool add_member(Gathering *g, const Use *use) {
    Gathered *gathered = g->gathered;
    const Visit *visit = use->subject.instance;
    const Stamp *stamp = stamps_find(g->stamps, use);
    if (!stamp || vec_length(box_size(stamp->box)) > 2 * SPRITE_REACH)
        return false;
    Affine to_output = affine_mul(visit->transform, stamp->undo);
    Vec at = affine_apply(to_output, box_centre(stamp->box));
    Sprite *sprite =
        fabs(at.x) + fabs(at.y) < FURTHEST ? find_sprite(g->crowds, stamp, to_output) : NULL;
    if (!sprite)
        return false;
    GROW(gathered->splats, gathered->splat_room, gathered->splat_count + 1);
    gathered->splats[gathered->splat_count++] =
        (Splat){(int32_t)(at.x * SPLAT_UNITS), (int32_t)(at.y * SPLAT_UNITS), sprite};
    gathered->fleeting |= stamp->fleeting;
    g->crowd.count++;
    g->crowd.shapes += visit->node->symbol->shapes;
    g->crowd.box = box_add(g->crowd.box, at);
    return true;
}

static bool gather_enter(Walker *walker, const Visit *visit) {
    Gathering *g = (Gathering *)walker;
    if (visit->node->kind == NODE_FRAME)
        return true;
    Use use = {{NULL, walker->scene, visit, g->gathered->pixel, g->asker},
               visit->transform,
               .box = extent_of(visit->node, visit->style)};
    // One that is too large may be made of smaller ones.
    if (!(box_span(affine_apply_box(visit->transform, use.box)) < 2 * SPRITE_REACH))
        return true;
    bool earned = stamps_made(g->stamps) - g->stamps_before < ++g->seen / MEMBERS_PER_STAMP;
    use.kind = earned ? USE_EAGER : USE_UNCOUNTED;
    g->broken |= !add_member(g, &use);
    return false;
}

// The walk of a child stops at whatever cannot be in a crowd.
static void gather_shape(Walker *walker, const Visit *visit G_GNUC_UNUSED) {
    walker->stopped = true;
}

static bool gather_effects(Walker *walker, const Visit *visit G_GNUC_UNUSED,
                           const Effects *effects G_GNUC_UNUSED) {
    walker->stopped = true;
    return false;
}

// Keeps the crowd if it pays, and starts the next at the slot `next`.
static void end_crowd(Gathering *g, Crowd crowd, uint32_t next) {
    Gathered *gathered = g->gathered;
    gathered->splat_count -= (uint32_t)g->crowd.count;
    crowd.box = box_grow(crowd.box, SPRITE_REACH);
    if (crowd.count >= FEWEST_MEMBERS &&
        box_area(crowd.box) < (double)crowd.count * MOST_PIXELS_EACH) {
        gathered->splat_count += (uint32_t)crowd.count;
        g_array_append_val(gathered->crowds, crowd);
    }
    g->crowd = (Crowd){next, .box = BOX_EMPTY};
}

static void gather(Crowds *crowds, Gathered *gathered, Stamps *stamps, Painter *asker, Scene *scene,
                   const Visit *visit) {
    Gathering g = {{scene, BOX_EVERYTHING, .enter = gather_enter, .shape = gather_shape,
                    .open = gather_effects},
                   crowds,
                   stamps,
                   asker,
                   gathered,
                   stamps_made(stamps),
                   .crowd.box = BOX_EMPTY};
    Visit parent = {visit->parent, visit->node, gathered->linear, visit->style};
    const Group *group = node_content(visit->node);
    size_t ask_at = MEMBERS_PER_ASKING;
    for (uint32_t slot = 0; slot < group->count; slot++) {
        if (g.seen >= ask_at) {
            if (asker->gives_up(asker))
                return;
            ask_at = g.seen + MEMBERS_PER_ASKING;
        }
        const Node *child = group->children[slot];
        Crowd before = g.crowd;
        g.walker.stopped = child && (child->kind == NODE_SHAPE || child->transient);
        g.broken = false;
        walk_children(&g.walker, &parent, slot, slot + 1);
        if (g.walker.stopped || g.broken)
            end_crowd(&g, before, slot + 1);
        else if (child) // an empty slot at the end may be filled by what an animation draws
            g.crowd.end = slot + 1;
    }
    end_crowd(&g, g.crowd, group->count);
    gathered->fleeting &= gathered->crowds->len > 0;
    const Splat *next = gathered->splats;
    for (guint i = 0; i < gathered->crowds->len; i++) {
        Crowd *crowd = &g_array_index(gathered->crowds, Crowd, i);
        crowd->splats = next;
        next += crowd->count;
    }
}

// Gathering visits every child, which is a waste where few are in view.
static bool is_largely_in_view(const Walker *walker, const Visit *visit) {
    Affine undo;
    if (!affine_invert(visit->transform, &undo))
        return false;
    Box window = affine_apply_box(undo, walker->window);
    if (box_contains(window, extent_of(visit->node, visit->style)))
        return true;
    uint32_t count = node_content(visit->node)->count, seen = 0;
    g_autofree uint64_t *hits = extent_search(visit->node, visit->style, window);
    for (uint32_t i = 0; hits && i <= count / 64; i++)
        for (uint64_t word = hits[i]; word; word &= word - 1)
            seen++;
    return !hits || seen >= count / 16;
}

static bool is_same(const Gathered *a, const Gathered *b) {
    return a->node == b->node && a->scene == b->scene && a->revision == b->revision &&
           a->pixel == b->pixel && style_equal(&a->style, &b->style) &&
           affine_near(a->linear, b->linear, 1e-11 * affine_max_stretch(a->linear));
}

const GArray *crowds_find(Crowds *crowds, Stamps *stamps, const Walker *walker, const Visit *visit,
                          double pixel, Painter *asker) {
    const Node *node = visit->node->kind == NODE_FRAME ? visit->node : visit->node->symbol->root;
    const Group *group = node->group;
    if (group->count < FEWEST_CHILDREN || node->transient || walker->scene->shapes < FEWEST_MEMBERS)
        return NULL;
    if (!crowds->groups) {
        crowds->groups = g_ptr_array_new_with_free_func(gathered_free);
        crowds->sprites = g_hash_table_new_full(NULL, NULL, NULL, shared_free);
    }
    const Style *style = visit->style;
    Affine t = visit->transform;
    Gathered wanted = {walker->scene->epoch,
                       node->serial,
                       group->extent.revision,
                       {t.xx, t.xy, 0, t.yx, t.yy, 0},
                       pixel,
                       *style,
                       crowds->picture,
                       .fleeting = style_has_references(style)};
    Gathered *gathered = NULL;
    for (guint i = 0; i < crowds->groups->len && !gathered; i++)
        gathered = is_same(crowds->groups->pdata[i], &wanted) ? crowds->groups->pdata[i] : NULL;
    if (!gathered) {
        if (crowds->groups->len == MOST_GROUPS || !is_largely_in_view(walker, visit))
            return NULL;
        gathered = g_memdup2(&wanted, sizeof wanted);
        gathered->crowds = g_array_new(FALSE, FALSE, sizeof(Crowd));
        gather(crowds, gathered, stamps, asker, walker->scene, visit);
        if (asker->stopped) {
            gathered_free(gathered);
            return NULL;
        }
        g_ptr_array_add(crowds->groups, gathered);
    }
    gathered->picture = crowds->picture;
    return gathered->crowds->len > 0 ? gathered->crowds : NULL;
}
