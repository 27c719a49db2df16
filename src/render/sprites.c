#include "render/sprites.h"

enum { MOST_BYTES = 64 << 20, MOST_FINE = 16 };

static void shared_free(void *shared) {
    sprite_free(((SharedSprite *)shared)->sprite);
    g_free(shared);
}

SharedSprite *sprites_find(Sprites *sprites, const Stamp *stamp, Affine to_output) {
    if (!sprites->table)
        sprites->table = g_hash_table_new_full(NULL, NULL, NULL, shared_free);
    Turn turn = turn_of(to_output, num_max(vec_length(box_size(stamp->box)) / 2 - 1, 0.25));
    void *key =
        GSIZE_TO_POINTER((gsize)stamp->serial << 10 | (gsize)turn.step << 1 | turn.mirrored);
    SharedSprite *shared = g_hash_table_lookup(sprites->table, key);
    if (shared || sprites->bytes >= MOST_BYTES)
        return shared;
    bool fine = g_hash_table_size(sprites->table) < MOST_FINE && sprites->bytes < MOST_BYTES / 2;
    shared = g_new0(SharedSprite, 1);
    shared->sprite = sprite_new(stamp, box_centre(stamp->box), turn_transform(turn), fine);
    sprites->bytes += sprite_bytes(shared->sprite);
    g_hash_table_insert(sprites->table, key, shared);
    return shared;
}

void sprites_drop_before(Sprites *sprites, unsigned picture) {
    if (!sprites->table)
        return;
    GHashTableIter at;
    g_hash_table_iter_init(&at, sprites->table);
    for (void *value; g_hash_table_iter_next(&at, NULL, &value);) {
        const SharedSprite *shared = value;
        if (shared->picture < picture) {
            sprites->bytes -= sprite_bytes(shared->sprite);
            g_hash_table_iter_remove(&at);
        }
    }
}

void sprites_free(Sprites *sprites) {
    g_clear_pointer(&sprites->table, g_hash_table_unref);
    sprites->bytes = 0;
}
