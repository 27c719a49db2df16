#include "render/cells.h"

#include <string.h>

enum { MOST_EDGES = 4 };

// Windings this near to a whole number cannot show in 8 bits.
#define FAINT 0.001f

void cells_free(Cells *cells) {
    g_free(cells->runs);
    g_free(cells->pieces);
    g_free(cells->heads);
    g_free(cells->spans);
}

static bool lay_grid(Cells *cells, Box box) {
    if (box_is_empty(box))
        return false;
    cells->x = (int)floor(box.x0);
    cells->y = (int)floor(box.y0);
    cells->width = (int)ceil(box.x1) - cells->x;
    cells->height = (int)ceil(box.y1) - cells->y;
    cells->columns = (cells->width + CELL - 1) / CELL;
    cells->rows = (cells->height + CELL - 1) / CELL;
    uint32_t count = (uint32_t)(cells->columns * cells->rows);
    if (count > cells->head_room) {
        g_free(cells->heads);
        cells->heads = g_new0(uint32_t, cells->head_room = 2 * count);
    }
    GROW(cells->spans, cells->span_room, (uint32_t)cells->rows);
    for (int row = 0; row < cells->rows; row++) {
        cells->spans[row].first = cells->columns;
        cells->spans[row].last = -1;
    }
    cells->piece_count = 0;
    return count > 0;
}

static inline void add_piece(Cells *cells, int column, int row, Vec from, Vec to) {
    uint32_t *head = &cells->heads[row * cells->columns + column];
    Vec corner = {column * CELL, row * CELL};
    CellPiece piece = {(float)(from.x - corner.x), (float)(from.y - corner.y),
                       (float)(to.x - corner.x), (float)(to.y - corner.y), *head};
    if (fabsf(piece.y1 - piece.y0) < 1e-5f)
        return;
    GROW(cells->pieces, cells->piece_room, cells->piece_count + 1);
    cells->pieces[cells->piece_count++] = piece;
    *head = cells->piece_count;
    cells->spans[row].first = MIN(cells->spans[row].first, column);
    cells->spans[row].last = MAX(cells->spans[row].last, column);
}

static inline int cell_at(double place, int count) {
    return MIN((int)place / CELL, count - 1);
}

static inline void cut_by_columns(Cells *cells, int row, Vec from, Vec to) {
    int column = cell_at(from.x, cells->columns), last = cell_at(to.x, cells->columns);
    Vec at = from;
    for (int step = last > column ? 1 : -1; column != last; column += step) {
        double x = (column + (step > 0)) * CELL;
        Vec crossing = {x, from.y + (x - from.x) / (to.x - from.x) * (to.y - from.y)};
        add_piece(cells, column, row, at, crossing);
        at = crossing;
    }
    add_piece(cells, last, row, at, to);
}

static void cut_by_rows(Cells *cells, Vec from, Vec to) {
    int row = cell_at(from.y, cells->rows), last = cell_at(to.y, cells->rows);
    Vec at = from;
    for (int step = last > row ? 1 : -1; row != last; row += step) {
        double y = (row + (step > 0)) * CELL;
        Vec crossing = {from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x), y};
        cut_by_columns(cells, row, at, crossing);
        at = crossing;
    }
    cut_by_columns(cells, last, at, to);
}

static CellRun *add_run(Cells *cells, int column, int end, int row, const Batch *batch) {
    GROW(cells->runs, cells->run_room, cells->run_count + 1);
    int x = column * CELL, y = row * CELL;
    cells->runs[cells->run_count] = (CellRun){cells->x + x,
                                              cells->y + y,
                                              MIN(end * CELL, cells->width) - x,
                                              MIN(CELL, cells->height - y),
                                              batch->data_count,
                                              0};
    return &cells->runs[cells->run_count++];
}

static void add_cell(Cells *cells, int column, int row, Winding *winding, Batch *batch) {
    uint32_t *head = &cells->heads[row * cells->columns + column];
    CellRun *run = add_run(cells, column, column + 1, row, batch);
    for (uint32_t i = *head; i && run->edge_count <= MOST_EDGES; i = cells->pieces[i - 1].next)
        run->edge_count++;
    if (run->edge_count > MOST_EDGES) {
        run->edge_count = -1;
        winding_resolve(winding, cells->pieces, *head, cells->rule, run->width,
                        (float *)batch_data(batch, 2 * (uint32_t)run->width));
    } else {
        memcpy(batch_data(batch, 2), winding->rows, sizeof winding->rows);
        for (uint32_t i = *head; i; i = cells->pieces[i - 1].next) {
            const CellPiece *piece = &cells->pieces[i - 1];
            *batch_data(batch, 1) = (Datum){{piece->x0, piece->y0, piece->x1, piece->y1}};
            winding_pass(winding, piece);
        }
    }
    *head = 0;
}

static bool shows(const float *winding, FillRule rule) {
    for (int y = 0; y < CELL; y++)
        if (fabsf(rule == FILL_EVENODD ? remainderf(winding[y], 2) : winding[y]) > FAINT)
            return true;
    return false;
}

static void sweep_row(Cells *cells, int row, Batch *batch) {
    const uint32_t *heads = cells->heads + (ptrdiff_t)row * cells->columns;
    Winding winding = {0};
    for (int column = cells->spans[row].first; column <= cells->spans[row].last; column++) {
        int gap = column;
        while (!heads[column])
            column++;
        if (column > gap && shows(winding.rows, cells->rule)) {
            add_run(cells, gap, column, row, batch);
            memcpy(batch_data(batch, 2), winding.rows, sizeof winding.rows);
        }
        add_cell(cells, column, row, &winding, batch);
    }
}

void cells_cut(Cells *cells, const Polylines *lines, FillRule rule, Batch *batch) {
    cells->run_count = 0;
    cells->rule = rule;
    if (!lay_grid(cells, polylines_bounds(lines)))
        return;
    Vec corner = {cells->x, cells->y};
    for (uint32_t c = 0; c < lines->contour_count; c++) {
        const Knot *knots = lines->knots + lines->contours[c].first;
        uint32_t count = lines->contours[c].count;
        for (uint32_t i = 0; i < count; i++) {
            Vec from = knots[i == 0 ? count - 1 : i - 1].at, to = knots[i].at;
            if (from.y != to.y)
                cut_by_rows(cells, vec_sub(from, corner), vec_sub(to, corner));
        }
    }
    for (int row = 0; row < cells->rows; row++)
        sweep_row(cells, row, batch);
}

void cells_draw(const Cells *cells, Vertex model, Batch *batch) {
    batch->features |= FEATURE_CELLS;
    model.shape[2] = cells->rule == FILL_EVENODD;
    model.shape[3] = VERTEX_CELL;
    for (uint32_t i = 0; i < cells->run_count; i++) {
        const CellRun *run = &cells->runs[i];
        batch->area += run->width * run->height;
        model.shape[0] = (float)run->first;
        model.shape[1] = (float)run->edge_count;
        uint32_t first = batch->vertex_count;
        for (int corner = 0; corner < 4; corner++) {
            Vec local = {corner & 1 ? run->width : 0, corner & 2 ? run->height : 0};
            batch_vertex(batch, &model, vec_add((Vec){run->x, run->y}, local), local);
        }
        batch_quad(batch, first, first + 2);
    }
}
