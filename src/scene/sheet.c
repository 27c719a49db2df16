#include "scene/sheet.h"

const Paper sheet_papers[] = {{"A0", {841, 1189}},
                              {"A1", {594, 841}},
                              {"A2", {420, 594}},
                              {"A3", {297, 420}},
                              {"A4", {210, 297}},
                              {"A5", {148, 210}},
                              {"letter", {215.9, 279.4}},
                              {"legal", {215.9, 355.6}},
                              {"tabloid", {279.4, 431.8}},
                              {"ANSI A", {215.9, 279.4}},
                              {"ANSI B", {279.4, 431.8}},
                              {"ANSI C", {431.8, 558.8}},
                              {"ANSI D", {558.8, 863.6}},
                              {"ANSI E", {863.6, 1117.6}},
                              {"ARCH A", {228.6, 304.8}},
                              {"ARCH B", {304.8, 457.2}},
                              {"ARCH C", {457.2, 609.6}},
                              {"ARCH D", {609.6, 914.4}},
                              {"ARCH E", {914.4, 1219.2}},
                              {"ARCH E1", {762, 1066.8}},
                              {"ARCH E2", {660.4, 965.2}},
                              {"ARCH E3", {685.8, 990.6}},
                              {NULL, {0, 0}}};

const char *const sheet_detail_names[] = {"client", "author", "date", "revision", NULL};

Sheet sheet_defaults(void) {
    return (Sheet){.width = 1280, .height = 720, .background = COLOR_WHITE};
}

double sheet_scale(const Sheet *sheet) {
    if (sheet->scale > 0)
        return sheet->scale;
    return sheet->units == UNITS_M || sheet->units == UNITS_FT ? 100 : 1;
}

bool sheet_has_details(const Sheet *sheet) {
    for (int i = 0; i < DETAIL_COUNT; i++)
        if (*sheet->details[i])
            return true;
    return sheet->has_north;
}

double sheet_pixel(const Sheet *sheet) {
    return units_convert(sheet_scale(sheet), UNITS_PX, sheet->units);
}

Affine view_fit(View view, Vec size) {
    Vec shown = box_size(view.box);
    double zoom = num_min(size.x / shown.x, size.y / shown.y);
    double own = view.pixel > 0 ? 1 / view.pixel : 0;
    if (fabs(size.x - shown.x * own - 0.5) <= 0.5 && fabs(size.y - shown.y * own - 0.5) <= 0.5 &&
        own > 0.99 * zoom)
        zoom = own;
    if (view.pixel > 0 && size.x - shown.x * zoom < 1.5 && size.y - shown.y * zoom < 1.5)
        return (Affine){zoom, 0, -zoom * view.box.x0, 0, -zoom, zoom * view.box.y1};
    Affine centred = affine_mul(affine_rotate(-view.angle),
                                affine_translate(vec_scale(box_centre(view.box), -1)));
    return affine_mul((Affine){zoom, 0, size.x / 2, 0, -zoom, size.y / 2}, centred);
}
