// Transforms and non-Cartesian coordinates, for scripts.
#pragma once

#include "script/args.h"

// Adds the constructors, `identity` and `coords` to the table on top of the stack.
void api_transform_open(lua_State *L);

// Raises when the transform has overflowed.
void transform_push(lua_State *L, Affine transform);
Affine transform_check(lua_State *L, int index, const char *what);
