// A page's border and title block, as a scene of their own: in millimetres, with y up.
#pragma once

#include "formats/page.h"

Scene *title_block_new(const Sheet *sheet, Vec page_size);
