#include "formats/title_block.h"

#include <string.h>

#define INK ((Color){40, 44, 52, 255})
#define FAINT ((Color){120, 125, 135, 255})

static void add(Scene *scene, Shape *shape, Style style) {
    node_set_style(scene, scene_add_shape(scene, scene->world, shape, NULL), style_share(&style));
}

static void add_box(Scene *scene, Box box, Color fill, double width) {
    add(scene, shape_new_rect(box, 0),
        (Style){STYLE_FILL | STYLE_STROKE | STYLE_WIDTH, fill, INK, .width = width});
}

// Shrinks the text if it is wider than `room`.
static void add_text(Scene *scene, const char *string, Vec at, TextStyle style, Color color,
                     double room) {
    g_autofree char *line =
        g_strdelimit(g_utf8_substring(string, 0, MIN(g_utf8_strlen(string, -1), 300)), "\r\n", ' ');
    Shape *shape = shape_new_text(line, at);
    style.font = g_intern_static_string(style.font);
    style.size = num_min(style.size, room / box_size(shape_layout(shape, &style)->block).x);
    add(scene, shape,
        (Style){STYLE_FILL | STYLE_SIZE | STYLE_FONT | STYLE_ALIGN, color, .text = style});
}

// In four or five round steps, no longer than `room`.
static void add_scale_bar(Scene *scene, const Sheet *sheet, Vec at, double room) {
    Units units = sheet->units;
    if (units == UNITS_IN && sheet_scale(sheet) >= 12)
        units = UNITS_FT;
    double per_unit = units_convert(1, units, UNITS_MM) / sheet_scale(sheet);
    double most = room / per_unit, power = pow(10, floor(log10(most)));
    double whole = power * (most >= 5 * power   ? 5
                            : most >= 4 * power ? 4
                            : most >= 2 * power ? 2
                                                : 1);
    int steps = whole == 2 * power || whole == 4 * power ? 4 : 5;
    double step = whole / steps * per_unit;
    for (int i = 0; i <= steps; i++) {
        double x = at.x + i * step;
        if (i < steps)
            add_box(scene, (Box){x, at.y, x + step, at.y + 1.4}, i % 2 ? COLOR_WHITE : INK, 0.15);
        g_autofree char *label = g_strdup_printf("%g%s%s", whole * i / steps, i == steps ? " " : "",
                                                 i == steps ? units_names[units] : "");
        if (i == 0 || i == steps || step > 7)
            add_text(scene, label, (Vec){x, at.y + 2.8},
                     (TextStyle){"Sans", 2.3, .align = ALIGN_CENTER}, INK, 14);
    }
}

// Architects who work in feet name a scale by what a foot becomes on paper.
static char *scale_caption(const Sheet *sheet) {
    double over = 12 * 32 / sheet_scale(sheet), under = 32;
    if (sheet->units < UNITS_IN || over != floor(over) || over > 3 * under)
        return g_strdup("Scale");
    while (under > 1 && fmod(over, 2) == 0) {
        over /= 2;
        under /= 2;
    }
    return under > 1 ? g_strdup_printf("Scale %g/%g\" = 1'-0\"", over, under)
                     : g_strdup_printf("Scale %g\" = 1'-0\"", over);
}

// The block is a row of cells, taken from its right end. The title has what is left.
typedef struct {
    Scene *scene;
    Box left;
    double squeeze; // of every cell, on narrow paper
} Row;

static Box take_cell(Row *row, double width) {
    Box cell = row->left;
    cell.x0 = row->left.x1 -= width * row->squeeze;
    add_box(row->scene, cell, COLOR_NONE, 0.18);
    return cell;
}

// A small caption over a large value.
static void add_figure(Row *row, double width, const char *caption, const char *value) {
    Box cell = take_cell(row, width);
    double inset = 4 * row->squeeze, room = box_size(cell).x - 2 * inset;
    add_text(row->scene, caption, (Vec){cell.x0 + inset, cell.y0 + 10.4},
             (TextStyle){"Sans", .size = 2.3}, FAINT, room);
    add_text(row->scene, value, (Vec){cell.x0 + inset, cell.y0 + 4.6},
             (TextStyle){"Sans", .size = 4.5}, INK, room);
}

static void add_scale(Row *row, double ratio_width, double bar_width, const Sheet *sheet) {
    Box bar = take_cell(row, bar_width);
    double inset = 6 * row->squeeze, width = box_size(bar).x;
    add_scale_bar(row->scene, sheet, (Vec){bar.x0 + inset, bar.y0 + 5.2},
                  num_min(width * 0.8, width - 2 * inset));
    g_autofree char *caption = scale_caption(sheet);
    g_autofree char *scale = scale_format(sheet_scale(sheet));
    add_figure(row, ratio_width, caption, scale);
}

static bool has_pair(const Sheet *sheet, int first) {
    return *sheet->details[first] || *sheet->details[first + 1];
}

// Two details, one over the other.
static void add_pair(Row *row, double width, const Sheet *sheet, int first) {
    static const char *const captions[] = {"Client", "Drawn by", "Date", "Revision"};
    Box cell = take_cell(row, width);
    double inset = 3 * row->squeeze, room = box_size(cell).x - 2 * inset, y = cell.y1;
    for (int i = first; i < first + 2; i++) {
        if (!*sheet->details[i])
            continue;
        add_text(row->scene, captions[i], (Vec){cell.x0 + inset, y - 3.3},
                 (TextStyle){"Sans", .size = 1.9}, FAINT, room);
        add_text(row->scene, sheet->details[i], (Vec){cell.x0 + inset, y - 6.6},
                 (TextStyle){"Sans", .size = 2.7}, INK, room);
        y -= 7.2;
    }
}

static void add_north(Row *row, double width, double angle) {
    Box cell = take_cell(row, width);
    double size = num_min(1, row->squeeze);
    Affine placed = affine_mul(affine_translate(box_centre(cell)),
                               affine_mul(affine_rotate(angle), affine_scale(size, size)));
    Vec corners[] = {{0, 3.2}, {-2, -4.2}, {0, -2.6}, {2, -4.2}};
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++)
        corners[i] = affine_apply(placed, corners[i]);
    Path arrow = {0};
    path_add_polyline(&arrow, corners, G_N_ELEMENTS(corners), true);
    add(row->scene, shape_new_path(&arrow), (Style){STYLE_FILL, .fill = INK});
    path_free(&arrow);
    add_text(row->scene, "N", vec_sub(affine_apply(placed, (Vec){0, 5.2}), (Vec){0, size}),
             (TextStyle){"Sans Bold", 2.8 * size, .align = ALIGN_CENTER}, INK, 4);
}

static void add_titles(const Row *row, const char *title, const char *page_name) {
    double x = row->left.x0 + 5, y = row->left.y0, room = box_size(row->left).x - 10;
    bool both = title && *title && page_name && strcmp(title, page_name) != 0;
    const char *heading = page_name ? page_name : title;
    if (both)
        add_text(row->scene, title, (Vec){x, y + 10.4}, (TextStyle){"Sans", .size = 3}, INK, room);
    if (heading && *heading)
        add_text(row->scene, heading, (Vec){x, y + (both ? 4 : 6.2)},
                 (TextStyle){"Sans Bold", .size = 5}, INK, room);
}

Scene *title_block_new(const Scene *drawing, const Page *page) {
    enum { NORTH = 16, PARTIES = 44, ISSUE = 28, NUMBER = 22 };
    const Sheet *sheet = &drawing->sheet;
    const char *name = scene_page_name(drawing, scene_open_index(drawing));
    bool numbered = scene_page_count(drawing) > 1;
    Box border = {PAGE_MARGIN, PAGE_MARGIN, page->size.x - PAGE_MARGIN, page->size.y - PAGE_MARGIN};
    double width = box_size(border).x, scale_width = num_min(30, width * 0.18);
    double extras = NORTH * sheet->has_north + PARTIES * has_pair(sheet, DETAIL_CLIENT) +
                    ISSUE * has_pair(sheet, DETAIL_DATE) + NUMBER * numbered;
    double bar_width = num_min(76, num_max((width - extras) * 0.36, width * 0.2));
    Row row = {scene_new(), border, num_min(1, 0.75 * width / (extras + bar_width + scale_width))};
    row.left.y1 = border.y0 + TITLE_HEIGHT;
    add_box(row.scene, row.left, COLOR_WHITE, 0.18);
    add_box(row.scene, border, COLOR_NONE, 0.35);
    if (numbered) {
        g_autofree char *number = g_strdup_printf("%d / %d", (int)scene_open_index(drawing) + 1,
                                                  (int)scene_page_count(drawing));
        add_figure(&row, NUMBER, "Page", number);
    }
    if (sheet->has_north)
        add_north(&row, NORTH, sheet->north - page->angle);
    if (!sheet->hides_scale)
        add_scale(&row, scale_width, bar_width, sheet);
    if (has_pair(sheet, DETAIL_DATE))
        add_pair(&row, ISSUE, sheet, DETAIL_DATE);
    if (has_pair(sheet, DETAIL_CLIENT))
        add_pair(&row, PARTIES, sheet, DETAIL_CLIENT);
    add_titles(&row, sheet->title, name);
    return row.scene;
}
