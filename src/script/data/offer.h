// Something that the editing palette can add to a script, in the names that the script has for it.
#pragma once

#include "scene/node.h"

// What the user points out, and so what the call is given.
typedef enum {
    OFFER_OUTLINE, // callee(points), around an area
    OFFER_LINE,    // callee(points)
    OFFER_POINT,   // callee(x, y)
    OFFER_ON_WALL, // likewise, on a wall's centre line
    OFFER_INSIDE,  // likewise, in an area that the call finds
    OFFER_SYMBOL,  // callee(symbol, x, y [, angle])
} OfferForm;

// All that it points to belongs to its script.
typedef struct {
    const char *name;
    OfferForm form;
    const char *callee;  // Lua, as are the next four
    const char *symbol;  // NULL unless that is the form
    const char *options; // the last argument; may be NULL
    const char *setup;   // a statement that the script must first be given; may be NULL
    const char *before;  // a callee whose calls it must precede; may be NULL
    Symbol *picture;     // may be NULL, unless the form is a symbol
    const char *stem;    // of the name that is the first argument; NULL when there is none
    bool is_own;         // one of the script's symbols, and no library's entry
} Offer;

// In an unseen run, this statement gathers the offers that can be named where it stands.
#define OFFER_STATEMENT "require 'panto.offers';"
