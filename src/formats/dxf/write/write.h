// DXF: model space at full size, with symbols as blocks.
#pragma once

#include <stdio.h>

#include "scene/scene.h"

// Writes R2007. Returns a list of what the format could not carry, or NULL.
char *dxf_write(Scene *scene, View view, FILE *stream);
