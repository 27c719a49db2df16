#include "scene/measure.h"

#include "scene/arrow.h"
#include "scene/clips.h"
#include "scene/extent.h"
#include "scene/mark.h"

static const Space world_space = {.pixel = 0};

static void walk_lineage(Walker *walker, const Lineage *lineage, Affine transform) {
    Style style = lineage_style(walker->scene, lineage);
    walker->window = BOX_EVERYTHING;
    walk_from(walker, &(Visit){NULL, lineage_end(lineage), transform, &style});
}

static bool is_clipped(const Visit *visit) {
    return visit->parent && (node_content(visit->parent->node)->clip || is_clipped(visit->parent));
}

// What the clips above a shape leave of its inside.
static Region *shown_region(const Visit *visit, const Mark *mark, const Path *path) {
    Region *part = region_new_path(path, mark->transform, mark->rule);
    for (const Visit *above = visit->parent; above && part; above = above->parent) {
        const Path *clip = node_content(above->node)->clip;
        if (clip) {
            g_autoptr(Region) whole = part;
            g_autoptr(Region) inside = region_new_path(clip, above->transform, FILL_NONZERO);
            part = inside ? region_intersect(whole, inside) : NULL;
        }
    }
    return part;
}

typedef struct {
    Walker walker;
    bool strokes;
    Box box;
    Box clips[MOST_NESTING + 3]; // what the clips leave, within each node that is open
    int depth;
    Path scratch, area;
} BoundsWalk;

// Most of a large drawing lies inside what has been found already.
static bool adds_nothing(const BoundsWalk *b, const Visit *visit) {
    return (visit->node->stray && visit->parent) ||
           box_contains(b->box,
                        box_intersect(b->clips[b->depth],
                                      affine_apply_box(visit->transform,
                                                       extent_of(visit->node, visit->style))));
}

static bool bound_enter(Walker *walker, const Visit *visit) {
    return !adds_nothing((BoundsWalk *)walker, visit);
}

static bool bound_open(Walker *walker, const Visit *visit, const Effects *effects) {
    BoundsWalk *b = (BoundsWalk *)walker;
    if (adds_nothing(b, visit))
        return false;
    Box own = effects->clip ? path_bounds(effects->clip, visit->transform) : BOX_EVERYTHING;
    Box above = b->clips[b->depth++];
    b->clips[b->depth] = box_intersect(above, own);
    return true;
}

static void bound_close(Walker *walker, const Effects *effects G_GNUC_UNUSED) {
    ((BoundsWalk *)walker)->depth--;
}

static void bound_heads(void *box, const Mark *part) {
    if (part->fill_is_stroke)
        *(Box *)box = box_union(path_bounds(&part->shape->path, part->transform), *(Box *)box);
}

static void bound_shape(Walker *walker, const Visit *visit) {
    BoundsWalk *b = (BoundsWalk *)walker;
    Mark mark;
    if (adds_nothing(b, visit) || (!mark_make(visit, world_space, &mark) && b->strokes))
        return;
    Affine t = mark.transform;
    const Path *path = mark_path(&mark, &b->scratch);
    const Path *area = !b->strokes && is_clipped(visit) ? mark_area(&mark, path, &b->area) : NULL;
    g_autoptr(Region) shown = area ? shown_region(visit, &mark, area) : NULL;
    Box box = shown ? region_bounds(shown) : path_bounds(path, t);
    for (Path part = {0}; shown && area != path && path_next_subpath(path, &part);)
        if (!path_is_closed(&part))
            box = box_union(path_bounds(&part, t), box);
    if (b->strokes && mark.outline.color.a > 0) {
        Vec by = vec_scale((Vec){hypot(t.xx, t.xy), hypot(t.yx, t.yy)}, mark.stroke.width / 2);
        box = (Box){box.x0 - by.x, box.y0 - by.y, box.x1 + by.x, box.y1 + by.y};
        arrow_split(&mark, 0, bound_heads, &box);
    }
    box = box_intersect(box, b->clips[b->depth]);
    if (!box_is_empty(box))
        b->box = box_union(box, b->box);
}

static Box bounds(Scene *scene, const Lineage *lineage, Affine transform, bool strokes) {
    BoundsWalk b = {{scene, .enter = bound_enter, .shape = bound_shape, .open = bound_open,
                     .close = bound_close},
                    .strokes = strokes,
                    .box = BOX_EMPTY,
                    .clips = {BOX_EVERYTHING}};
    walk_lineage(&b.walker, lineage, transform);
    path_free(&b.scratch);
    path_free(&b.area);
    return b.box;
}

Box measure_bounds(Scene *scene, const Lineage *lineage, Affine transform) {
    return bounds(scene, lineage, transform, false);
}

Box measure_drawing(Scene *scene) {
    return bounds(scene, &(Lineage){1, {scene->world}}, AFFINE_IDENTITY, true);
}

typedef struct {
    Walker walker;
    Moments sum;
    Box points;
    Path scratch, area;
} CentroidWalk;

static void add_moments(Walker *walker, const Visit *visit) {
    CentroidWalk *w = (CentroidWalk *)walker;
    Mark mark;
    mark_make(visit, world_space, &mark);
    const Path *path = mark_path(&mark, &w->scratch);
    const Path *area = mark_area(&mark, path, &w->area);
    Moments m = path_moments(path, mark.transform);
    if (area && area != path) {
        Moments closed = path_moments(area, mark.transform);
        m.area = closed.area;
        m.of_area = closed.of_area;
    }
    // The exact sum of signed areas stands unless a clip, a crossing or the fill rule overrules it.
    bool may_differ = area && (mark.shape->kind == SHAPE_PATH || is_clipped(visit));
    g_autoptr(Region) shown = may_differ ? shown_region(visit, &mark, area) : NULL;
    if (shown && fabs(region_area(shown) - fabs(m.area)) > 3e-4 * fabs(m.area)) {
        path_reset(&w->scratch);
        region_outline(shown, &w->scratch);
        m = path_moments(path = &w->scratch, AFFINE_IDENTITY);
    }
    if (area && fabs(m.area) > 1e-12 * m.length * m.length) {
        w->sum.area += fabs(m.area);
        w->sum.of_area = vec_step(w->sum.of_area, m.of_area, copysign(1, m.area));
    }
    w->sum.length += m.length;
    w->sum.of_length = vec_add(w->sum.of_length, m.of_length);
    if (m.length == 0)
        w->points = box_union(path_bounds(path, mark.transform), w->points);
}

bool measure_centroid(Scene *scene, const Lineage *lineage, Affine transform, Vec *centroid) {
    CentroidWalk w = {{scene, .shape = add_moments}, .points = BOX_EMPTY};
    walk_lineage(&w.walker, lineage, transform);
    path_free(&w.scratch);
    path_free(&w.area);
    Moments m = w.sum;
    *centroid = m.area > 0     ? (Vec){m.of_area.x / m.area, m.of_area.y / m.area}
                : m.length > 0 ? (Vec){m.of_length.x / m.length, m.of_length.y / m.length}
                               : box_centre(w.points);
    return isfinite(centroid->x) && isfinite(centroid->y);
}

typedef struct {
    Walker walker;
    GPtrArray *parts;
    Path scratch, area;
} RegionWalk;

static void gather_shape(Walker *walker, const Visit *visit) {
    RegionWalk *g = (RegionWalk *)walker;
    Mark mark;
    if (!mark_make(visit, world_space, &mark))
        return;
    const Path *path = mark_path(&mark, &g->scratch);
    const Path *area = mark_area(&mark, path, &g->area);
    if (!area)
        return;
    Region *part = shown_region(visit, &mark, area);
    g_ptr_array_add(g->parts, part);
    walker->stopped = !part;
}

Region *measure_region(Scene *scene, const Lineage *lineage, Affine transform) {
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)region_free);
    RegionWalk g = {{scene, .shape = gather_shape}, .parts = parts};
    walk_lineage(&g.walker, lineage, transform);
    path_free(&g.scratch);
    path_free(&g.area);
    return g.walker.stopped ? NULL : region_union((Region **)parts->pdata, parts->len);
}

typedef struct {
    Walker walker;
    size_t most;
    Path *out;
    Clips clips;
    Path scratch, lines;
} OutlineWalk;

static bool outline_open(Walker *walker, const Visit *visit, const Effects *effects) {
    clips_open(&((OutlineWalk *)walker)->clips, visit, effects);
    return true;
}

static void outline_close(Walker *walker, const Effects *effects) {
    clips_close(&((OutlineWalk *)walker)->clips, effects);
}

static void outline_shape(Walker *walker, const Visit *visit) {
    OutlineWalk *o = (OutlineWalk *)walker;
    Mark mark;
    if (!mark_make(visit, world_space, &mark))
        return;
    path_reset(&o->lines);
    path_append(&o->lines, mark_path(&mark, &o->scratch), mark.transform);
    clips_cut(&o->clips, &o->lines);
    path_append(o->out, &o->lines, AFFINE_IDENTITY);
    walker->stopped = o->out->verb_count > o->most;
}

bool measure_outlines(Scene *scene, const Lineage *lineage, Affine transform, size_t most,
                      Path *out) {
    OutlineWalk o = {{scene, .shape = outline_shape, .open = outline_open, .close = outline_close},
                     .most = most,
                     .out = out};
    walk_lineage(&o.walker, lineage, transform);
    path_free(&o.scratch);
    path_free(&o.lines);
    return !o.walker.stopped;
}
