#include "render/winding.h"

#include <glib.h>
#include <string.h>

enum { SIDE = CELL * SAMPLES };

static inline float clampf(float value, float low, float high) {
    return value < low ? low : value > high ? high : value;
}

// The first sample at or past a place.
static inline int sample_at(float place) {
    return (int)(clampf(place, 0, CELL) * SAMPLES + 0.5f);
}

void winding_pass(Winding *winding, const CellPiece *piece) {
    for (int y = 0; y < CELL; y++)
        winding->rows[y] += clampf(piece->y1 - (float)y, 0, 1) - clampf(piece->y0 - (float)y, 0, 1);
    int from = sample_at(piece->y0), to = sample_at(piece->y1);
    for (int y = MIN(from, to); y < MAX(from, to); y++)
        winding->samples[y] += from < to ? 1 : -1;
}

// What cell_cover in the shader does with one edge, but only for the pixels that the edge crosses:
// `steps` gets how much each pixel's winding exceeds that of the one on its left.
static void add_area_steps(float steps[CELL + 2][CELL], const CellPiece *piece) {
    bool down = piece->y1 > piece->y0;
    float top = down ? piece->y0 : piece->y1, bottom = down ? piece->y1 : piece->y0;
    float x = down ? piece->x0 : piece->x1,
          slope = (piece->x1 - piece->x0) / (piece->y1 - piece->y0);
    for (int row = MAX((int)top, 0); row < CELL && top < bottom; row++) {
        float end = MIN(bottom, (float)row + 1), next = x + slope * (end - top);
        float left = clampf(MIN(x, next), 0, CELL), right = clampf(MAX(x, next), 0, CELL);
        float rise = down ? end - top : top - end;
        for (int column = (int)left; rise != 0; column++) {
            float stop = MIN(right, (float)column + 1);
            float part = stop < right ? rise * (stop - left) / (right - left) : rise;
            float beyond = part * ((left + stop) / 2 - (float)column);
            steps[column][row] += part - beyond;
            steps[column + 1][row] += beyond;
            rise -= part;
            left = stop;
        }
        top = end;
        x = next;
    }
}

// The same for each sample.
static void add_sample_steps(int8_t steps[SIDE + 1][SIDE], const CellPiece *piece) {
    int from = sample_at(piece->y0), to = sample_at(piece->y1);
    float slope = (piece->x1 - piece->x0) / (piece->y1 - piece->y0);
    for (int y = MIN(from, to); y < MAX(from, to); y++)
        steps[sample_at(piece->x0 + slope * (((float)y + 0.5f) / SAMPLES - piece->y0))][y] +=
            from < to ? 1 : -1;
}

// Moves the samples across one column of pixels, and corrects those of its pixels that need it.
static void sample_column(int8_t samples[SIDE], int8_t steps[SAMPLES][SIDE], FillRule rule,
                          float *column) {
    // Unsigned, and offset by 128, so that the loops become vector instructions.
    uint8_t low[SIDE], high[SIDE] = {0}, filled[SIDE] = {0}, mask = rule == FILL_EVENODD ? 1 : 255;
    memset(low, 255, sizeof low);
    for (int x = 0; x < SAMPLES; x++) {
        for (int y = 0; y < SIDE; y++) {
            uint8_t value = (uint8_t)(samples[y] += steps[x][y]), offset = value ^ 128;
            low[y] = MIN(low[y], offset);
            high[y] = MAX(high[y], offset);
            filled[y] += (value & mask) != 0;
        }
    }
    for (int row = 0; row < CELL; row++) {
        int least = 255, most = 0, count = 0;
        for (int y = row * SAMPLES; y < (row + 1) * SAMPLES; y++) {
            least = MIN(least, low[y]);
            most = MAX(most, high[y]);
            count += filled[y];
        }
        if (most - least > 1)
            column[row] = (float)count / (SAMPLES * SAMPLES);
    }
}

void winding_resolve(Winding *winding, const CellPiece *pieces, uint32_t head, FillRule rule,
                     int width, float *columns) {
    float area_steps[CELL + 2][CELL] = {{0}};
    int8_t sample_steps[SIDE + 1][SIDE];
    memset(sample_steps, 0, (size_t)(width * SAMPLES + 1) * SIDE);
    for (uint32_t i = head; i; i = pieces[i - 1].next) {
        add_area_steps(area_steps, &pieces[i - 1]);
        add_sample_steps(sample_steps, &pieces[i - 1]);
    }
    for (ptrdiff_t x = 0; x < CELL + 2; x++) {
        for (int y = 0; y < CELL; y++)
            winding->rows[y] += area_steps[x][y];
        if (x < width) {
            memcpy(columns + x * CELL, winding->rows, sizeof winding->rows);
            sample_column(winding->samples, sample_steps + x * SAMPLES, rule, columns + x * CELL);
        }
    }
    for (int y = 0; y < SIDE; y++)
        winding->samples[y] += sample_steps[(ptrdiff_t)width * SAMPLES][y];
}
