#include "edit/palette/areas.h"

#include <string.h>

#include "scene/walk.h"

enum { LONGEST_CAPTION = 40 };

bool area_contains(const Things *things, const Thing *area, Vec point) {
    bool inside = false;
    for (guint i = 0; area->closed && i < area->side_count; i++) {
        const Vec *ends = things_stretch(things, area, i)->ends;
        inside ^= vec_ray_crosses(point, ends[0], ends[1]);
    }
    return inside;
}

static bool is_import(const Node *node) {
    return node->kind == NODE_INSTANCE && node->symbol->is_underlay;
}

bool area_lies_on_import(const Things *things, Vec point) {
    for (guint i = 0; i < things->list->len; i++) {
        const Thing *thing = things_at(things, i);
        if (is_import(thing->node) &&
            box_contains(affine_apply_box(thing->to_world, thing->box), box_at(point)))
            return true;
    }
    return false;
}

static Box box_of_corners(const Things *things, const Thing *area) {
    Box box = BOX_EMPTY;
    for (guint i = 0; i < area->corner_count; i++)
        box = box_add(box, things_points(things, area)[i]);
    return box;
}

const Thing *area_find_twin(const Things *things, const Thing *area) {
    Box box = box_of_corners(things, area);
    double slack = 1e-6 * vec_length(box_size(box));
    for (guint i = 0; i < things->list->len; i++) {
        const Thing *other = things_at(things, i);
        if (other == area || !other->closed || other->corner_count != area->corner_count)
            continue;
        Box its = box_of_corners(things, other);
        if (box_contains(box_grow(box, slack), its) && box_contains(box_grow(its, slack), box))
            return other;
    }
    return NULL;
}

typedef struct {
    char *words;
    const char *font; // interned
    Vec at, up;       // its middle, and a line's height upwards
} Caption;

typedef struct {
    Walker walker;
    const Things *things;
    const Thing *area;
    GArray *captions;
} Search;

// Sizes, levels and the tags of desks have fewer letters than digits, or only one.
static bool could_be_name(const char *words) {
    int letters = 0, digits = 0;
    for (const char *at = words; *at; at = g_utf8_next_char(at)) {
        letters += g_unichar_isalpha(g_utf8_get_char(at));
        digits += g_unichar_isdigit(g_utf8_get_char(at));
    }
    return letters >= 2 && letters > digits && g_utf8_strlen(words, -1) <= LONGEST_CAPTION;
}

// The lines of a text as one, up to the first that is no part of a name.
static char *name_in(const char *string) {
    g_auto(GStrv) lines = g_strsplit(string, "\n", 4);
    GString *name = g_string_new(NULL);
    for (char **line = lines; *line && could_be_name(g_strstrip(*line)); line++)
        g_string_append_printf(name, "%s%s", name->len ? " " : "", *line);
    return g_string_free(name, !could_be_name(name->str));
}

static bool is_imported(const Visit *visit) {
    while (visit && !is_import(visit->node))
        visit = visit->parent;
    return visit;
}

static void consider(Walker *walker, const Visit *visit) {
    Search *search = (Search *)walker;
    Shape *shape = visit->node->shape;
    if (shape->kind != SHAPE_TEXT || !is_imported(visit))
        return;
    const TextStyle *style = &visit->style->text;
    Caption caption = {NULL, style->font,
                       affine_apply(visit->transform, box_centre(shape_extent(shape, style))),
                       affine_apply_vector(visit->transform, (Vec){0, style->size})};
    if (area_contains(search->things, search->area, caption.at) &&
        (caption.words = name_in(shape->string)))
        g_array_append_val(search->captions, caption);
}

static void clear_caption(void *caption) {
    g_free(((Caption *)caption)->words);
}

static bool is_better(const Caption *a, const Caption *b, Vec point) {
    double ratio = vec_length(a->up) / vec_length(b->up);
    return ratio > 1.05 ||
           (ratio > 0.95 && vec_distance(a->at, point) < vec_distance(b->at, point));
}

// How many lines `other` lies above the caption; 0 if it is of another size, or off to one side.
static double lines_above(const Caption *caption, const Caption *other) {
    Vec up = caption->up, to = vec_sub(other->at, caption->at);
    double aside = vec_cross(to, up) / vec_dot(up, up);
    bool alike = vec_distance(other->up, up) < 0.05 * vec_length(up);
    return alike && fabs(aside) < 3 ? vec_dot(to, up) / vec_dot(up, up) : 0;
}

// A room's stamp has its name at the top, over such lines as its height and its flooring.
static const Caption *top_of_stamp(const Caption *all, guint count, const Caption *line) {
    enum { TALLEST_STAMP = 7 };
    const Caption *top = line;
    for (guint i = 0; i < count; i++) {
        double rise = lines_above(line, &all[i]);
        top = rise < TALLEST_STAMP && rise > lines_above(line, top) ? &all[i] : top;
    }
    return top;
}

char *area_find_caption(Scene *scene, const Things *things, const Thing *area, Vec point) {
    g_autoptr(GArray) captions = g_array_new(FALSE, FALSE, sizeof(Caption));
    g_array_set_clear_func(captions, clear_caption);
    Search search = {
        {scene, box_of_corners(things, area), .shape = consider}, things, area, captions};
    walk_world(&search.walker, AFFINE_IDENTITY);
    const Caption *all = (const Caption *)captions->data, *best = NULL;
    for (guint i = 0; i < captions->len; i++)
        best = !best || is_better(&all[i], best, point) ? &all[i] : best;
    best = best ? top_of_stamp(all, captions->len, best) : NULL;
    // A name of two lines is often two texts.
    for (guint i = 0; best && i < captions->len; i++) {
        double drop = -lines_above(best, &all[i]);
        if (drop > 0.5 && drop < 1.7 && all[i].font == best->font)
            return g_strjoin(" ", best->words, all[i].words, NULL);
    }
    return best ? g_strdup(best->words) : NULL;
}
