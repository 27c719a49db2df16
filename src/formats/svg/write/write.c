// The document: a page in real units, frames and layers as groups, and symbols as <defs>.
#include "formats/svg/write/write.h"

#include <string.h>

#include "formats/page.h"
#include "formats/svg/write/effects.h"
#include "formats/svg/write/markup.h"
#include "formats/title_block.h"
#include "formats/variants.h"
#include "geom/transforms.h"
#include "scene/arrow.h"
#include "scene/extent.h"
#include "scene/view.h"

typedef struct {
    Walker walker;
    SvgWriter writer;
    SvgEffects *effects;
    Variants *variants;
    const Variant *variant; // that is being written, or NULL for the world
    Affine to_output;       // from the walk's coordinates
    // For each open group: the layer that it is in, and the one that is open directly inside it.
    struct {
        const char *outer, *open;
    } layers[2 * MOST_NESTING + 4];
    int depth;
} Svg;

static uint32_t carries(const Style *style) {
    uint32_t flat = (style->pattern ? 0 : STYLE_FILL) | (style->stroke_gradient ? 0 : STYLE_STROKE);
    return STYLE_LAYER | (style->set & flat);
}

// All but the turn. Instances share a variant when that leaves their pens within 1% of true.
static Affine bakes(Affine transform, unsigned holds, double key[3]) {
    Affine t = affine_unturned(transform);
    if (holds & HOLDS_PENS) {
        key[0] = round(100 * log(t.xx));
        key[1] = round(100 * log(t.yy));
        key[2] = round(100 * t.xy / t.yy);
    }
    return affine_mul(affine_scale(1, -1), t);
}

// Painter's order comes first, so a layer opens again each time that the drawing returns to it.
static void enter_layer(Svg *svg, const char *layer) {
    GString *out = svg->writer.out;
    const char **open = &svg->layers[svg->depth].open;
    if (layer == svg->layers[svg->depth].outer)
        layer = NULL;
    if (layer == *open)
        return;
    if (*open)
        g_string_append(out, "</g>\n");
    *open = layer;
    if (layer) {
        g_string_append(out, svg->variant ? "<g" : "<g inkscape:groupmode=\"layer\"");
        svg_name(&svg->writer, layer);
        g_string_append(out, ">\n");
    }
}

static const char *layer_of(const Svg *svg, const Visit *visit) {
    return variant_supplies(svg->variant, visit, STYLE_LAYER) ? NULL : visit->style->layer;
}

static uint32_t supplied_colors(const Svg *svg, const Visit *visit) {
    return (variant_supplies(svg->variant, visit, STYLE_FILL) ? STYLE_FILL : 0) |
           (variant_supplies(svg->variant, visit, STYLE_STROKE) ? STYLE_STROKE : 0);
}

static void add_use(Svg *svg, const Visit *visit) {
    GString *out = svg->writer.out;
    Affine placement;
    Variant *variant = variants_find(svg->variants, visit, COLOR_NONE, &placement);
    if (!variant)
        return;
    if (!variant->name)
        variant->name = svg_claim_id(&svg->writer, visit->node->symbol->name);
    enter_layer(svg, layer_of(svg, visit));
    svg_effects_begin_leaf(svg->effects);
    g_string_append_printf(out, "<use xlink:href=\"#%s\"", variant->name);
    svg_name(&svg->writer, visit->node->name);
    markup_transform(out, "transform", affine_mul(svg->to_output, placement));
    uint32_t own = variant->carried & ~supplied_colors(svg, visit);
    if (own & STYLE_FILL)
        markup_color(out, "fill", visit->style->fill);
    if (own & STYLE_STROKE)
        markup_color(out, "stroke", visit->style->stroke);
    g_string_append(out, "/>\n");
    svg_effects_end_leaf(svg->effects);
}

static void descend(Svg *svg, const Visit *visit) {
    svg->layers[++svg->depth].outer = layer_of(svg, visit);
}

static void ascend(Svg *svg) {
    enter_layer(svg, NULL);
    svg->depth--;
}

static bool on_open(Walker *walker, const Visit *visit, const Effects *effects) {
    Svg *svg = (Svg *)walker;
    enter_layer(svg, layer_of(svg, visit));
    svg_effects_open(svg->effects, visit, affine_mul(svg->to_output, visit->transform), effects);
    descend(svg, visit);
    return true;
}

static void on_close(Walker *walker, const Effects *effects G_GNUC_UNUSED) {
    Svg *svg = (Svg *)walker;
    ascend(svg);
    svg_effects_close(svg->effects);
}

// A frame with no name would be a group with nothing to say.
static bool is_group(const Visit *visit) {
    return visit->node->name && (visit->parent || visit->node->kind == NODE_FRAME);
}

// How a blend is written depends on what lies around it, so a symbol with one is drawn in place.
static bool on_enter(Walker *walker, const Visit *visit) {
    Svg *svg = (Svg *)walker;
    if (visit->node->kind == NODE_INSTANCE && visit->parent &&
        !extent_has_blends(visit->node, visit->style)) {
        add_use(svg, visit);
        return false;
    }
    if (is_group(visit)) {
        enter_layer(svg, layer_of(svg, visit));
        g_string_append(svg->writer.out, "<g");
        svg_name(&svg->writer, visit->node->name);
        g_string_append(svg->writer.out, ">\n");
        descend(svg, visit);
    }
    return true;
}

static void on_leave(Walker *walker, const Visit *visit) {
    Svg *svg = (Svg *)walker;
    if (is_group(visit)) {
        ascend(svg);
        g_string_append(svg->writer.out, "</g>\n");
    }
    if (!visit->parent)
        enter_layer(svg, NULL);
}

typedef struct {
    SvgWriter *writer;
    const char *name; // for the first part
    uint32_t supplied;
} Parts;

static void add_part(void *context, const Mark *part) {
    Parts *parts = context;
    svg_mark(parts->writer, part, g_steal_pointer(&parts->name),
             part->fill_is_stroke ? 0 : parts->supplied);
}

static void on_shape(Walker *walker, const Visit *visit) {
    Svg *svg = (Svg *)walker;
    Mark mark;
    if (!mark_make(visit, (Space){svg->writer.pixel, .y_down = true}, &mark))
        return;
    mark.transform = affine_mul(svg->to_output, mark.transform);
    enter_layer(svg, layer_of(svg, visit));
    svg_effects_begin_leaf(svg->effects);
    arrow_split(&mark, svg->writer.pixel, add_part,
                &(Parts){&svg->writer, visit->node->name, supplied_colors(svg, visit)});
    svg_effects_end_leaf(svg->effects);
}

// A chosen view shows only part of the drawing, and the rest stops at the border.
static void clip_to_border(Svg *svg, Vec page_size, double zoom) {
    g_autofree char *id = svg_claim_id(&svg->writer, "border");
    GString *out = svg->writer.out;
    g_string_append_printf(out, "<clipPath id=\"%s\"><rect", id);
    const char *names[] = {"x", "y", "width", "height"};
    double values[] = {PAGE_MARGIN, PAGE_MARGIN, page_size.x - 2 * PAGE_MARGIN,
                       page_size.y - 2 * PAGE_MARGIN};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_string_append_printf(out, " %s=\"", names[i]);
        markup_number(out, values[i] * zoom);
        g_string_append_c(out, '"');
    }
    g_string_append_printf(out, "/></clipPath>\n<g clip-path=\"url(#%s)\">\n", id);
}

static void add_drawing(Svg *svg, const Page *page, double zoom) {
    Scene *scene = svg->walker.scene;
    GString *out = svg->writer.out;
    bool clipped = page->titled && scene_chooses_view(scene);
    if (clipped)
        clip_to_border(svg, page->size, zoom);
    walk_world(&svg->walker, affine_mul(affine_scale(zoom, zoom), page->transform));
    enter_layer(svg, NULL);
    if (clipped)
        g_string_append(out, "</g>\n");
    if (!page->titled)
        return;
    g_string_append(out, "<g inkscape:groupmode=\"layer\"");
    svg_name(&svg->writer, "Title block");
    g_string_append(out, ">\n");
    Walker walker = svg->walker;
    svg->walker.scene = title_block_new(scene, page);
    walk_world(&svg->walker, (Affine){zoom, 0, 0, 0, -zoom, zoom * page->size.y});
    scene_free(svg->walker.scene);
    svg->walker = walker;
    g_string_append(out, "</g>\n");
}

static GString *opening(const Sheet *sheet, Vec size, Units units) {
    const char *unit = units_names[units];
    GString *out = g_string_new(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
        " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"");
    g_autoptr(GString) width = g_string_new(NULL);
    g_autoptr(GString) height = g_string_new(NULL);
    markup_number(width, size.x);
    markup_number(height, size.y);
    g_string_append_printf(out, " width=\"%s%s\" height=\"%s%s\" viewBox=\"0 0 %s %s\">\n",
                           width->str, unit, height->str, unit, width->str, height->str);
    if (sheet->title) {
        markup_text(g_string_append(out, "<title>"), sheet->title, strlen(sheet->title));
        g_string_append(out, "</title>\n");
    }
    if (sheet->background.a > 0) {
        g_string_append(out, "<rect width=\"100%\" height=\"100%\"");
        markup_color(out, "fill", sheet->background);
        markup_opacity(out, "fill-opacity", sheet->background);
        g_string_append(out, "/>\n");
    }
    return out;
}

// Copies elements, which are a line each, and keeps count of what readers have limits on.
typedef struct {
    FILE *stream;
    size_t elements, uses, longest;
    size_t unbroken; // bytes since the last run of spaces
} Copier;

// libxml2 gives up when its buffer passes its limit, and is sure to empty that only in a run of
// spaces longer than it reads ahead.
static void copy_lines(Copier *copier, const char *text) {
    enum { MOST_UNBROKEN = 500000, SPACES = 4096 };
    for (size_t length; *text; text += length) {
        length = strcspn(text, "\n") + 1;
        if (copier->unbroken + length > MOST_UNBROKEN) {
            (void)fprintf(copier->stream, "%*s\n", SPACES, "");
            copier->unbroken = 0;
        }
        (void)fwrite(text, 1, length, copier->stream);
        copier->unbroken += length;
        copier->longest = MAX(copier->longest, length);
        copier->elements += text[1] != '/';
        copier->uses += strncmp(text, "<use", 4) == 0;
    }
}

static const char *limit_passed(const Copier *copier) {
    if (copier->longest > 10000000)
        return "librsvg will refuse it: one of its paths takes over 10 MB";
    if (copier->uses > 500000)
        return "librsvg will refuse it: it has over 500,000 instances";
    return copier->elements > 1000000 ? "librsvg will refuse it: it has over a million elements"
                                      : NULL;
}

bool svg_write(Scene *scene, View view, FILE *stream, const char **warning, GError **error) {
    static const VariantRules rules = {.y_down = true, .recentres = true, carries, bakes};
    Page page;
    if (!page_lay_out(scene, view, false, &page, error))
        return false;
    Units units = scene->sheet.units == UNITS_PX && scene->sheet.paper.x == 0 ? UNITS_PX : UNITS_MM;
    double zoom = units_convert(1, UNITS_MM, units);
    g_autoptr(GString) head = opening(&scene->sheet, vec_scale(page.size, zoom), units);
    g_autoptr(GString) defs = g_string_new(NULL);
    g_autoptr(GString) symbols = g_string_new(NULL);
    g_autoptr(GString) body = g_string_new(NULL);
    Svg svg = {
        {scene, BOX_EVERYTHING, .enter = on_enter, .leave = on_leave, .shape = on_shape,
         .open = on_open, .close = on_close, .composites = true},
        {body, defs, names_new(), .pixel = units_convert(1, UNITS_PX, units)},
        .variants = variants_new(scene, &rules),
        .to_output = AFFINE_IDENTITY,
    };
    svg.effects = svg_effects_new(&svg.writer, scene, vec_scale(page.size, zoom));
    add_drawing(&svg, &page, zoom);
    svg.writer.out = symbols;
    while ((svg.variant = variants_next(svg.variants))) {
        g_string_append_printf(symbols, "<g id=\"%s\">\n", svg.variant->name);
        variant_walk(svg.variant, &svg.walker, &svg.to_output);
        g_string_append(symbols, "</g>\n");
    }
    const char *parts[] = {head->str,   "<defs>\n", defs->str, symbols->str,
                           "</defs>\n", body->str,  "</svg>\n"};
    Copier copier = {.stream = stream};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        copy_lines(&copier, parts[i]);
    *warning = limit_passed(&copier) ? limit_passed(&copier) : svg_effects_warning(svg.effects);
    svg_effects_free(svg.effects);
    variants_free(svg.variants);
    g_hash_table_unref(svg.writer.ids);
    path_free(&svg.writer.scratch);
    path_free(&svg.writer.lines);
    return true;
}
