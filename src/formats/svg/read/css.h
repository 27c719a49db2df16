// The cascade: which of an element's attributes, the style sheets' rules and its own style gives
// each property. Rules are filed by id, class and type, so an element tries only those that may
// fit.
#pragma once

#include "formats/svg/read/element.h"

// Fills in the declarations of every element. An error is "line: message".
bool svg_cascade(SvgFile *file, GError **error);
