#include "formats/svg/write/effects.h"

#include "formats/svg/write/markup.h"
#include "scene/extent.h"

// A node whose effects are open.
typedef struct {
    guint clips, written; // so many of the clips are in force, and so many of those are open groups
    guint groups;         // that it has opened
    bool on_opaque;       // what is drawn in it has an opaque ground
    char *again;          // the id of a picture to screen when it closes, or NULL
} Level;

struct SvgEffects {
    SvgWriter *writer;
    Box page;
    double pen_reach;
    GPtrArray *clips; // ids, outermost first
    Level levels[MOST_NESTING + 3];
    int depth;
    bool needs_plus_lighter;
};

SvgEffects *svg_effects_new(SvgWriter *writer, const Scene *scene, Vec page_size) {
    SvgEffects *svg = g_new(SvgEffects, 1);
    *svg = (SvgEffects){writer,
                        {0, 0, page_size.x, page_size.y},
                        walk_pen_reach(scene) * writer->pixel,
                        g_ptr_array_new_with_free_func(g_free),
                        .levels = {{.on_opaque = scene->sheet.background.a == 255}}};
    return svg;
}

void svg_effects_free(SvgEffects *svg) {
    g_ptr_array_unref(svg->clips);
    g_free(svg);
}

static void open_clips(SvgEffects *svg, const Level *level) {
    for (guint i = level->written; i < level->clips; i++)
        g_string_append_printf(svg->writer->out, "<g clip-path=\"url(#%s)\">\n",
                               (char *)svg->clips->pdata[i]);
}

static void close_groups(SvgEffects *svg, guint count) {
    while (count-- > 0)
        g_string_append(svg->writer->out, "</g>\n");
}

// Only the newest readers have a mode that adds. On an opaque ground, a colour dodge and then a
// screen of the same opaque picture come to that: s + (1 - s) min(d / (1 - s), 1). Black adds
// nothing, so the picture is laid on black.
static void open_sum(SvgEffects *svg, Level *level, Box box) {
    GString *out = svg->writer->out;
    level->again = svg_claim_id(svg->writer, "added");
    level->groups += 2;
    g_string_append_printf(out, "<g style=\"mix-blend-mode:color-dodge\">\n<g id=\"%s\">\n",
                           level->again);
    box = box_intersect(box, svg->page);
    if (box_is_empty(box))
        return;
    markup_attribute(g_string_append(out, "<rect"), "x", box.x0);
    markup_attribute(out, "y", box.y0);
    markup_attribute(out, "width", box_size(box).x);
    markup_attribute(out, "height", box_size(box).y);
    g_string_append(out, " fill=\"#000\" stroke=\"none\"/>\n");
}

static void open_picture(SvgEffects *svg, Level *level, Box box, const Effects *effects) {
    // A reader that does not know the last of two modes keeps the first.
    static const char *const styles[] = {"isolation:isolate", "mix-blend-mode:multiply",
                                         "mix-blend-mode:screen",
                                         "mix-blend-mode:screen;mix-blend-mode:plus-lighter"};
    GString *out = svg->writer->out;
    Blend blend = effects->blend;
    if (blend == BLEND_ADD && level->on_opaque) {
        open_sum(svg, level, box);
        blend = BLEND_NORMAL;
    }
    svg->needs_plus_lighter |= blend == BLEND_ADD;
    g_string_append_printf(out, "<g style=\"%s\"", styles[blend]);
    if (effects->opacity < 1)
        markup_attribute(out, "opacity", effects->opacity);
    g_string_append(out, ">\n");
    level->groups++;
    level->on_opaque = false;
}

void svg_effects_open(SvgEffects *svg, const Visit *visit, Affine transform,
                      const Effects *effects) {
    const Level *outer = &svg->levels[svg->depth];
    Level *level = &svg->levels[++svg->depth];
    if (effects->clip)
        g_ptr_array_add(svg->clips,
                        svg_define_clip(svg->writer, effects->clip, transform, FILL_NONZERO));
    *level = (Level){svg->clips->len, outer->written, .on_opaque = outer->on_opaque};
    if (effects->blended) {
        Box box = affine_apply_box(transform, extent_of(visit->node, visit->style));
        open_picture(svg, level, box_grow(box, svg->pen_reach + 2 * svg->writer->pixel), effects);
    } else if (extent_has_blends(visit->node, visit->style)) {
        return;
    }
    open_clips(svg, level);
    level->groups += level->clips - level->written;
    level->written = level->clips;
}

void svg_effects_close(SvgEffects *svg) {
    Level *level = &svg->levels[svg->depth--];
    close_groups(svg, level->groups);
    if (level->again)
        g_string_append_printf(
            svg->writer->out,
            "<g style=\"mix-blend-mode:screen\">\n<use xlink:href=\"#%s\"/>\n</g>\n", level->again);
    g_free(level->again);
    g_ptr_array_set_size(svg->clips, (int)svg->levels[svg->depth].clips);
}

void svg_effects_begin_leaf(SvgEffects *svg) {
    open_clips(svg, &svg->levels[svg->depth]);
}

void svg_effects_end_leaf(SvgEffects *svg) {
    const Level *level = &svg->levels[svg->depth];
    close_groups(svg, level->clips - level->written);
}

const char *svg_effects_warning(const SvgEffects *svg) {
    return svg->needs_plus_lighter
               ? "with no opaque background directly beneath it, blend = \"add\" needs a "
                 "browser; librsvg will show it as \"screen\""
               : NULL;
}
