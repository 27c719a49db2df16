#include "formats/page.h"

#include "base/error.h"
#include "scene/measure.h"
#include "scene/view.h"

// The largest page that PDF allows, and the narrowest that holds a title block.
#define LARGEST_SIDE 5080.0
#define NARROWEST_TITLED 150.0
#define NARROWEST_DETAILED 270.0

char *scale_format(double scale) {
    return scale >= 1 ? g_strdup_printf("1:%.10g", scale) : g_strdup_printf("%.10g:1", 1 / scale);
}

double scale_round_up(double least, Units units) {
    static const double imperial[] = {4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 240, 384, 600};
    static const double decimal[] = {1, 2, 2.5, 5, 10};
    for (size_t i = 0; units >= UNITS_IN && least > 2 && i < G_N_ELEMENTS(imperial); i++)
        if (imperial[i] >= least)
            return imperial[i];
    double power = pow(10, floor(log10(least)));
    size_t i = 0;
    while (i < G_N_ELEMENTS(decimal) - 1 && (decimal[i] * power < least || (i == 2 && power < 10)))
        i++;
    return decimal[i] * power;
}

// What the border and the title block take, with a little air inside them.
static Vec taken(bool titled) {
    double around = 2 * PAGE_MARGIN + 4;
    return titled ? (Vec){around, around + TITLE_HEIGHT} : (Vec){0, 0};
}

// How many times too large a drawing of this size is; 1 or less fits.
static double excess(Vec drawing, Vec paper, bool titled) {
    Vec room = vec_sub(paper, taken(titled));
    return room.x > 0 && room.y > 0 ? num_max(drawing.x / room.x, drawing.y / room.y) : INFINITY;
}

static Vec turned_paper(const Sheet *sheet, Vec drawing, bool titled) {
    Vec paper = sheet->paper, turned = {paper.y, paper.x};
    if (sheet->orientation == ORIENTATION_AUTO)
        return excess(drawing, turned, titled) < excess(drawing, paper, titled) ? turned : paper;
    return (paper.x > paper.y) == (sheet->orientation == ORIENTATION_LANDSCAPE) ? paper : turned;
}

static bool too_large(const Sheet *sheet, Vec drawing, Vec paper, bool titled, GError **error) {
    Units units = sheet->units >= UNITS_IN ? UNITS_IN : UNITS_MM;
    double by = excess(drawing, paper, titled), unit = units_convert(1, units, UNITS_MM);
    if (!isfinite(by))
        return error_set(error, "paper of %g by %g mm has no room for the drawing", paper.x,
                         paper.y);
    double fitting = scale_round_up(sheet_scale(sheet) * by * (1 + 1e-9), sheet->units);
    g_autofree char *fits = scale_format(fitting);
    Vec needed = vec_scale(vec_add(drawing, taken(titled)), 1 / unit);
    return error_set(
        error,
        "the drawing%s needs %.4g by %.4g %s, and %s is %.4g by %.4g; it fits at %s, with "
        "scale = %.10g",
        titled ? ", with its title block," : "", needed.x, needed.y, units_names[units],
        sheet->paper.x > 0 ? "its paper" : "the largest page", paper.x / unit, paper.y / unit, fits,
        fitting);
}

static bool wants_title_block(const Scene *scene, bool for_print) {
    const Sheet *sheet = &scene->sheet;
    bool in_a_set = scene_page_count(scene) > 1 || scene_page_name(scene, 0);
    return sheet_has_details(sheet) || (sheet->title && *sheet->title && (for_print || in_a_set));
}

Vec page_margins(const Scene *scene) {
    return taken(wants_title_block(scene, true));
}

bool page_lay_out(Scene *scene, View view, bool for_print, Page *page, GError **error) {
    const Sheet *sheet = &scene->sheet;
    bool on_paper = sheet->paper.x > 0, chosen = scene_chooses_view(scene);
    // A view that was chosen is the whole page, unless there is paper around it.
    page->titled = wants_title_block(scene, for_print) && (on_paper || !chosen);
    page->angle = view.angle;
    Box drawn = on_paper && !chosen ? measure_drawing(scene) : view.box;
    if (box_is_empty(drawn))
        drawn = box_at((Vec){0, 0});
    double zoom = units_convert(1, sheet->units, UNITS_MM) / sheet_scale(sheet);
    Vec drawing = vec_scale(box_size(drawn), zoom);
    Vec paper =
        on_paper ? turned_paper(sheet, drawing, page->titled) : (Vec){LARGEST_SIDE, LARGEST_SIDE};
    if (!(excess(drawing, paper, page->titled) <= 1 + 1e-9) && (on_paper || for_print))
        return too_large(sheet, drawing, paper, page->titled, error);
    page->size = on_paper ? paper : vec_add(drawing, taken(page->titled));
    if (page->titled && !on_paper)
        page->size.x =
            num_max(page->size.x, sheet_has_details(sheet) ? NARROWEST_DETAILED : NARROWEST_TITLED);
    Vec middle = {page->size.x / 2, (page->size.y - (page->titled ? TITLE_HEIGHT : 0)) / 2};
    page->transform = affine_mul(
        (Affine){zoom, 0, middle.x, 0, -zoom, middle.y},
        affine_mul(affine_rotate(-view.angle), affine_translate(vec_scale(box_centre(drawn), -1))));
    return true;
}

void page_outline(const Page *page, Path *outline) {
    Path edge = {0};
    Affine to_world;
    path_add_rect(&edge, box_add(box_at((Vec){0, 0}), page->size), 0);
    if (affine_invert(page->transform, &to_world))
        path_append(outline, &edge, to_world);
    path_free(&edge);
}
