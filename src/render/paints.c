#include "render/paints.h"

#include <string.h>

static Datum datum(double a, double b, double c, double d) {
    return (Datum){{(float)a, (float)b, (float)c, (float)d}};
}

// Two rows that lead to the pattern's own space, ending with its kind and the count
// of stops; then for each stop, the start and steepness of the ramp up to it, the focus, and its
// colour, premultiplied.
uint32_t paints_add_pattern(Batch *batch, const Pattern *pattern, Affine transform) {
    Affine t = {0};
    affine_invert(affine_mul(transform, pattern->space), &t);
    uint32_t first = batch->data_count;
    Datum *data = batch_data(batch, 2 + 2 * (uint32_t)pattern->stop_count);
    *data++ = datum(t.xx, t.xy, t.tx, pattern->kind);
    *data++ = datum(t.yx, t.yy, t.ty, (double)pattern->stop_count);
    for (size_t i = 0; i < pattern->stop_count; i++) {
        const Stop *stop = &pattern->stops[i];
        double start = i > 0 ? stop[-1].offset : 0;
        *data++ = datum(start, 1 / num_max(stop->offset - start, 1e-6), pattern->focus.x,
                        pattern->focus.y);
        Color c = stop->color;
        double scale = c.a / (255.0 * 255);
        *data++ = datum(c.r * scale, c.g * scale, c.b * scale, 255 * scale);
    }
    return first + 1;
}

// The grid's box; the outer clip and the count of columns; then each cell, as a Vertex names one.
uint32_t paints_add_clip(Batch *batch, const Cells *cells, uint32_t outer) {
    uint32_t nothing = batch->data_count, first = nothing + 2;
    memset(batch_data(batch, 2), 0, 2 * sizeof(Datum));
    int count = cells->run_count > 0 ? cells->columns * cells->rows : 0;
    Datum *data = batch_data(batch, 2 + (uint32_t)count), *grid = data + 2;
    data[0] = count ? datum(cells->x, cells->y, cells->width, cells->height) : datum(0, 0, 0, 0);
    data[1] = datum(outer, cells->columns, 0, 0);
    for (int i = 0; i < count; i++)
        grid[i] = datum(nothing, 0, 0, 0);
    for (uint32_t i = 0; i < cells->run_count; i++) {
        const CellRun *run = &cells->runs[i];
        Datum *row = grid + (ptrdiff_t)((run->y - cells->y) / CELL) * cells->columns;
        for (int x = run->x - cells->x; x < run->x - cells->x + run->width; x += CELL)
            row[x / CELL] = datum(run->first, run->edge_count, cells->rule == FILL_EVENODD, 0);
    }
    return first + 1;
}

static ClipCover cell_cover(const Batch *batch, const Datum *cell) {
    float rows[CELL];
    memcpy(rows, &batch->data[(uint32_t)cell->at[0]], sizeof rows);
    bool all = true, none = true;
    for (int y = 0; y < CELL; y++) {
        float winding = fabsf(cell->at[2] > 0 ? remainderf(rows[y], 2) : rows[y]);
        all &= winding > 0.999f;
        none &= winding < 0.001f;
    }
    return cell->at[1] != 0 ? CLIP_SOME : all ? CLIP_ALL : none ? CLIP_NONE : CLIP_SOME;
}

ClipCover paints_clip_cover(const Batch *batch, uint32_t clip, Box box) {
    if (!clip)
        return CLIP_ALL;
    const Datum *grid = &batch->data[clip - 1], *head = grid + 1;
    Box own = box_shift(box, (Vec){-grid->at[0], -grid->at[1]});
    Box on_grid = box_intersect(own, (Box){0, 0, grid->at[2], grid->at[3]});
    unsigned cover = box_contains(on_grid, own) ? 0 : CLIP_NONE;
    if (box_is_empty(on_grid))
        return CLIP_NONE;
    for (int row = (int)on_grid.y0 / CELL; row * CELL < on_grid.y1; row++)
        for (int column = (int)on_grid.x0 / CELL; column * CELL < on_grid.x1; column++)
            cover |= cell_cover(batch, head + 1 + (ptrdiff_t)row * (int)head->at[1] + column);
    ClipCover outer = paints_clip_cover(batch, (uint32_t)head->at[0], box);
    return cover == CLIP_NONE || outer == CLIP_NONE ? CLIP_NONE : cover | outer;
}
