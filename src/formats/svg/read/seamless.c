#include "formats/svg/read/seamless.h"

#include "formats/imported/crop.h"

// Measuring or cutting the paths that come out is work for GEOS, which cannot be stopped. So their
// segments are dear.
enum { MOST_WEIGHT = 1000, SEGMENT_COST = 200 };

typedef struct {
    const Node *node;
    Affine transform;
} Piece;

// Lists the shapes below a node. False if any of them is more than an outline and two colours.
static bool list_pieces(const Node *node, Affine transform, GArray *pieces) {
    transform = affine_mul(transform, node->transform);
    const Group *group = node_content(node);
    if (!group) {
        g_array_append_vals(pieces, &(Piece){node, transform}, 1);
        return !node->blended && node->shape->kind != SHAPE_TEXT && !node->style->pattern &&
               !node->style->stroke_gradient && !node->style->pen;
    }
    bool plain = !node->blended && !group->clip;
    for (uint32_t i = 0; plain && i < group->count; i++)
        plain = !group->children[i] || list_pieces(group->children[i], transform, pieces);
    return plain;
}

static Symbol *cut_to_tile(SvgBuilder *b, const SvgGrid *grid) {
    Affine undo;
    if (!affine_invert(grid->content, &undo) ||
        !svg_spend(b, SEGMENT_COST / 4.0 * grid->part->weight))
        return NULL;
    Path fence = {0};
    path_add_rect(&fence, affine_apply_box(undo, (Box){0, 0, grid->size.x, grid->size.y}), 0);
    Style defaults = style_defaults(1);
    Symbol *tile = crop_symbol(b->scene, grid->part->symbol,
                               &(Crop){&fence, &defaults, b->options->most_bytes}, NULL);
    path_free(&fence);
    return tile;
}

static double segments_in(const GArray *pieces) {
    double count = 0;
    Path scratch = {0};
    for (guint i = 0; i < pieces->len; i++)
        count +=
            shape_path(g_array_index(pieces, Piece, i).node->shape, NULL, &scratch)->verb_count;
    path_free(&scratch);
    return count;
}

// The copies are made in the shape's own coordinates, where its stroke has its width.
static void repeat(SvgBuilder *b, const SvgGrid *grid, const Piece *piece, Node *frame) {
    Affine undo;
    if (!affine_invert(piece->transform, &undo))
        return;
    Path scratch = {0}, all = {0};
    const Path *one = shape_path(piece->node->shape, NULL, &scratch);
    for (int row = 0; row < box_size(grid->cells).y; row++) {
        for (int column = 0; column < box_size(grid->cells).x; column++) {
            Vec at = {(grid->cells.x0 + column) * grid->size.x,
                      (grid->cells.y0 + row) * grid->size.y};
            path_append(&all, one, affine_translate(affine_apply_vector(undo, at)));
        }
    }
    Node *node = svg_add_shape(b, frame, shape_new_path(&all), piece->node->style);
    if (node)
        node_set_transform(node, piece->transform);
    path_free(&scratch);
    path_free(&all);
}

// Half of the effort that a file may take is kept for the rest of it.
static double spare(const SvgBuilder *b) {
    return 2 * b->allowance - b->effort;
}

bool svg_draw_seamless(SvgBuilder *b, const SvgGrid *grid, Node *frame) {
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    if (grid->part->weight > MOST_WEIGHT || spare(b) <= 0 ||
        !list_pieces(grid->part->symbol->root, grid->content, pieces))
        return false;
    Symbol *tile = cut_to_tile(b, grid);
    bool plain = tile && list_pieces(tile->root, grid->content, g_array_set_size(pieces, 0));
    double cost = plain ? SEGMENT_COST * segments_in(pieces) * box_area(grid->cells) : INFINITY;
    bool fits = cost <= spare(b) && svg_spend(b, cost);
    for (guint i = 0; fits && i < pieces->len; i++)
        repeat(b, grid, &g_array_index(pieces, Piece, i), frame);
    symbol_unref(b->scene, tile);
    return fits;
}
