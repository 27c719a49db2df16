#include "formats/dxf/write/pile.h"

// Once this many entries have been searched, a fill looks only at the last few.
enum { MOST_SEARCHED = 4000000, LAST_FEW = 32 };

typedef struct {
    Box box;
    bool filled;
    size_t end; // in the text
} Entry;

// The first entry only marks where the text of the others starts.
void pile_begin(Pile *pile, GString *text) {
    pile_free(pile);
    pile->text = text;
    pile->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_append_vals(pile->entries, &(Entry){BOX_EMPTY, false, text->len}, 1);
}

void pile_free(Pile *pile) {
    g_clear_pointer(&pile->entries, g_array_unref);
}

guint pile_depth(Pile *pile, Box box) {
    guint count = pile->entries->len, depth = 0;
    for (guint i = 1; i < count && (i <= LAST_FEW || pile->searched++ < MOST_SEARCHED); i++) {
        const Entry *entry = &g_array_index(pile->entries, Entry, count - i);
        Box b = entry->box;
        if (b.x1 <= box.x0 || b.x0 >= box.x1 || b.y1 <= box.y0 || b.y0 >= box.y1)
            continue;
        if (entry->filled && box_area(b) > 0.999 * box_area(box))
            break;
        depth = i;
    }
    return depth;
}

void pile_push(Pile *pile, Box box, bool filled, guint depth) {
    Entry *entries = (Entry *)pile->entries->data;
    guint count = pile->entries->len, slot = count - depth;
    size_t top = entries[count - 1].end, length = pile->text->len - top;
    if (depth > 0) {
        g_autofree char *moved = g_strdup(pile->text->str + top);
        g_string_insert(g_string_truncate(pile->text, top), (gssize)entries[slot - 1].end, moved);
    }
    for (guint i = slot; i < count; i++)
        entries[i].end += length;
    g_array_insert_vals(pile->entries, slot, &(Entry){box, filled, entries[slot - 1].end + length},
                        1);
}
