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
    Vec at, up; // its middle, and a line's height upwards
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
    Caption caption = {NULL, affine_apply(visit->transform, box_centre(shape_extent(shape, style))),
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

// A name of two lines is often two texts. This is 1 when `other` is the line above, -1 when it is
// the one below, and otherwise 0.
static int line_beside(const Caption *caption, const Caption *other) {
    Vec up = caption->up, to = vec_sub(other->at, caption->at);
    double rise = vec_dot(to, up) / vec_dot(up, up), aside = vec_cross(to, up) / vec_dot(up, up);
    bool alike = vec_distance(other->up, up) < 0.05 * vec_length(up);
    return alike && fabs(rise) > 0.5 && fabs(rise) < 1.7 && fabs(aside) < 2 ? (rise > 0 ? 1 : -1)
                                                                            : 0;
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
    for (guint i = 0; best && i < captions->len; i++) {
        int side = line_beside(best, &all[i]);
        if (side != 0)
            return g_strjoin(" ", (side > 0 ? &all[i] : best)->words,
                             (side > 0 ? best : &all[i])->words, NULL);
    }
    return best ? g_strdup(best->words) : NULL;
}
