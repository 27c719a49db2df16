#include "formats/svg/read/patterns.h"

#include "formats/cairo_painter.h"
#include "formats/svg/read/gradients.h"
#include "formats/svg/read/links.h"
#include "formats/svg/read/seamless.h"
#include "scene/extent.h"

typedef struct {
    Affine space;   // from the grid, whose first tile starts at the origin
    Vec size;       // of a tile
    Affine content; // to the tile
} Tiling;

static bool lay_out(const SvgTemplates *t, const SvgLook *look, Box box, Tiling *tiling) {
    bool on_box = !svg_is(svg_templates_attribute(t, "patternUnits"), "userSpaceOnUse");
    SvgLook units = {.viewport = on_box ? (Vec){1, 1} : look->viewport, .em = look->em};
    static const char *const names[] = {"x", "y", "width", "height"};
    double n[4];
    for (int i = 0; i < 4; i++)
        n[i] = svg_look_length(&units, svg_templates_attribute(t, names[i]),
                               i % 2 ? AXIS_Y : AXIS_X, 0);
    Affine to_user = on_box ? svg_box_space(box) : AFFINE_IDENTITY;
    tiling->size = affine_apply_vector(to_user, (Vec){n[2], n[3]});
    tiling->space = affine_mul(svg_transform(svg_templates_attribute(t, "patternTransform")),
                               affine_translate(affine_apply(to_user, (Vec){n[0], n[1]})));
    Box view;
    if (svg_view_box(svg_templates_attribute(t, "viewBox"), &view))
        tiling->content = svg_fit(view, (Box){0, 0, tiling->size.x, tiling->size.y},
                                  svg_templates_attribute(t, "preserveAspectRatio"));
    else if (svg_is(svg_templates_attribute(t, "patternContentUnits"), "objectBoundingBox"))
        tiling->content = affine_scale(box_size(box).x, box_size(box).y);
    else
        tiling->content = AFFINE_IDENTITY;
    return tiling->size.x > 0 && tiling->size.y > 0;
}

static Color mean_color(SvgBuilder *b, const SvgPart *part, const Tiling *tiling) {
    enum { SIDE = 32 };
    uint32_t pixels[SIDE * SIDE] = {0};
    Affine to_pixels =
        affine_mul(affine_scale(SIDE / tiling->size.x, SIDE / tiling->size.y), tiling->content);
    if (svg_spend(b, SIDE * SIDE + 16 * part->weight))
        cairo_painter_draw_over(
            b->scene,
            &(Viewport){to_pixels, {SIDE, SIDE}, 1, .only = &(Lineage){1, {part->symbol->root}}},
            &(Bitmap){SIDE, SIDE, pixels});
    uint32_t mean = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        uint32_t sum = 0;
        for (int i = 0; i < SIDE * SIDE; i++)
            sum += pixels[i] >> shift & 255;
        mean |= sum / (SIDE * SIDE) << shift;
    }
    return bitmap_color(mean);
}

static bool reaches_edge(const SvgGrid *grid) {
    Style defaults = style_defaults(1);
    Box ink = affine_apply_box(grid->content, extent_of(grid->part->symbol->root, &defaults));
    return !box_contains(box_grow((Box){0, 0, grid->size.x, grid->size.y}, -1e-6 * grid->size.x),
                         ink);
}

static void add_tiles(SvgBuilder *b, const SvgGrid *grid, Node *frame) {
    Box tile = {0, 0, grid->size.x, grid->size.y}, cells = grid->cells;
    for (int row = 0; row < box_size(cells).y; row++) {
        for (int column = 0; column < box_size(cells).x; column++) {
            Vec at = {(cells.x0 + column) * tile.x1, (cells.y0 + row) * tile.y1};
            Node *cell = svg_add_frame(b, frame, affine_translate(at));
            svg_add_instance(b, cell, grid->part, grid->content);
            svg_clip_to_box(b, cell, tile);
        }
    }
}

void svg_draw_pattern(SvgBuilder *b, const SvgElement *pattern, const SvgLook *look,
                      const Path *area, Box box, double opacity, Node *parent) {
    SvgTemplates t = svg_templates(b, pattern);
    for (int i = 1; i < t.count && !pattern->first; i++)
        pattern = t.elements[i];
    Tiling tiling;
    Affine undo;
    if (area->verb_count == 0 || !lay_out(&t, look, box, &tiling) ||
        !affine_invert(tiling.space, &undo))
        return;
    SvgLook own = svg_look_in_place(pattern, look);
    const SvgPart *part = svg_part(b, pattern, &own, svg_draw_content);
    if (!part || part->symbol->shapes == 0)
        return;
    Box cells =
        path_bounds(area, affine_mul(affine_scale(1 / tiling.size.x, 1 / tiling.size.y), undo));
    cells = (Box){floor(cells.x0), floor(cells.y0), ceil(cells.x1), ceil(cells.y1)};
    double count = box_size(cells).x * box_size(cells).y;
    if (!(count >= 1))
        return;
    // Half of the allowance is kept for other shapes.
    double most = (b->allowance / 2 - b->weight) / 2;
    if (count > SVG_MOST_TILES || count * (part->weight + 3 * SVG_NODE_COST) > most) {
        svg_skip(b, "pattern%s too fine for more than a mean colour");
        svg_add_shape(b, parent, shape_new_path(area),
                      &(Style){STYLE_FILL | STYLE_STROKE | STYLE_RULE,
                               .fill = color_fade(mean_color(b, part, &tiling), opacity)});
        return;
    }
    Node *frame = svg_add_frame(b, parent, AFFINE_IDENTITY);
    svg_set_clip(b, frame, area);
    SvgGrid grid = {part, tiling.content, tiling.size, cells};
    Node *tiles = svg_add_frame(b, frame, tiling.space);
    if (count == 1 || !reaches_edge(&grid) || !svg_draw_seamless(b, &grid, tiles))
        add_tiles(b, &grid, tiles);
    if (opacity < 1)
        svg_set_picture(b, frame, BLEND_NORMAL, opacity);
}
