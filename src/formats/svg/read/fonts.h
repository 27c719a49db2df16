// CSS font properties as the scene's name for a font.
#pragma once

#include "formats/svg/read/look.h"
#include "scene/style.h"

TextStyle svg_text_style(const SvgLook *look);
