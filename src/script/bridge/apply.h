// Giving a node the options that were read for it. All was checked in reading, so a call with a
// wrong option leaves its node as it was.
#pragma once

#include "script/bridge/options.h"

// Lays the options over what the node has. A `transform` replaces the node's own.
void apply_options(lua_State *L, const Options *options, Node *node);
