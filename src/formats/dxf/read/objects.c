#include "formats/dxf/read/objects.h"

// A handle of 0 comes last.
static guint64 turn_of(const DxfFile *file, const Record *entity) {
    const char *own = record_text(*entity, 5, "0"), *given = g_hash_table_lookup(file->order, own);
    return g_ascii_strtoull(given ? given : own, NULL, 16) - 1;
}

static int by_turn(const void *a, const void *b, void *file) {
    guint64 first = turn_of(file, a), second = turn_of(file, b);
    return (first > second) - (first < second);
}

GArray *objects_list_entities(const DxfFile *file, const Tag *first) {
    static const char *const endings[] = {"ENDBLK", "ENDSEC", "BLOCK", "EOF", NULL};
    static const char *const followers[] = {"VERTEX", "ATTRIB", "SEQEND", NULL};
    GArray *list = g_array_new(FALSE, FALSE, sizeof(Record));
    bool has_order = g_hash_table_size(file->order) > 0, reordered = false;
    for (const Tag *tag = first; tag && !g_strv_contains(endings, tag->text);) {
        Record entity = record_at(tag);
        if (!g_strv_contains(followers, tag->text))
            g_array_append_val(list, entity);
        reordered |= has_order && g_hash_table_contains(file->order, record_text(entity, 5, ""));
        tag = entity.end;
    }
    if (reordered)
        g_array_sort_with_data(list, by_turn, (void *)file);
    return list;
}

// What a dictionary holds under `key`.
static Record entry_of(const DxfFile *file, Record dictionary, const char *key) {
    Record entry = record_from(dictionary, 3, key);
    bool found =
        entry.end - entry.begin > 1 && (entry.begin[1].code == 350 || entry.begin[1].code == 360);
    return dxf_find(file->handles, found ? entry.begin[1].text : "none");
}

// What the dictionary of a record's extensions holds.
static Record extension_of(const DxfFile *file, Record record, const char *key) {
    return entry_of(file, dxf_follow(file, record_from(record, 102, "{ACAD_XDICTIONARY"), 360),
                    key);
}

// The first of the two matrices, of three rows each, that end the filter.
static Affine to_block(Record filter) {
    const Tag *m = NULL;
    for (const Tag *tag = filter.begin, *start = NULL; tag < filter.end; tag++) {
        start = tag->code != 40 ? NULL : start ? start : tag;
        m = start && tag - start >= 23 ? tag - 23 : m;
    }
    return m ? (Affine){m[0].number, m[1].number, m[3].number,
                        m[4].number, m[5].number, m[7].number}
             : AFFINE_IDENTITY;
}

static void add_points(Path *path, Record record) {
    g_autoptr(GArray) points = record_points(record, 10);
    curves_add_boundary(path, points);
}

bool objects_add_clip(const DxfFile *file, Record insert, Box all, Path *fence) {
    Record filter = entry_of(file, extension_of(file, insert, "ACAD_FILTER"), "SPATIAL");
    if (record_is_empty(filter) || record_integer(filter, 71, 1) == 0)
        return false;
    // An inverted clip is stored as a ring with a slit, and the hole itself in an extension.
    Record kept = record_from(extension_of(file, filter, "ACAD_XREC_ROUNDTRIP"), 102,
                              "ACAD_INVERTEDCLIP_ROUNDTRIP");
    kept.end = record_from(kept, 102, "ACAD_INVERTEDCLIP_ROUNDTRIP_COMPARE").begin;
    Path own = {0}, hole = {0};
    add_points(&own, filter);
    add_points(&hole, kept);
    bool inverted = hole.verb_count > 0;
    bool is_inner = inverted && box_contains(path_bounds(&own, AFFINE_IDENTITY),
                                             path_bounds(&hole, AFFINE_IDENTITY));
    path_append(fence, is_inner ? &hole : &own, to_block(filter));
    if (inverted) {
        all = box_union(all, path_bounds(fence, AFFINE_IDENTITY));
        path_add_rect(fence, box_grow(all, vec_length(box_size(all))), 0);
    }
    path_free(&own);
    path_free(&hole);
    return fence->verb_count > 0;
}
