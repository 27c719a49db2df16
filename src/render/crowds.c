#include "render/crowds.h"

#include "geom/transforms.h"
#include "render/style_key.h"
#include "scene/extent.h"

enum { MOST_GROUPS = 256 };

// The crowds of one group, and what they were gathered under.
typedef struct {
    uint64_t scene, node;
    Affine linear;
    double pixel;
    StyleKey style;
    uint64_t revision;
    unsigned picture; // of their last use
    Gathered gathered;
} Kept;

static void kept_free(void *kept) {
    gathered_clear(&((Kept *)kept)->gathered);
    g_free(kept);
}

static void drop_before(Crowds *crowds, unsigned picture) {
    for (guint i = crowds->groups->len; i-- > 0;) {
        const Kept *kept = crowds->groups->pdata[i];
        if (kept->picture < picture ||
            (kept->gathered.fleeting && kept->picture < crowds->picture)) {
            g_ptr_array_remove_index_fast(crowds->groups, i);
            continue;
        }
        GHashTableIter at;
        g_hash_table_iter_init(&at, kept->gathered.sprites);
        for (void *value; g_hash_table_iter_next(&at, &value, NULL);) {
            SharedSprite *shared = value;
            shared->picture = MAX(shared->picture, picture);
        }
    }
    sprites_drop_before(&crowds->sprites, picture);
}

void crowds_begin_picture(Crowds *crowds) {
    unsigned last = crowds->picture++;
    if (crowds->groups)
        drop_before(crowds, last);
}

void crowds_forget(Crowds *crowds) {
    g_clear_pointer(&crowds->groups, g_ptr_array_unref);
    sprites_free(&crowds->sprites);
}

// When they run out, those of the last picture, which may be at another zoom, make way.
static SharedSprite *find_sprite(void *context, const Stamp *stamp, Affine to_output) {
    Crowds *crowds = context;
    SharedSprite *shared = sprites_find(&crowds->sprites, stamp, to_output);
    if (!shared && crowds->swept != crowds->picture) {
        drop_before(crowds, crowds->swept = crowds->picture);
        shared = sprites_find(&crowds->sprites, stamp, to_output);
    }
    if (shared)
        shared->picture = crowds->picture;
    return shared;
}

// How much of a child's box lies in the window, from 0 to 1.
static double share_in_view(const Node *child, const Style *inherited, Box window) {
    Style storage;
    Box box = affine_apply_box(child->transform,
                               extent_of(child, node_style(child, inherited, &storage)));
    if (!box_meets(box, window))
        return 0;
    return box_area(box) > 0 ? box_area(box_intersect(box, window)) / box_area(box) : 1;
}

// Gathering visits every member, which is a waste where few are in view.
static bool is_largely_in_view(const Walker *walker, const Visit *visit) {
    Affine undo;
    if (!affine_invert(visit->transform, &undo))
        return false;
    Box window = affine_apply_box(undo, walker->window);
    if (box_contains(window, extent_of(visit->node, visit->style)))
        return true;
    const Group *group = node_content(visit->node);
    g_autofree uint64_t *hits = extent_search(visit->node, visit->style, window);
    double wanted = group->count / 16.0;
    for (uint32_t slot = 0; slot < group->count && wanted > 0; slot++) {
        if (hits && hits[slot / 64] == 0)
            slot += 63 - slot % 64;
        else if (group->children[slot] && (!hits || hits[slot / 64] >> slot % 64 & 1))
            wanted -= share_in_view(group->children[slot], visit->style, window);
    }
    return wanted <= 0;
}

static bool is_same(const Kept *a, const Kept *b) {
    return a->node == b->node && a->scene == b->scene && a->pixel == b->pixel &&
           style_key_equal(&a->style, &b->style) &&
           affine_near(a->linear, b->linear, 1e-11 * affine_max_stretch(a->linear));
}

// False when the group has changed too much.
static bool catch_up(Kept *kept, const Gatherer *gatherer, const Group *group) {
    if (kept->revision == group->extent.revision)
        return true;
    g_autoptr(GHashTable) mended = g_hash_table_new(NULL, NULL);
    for (uint32_t slot; kept->revision < group->extent.revision; kept->revision++)
        if (!extent_changed_slot(group, kept->revision, &slot) ||
            (g_hash_table_add(mended, GUINT_TO_POINTER(slot)) &&
             !gathering_mend(gatherer, &kept->gathered, slot)))
            return false;
    return true;
}

static Kept *find_kept(Crowds *crowds, const Kept *wanted, const Gatherer *gatherer,
                       const Group *group) {
    for (guint i = 0; i < crowds->groups->len; i++) {
        Kept *kept = crowds->groups->pdata[i];
        if (!is_same(kept, wanted))
            continue;
        kept->picture = crowds->picture;
        if (catch_up(kept, gatherer, group))
            return kept;
        g_ptr_array_remove_fast(crowds->groups, kept);
        break;
    }
    return NULL;
}

const GArray *crowds_find(Crowds *crowds, Stamps *stamps, const Walker *walker, const Visit *visit,
                          double pixel, Painter *asker) {
    const Node *node = visit->node->kind == NODE_FRAME ? visit->node : visit->node->symbol->root;
    if (node->transient || walker->scene->shapes < FEWEST_MEMBERS ||
        !gathering_may_pay(visit->node))
        return NULL;
    if (!crowds->groups)
        crowds->groups = g_ptr_array_new_with_free_func(kept_free);
    Affine t = visit->transform;
    Kept wanted = {walker->scene->epoch,
                   node->serial,
                   {t.xx, t.xy, 0, t.yx, t.yy, 0},
                   pixel,
                   style_key(walker->scene, visit->style),
                   node->group->extent.revision,
                   .picture = crowds->picture};
    Gatherer gatherer = {walker->scene, visit,  walker->window,     pixel, asker, stamps,
                         find_sprite,   crowds, ++crowds->gatherers};
    Kept *kept = find_kept(crowds, &wanted, &gatherer, node->group);
    if (!kept) {
        if (crowds->groups->len == MOST_GROUPS || !is_largely_in_view(walker, visit))
            return NULL;
        wanted.gathered = gathering_run(&gatherer);
        if (asker->stopped) {
            gathered_clear(&wanted.gathered);
            return NULL;
        }
        wanted.gathered.fleeting |=
            style_key_is_fleeting(&wanted.style) && wanted.gathered.crowds->len > 0;
        if (wanted.gathered.crowds->len > 0)
            extent_note_changes(node->group);
        g_ptr_array_add(crowds->groups, kept = g_memdup2(&wanted, sizeof wanted));
    }
    return kept->gathered.crowds->len > 0 ? kept->gathered.crowds : NULL;
}
