#include "scene/arrow.h"

#include "geom/curve.h"
#include "geom/dash.h"
#include "geom/outliner.h"

// How far a shaft runs on under its head, as a share of that, so that no seam shows.
#define OVERLAP 0.1

enum { MOST_OUTLINED_DASHES = 10000 };

// In the coordinates where the stroke is measured.
typedef struct {
    Path shafts, heads;
    double length; // of all the subpaths
} Parts;

// The head's base sits on the curve, at most `room` along it from the tip, which is at distance
// `end`. `inward` is 1 or -1. Returns how much of the curve the head takes.
static double add_head(const Curve *curve, double end, double inward, double size, double room,
                       Path *heads) {
    Vec tip = curve_at(curve, end).at, base = tip;
    double taken = 0;
    // Round a bend it takes more than its own length.
    for (int i = 0; i < 6; i++) {
        taken = num_min(taken + size - vec_distance(tip, base), room);
        base = curve_at(curve, end + inward * taken).at;
    }
    Vec side = vec_scale(vec_perp(vec_sub(tip, base)), ARROW_SPREAD);
    path_add_polyline(heads, (Vec[]){tip, vec_add(base, side), vec_sub(base, side)}, 3, true);
    return taken;
}

// On a line that is too short for them, the heads shrink and there is no shaft.
static void add_subpath(Parts *parts, const Path *subpath, Arrow arrow, double size) {
    g_autoptr(Curve) curve = path_is_closed(subpath) ? NULL : curve_new(subpath);
    double length = curve ? curve_length(curve) : 0;
    if (length == 0) {
        path_append(&parts->shafts, subpath, AFFINE_IDENTITY);
        return;
    }
    double room = arrow == ARROW_BOTH ? length / 2 : length;
    double first = arrow & ARROW_START ? add_head(curve, 0, 1, size, room, &parts->heads) : 0;
    double last = arrow & ARROW_END ? add_head(curve, length, -1, size, room, &parts->heads) : 0;
    if (first + last < length)
        curve_part(curve, num_max(first - OVERLAP * size, 0),
                   length - num_max(last - OVERLAP * size, 0), &parts->shafts);
    parts->length += length;
}

// Makes the shafts part of the heads' area, so that where they overlap is painted once.
static void merge(Parts *parts, Stroke stroke) {
    Box box = box_grow(path_bounds(&parts->shafts, AFFINE_IDENTITY), 2 * stroke_reach(&stroke));
    Outliner outliner = {.precision = {stroke.width / 400, box, 0}};
    CentreLine centre =
        outliner_centre_line(&outliner, &parts->shafts, AFFINE_IDENTITY, stroke, true);
    const Polylines *lines = outliner_stroke(&outliner, &centre);
    double area = 0;
    for (uint32_t i = 0; i < lines->contour_count; i++) {
        const Contour *c = &lines->contours[i];
        const Knot *knots = lines->knots + c->first;
        for (uint32_t k = 2; k < c->count; k++)
            area += vec_cross(vec_sub(knots[k - 1].at, knots->at), vec_sub(knots[k].at, knots->at));
    }
    // They have to wind as the heads do, which is counterclockwise.
    for (uint32_t i = 0; i < lines->contour_count; i++) {
        Contour c = lines->contours[i];
        for (uint32_t k = 0; k < c.count; k++)
            (k ? path_line : path_move)(
                &parts->heads, lines->knots[c.first + (area < 0 ? c.count - 1 - k : k)].at);
        if (c.count > 0)
            path_close(&parts->heads);
    }
    outliner_free(&outliner);
    path_reset(&parts->shafts);
}

static void use_path(Mark mark, const Path *path, Affine to_shape, MarkUser use, void *context) {
    Shape shape = {.kind = SHAPE_PATH};
    path_append(&shape.path, path, to_shape);
    shape.box = path_bounds(&shape.path, AFFINE_IDENTITY);
    mark.shape = &shape;
    if (path->verb_count > 0)
        use(context, &mark);
    path_free(&shape.path);
}

static void use_parts(const Mark *mark, const Parts *parts, Affine to_shape, MarkUser use,
                      void *context) {
    Mark inside = *mark, shafts = *mark;
    inside.outline.color = COLOR_NONE;
    shafts.fill = (Paint){.color = COLOR_NONE};
    Mark heads = inside;
    heads.fill = mark->outline;
    heads.rule = FILL_NONZERO;
    heads.fill_is_stroke = true;
    if (inside.fill.color.a > 0)
        use(context, &inside);
    use_path(shafts, &parts->shafts, to_shape, use, context);
    use_path(heads, &parts->heads, to_shape, use, context);
}

void arrow_split(const Mark *mark, double pixel, MarkUser use, void *context) {
    const Stroke *stroke = &mark->stroke;
    Affine to_shape = AFFINE_IDENTITY;
    if (!mark->style->arrow || mark->shape->kind != SHAPE_PATH || mark->outline.color.a == 0 ||
        stroke->width == 0 || (mark->pen && !affine_invert(mark->transform, &to_shape))) {
        use(context, mark);
        return;
    }
    double size = ARROW_WIDTHS * stroke->width + (mark->pen ? ARROW_PIXELS * pixel : 0);
    Path whole = {0};
    Parts parts = {0};
    path_append(&whole, &mark->shape->path, mark->pen ? mark->transform : AFFINE_IDENTITY);
    for (Path subpath = {0}; path_next_subpath(&whole, &subpath);)
        add_subpath(&parts, &subpath, mark->style->arrow, size);
    bool solid =
        mark->outline.color.a == 255 && mark->style->opacity == 1 && !mark->outline.pattern;
    if (!solid && parts.length > 0 && parts.shafts.verb_count > 0 &&
        (!stroke->dash_count || parts.length < MOST_OUTLINED_DASHES * dash_period(stroke)))
        merge(&parts, *stroke);
    if (parts.length > 0)
        use_parts(mark, &parts, to_shape, use, context);
    else
        use(context, mark);
    path_free(&whole);
    path_free(&parts.shafts);
    path_free(&parts.heads);
}
