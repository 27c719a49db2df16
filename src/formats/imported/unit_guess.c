#include "formats/imported/unit_guess.h"

#include "scene/walk.h"

// No more of each kind are gathered, and no more are tried as one swing's leaf.
enum { MOST_CLUES = 2000000, MOST_TRIED = 2000 };

// An end of a line and its length, or the centre of an arc and its radius.
typedef struct {
    Vec at;
    double size;
} Spoke;

typedef struct {
    Walker walker;
    GArray *ends, *swings; // Spoke
    GArray *heights;       // double
} Gatherer;

static void gather_shape(Walker *walker, const Visit *visit) {
    Gatherer *g = (Gatherer *)walker;
    const Shape *shape = visit->node->shape;
    Affine t = visit->transform;
    double height =
        CAPITAL_HEIGHT * visit->style->text.size * fabs(affine_determinant(t)) / hypot(t.xx, t.yx);
    if (shape->kind == SHAPE_TEXT && isnormal(height))
        g_array_append_val(g->heights, height);
    if (shape->kind != SHAPE_PATH)
        return;
    path_foreach(at, &shape->path) {
        Segment s = segment_transform(&at.segment, t);
        double length = vec_distance(s.from, s.to);
        if ((s.verb == PATH_LINE || s.verb == PATH_CLOSE) && isnormal(length))
            g_array_append_vals(g->ends, (Spoke[]){{s.from, length}, {s.to, length}}, 2);
        else if (s.verb == PATH_ARC && s.arc.sweep > PI / 3 && s.arc.sweep < PI * 11 / 18 &&
                 fabs(vec_length(s.arc.u) / vec_length(s.arc.v) - 1) < 0.1)
            g_array_append_vals(g->swings, &(Spoke){s.arc.centre, vec_length(s.arc.u)}, 1);
    }
    walker->stopped = g->ends->len + g->swings->len + g->heights->len > MOST_CLUES;
}

// A Spoke too starts with the number that it is sorted by.
static int by_first_number(const void *a, const void *b) {
    return num_compare(*(const double *)a, *(const double *)b);
}

// A door's leaf runs from its hinge and is as long as its swing. A rounded corner has no such line.
static bool has_leaf(const GArray *sorted, Spoke swing) {
    const Spoke *ends = (Spoke *)sorted->data;
    double near = 0.15 * swing.size;
    guint low = 0;
    for (guint high = sorted->len; low < high;) {
        guint middle = low + (high - low) / 2;
        if (ends[middle].at.x < swing.at.x - near)
            low = middle + 1;
        else
            high = middle;
    }
    for (guint i = low; i < MIN(sorted->len, low + MOST_TRIED) && ends[i].at.x < swing.at.x + near;
         i++)
        if (vec_distance(ends[i].at, swing.at) < near && fabs(ends[i].size - swing.size) < near)
            return true;
    return false;
}

// In metres.
typedef struct {
    double least, usual, most;
} Range;

// The unit in which the sizes come nearest to the usual, among those that make a building of it.
// In a close call the stated one wins.
static UnitClue weigh(GArray *list, Range range, double span, Units stated) {
    g_array_sort(list, by_first_number);
    const double *sizes = (double *)list->data;
    UnitClue clue = {list->len, list->len ? sizes[list->len / 2] : 0, UNITS_PX};
    double best = 0;
    for (Units units = UNITS_MM; units <= UNITS_FT; units++) {
        double metres = units_convert(1, units, UNITS_M), score = 0;
        guint first = 0, count = 0;
        for (guint i = 0; i < list->len && sizes[i] * metres <= range.most; i++) {
            if (sizes[i] * metres < range.least)
                continue;
            first = count++ ? first : i;
            score += 1 / (1 + fabs(log(sizes[i] * metres / range.usual)));
        }
        score *= units == stated ? 2 : 1;
        if (score > best && span * metres > 2 && span * metres < 2000) {
            best = score;
            clue = (UnitClue){count, sizes[first + count / 2], units};
        }
    }
    return clue;
}

UnitGuess unit_guess(Scene *scene, double zoom, double span) {
    Units stated = zoom == 1 ? scene->sheet.units : UNITS_PX;
    static const Range door = {0.55, 0.85, 1.3}, text = {0.06, 0.2, 0.6};
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(Spoke)),
                      swings = g_array_new(FALSE, FALSE, sizeof(Spoke)),
                      heights = g_array_new(FALSE, FALSE, sizeof(double)),
                      radii = g_array_new(FALSE, FALSE, sizeof(double));
    Gatherer g = {{scene, BOX_EVERYTHING, .shape = gather_shape}, ends, swings, heights};
    walk_world(&g.walker, affine_scale(zoom, zoom));
    g_array_sort(ends, by_first_number);
    UnitGuess guess = {.text = weigh(heights, text, span, stated)};
    for (int pass = 0; pass < 2 && radii->len == 0; pass++) {
        for (guint i = 0; i < swings->len; i++)
            if (pass > 0 || has_leaf(ends, g_array_index(swings, Spoke, i)))
                g_array_append_val(radii, g_array_index(swings, Spoke, i).size);
        // Arcs with no leaf may be rounded corners, so the text must not gainsay them.
        UnitClue clue = weigh(radii, door, span, stated);
        if (pass == 0 || guess.text.units == UNITS_PX || guess.text.units == clue.units)
            guess.doors = clue;
    }
    guess.units = guess.doors.units != UNITS_PX ? guess.doors.units : guess.text.units;
    return guess;
}
