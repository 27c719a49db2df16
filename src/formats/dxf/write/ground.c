// Fills are filed in hashed grids, one for each power of two, so each lies in four cells at most.
#include "formats/dxf/write/ground.h"

#include "geom/outliner.h"
#include "scene/extent.h"
#include "scene/mark.h"

// These bound the work where thousands of shapes meet at a point, or are black.
enum { MOST_TRIED = 500, MOST_LOOKS_ABOVE = 5000, MOST_GRIDS = 64 };

typedef struct {
    Box box;
    Node *node;
    Affine transform;
    Style style;
} Fill;

// In a cell's list, which runs from the top down. Link 0 ends every list.
typedef struct {
    guint fill, next;
} Link;

struct Ground {
    Scene *scene;
    Color beneath;
    GArray *fills, *links;
    GHashTable *cells; // to the first link
    uint64_t grids;    // a bit for each that is in use
    int looks_above;
};

Ground *ground_new(Scene *scene, Color beneath) {
    Ground ground = {scene, beneath, g_array_new(FALSE, FALSE, sizeof(Fill)),
                     g_array_new(FALSE, TRUE, sizeof(Link)), .cells = g_hash_table_new(NULL, NULL)};
    g_array_set_size(ground.links, 1);
    return g_memdup2(&ground, sizeof ground);
}

void ground_free(Ground *ground) {
    g_array_unref(ground->fills);
    g_array_unref(ground->links);
    g_hash_table_unref(ground->cells);
    g_free(ground);
}

static Box box_of(const Visit *visit) {
    return affine_apply_box(visit->transform, extent_of(visit->node, visit->style));
}

static int64_t cell_of(double coordinate, int grid) {
    return (int64_t)floor(num_clamp(ldexp(coordinate, MOST_GRIDS / 2 - grid), -1e18, 1e18));
}

// Cells that share a key only make a list longer.
static void *key_of(int grid, int64_t x, int64_t y) {
    return GUINT_TO_POINTER(((guint)x * 0x9E3779B1U + (guint)y) * 67U + (guint)grid);
}

void ground_add(Ground *ground, const Visit *visit) {
    Box box = box_of(visit);
    double side = box_span(box);
    int grid = side > 0 && isfinite(side) ? MAX(ilogb(side) + 1 + MOST_GRIDS / 2, 0) : MOST_GRIDS;
    if (grid >= MOST_GRIDS)
        return;
    ground->grids |= UINT64_C(1) << grid;
    for (int64_t x = cell_of(box.x0, grid); x <= cell_of(box.x1, grid); x++) {
        for (int64_t y = cell_of(box.y0, grid); y <= cell_of(box.y1, grid); y++) {
            void *key = key_of(grid, x, y);
            Link link = {ground->fills->len,
                         GPOINTER_TO_UINT(g_hash_table_lookup(ground->cells, key))};
            g_hash_table_insert(ground->cells, key, GUINT_TO_POINTER(ground->links->len));
            g_array_append_val(ground->links, link);
        }
    }
    g_array_append_vals(ground->fills, &(Fill){box, visit->node, visit->transform, *visit->style},
                        1);
}

// Walks down through the fills at one point, as far as an opaque one.
typedef struct {
    Walker walker;
    Vec point;
    Color colors[4]; // topmost first
    size_t count;
    Outliner outliner;
    Path scratch;
} Probe;

static void probe_shape(Walker *walker, const Visit *visit) {
    Probe *probe = (Probe *)walker;
    Mark mark;
    if (!mark_make(visit, (Space){.pixel = 1}, &mark) || mark.fill.color.a == 0 ||
        mark.shape->kind == SHAPE_TEXT || mark_is_hatched(&mark) || mark_image(&mark))
        return;
    const Path *path = mark_path(&mark, &probe->scratch);
    if (!polylines_contain(outliner_fill(&probe->outliner, path, mark.transform), probe->point,
                           mark.rule))
        return;
    Color color = mark.fill.pattern ? mark.fill.pattern->stops[0].color : mark.fill.color;
    probe->colors[probe->count++] = color;
    walker->stopped = color.a == 255 || probe->count == G_N_ELEMENTS(probe->colors);
}

static void probe_fills(const Ground *ground, Probe *probe) {
    guint heads[MOST_GRIDS], count = 0;
    for (int grid = 0; grid < MOST_GRIDS; grid++)
        if (ground->grids >> grid & 1)
            heads[count++] = GPOINTER_TO_UINT(
                g_hash_table_lookup(ground->cells, key_of(grid, cell_of(probe->point.x, grid),
                                                          cell_of(probe->point.y, grid))));
    for (int tried = 0; count > 0 && tried < MOST_TRIED && !probe->walker.stopped; tried++) {
        guint *top = heads;
        for (guint i = 1; i < count; i++)
            top = heads[i] > *top ? &heads[i] : top;
        if (*top == 0)
            return;
        Link link = g_array_index(ground->links, Link, *top);
        const Fill *fill = &g_array_index(ground->fills, Fill, link.fill);
        if (box_meets(fill->box, probe->walker.window))
            walk_from(&probe->walker, &(Visit){NULL, fill->node, fill->transform, &fill->style});
        *top = link.next;
    }
}

static Color over(Color top, Color under) {
    double share = top.a / 255.0;
    return color_rgb((under.r + share * (top.r - under.r)) / 255,
                     (under.g + share * (top.g - under.g)) / 255,
                     (under.b + share * (top.b - under.b)) / 255, 1);
}

static Color or_paper(const Ground *ground, Color color) {
    return color.a > 0 ? color : over(ground->scene->sheet.background, COLOR_WHITE);
}

static Color color_at(const Ground *ground, Vec point, double tolerance) {
    Probe probe = {
        {ground->scene, box_at(point), .backwards = true, .shape = probe_shape},
        point,
        .outliner = {.precision = {tolerance, box_at(point), 0}},
    };
    probe_fills(ground, &probe);
    outliner_free(&probe.outliner);
    path_free(&probe.scratch);
    Color color = ground->beneath;
    while (probe.count > 0)
        color = over(probe.colors[--probe.count], or_paper(ground, color));
    return color;
}

// The middle and two opposite corners vote.
Color ground_under(const Ground *ground, const Visit *visit) {
    Box box = ground->grids ? box_of(visit) : BOX_EMPTY;
    if (box_is_empty(box))
        return ground->beneath;
    double tolerance = 1e-2 * vec_length(box_size(box)) + 1e-9;
    Color middle = color_at(ground, box_centre(box), tolerance);
    Color low = color_at(ground, (Vec){box.x0, box.y0}, tolerance);
    if (color_equal(low, middle))
        return middle;
    return color_equal(low, color_at(ground, (Vec){box.x1, box.y1}, tolerance)) ? low : middle;
}

Color ground_tint(const Ground *ground, const Visit *visit, Color top) {
    return over(top, or_paper(ground, ground_under(ground, visit)));
}

// Walks down from the top as far as one node.
typedef struct {
    Walker walker;
    const Node *node;
    int tried;
    bool found;
} Lookout;

static void look_at_shape(Walker *walker, const Visit *visit) {
    Lookout *lookout = (Lookout *)walker;
    Mark mark;
    if (visit->node != lookout->node && mark_make(visit, (Space){.pixel = 1}, &mark))
        lookout->found =
            !color_is_black(mark.fill.color.a > 0 ? mark.fill.color : mark.outline.color);
    walker->stopped =
        lookout->found || visit->node == lookout->node || ++lookout->tried > MOST_TRIED;
}

bool ground_bears_color(Ground *ground, const Visit *visit) {
    if (ground->looks_above == MOST_LOOKS_ABOVE)
        return false;
    ground->looks_above++;
    Lookout lookout = {{ground->scene, box_at(box_centre(box_of(visit))), .backwards = true,
                        .shape = look_at_shape},
                       .node = visit->node};
    while (visit->parent)
        visit = visit->parent;
    walk_from(&lookout.walker, visit);
    return lookout.found;
}
