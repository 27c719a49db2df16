#include "app/window/view/card.h"

// Text has some room above and below it already.
enum { TOP = 3 - UI_PAD, BOTTOM = UI_PAD - 6, VALUE_COLUMN = 128 };

Card card_begin_scrolling(Ui *ui, double *scroll, double tallest) {
    Card card = {ui, scene_add_frame(ui->scene, ui->scene->world, NULL),
                 .first_spot = ui->hot_spots->len, .tallest = num_max(tallest, 60) + TOP - BOTTOM};
    card.scroll = scroll;
    card.back = scene_add_frame(ui->scene, card.frame, NULL);
    ui->frame = card.rows = scene_add_frame(ui->scene, card.frame, NULL);
    ui_hot(ui, (HotSpot){0}); // the card itself, which keeps clicks from the drawing
    return card;
}

Card card_begin(Ui *ui) {
    return card_begin_scrolling(ui, NULL, INFINITY);
}

bool card_is_full(const Card *card) {
    return card->scroll && card->y > *card->scroll + card->tallest + BOTTOM;
}

Box card_text(Card *card, Lettering lettering, const char *format, ...) {
    va_list values;
    va_start(values, format);
    g_autofree char *text = g_strdup_vprintf(format, values);
    va_end(values);
    Box box = ui_text(card->ui, (Vec){0, card->y}, lettering, "%s", text);
    card->width = num_max(card->width, box.x1);
    card->y = box.y1 + 3;
    return box;
}

void card_fact(Card *card, const char *label, const char *value) {
    ui_text(card->ui, (Vec){0, card->y}, (Lettering){.color = UI_FAINT}, "%s", label);
    Box box =
        ui_text(card->ui, (Vec){VALUE_COLUMN, card->y},
                (Lettering){UI_INK, .wrap = num_max(card->ui->size.x - VALUE_COLUMN - 56, 60)},
                "%s", value);
    card->width = num_max(card->width, box.x1);
    card->y = box.y1 + 3;
}

static void open_link(Viewer *viewer, const HotSpot *spot, Gesture gesture) {
    if (gesture == GESTURE_PRESS)
        viewer_open_source(viewer, spot->source);
}

void card_link(Card *card, const char *before, Source source, Color color) {
    g_autofree char *name = g_filename_display_basename(g_quark_to_string(source.file));
    Lettering link = {color, .most = card->ui->size.x - 80};
    Box box = source.line ? card_text(card, link, "%s%s:%d", before, name, source.line)
                          : card_text(card, link, "%s", name);
    ui_hot(card->ui, (HotSpot){box, open_link, .source = source});
}

// `index` is the height of all the rows.
static void drag_scroll_bar(Viewer *viewer, const HotSpot *spot, Gesture gesture G_GNUC_UNUSED) {
    double height = box_size(spot->box).y;
    *spot->scroll = (ui_pointer(viewer).y - spot->box.y0) / height * spot->index - height / 2;
}

// Shows the part of the rows that has been scrolled to, and a bar beside them.
static void scroll_rows(Card *card, Box box) {
    Ui *ui = card->ui;
    double shown = box_size(box).y, whole = shown + card->y - card->tallest;
    Affine up = affine_translate((Vec){0, -round(*card->scroll)});
    Path clip = {0};
    path_add_rect(&clip, (Box){box.x0, box.y0 + 4 - up.ty, box.x1, box.y1 - 4 - up.ty}, 0);
    frame_set_clip(ui->scene, card->rows, &clip);
    path_free(&clip);
    node_set_transform(card->rows, up);
    for (guint i = card->first_spot; i < ui->hot_spots->len; i++) {
        HotSpot *spot = &g_array_index(ui->hot_spots, HotSpot, i);
        spot->box = box_intersect(affine_apply_box(up, spot->box), box);
    }
    double thumb = num_max((shown - 12) * shown / whole, 16);
    double top = box.y0 + 6 + (shown - 12 - thumb) * *card->scroll / (whole - shown);
    ui_rect(ui, (Box){box.x1 - 8, top, box.x1 - 4, top + thumb}, 2, color_fade(UI_FAINT, 0.6),
            COLOR_NONE);
    ui_hot(ui, (HotSpot){{box.x1 - UI_PAD, box.y0, box.x1, box.y1},
                         drag_scroll_bar,
                         .index = (guint)whole});
}

Box card_end(Card *card, Vec at, Vec anchor) {
    Ui *ui = card->ui;
    Box box = {-UI_PAD, TOP, ceil(card->width) + UI_PAD,
               ceil(num_min(card->y, card->tallest)) + BOTTOM};
    ui->frame = card->back;
    ui_rect(ui, (Box){box.x0 - 1, box.y0, box.x1 + 1, box.y1 + 3}, 10, (Color){20, 25, 40, 14},
            COLOR_NONE);
    ui_rect(ui, box_grow(box, -0.5), 8, (Color){253, 253, 254, 255}, UI_RULE);
    if (card->scroll)
        *card->scroll = num_clamp(*card->scroll, 0, num_max(card->y - card->tallest, 0));
    if (card->scroll && card->y > card->tallest)
        scroll_rows(card, box);
    g_array_index(ui->hot_spots, HotSpot, card->first_spot).box = box;
    Affine shift = affine_translate((Vec){round(at.x - box.x0 - anchor.x * box_size(box).x),
                                          round(at.y - box.y0 - anchor.y * box_size(box).y)});
    node_set_transform(card->frame, shift);
    for (guint i = card->first_spot; i < ui->hot_spots->len; i++) {
        HotSpot *spot = &g_array_index(ui->hot_spots, HotSpot, i);
        spot->box = affine_apply_box(shift, spot->box);
        spot->scroll = card->scroll;
    }
    ui->frame = ui->ground;
    box = affine_apply_box(shift, box);
    g_array_append_val(ui->viewer->cards, box);
    return box;
}

void card_withdraw(Card *card) {
    GArray *cards = card->ui->viewer->cards;
    node_set_hidden(card->frame, true);
    g_array_set_size(card->ui->hot_spots, card->first_spot);
    g_array_set_size(cards, cards->len - 1);
}
