#include "formats/cairo_painter.h"

#include <string.h>

#include "geom/dash.h"
#include "geom/outliner.h"

// Cairo's fixed-point numbers overflow some way beyond this. What reaches further from the output
// is flattened and trimmed here first.
enum { RANGE = 8000 };

typedef struct {
    Painter painter;
    cairo_t *cr;
    Outliner outliner;
    int layers;     // that are open
    bool on_opaque; // beneath them
} CairoPainter;

static void set_color(cairo_t *cr, Color color) {
    cairo_set_source_rgba(cr, color.r / 255.0, color.g / 255.0, color.b / 255.0, color.a / 255.0);
}

static cairo_matrix_t to_cairo(Affine t) {
    return (cairo_matrix_t){t.xx, t.yx, t.xy, t.yy, t.tx, t.ty};
}

static void add_stop(cairo_pattern_t *pattern, double offset, Color color, Paint paint) {
    Color c = color_fade(color, paint.color.a / 255.0);
    cairo_pattern_add_color_stop_rgba(pattern, offset, c.r / 255.0, c.g / 255.0, c.b / 255.0,
                                      c.a / 255.0);
}

// `transform` leads from the filled shape to the output.
static void set_paint(cairo_t *cr, Paint paint, Affine transform) {
    const Pattern *gradient = paint.pattern;
    Affine to_output, undo;
    double size = gradient ? gradient_resized(gradient, transform, &to_output) : 0;
    if (!gradient || !affine_invert(to_output, &undo)) {
        set_color(cr, gradient ? COLOR_NONE : paint.color);
        return;
    }
    cairo_pattern_t *pattern =
        gradient->kind == PATTERN_LINEAR
            ? cairo_pattern_create_linear(0, 0, size, 0)
            : cairo_pattern_create_radial(size * gradient->focus.x, size * gradient->focus.y, 0, 0,
                                          0, size);
    // A PDF loses a first or last stop that shares its offset with the next, so the ends are said
    // twice.
    g_autoptr(GArray) straight = gradient_straight_stops(gradient);
    const Stop *stops = (Stop *)straight->data;
    add_stop(pattern, 0, stops[0].color, paint);
    for (guint i = 0; i < straight->len; i++)
        add_stop(pattern, num_clamp(stops[i].offset, 1e-5, 1 - 1e-5), stops[i].color, paint);
    add_stop(pattern, 1, stops[straight->len - 1].color, paint);
    cairo_matrix_t matrix = to_cairo(undo);
    cairo_pattern_set_matrix(pattern, &matrix);
    cairo_set_source(cr, pattern);
    cairo_pattern_destroy(pattern);
}

static void add_cubic(cairo_t *cr, const Segment *s) {
    cairo_curve_to(cr, s->control[0].x, s->control[0].y, s->control[1].x, s->control[1].y, s->to.x,
                   s->to.y);
}

static void add_arc(cairo_t *cr, const Segment *arc) {
    // A quarter turn as one cubic is off by 0.03% of the radius.
    bool large = vec_length(arc->arc.u) + vec_length(arc->arc.v) > 100;
    int parts = 1 + (int)(arc->arc.sweep / (large ? 0.26 * PI : 0.51 * PI));
    for (int i = 0; i < parts; i++) {
        Segment part = segment_part(arc, (double)i / parts, (i + 1.0) / parts);
        part = segment_as_cubic(&part);
        add_cubic(cr, &part);
    }
}

static void add_path(cairo_t *cr, const Path *path, Affine transform) {
    path_foreach(at, path) {
        Segment s = segment_transform(&at.segment, transform);
        switch (s.verb) {
        case PATH_MOVE: cairo_move_to(cr, s.to.x, s.to.y); break;
        case PATH_LINE: cairo_line_to(cr, s.to.x, s.to.y); break;
        case PATH_CUBIC: add_cubic(cr, &s); break;
        case PATH_ARC: add_arc(cr, &s); break;
        case PATH_CLOSE: cairo_close_path(cr); break;
        }
    }
}

static void add_outlined(CairoPainter *c) {
    const Polylines *lines = outliner_trim(&c->outliner);
    for (uint32_t i = 0; i < lines->contour_count; i++) {
        const Knot *knots = lines->knots + lines->contours[i].first;
        cairo_new_sub_path(c->cr);
        for (uint32_t k = 0; k < lines->contours[i].count; k++)
            cairo_line_to(c->cr, knots[k].at.x, knots[k].at.y);
        cairo_close_path(c->cr);
    }
}

static bool in_range(const CairoPainter *c, const Path *path, Affine transform, double reach) {
    return box_contains(box_grow(c->outliner.precision.window, RANGE - reach),
                        path_bounds(path, transform)) &&
           reach < RANGE;
}

static void add_area(CairoPainter *c, const Path *path, Affine transform, FillRule rule) {
    cairo_set_fill_rule(c->cr,
                        rule == FILL_EVENODD ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    if (in_range(c, path, transform, 0)) {
        add_path(c->cr, path, transform);
    } else {
        outliner_fill(&c->outliner, path, transform);
        add_outlined(c);
    }
}

// Paints through the path, which it uses up.
static void paint_image(cairo_t *cr, Paint paint, Affine transform) {
    const Image *image = paint.pattern->image;
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((unsigned char *)image->pixels, CAIRO_FORMAT_ARGB32,
                                            image->width, image->height, 4 * image->width);
    // A document then holds each picture once, and a photograph as the JPEG that it was.
    char *id = g_strdup_printf("image %u", image->id);
    cairo_surface_set_mime_data(surface, CAIRO_MIME_TYPE_UNIQUE_ID, (unsigned char *)id, strlen(id),
                                g_free, id);
    if (image->is_jpeg && !image->is_cmyk)
        cairo_surface_set_mime_data(surface, CAIRO_MIME_TYPE_JPEG,
                                    g_bytes_get_data(image->encoded, NULL),
                                    g_bytes_get_size(image->encoded), NULL, NULL);
    Affine undo = AFFINE_IDENTITY;
    affine_invert(affine_mul(transform, paint.pattern->space), &undo);
    cairo_matrix_t matrix = to_cairo(affine_mul(affine_scale(image->width, image->height), undo));
    cairo_save(cr);
    cairo_clip(cr);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_pattern_set_matrix(cairo_get_source(cr), &matrix);
    if (cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE)
        cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_paint_with_alpha(cr, paint.color.a / 255.0);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
}

static bool is_document(cairo_t *cr) {
    return cairo_surface_get_type(cairo_get_target(cr)) != CAIRO_SURFACE_TYPE_IMAGE;
}

// PDF has no mode that adds. On an opaque ground, a colour dodge and then a screen of the same
// opaque picture come to that: s + (1 - s) min(d / (1 - s), 1). Black adds nothing, so the picture
// is laid on black first. On any other ground, Cairo writes that part of the page as pixels.
static bool adds_in_two_steps(const CairoPainter *c) {
    return c->painter.blend == BLEND_ADD && c->on_opaque && c->layers == 0 && is_document(c->cr);
}

// Replaces the source by a picture of it at this opacity, on `ground`.
static void flatten_source(cairo_t *cr, double opacity, Color ground) {
    cairo_pattern_t *picture = cairo_pattern_reference(cairo_get_source(cr));
    cairo_push_group(cr);
    cairo_reset_clip(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    set_color(cr, ground);
    cairo_paint(cr);
    cairo_set_source(cr, picture);
    cairo_paint_with_alpha(cr, opacity);
    cairo_pattern_destroy(picture);
    cairo_pop_group_to_source(cr);
}

static void add_in_two_steps(cairo_t *cr, double opacity) {
    flatten_source(cr, opacity, COLOR_BLACK);
    cairo_set_operator(cr, CAIRO_OPERATOR_COLOR_DODGE);
    cairo_paint(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_SCREEN);
    cairo_paint(cr);
}

// A change of clip resets a PDF's blend mode, but Cairo takes the old one to hold still. A speck
// too faint and small to see, in the normal mode, makes it say the next mode again.
static void forget_blend(cairo_t *cr) {
    Box clip;
    cairo_clip_extents(cr, &clip.x0, &clip.y0, &clip.x1, &clip.y1);
    cairo_save(cr);
    cairo_reset_clip(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.004);
    cairo_rectangle(cr, box_centre(clip).x, box_centre(clip).y, 0.01, 0.01);
    cairo_fill(cr);
    cairo_restore(cr);
}

static void set_blend(const CairoPainter *c) {
    static const cairo_operator_t operators[] = {CAIRO_OPERATOR_OVER, CAIRO_OPERATOR_MULTIPLY,
                                                 CAIRO_OPERATOR_SCREEN, CAIRO_OPERATOR_ADD};
    if (c->painter.blend != BLEND_NORMAL && is_document(c->cr))
        forget_blend(c->cr);
    cairo_set_operator(c->cr, operators[c->painter.blend]);
}

// Cairo makes a group as large as the clip.
static void push_layer(Painter *painter, Box box) {
    CairoPainter *c = (CairoPainter *)painter;
    box = box_intersect(box, c->outliner.precision.window);
    cairo_save(c->cr);
    cairo_rectangle(c->cr, floor(box.x0), floor(box.y0), ceil(box.x1) - floor(box.x0),
                    ceil(box.y1) - floor(box.y0));
    cairo_clip(c->cr);
    cairo_push_group(c->cr);
    cairo_reset_clip(c->cr);
    c->layers++;
}

static void pop_layer(Painter *painter, double opacity) {
    CairoPainter *c = (CairoPainter *)painter;
    c->layers--;
    cairo_pop_group_to_source(c->cr);
    if (adds_in_two_steps(c)) {
        add_in_two_steps(c->cr, opacity);
    } else {
        set_blend(c);
        cairo_paint_with_alpha(c->cr, opacity);
    }
    cairo_restore(c->cr);
}

static void fill(Painter *painter, const Path *path, Affine transform, FillRule rule, Paint paint) {
    CairoPainter *c = (CairoPainter *)painter;
    set_blend(c);
    add_area(c, path, transform, rule);
    if (paint.pattern && paint.pattern->image) {
        paint_image(c->cr, paint, transform);
        return;
    }
    set_paint(c->cr, paint, transform);
    cairo_fill(c->cr);
}

static void push_clip(Painter *painter, const Path *path, Affine transform, FillRule rule) {
    CairoPainter *c = (CairoPainter *)painter;
    cairo_save(c->cr);
    add_area(c, path, transform, rule);
    cairo_clip(c->cr);
}

static void pop_clip(Painter *painter) {
    cairo_restore(((CairoPainter *)painter)->cr);
}

// `tip` leads from the stroke's own unit to the output.
static void stroke_with_cairo(cairo_t *cr, const Stroke *stroke, Affine tip) {
    static const cairo_line_cap_t caps[] = {CAIRO_LINE_CAP_BUTT, CAIRO_LINE_CAP_ROUND,
                                            CAIRO_LINE_CAP_SQUARE};
    static const cairo_line_join_t joins[] = {CAIRO_LINE_JOIN_MITER, CAIRO_LINE_JOIN_ROUND,
                                              CAIRO_LINE_JOIN_BEVEL};
    g_autofree double *dashes = g_new(double, stroke->dash_count);
    for (size_t i = 0; i < stroke->dash_count; i++)
        dashes[i] = stroke->dashes[i] * stroke->dash_unit;
    cairo_matrix_t outer;
    cairo_get_matrix(cr, &outer);
    cairo_transform(cr, &(cairo_matrix_t){tip.xx, tip.yx, tip.xy, tip.yy, 0, 0});
    cairo_set_line_width(cr, stroke->width);
    cairo_set_line_cap(cr, caps[stroke->cap]);
    cairo_set_line_join(cr, joins[stroke->join]);
    cairo_set_miter_limit(cr, stroke->miter);
    cairo_set_dash(cr, dashes, (int)stroke->dash_count, 0);
    cairo_stroke(cr);
    cairo_set_matrix(cr, &outer);
}

// Cairo visits every dash, seen or not.
static bool has_few_dashes(const CairoPainter *c, const Path *path, Affine transform,
                           const Stroke *stroke, double least_stretch) {
    double period = dash_period(stroke) * least_stretch;
    return stroke->dash_count == 0 ||
           (period > 20 * c->outliner.precision.tolerance &&
            path_moments(path, transform).length / period * (double)stroke->dash_count < 1e4);
}

// Whether Cairo, or a reader of its PDF, would stroke this otherwise than SVG defines it.
static bool has_quirk(const CairoPainter *c, const Path *path, Affine transform,
                      const Stroke *stroke, Affine tip) {
    // It puts no square cap on what it rounds to a point.
    if (stroke->cap == CAP_SQUARE && path_has_dot(path, transform, PIXEL_TOLERANCE))
        return true;
    // It leaves a hole in a ring that is smaller than its stroke is wide.
    if (stroke->width > 2 && path_is_closed(path)) {
        Vec size = box_size(path_bounds(path, transform));
        if (num_max(size.x, size.y) + 1 < stroke->width)
            return true;
    }
    // In a bitmap, it applies the mitre limit to a corner as stretched, not as drawn.
    return stroke->join == JOIN_MITER && !affine_is_similarity(tip) &&
           cairo_surface_get_type(cairo_get_target(c->cr)) == CAIRO_SURFACE_TYPE_IMAGE;
}

static void stroke(Painter *painter, const Path *path, Affine transform, const Stroke *style,
                   bool pen, Paint paint) {
    CairoPainter *c = (CairoPainter *)painter;
    set_blend(c);
    double stretch = pen ? 1 : affine_max_stretch(transform);
    Stroke scaled = stroke_scale(*style, stretch);
    Affine tip =
        pen ? AFFINE_IDENTITY : affine_mul(transform, affine_scale(1 / stretch, 1 / stretch));
    double flatness = fabs(affine_determinant(tip));
    if (flatness > 1e-6 && !has_quirk(c, path, transform, &scaled, tip) &&
        in_range(c, path, transform, stroke_reach(&scaled)) &&
        has_few_dashes(c, path, transform, &scaled, flatness)) {
        add_path(c->cr, path, transform);
        set_paint(c->cr, paint, transform);
        stroke_with_cairo(c->cr, &scaled, tip);
        return;
    }
    CentreLine centre = outliner_centre_line(&c->outliner, path, transform, *style, pen);
    outliner_stroke(&c->outliner, &centre);
    add_outlined(c);
    set_paint(c->cr, (Paint){color_fade(paint.color, centre.ink), paint.pattern}, transform);
    cairo_set_fill_rule(c->cr, CAIRO_FILL_RULE_WINDING);
    cairo_fill(c->cr);
}

// Text in a document is set in its font, so that it can be searched.
static bool show_text(Painter *painter, const Mark *mark) {
    CairoPainter *c = (CairoPainter *)painter;
    if (mark->shape->kind != SHAPE_TEXT || mark->fill.color.a == 0)
        return false;
    Affine ems = affine_mul(mark->transform, shape_from_ems(mark->shape, &mark->style->text));
    double size = affine_max_stretch(ems);
    if (size > RANGE || fabs(affine_determinant(ems)) < 1e-3 * size)
        return false;
    set_blend(c);
    set_paint(c->cr, mark->fill, mark->transform);
    TextSetting setting = shape_setting(mark->shape, &mark->style->text);
    text_layout_show(shape_layout(mark->shape, &mark->style->text), &setting, mark->transform,
                     c->cr);
    if (mark->outline.color.a > 0) {
        Path letters = {0};
        stroke(painter, mark_path(mark, &letters), mark->transform, &mark->stroke, mark->pen,
               mark->outline);
        path_free(&letters);
    }
    return true;
}

size_t cairo_painter_draw(cairo_t *cr, Scene *scene, const Viewport *viewport) {
    bool document = is_document(cr);
    CairoPainter c = {
        {fill, stroke, push_clip, pop_clip, push_layer, pop_layer,
         .shortcut = document ? show_text : NULL, .exact_pens = document,
         .adds_layers_only = document},
        cr,
        {.precision = {PIXEL_TOLERANCE, {0, 0, viewport->size.x, viewport->size.y}, 0}},
        .on_opaque = scene->sheet.background.a == 255,
    };
    cairo_set_tolerance(cr, PIXEL_TOLERANCE);
    size_t shapes = painter_draw(&c.painter, scene, viewport);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    outliner_free(&c.outliner);
    return shapes;
}

void cairo_painter_clear(cairo_t *cr, Color background) {
    set_color(cr, background);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_paint(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
}

size_t cairo_painter_draw_over(Scene *scene, const Viewport *viewport, Bitmap *bitmap) {
    size_t shapes = 0;
    for (Tile tile = {0}; bitmap_next_tile(bitmap, viewport, &tile);) {
        cairo_surface_t *surface =
            cairo_image_surface_create_for_data((unsigned char *)tile.pixels, CAIRO_FORMAT_ARGB32,
                                                tile.width, tile.height, 4 * bitmap->width);
        cairo_t *cr = cairo_create(surface);
        shapes += cairo_painter_draw(cr, scene, &tile.viewport);
        cairo_destroy(cr);
        cairo_surface_destroy(surface);
    }
    return shapes;
}

size_t cairo_painter_draw_bitmap(Scene *scene, const Viewport *viewport, Bitmap *bitmap) {
    bitmap_fill(bitmap, scene->sheet.background);
    return cairo_painter_draw_over(scene, viewport, bitmap);
}
