#include "render/gathering.h"

#include <string.h>

#include "scene/extent.h"

enum {
    MANY_CHILDREN = 64,
    MOST_PER_CHILD = 65536,     // of so many children; one with more members has crowds of its own
    MOST_MEMBER_SHAPES = 100,   // a symbol with more may be made of members
    MOST_PIXELS_EACH = 100,     // of a crowd's box
    MEMBERS_PER_ASKING = 32768, // whether to give up
    MEMBERS_PER_STAMP = 128,    // one is painted for so many, at most
};

// In pixels from the group's origin, as far as a Splat can say.
#define FURTHEST 4e6

typedef struct {
    Walker walker;
    const Gatherer *with;
    Gathered *gathered;
    Visit parent; // the group, at the origin
    Box window;   // from there
    uint32_t stamps_before;
    size_t seen, left_out; // instances that were small enough, and those of them with no sprite
    size_t in_view;        // of the crowd's members
    Crowd crowd;           // that is under way
} Gathering;

// Roughly how many members a node would give. It stops counting at `most`.
static size_t members_in(const Node *node, size_t most) {
    if (node->kind == NODE_SHAPE ||
        (node->kind == NODE_INSTANCE && node->symbol->shapes <= MOST_MEMBER_SHAPES))
        return 1;
    const Group *group = node_content(node);
    size_t count = group->count - group->gaps >= most ? most : 0;
    for (uint32_t i = 0; i < group->count && count < most; i++)
        count += group->children[i] ? MAX(members_in(group->children[i], most - count), 1) : 0;
    return count;
}

bool gathering_may_pay(const Node *node) {
    if (node->kind == NODE_INSTANCE && node->symbol->shapes < FEWEST_MEMBERS)
        return false;
    return node_content(node)->count >= MANY_CHILDREN ||
           members_in(node, FEWEST_MEMBERS) >= FEWEST_MEMBERS;
}

static Sprite *find_sprite(Gathering *g, const Stamp *stamp, Affine to_output) {
    SharedSprite *shared = g->with->find_sprite(g->with->context, stamp, to_output);
    if (shared && shared->user != g->with->serial) {
        shared->user = g->with->serial;
        g_hash_table_add(g->gathered->sprites, shared);
    }
    return shared ? shared->sprite : NULL;
}

static bool add_member(Gathering *g, const Use *use) {
    Gathered *gathered = g->gathered;
    const Visit *visit = use->subject.instance;
    const Stamp *stamp = stamps_find(g->with->stamps, use);
    if (!stamp || vec_length(box_size(stamp->box)) > 2 * SPRITE_REACH)
        return false;
    Affine to_output = affine_mul(visit->transform, stamp->undo);
    Vec at = affine_apply(to_output, box_centre(stamp->box));
    Sprite *sprite = fabs(at.x) + fabs(at.y) < FURTHEST ? find_sprite(g, stamp, to_output) : NULL;
    if (!sprite)
        return false;
    GROW(gathered->splats, gathered->splat_room, gathered->splat_count + 1);
    gathered->splats[gathered->splat_count++] =
        (Splat){(int32_t)(at.x * SPLAT_UNITS), (int32_t)(at.y * SPLAT_UNITS), sprite};
    gathered->fleeting |= stamp->fleeting;
    g->crowd.count++;
    g->crowd.shapes += visit->node->symbol->shapes;
    g->crowd.box = box_add(g->crowd.box, at);
    g->in_view += box_contains(g->window, box_at(at));
    return true;
}

static bool gather_enter(Walker *walker, const Visit *visit) {
    Gathering *g = (Gathering *)walker;
    if (visit->node->kind == NODE_FRAME)
        return true;
    Use use = {{NULL, walker->scene, visit, g->with->pixel, g->with->asker},
               visit->transform,
               .box = extent_of(visit->node, visit->style)};
    // One that is too large may be made of smaller ones.
    if (!(box_span(affine_apply_box(visit->transform, use.box)) < 2 * SPRITE_REACH))
        return true;
    bool earned = stamps_made(g->with->stamps) - g->stamps_before < ++g->seen / MEMBERS_PER_STAMP;
    use.kind = earned ? USE_EAGER : USE_UNCOUNTED;
    g->left_out += !add_member(g, &use);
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

static Gathering begin(const Gatherer *with, Gathered *gathered) {
    const Visit *visit = with->visit;
    Affine t = visit->transform;
    return (Gathering){{with->scene, BOX_EVERYTHING, .enter = gather_enter, .shape = gather_shape,
                        .open = gather_effects},
                       with,
                       gathered,
                       {visit->parent, visit->node, {t.xx, t.xy, 0, t.yx, t.yy, 0}, visit->style},
                       box_shift(with->window, (Vec){-t.tx, -t.ty}),
                       stamps_made(with->stamps),
                       .crowd.box = BOX_EMPTY};
}

// Adds the child's members to the crowd. False if it has anything else. A large child is left to
// gather its own, so that it is passed over when it is out of view.
static bool add_child(Gathering *g, uint32_t slot) {
    const Group *group = node_content(g->parent.node);
    const Node *child = group->children[slot];
    size_t most = group->count < MANY_CHILDREN ? FEWEST_MEMBERS : MOST_PER_CHILD,
           left_out = g->left_out;
    if (!child)
        return true;
    if (child->kind == NODE_SHAPE || child->transient || members_in(child, most) >= most)
        return false;
    g->walker.stopped = false;
    walk_children(&g->walker, &g->parent, slot, slot + 1);
    return !g->walker.stopped && g->left_out == left_out;
}

// A few members far off make a box large, but only what is in view of that is painted.
static bool is_dense(const Gathering *g, Crowd crowd) {
    return crowd.count >= FEWEST_MEMBERS &&
           (box_area(crowd.box) < (double)crowd.count * MOST_PIXELS_EACH ||
            (g->in_view > crowd.count / 2 && box_area(box_intersect(crowd.box, g->window)) <
                                                 (double)g->in_view * MOST_PIXELS_EACH));
}

// Keeps the crowd if it pays, and starts the next at the slot `next`.
static void end_crowd(Gathering *g, Crowd crowd, uint32_t next) {
    Gathered *gathered = g->gathered;
    gathered->splat_count -= (uint32_t)g->crowd.count;
    crowd.box = box_grow(crowd.box, SPRITE_REACH);
    if (is_dense(g, crowd)) {
        gathered->splat_count += (uint32_t)crowd.count;
        g_array_append_val(gathered->crowds, crowd);
    }
    g->crowd = (Crowd){next, .box = BOX_EMPTY};
    g->in_view = 0;
}

static void point_at_splats(Gathered *gathered) {
    const Splat *next = gathered->splats;
    for (guint i = 0; i < gathered->crowds->len; i++) {
        Crowd *crowd = &g_array_index(gathered->crowds, Crowd, i);
        crowd->splats = next;
        next += crowd->count;
    }
}

Gathered gathering_run(const Gatherer *gatherer) {
    const Group *group = node_content(gatherer->visit->node);
    Gathered gathered = {g_array_new(FALSE, FALSE, sizeof(Crowd)), g_hash_table_new(NULL, NULL),
                         .starts = g_new(uint32_t, group->count)};
    Gathering g = begin(gatherer, &gathered);
    size_t ask_at = MEMBERS_PER_ASKING;
    for (uint32_t slot = 0; slot < group->count; slot++) {
        if (g.seen >= ask_at) {
            if (gatherer->asker->gives_up(gatherer->asker))
                return gathered;
            ask_at = g.seen + MEMBERS_PER_ASKING;
        }
        const Node *child = group->children[slot];
        Crowd before = g.crowd;
        gathered.starts[slot] = gathered.splat_count;
        gathered.slots = child && !child->transient ? slot + 1 : gathered.slots;
        if (!add_child(&g, slot))
            end_crowd(&g, before, slot + 1);
        else if (child) // an empty slot at the end may be filled by what an animation draws
            g.crowd.end = slot + 1;
    }
    end_crowd(&g, g.crowd, group->count);
    point_at_splats(&gathered);
    // Many may have come before their stamp was earned. If all have one now, they join next time.
    uint32_t made = stamps_made(gatherer->stamps) - g.stamps_before;
    bool improves = g.left_out > g.seen / 16 && made > 0 && made + 1 < g.seen / MEMBERS_PER_STAMP;
    gathered.fleeting = gathered.fleeting ? gathered.crowds->len > 0 : improves;
    if (gathered.crowds->len == 0)
        g_hash_table_remove_all(gathered.sprites);
    return gathered;
}

static Crowd *crowd_at(const Gathered *gathered, uint32_t slot) {
    for (guint i = 0; i < gathered->crowds->len; i++) {
        Crowd *crowd = &g_array_index(gathered->crowds, Crowd, i);
        if (slot >= crowd->first && slot < crowd->end)
            return crowd;
    }
    return NULL;
}

// A child outside the crowds is drawn by itself, and one inside has its splats made again.
bool gathering_mend(const Gatherer *gatherer, Gathered *gathered, uint32_t slot) {
    Crowd *crowd = crowd_at(gathered, slot);
    if (!crowd)
        return slot < gathered->slots ||
               ++gathered->newcomers < FEWEST_MEMBERS + gathered->slots / 4;
    // What an animation draws may come into a slot that has been emptied, and no revision says so.
    const Group *group = node_content(gatherer->visit->node);
    if (slot >= group->count || !group->children[slot])
        return false;
    uint32_t start = gathered->starts[slot], spare = gathered->splat_count;
    uint32_t end = slot + 1 < crowd->end
                       ? gathered->starts[slot + 1]
                       : (uint32_t)(crowd->splats + crowd->count - gathered->splats);
    Gathering g = begin(gatherer, gathered);
    bool same = add_child(&g, slot) && g.crowd.count == end - start;
    if (same)
        memcpy(gathered->splats + start, gathered->splats + spare, g.crowd.count * sizeof(Splat));
    crowd->box = box_union(box_grow(g.crowd.box, SPRITE_REACH), crowd->box);
    gathered->splat_count = spare;
    point_at_splats(gathered);
    return same;
}

void gathered_clear(Gathered *gathered) {
    g_array_unref(gathered->crowds);
    g_hash_table_unref(gathered->sprites);
    g_free(gathered->splats);
    g_free(gathered->starts);
}
