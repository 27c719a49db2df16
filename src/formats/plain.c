#include "formats/plain.h"

#include "base/error.h"
#include "formats/passes.h"
#include "scene/arrow.h"
#include "scene/clips.h"

enum { MOST_DASHES = 1000000 };

// In pixels: a stroke that is wider than this hides what it crosses, as a fill does.
#define WIDEST_LINE 4.0

typedef struct {
    Walker walker;
    const PlainRules *rules;
    Scene *plain;
    Node *parent; // in that, for the shapes to come
    double pixel;
    const Visit *visit; // of the shape in hand
    Passes passes;
    Clips clips;
    Path scratch, outline, lines; // `outline` is that shape's, in the world
    GError *error;
} Flattener;

static void fail(Flattener *f, const char *why) {
    Source source = call_source(f->visit->node->call);
    if (!f->error && source.file)
        error_set(&f->error, "%s:%d: %s", g_quark_to_string(source.file), source.line, why);
    else if (!f->error)
        error_set(&f->error, "%s", why);
    f->walker.stopped = true;
}

// Paints nothing, and inherits nothing but opacity.
static Style blank_style(const Mark *mark) {
    Style style = style_defaults(1);
    style.set = STYLE_FILL | STYLE_STROKE | STYLE_WIDTH | STYLE_CAP | STYLE_JOIN | STYLE_MITER |
                STYLE_RULE | STYLE_LAYER;
    style.layer = mark->style->layer;
    return style;
}

static Node *add_shape(Flattener *f, Node *parent, const Path *path, const Style *style) {
    if (path->verb_count == 0 || f->error)
        return NULL;
    Node *node = scene_add_shape(f->plain, parent, shape_new_path(path), &f->error);
    if (node)
        node_set_style(f->plain, node, style_share(style));
    if (!node || f->plain->bytes > f->rules->most_bytes)
        fail(f, "the flattened drawing passes the memory limit; change it with --memory-limit");
    return node;
}

// NULL after an error.
static Node *parent_for(Flattener *f, const char *layer, Box box, bool hides) {
    if (f->error)
        return NULL;
    return f->parent == f->plain->world
               ? passes_choose(&f->passes, f->plain, layer, box, hides, &f->error)
               : f->parent;
}

static void add_path(Flattener *f, const Path *path, const Style *style) {
    if (path->verb_count == 0)
        return;
    double width = style->stroke.a == 0 ? 0 : style->width * (style->pen ? f->pixel : 1);
    Box box = box_grow(path_bounds(path, AFFINE_IDENTITY), width / 2);
    bool hides = style->fill.a > 0 || width > WIDEST_LINE * f->pixel;
    add_shape(f, parent_for(f, style->layer, box, hides), path, style);
}

// The caller releases the style's gradient.
// A tool is as wide in every direction, so a stretched stroke takes its mean width.
static void set_stroke(const Flattener *f, const Mark *mark, Style *style) {
    double zoom = mark->pen ? 1 : sqrt(fabs(affine_determinant(mark->transform)));
    style->stroke = mark->outline.color;
    if (mark->outline.pattern)
        style->stroke_gradient = gradient_transformed(mark->outline.pattern, mark->transform);
    style->pen = mark->pen || f->rules->lines_only;
    style->width = mark->stroke.width * zoom / (style->pen ? f->pixel : 1);
    style->cap = (uint8_t)mark->stroke.cap;
    style->join = (uint8_t)mark->stroke.join;
    style->miter = mark->stroke.miter;
}

// The dashes of a pen are measured in the world, and others along with the shape.
static void cut_dashes(Flattener *f, const Mark *mark) {
    g_autoptr(Curve) curve = curve_new(mark->pen ? &f->outline : mark_path(mark, &f->scratch));
    Path dashes = {0};
    if (curve && !curve_dashes(curve, &mark->stroke, MOST_DASHES, &dashes))
        fail(f, "this line has over a million dashes, which is too many to flatten");
    for (Path dash = {0}; path_next_subpath(&dashes, &dash);)
        if (mark->stroke.cap != CAP_BUTT || !path_is_dot(&dash, AFFINE_IDENTITY, 0))
            path_append(&f->lines, &dash, mark->pen ? AFFINE_IDENTITY : mark->transform);
    path_free(&dashes);
}

static void add_stroke(Flattener *f, const Mark *mark) {
    path_reset(&f->lines);
    if (mark->stroke.dash_count > 0)
        cut_dashes(f, mark);
    else
        path_append(&f->lines, &f->outline, AFFINE_IDENTITY);
    clips_cut(&f->clips, &f->lines);
    Style style = blank_style(mark);
    set_stroke(f, mark, &style);
    add_path(f, &f->lines, &style);
    pattern_unref(style.stroke_gradient);
}

static void add_hatch(Flattener *f, const Mark *mark) {
    const Pattern *hatch = mark->fill.pattern;
    Box box = box_intersect(path_bounds(&f->outline, AFFINE_IDENTITY), clips_bounds(&f->clips));
    // Lines that run together on a screen are how a plotter fills, so a finer pixel is tried too.
    if (hatch_lines(hatch, mark->transform, box, f->pixel, &f->lines) > 0 &&
        hatch_lines(hatch, mark->transform, box, f->pixel / 100, &f->lines) > 0)
        fail(f, "this hatch has too many lines to flatten; give it a wider spacing");
    clips_push(&f->clips, &f->outline, AFFINE_IDENTITY, mark->rule);
    clips_cut(&f->clips, &f->lines);
    clips_pop(&f->clips);
    Style style = blank_style(mark);
    style.stroke = color_fade(hatch->hatch.color, mark->fill.color.a / 255.0);
    add_path(f, &f->lines, &style);
}

// Pixels cannot be cut, so a picture keeps a clip where it needs one.
static void add_picture(Flattener *f, const Mark *mark, const Path *shown) {
    Node *parent = parent_for(f, mark->style->layer, path_bounds(shown, AFFINE_IDENTITY), true);
    if (parent && shown != &f->outline && (parent = scene_add_frame(f->plain, parent, &f->error)))
        frame_set_clip(f->plain, parent, shown);
    Style style = blank_style(mark);
    style.fill = mark->fill.color;
    style.pattern = (Pattern *)mark->fill.pattern;
    Node *node = add_shape(f, parent, mark_path(mark, &f->scratch), &style);
    if (node)
        node_set_transform(node, mark->transform);
}

static void add_edge(Flattener *f, const Mark *mark, const Path *shown) {
    const Pattern *gradient = mark->fill.pattern;
    Style style = blank_style(mark);
    style.stroke = gradient ? color_mix(gradient->stops[0].color,
                                        gradient->stops[gradient->stop_count - 1].color, 0.5)
                            : mark->fill.color;
    path_reset(&f->scratch);
    path_append_closed(&f->scratch, shown);
    add_path(f, &f->scratch, &style);
}

// True if the stroke went with it. One path for both saves a plotter from drawing it twice.
static bool add_fill(Flattener *f, const Mark *mark) {
    bool stroked = mark->outline.color.a > 0;
    if (f->rules->lines_only && stroked)
        return false;
    const Path *shown = clips_cut_area(&f->clips, &f->outline, mark->rule, &f->lines);
    if (shown->verb_count == 0)
        return false;
    if (mark_image(mark) || f->rules->lines_only) {
        (mark_image(mark) ? add_picture : add_edge)(f, mark, shown);
        return false;
    }
    Style style = blank_style(mark);
    style.fill = mark->fill.color;
    style.rule = (uint8_t)mark->rule;
    style.pattern =
        mark->fill.pattern ? gradient_transformed(mark->fill.pattern, mark->transform) : NULL;
    bool together = stroked && shown == &f->outline && mark->stroke.dash_count == 0;
    if (together)
        set_stroke(f, mark, &style);
    add_path(f, shown, &style);
    pattern_unref(style.pattern);
    pattern_unref(style.stroke_gradient);
    return together;
}

static void add_mark(void *context, const Mark *mark) {
    Flattener *f = context;
    path_reset(&f->outline);
    path_append(&f->outline, mark_path(mark, &f->scratch), mark->transform);
    if (mark_is_hatched(mark))
        add_hatch(f, mark);
    else if (mark->fill.color.a > 0 && add_fill(f, mark))
        return;
    if (mark->outline.color.a > 0)
        add_stroke(f, mark);
}

static void on_shape(Walker *walker, const Visit *visit) {
    Flattener *f = (Flattener *)walker;
    Mark mark;
    f->visit = visit;
    if (mark_make(visit, (Space){.pixel = f->pixel}, &mark))
        arrow_split(&mark, f->pixel, add_mark, f);
}

// A blended node stays one picture, as a frame with no transform.
static bool on_open(Walker *walker, const Visit *visit, const Effects *effects) {
    Flattener *f = (Flattener *)walker;
    if (effects->blended) {
        Node *frame = f->error ? NULL : scene_add_frame(f->plain, f->parent, &f->error);
        if (!frame)
            return false;
        passes_end(&f->passes);
        node_set_blend(frame, &effects->blend);
        node_set_style(f->plain, frame,
                       style_share(&(Style){STYLE_OPACITY, .opacity = effects->opacity}));
        f->parent = frame;
    }
    clips_open(&f->clips, visit, effects);
    return true;
}

static void on_close(Walker *walker, const Effects *effects) {
    Flattener *f = (Flattener *)walker;
    clips_close(&f->clips, effects);
    if (effects->blended)
        f->parent = f->parent->parent;
}

static Scene *scene_on_same_sheet(const Scene *scene) {
    Scene *plain = scene_new_with_pages_of(scene);
    plain->sheet = scene->sheet;
    plain->sheet.title = g_strdup(scene->sheet.title);
    // A plotter would draw round the edge of a background, and paper is white already.
    if (color_equal(plain->sheet.background, COLOR_WHITE))
        plain->sheet.background = COLOR_NONE;
    plain->view = scene->view;
    plain->has_view = scene->has_view;
    for (guint i = 0; i < scene->layers->len; i++)
        if (scene_layer_is_shown(scene, scene->layers->pdata[i]))
            scene_show_layer(plain, scene->layers->pdata[i], true);
    return plain;
}

Scene *plain_scene(Scene *scene, const PlainRules *rules, GError **error) {
    Flattener f = {{scene, BOX_EVERYTHING, .shape = on_shape, .open = on_open, .close = on_close,
                    .composites = true},
                   rules,
                   scene_on_same_sheet(scene),
                   .pixel = sheet_pixel(&scene->sheet)};
    f.parent = f.plain->world;
    if (rules->page) {
        clips_push(&f.clips, rules->page, AFFINE_IDENTITY, FILL_NONZERO);
        f.walker.window = box_grow(clips_bounds(&f.clips), walk_pen_reach(scene) * f.pixel);
    }
    walk_world(&f.walker, AFFINE_IDENTITY);
    if (rules->page)
        clips_pop(&f.clips);
    path_free(&f.scratch);
    path_free(&f.outline);
    path_free(&f.lines);
    if (f.error) {
        g_propagate_error(error, f.error);
        g_clear_pointer(&f.plain, scene_free);
    }
    return f.plain;
}
