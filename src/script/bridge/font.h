// The `font` option, which names either an installed family or a file.
#pragma once

#include "script/bridge/host.h"

// The font that an interned name stands for. A file is loaded, or raises; a family that is not
// installed gets a warning.
const char *font_resolve(lua_State *L, const char *name);
