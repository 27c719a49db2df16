// Adding one call to a script. It goes after its kin where a trial shows that to be safe, and
// otherwise at the end. On a page, it goes into that page's body.
#pragma once

#include "edit/things.h"
#include "edit/trials.h"

// A catalogue is a run whose script_offers are those at the end of the script, or of the page.
Script *addition_catalogue(Trials *trials, TrialDepth depth, GError **error);

typedef struct {
    // These three say which offer it is. With no name it is the first of its form, and it is no
    // error if there is none, except on an imported drawing.
    char *name;
    OfferForm form;
    bool is_own;
    GArray *points; // Vec, in the world
    double angle;
    Key made; // once it has been worked out
} Addition;

Addition addition_of(const Offer *offer, const Vec *points, size_t count, double angle);
void addition_clear(Addition *addition);

// Fails unless the script then runs, and has the new thing at those points.
bool addition_work_out(Addition *addition, Trials *trials, Outcome *outcome, GError **error);
