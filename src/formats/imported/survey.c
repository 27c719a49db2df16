#include "formats/imported/survey.h"

#include <string.h>

#include "formats/imported/strays.h"
#include "formats/imported/unit_guess.h"
#include "scene/measure.h"

static const char *const plurals[] = {"pixels", "millimetres", "centimetres",
                                      "metres", "inches",      "feet"};

typedef struct {
    Walker walker;
    GTree *layers, *blocks, *ids; // a name -> how many
    const Image *picture;         // the last
    size_t shapes;
} Counter;

static void count(GTree *tally, const char *name) {
    g_tree_insert(tally, (void *)name,
                  GSIZE_TO_POINTER(GPOINTER_TO_SIZE(g_tree_lookup(tally, name)) + 1));
}

// CAD names the pictures of dimensions and the like with a star.
static bool count_block(Walker *walker, const Visit *visit) {
    const Symbol *symbol = visit->node->kind == NODE_INSTANCE ? visit->node->symbol : NULL;
    if (symbol && !symbol->is_underlay)
        count(((Counter *)walker)->blocks, *symbol->name == '*' ? "(unnamed)" : symbol->name);
    return true;
}

static void count_shape(Walker *walker, const Visit *visit) {
    Counter *c = (Counter *)walker;
    c->shapes++;
    if (visit->style->layer)
        count(c->layers, visit->style->layer);
    if (visit->style->pattern && visit->style->pattern->image)
        c->picture = visit->style->pattern->image;
    for (const Visit *above = visit; c->ids && above; above = above->parent)
        if (above->node->name)
            count(c->ids, above->node->name);
}

static gboolean add_row(void *name, void *number, void *out) {
    g_string_append_printf(out, "%9zu  %s\n", GPOINTER_TO_SIZE(number), (char *)name);
    return FALSE;
}

static void add_table(GString *out, const char *title, const char *counted, GTree *tally) {
    if (g_tree_nnodes(tally) == 0)
        g_string_append_printf(out, "%s: none\n", title);
    else
        g_string_append_printf(out, "%s: %d, with %s\n", title, g_tree_nnodes(tally), counted);
    g_tree_foreach(tally, add_row, out);
}

static void add_clue(GString *out, const char *title, const char *measure, UnitClue clue) {
    if (clue.count == 0)
        return;
    g_string_append_printf(out, "  %s: %zu, typically %.4g %s, which suggests %s\n", title,
                           clue.count, clue.size, measure,
                           clue.units == UNITS_PX ? "no unit" : plurals[clue.units]);
}

static void add_units(GString *out, Origin origin, UnitGuess guess) {
    g_string_append_printf(out,
                           "unit stated: %s\nunit suggested: ", origin.unit ? origin.unit : "none");
    if (guess.units == UNITS_PX)
        g_string_append(out, "none, for want of door swings or text of a likely size\n");
    else if (!origin.is_import || g_strcmp0(origin.unit, units_names[guess.units]) == 0)
        g_string_append_printf(out, "%s\n", plurals[guess.units]);
    else
        g_string_append_printf(out, "%s; import it with { units = \"%s\" }\n", plurals[guess.units],
                               units_names[guess.units]);
    add_clue(out, "door swings", "wide", guess.doors);
    add_clue(out, "texts", "high", guess.text);
}

static void add_extents(GString *out, Box box, Units units) {
    Vec size = box_size(box);
    if (box_is_empty(box)) {
        g_string_append(out, "extents: none, as nothing shows\n");
        return;
    }
    g_string_append_printf(out, "extents: %.7g by %.7g, from %.7g, %.7g to %.7g, %.7g\n", size.x,
                           size.y, box.x0, box.y0, box.x1, box.y1);
    double metres = units_convert(1, units, UNITS_M);
    if (units != UNITS_PX && units != UNITS_M)
        g_string_append_printf(out, "  in %s, that is %.4g by %.4g m, from %.10g, %.10g\n",
                               plurals[units], size.x * metres, size.y * metres,
                               round(1000 * box.x0 * metres) / 1000 + 0.0,
                               round(1000 * box.y0 * metres) / 1000 + 0.0);
}

static int compare_names(const void *a, const void *b) {
    int order = g_ascii_strcasecmp(a, b);
    return order ? order : strcmp(a, b);
}

static void walk_all_layers(Walker *walker) {
    Scene *scene = walker->scene;
    g_autoptr(GPtrArray) hidden = g_ptr_array_new();
    for (guint i = 0; i < scene->layers->len; i++) {
        if (!scene_layer_is_shown(scene, scene->layers->pdata[i]))
            g_ptr_array_add(hidden, scene->layers->pdata[i]);
        scene_show_layer(scene, scene->layers->pdata[i], true);
    }
    walk_world(walker, AFFINE_IDENTITY);
    for (guint i = 0; i < hidden->len; i++)
        scene_show_layer(scene, hidden->pdata[i], false);
}

void survey_describe(Scene *scene, Origin origin, GString *out) {
    g_autofree char *strays = strays_flag(scene, scene->world).named;
    Box box = measure_bounds(scene, &(Lineage){1, {scene->world}},
                             affine_scale(1 / origin.zoom, 1 / origin.zoom));
    UnitGuess guess = unit_guess(scene, 1 / origin.zoom, box_span(box));
    g_autoptr(GTree) layers = g_tree_new(compare_names), blocks = g_tree_new(compare_names);
    bool is_svg = origin.page.x > 0;
    g_autoptr(GTree) ids = is_svg ? g_tree_new(compare_names) : NULL;
    Counter c = {{scene, BOX_EVERYTHING, .enter = count_block, .shape = count_shape},
                 layers,
                 .blocks = blocks,
                 .ids = ids};
    walk_all_layers(&c.walker);
    if (origin.is_import && c.shapes == 1 && c.picture && g_tree_nnodes(layers) == 0) {
        g_string_append_printf(out,
                               "picture: %s, %.0f by %.0f pixels\n"
                               "unit stated: none; put it to scale with map_points\n",
                               c.picture->is_jpeg ? "JPEG" : "PNG", c.picture->size.x,
                               c.picture->size.y);
        add_extents(out, box, UNITS_PX);
        return;
    }
    if (is_svg)
        g_string_append_printf(out, "size: %.7g by %.7g %s\n", origin.page.x, origin.page.y,
                               origin.unit);
    // Most SVG files are no floor plans, and the size of their text says nothing of a unit.
    if (is_svg && guess.doors.count == 0)
        guess.units = UNITS_PX;
    if (!is_svg || guess.units != UNITS_PX)
        add_units(out, origin, guess);
    bool is_stated = origin.zoom == 1 && (guess.units == UNITS_PX || !origin.is_import);
    add_extents(out, box, is_stated ? scene->sheet.units : guess.units);
    g_string_append_printf(out, "outliers: %s\n", strays ? strays : "none");
    add_table(out, "layers", "the shapes on each", layers);
    add_table(out, "blocks", "how often each is placed", blocks);
    if (is_svg)
        add_table(out, "ids", "the shapes in each", ids);
}
