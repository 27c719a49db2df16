// The names by which a script asks for a file's layers and elements.
#pragma once

#include "formats/imported/layer_choice.h"
#include "formats/svg/read/element.h"

// The name of an Inkscape layer; NULL for any other element.
const char *svg_layer_name(const SvgElement *element);
// `names` may be NULL.
bool svg_is_layer_among(const SvgElement *element, const char *const *names);

// Each error suggests the nearest name.
bool svg_check_layers(const SvgFile *file, LayerChoice layers, GError **error);
// By its id, or else by the name that its editor shows.
const SvgElement *svg_find_block(const SvgFile *file, const char *name, GError **error);
