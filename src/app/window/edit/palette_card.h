// How the palette looks: a card of tiles, each with the picture of an offer.
#pragma once

#include "app/window/view/ui.h"

// The box of an offer's picture, in its own coordinates; empty when it has none.
Box palette_card_measure(const Script *catalogue, const Offer *offer);

// `transform` leads from the picture's coordinates to the overlay's.
void palette_card_draw_picture(Ui *ui, const Script *catalogue, const Offer *offer,
                               Affine transform, double opacity);

// Each tile is a copy of `spot`, with its box and the index of its offer. With no catalogue yet,
// the card says so.
void palette_card_draw(Ui *ui, const Script *catalogue, HotSpot spot, double *scroll);
