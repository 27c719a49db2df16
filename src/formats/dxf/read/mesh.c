// Polyface and polygon meshes, as their edges seen from above.
#include "formats/dxf/read/entities.h"

enum { MESH_CLOSED_M = 1, MESH_SMOOTHED = 4, MESH_CLOSED_N = 32, MESH_POLYFACE = 64 };
enum { VERTEX_CONTROL = 16, VERTEX_OF_MESH = 64, VERTEX_OF_POLYFACE = 128 };

static bool is_face(Record vertex) {
    return (record_integer(vertex, 70, 0) & (VERTEX_OF_MESH | VERTEX_OF_POLYFACE)) ==
           VERTEX_OF_POLYFACE;
}

// Its corners are numbered from 1, and a negative number hides the side that starts there.
static void add_face(DxfBuilder *b, Record entity, Record face, const GArray *points) {
    Vec corners[4];
    int count = 0, hidden = 0;
    for (int code = 71; code <= 74; code++) {
        int number = record_integer(face, code, 0);
        if (number == 0 || (guint)ABS(number) > points->len)
            continue;
        hidden |= (number < 0) << count;
        corners[count++] = g_array_index(points, Vec, ABS(number) - 1);
    }
    if (count > 0 && hidden == (1 << count) - 1)
        return;
    if (count > 1)
        curves_add_face(&b->path, corners, (size_t)count, hidden);
    Tag tags[PART_TAGS];
    builder_add_path(b, builder_part(entity, record_integer(face, 62, 0), NULL, tags),
                     AFFINE_IDENTITY, PAINT_LINE, NULL);
}

// `count` lines of `length` points; `next` leads from line to line, and `step` along one.
static void add_grid_lines(Path *path, const Vec *points, size_t count, size_t next, size_t length,
                           size_t step, bool closed) {
    for (size_t i = 0; i < count && length > 1; i++) {
        for (size_t k = 0; k < length; k++)
            (k ? path_line : path_move)(path, points[i * next + k * step]);
        if (closed)
            path_close(path);
    }
}

void dxf_read_mesh(DxfBuilder *b, Record entity) {
    int flags = record_integer(entity, 70, 0);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Vec));
    for (Record r = record_at(entity.end); record_is(r, "VERTEX"); r = record_at(r.end))
        if (!is_face(r) && !(record_integer(r, 70, 0) & VERTEX_CONTROL))
            g_array_append_vals(points, (Vec[]){record_point(r, 10)}, 1);
    if (flags & MESH_POLYFACE) {
        for (Record r = record_at(entity.end); record_is(r, "VERTEX"); r = record_at(r.end))
            if (is_face(r))
                add_face(b, entity, r, points);
        return;
    }
    int code = flags & MESH_SMOOTHED && record_integer(entity, 73, 0) > 0 ? 73 : 71;
    size_t m = (size_t)MAX(record_integer(entity, code, 0), 0),
           n = (size_t)MAX(record_integer(entity, code + 1, 0), 0);
    if (m * n > 0 && m * n <= points->len) {
        add_grid_lines(&b->path, (Vec *)points->data, m, n, n, 1, flags & MESH_CLOSED_N);
        add_grid_lines(&b->path, (Vec *)points->data, n, 1, m, n, flags & MESH_CLOSED_M);
    }
    builder_add_path(b, entity, AFFINE_IDENTITY, PAINT_LINE, NULL);
}

// The numbers after the count under `code`, which is left as the start of `rest`.
static GArray *read_list(Record *rest, int code) {
    GArray *list = g_array_new(FALSE, FALSE, sizeof(int));
    *rest = record_from(*rest, code, NULL);
    for (const Tag *tag = rest->begin + 1; tag < rest->end && tag->code == 90; tag++)
        g_array_append_vals(list, (int[]){tag_integer(tag)}, 1);
    return list;
}

// Each face is a count, and then so many numbers of points.
void dxf_read_subdivided_mesh(DxfBuilder *b, Record entity) {
    Record rest = record_from(entity, 71, NULL);
    if (record_integer(rest, 91, 0) > 0)
        builder_simplify(b, "smoothed MESH");
    g_autoptr(GArray) points = record_points(rest, 10), list = read_list(&rest, 93);
    const int *numbers = (int *)list->data;
    for (guint at = 0; at < list->len && (guint)numbers[at] < list->len - at;
         at += numbers[at] + 1) {
        uint32_t start = b->path.verb_count;
        for (int i = 1; i <= numbers[at]; i++)
            if ((guint)numbers[at + i] < points->len)
                (b->path.verb_count > start ? path_line : path_move)(
                    &b->path, g_array_index(points, Vec, numbers[at + i]));
        if (b->path.verb_count > start)
            path_close(&b->path);
    }
    builder_add_path(b, entity, AFFINE_IDENTITY, PAINT_LINE, NULL);
}
