#include "app/window/edit/palette_card.h"

#include "app/window/view/card.h"
#include "scene/measure.h"

// In pixels. A picture is shown within the inner box of its tile.
enum {
    TILE_WIDTH = 92,
    TILE_HEIGHT = 70,
    PICTURE_WIDTH = 64,
    PICTURE_HEIGHT = 40,
    MOST_COLUMNS = 4
};

// The overlay is drawn on every move of the pointer, so a picture with more is shown as its box.
enum { MOST_PICTURED = 5000 };

typedef enum { SECTION_BUILD, SECTION_OWN, SECTION_LIBRARY, SECTION_COUNT } Section;

static Section section_of(const Offer *offer) {
    return offer->is_own                 ? SECTION_OWN
           : offer->form == OFFER_SYMBOL ? SECTION_LIBRARY
                                         : SECTION_BUILD;
}

Box palette_card_measure(const Script *catalogue, const Offer *offer) {
    return offer->picture ? measure_bounds(script_scene(catalogue),
                                           &(Lineage){1, {offer->picture->root}}, AFFINE_IDENTITY)
                          : BOX_EMPTY;
}

void palette_card_draw_picture(Ui *ui, const Script *catalogue, const Offer *offer,
                               Affine transform, double opacity) {
    if (!offer->picture)
        return;
    // The catalogue outlasts the overlay, and so its symbol is never freed from here.
    Node *node = offer->picture->shapes <= MOST_PICTURED
                     ? scene_add_instance(ui->scene, ui->frame, offer->picture, NULL)
                     : NULL;
    if (!node) {
        ui_rect(ui, affine_apply_box(transform, palette_card_measure(catalogue, offer)), 0,
                color_fade(UI_RULE, opacity), UI_FAINT);
        return;
    }
    Style style = style_defaults(sheet_pixel(&script_scene(catalogue)->sheet));
    style.set = STYLE_SIZE | STYLE_OPACITY;
    style.opacity = opacity;
    node_set_style(ui->scene, node, style_share(&style));
    node_set_transform(node, transform);
}

static void draw_tile(Ui *ui, const Script *catalogue, const Offer *offer, Box tile, bool lit) {
    Box box = palette_card_measure(catalogue, offer);
    Vec centre = {box_centre(tile).x, tile.y0 + 7 + PICTURE_HEIGHT / 2.0};
    double zoom = num_min(PICTURE_WIDTH / box_size(box).x, PICTURE_HEIGHT / box_size(box).y);
    if (lit)
        ui_rect(ui, box_grow(tile, -1), 6, color_fade(UI_ACCENT, 0.1), COLOR_NONE);
    if (!box_is_empty(box) && isfinite(zoom)) {
        Affine fit =
            affine_mul(affine_scale(zoom, -zoom), affine_translate(vec_scale(box_centre(box), -1)));
        palette_card_draw_picture(ui, catalogue, offer, affine_mul(affine_translate(centre), fit),
                                  1);
    }
    Lettering label = {lit ? UI_ACCENT : UI_INK, .align = ALIGN_CENTER, .most = TILE_WIDTH - 4};
    ui_text(ui, (Vec){centre.x, tile.y1 - 19}, label, "%s", offer->name);
}

typedef struct {
    Card card;
    const Script *catalogue;
    HotSpot spot;
    Vec pointer; // among the rows
    int columns;
} Layout;

static void draw_section(Layout *layout, Section section) {
    static const char *const titles[] = {"Build", "In this script", "Library"};
    const GArray *offers = script_offers(layout->catalogue);
    Card *card = &layout->card;
    int count = 0;
    for (guint i = 0; i < offers->len; i++) {
        const Offer *offer = &g_array_index(offers, Offer, i);
        if (section_of(offer) != section)
            continue;
        if (count == 0)
            card_text(card, (Lettering){UI_FAINT, .bold = true}, "%s", titles[section]);
        int column = count++ % layout->columns;
        card->y += column == 0 ? TILE_HEIGHT : 0;
        HotSpot spot = layout->spot;
        spot.box =
            (Box){column * TILE_WIDTH, card->y - TILE_HEIGHT, (column + 1) * TILE_WIDTH, card->y};
        spot.index = i;
        card->width = num_max(card->width, spot.box.x1);
        if (card->y < *card->scroll - TILE_HEIGHT ||
            spot.box.y0 > *card->scroll + card->tallest + TILE_HEIGHT)
            continue;
        draw_tile(card->ui, layout->catalogue, offer, spot.box,
                  box_contains(spot.box, box_at(layout->pointer)));
        ui_hot(card->ui, spot);
    }
    card->y += count ? 6 : 0;
}

void palette_card_draw(Ui *ui, const Script *catalogue, HotSpot spot, double *scroll) {
    int columns = (int)num_clamp((ui->size.x - 4 * UI_MARGIN) / TILE_WIDTH, 1, MOST_COLUMNS);
    Vec pointer = vec_sub(ui_pointer(ui->viewer),
                          (Vec){UI_MARGIN + UI_PAD, UI_MARGIN + UI_PAD - 3 - *scroll});
    Layout layout = {card_begin_scrolling(ui, scroll, ui->size.y - 2 * UI_MARGIN), catalogue, spot,
                     pointer, columns};
    for (Section section = 0; catalogue && section < SECTION_COUNT; section++)
        draw_section(&layout, section);
    if (layout.card.y == 0)
        card_text(&layout.card, (Lettering){UI_INK, .wrap = columns * TILE_WIDTH}, "%s",
                  catalogue
                      ? "There is nothing to add yet. Keep a symbol in a variable, or give the "
                        "sheet units such as \"m\" for rooms and furniture."
                      : "Looking through the script…");
    card_end(&layout.card, (Vec){UI_MARGIN, UI_MARGIN}, (Vec){0, 0});
}
