// Writing SVG.
#pragma once

#include <stdio.h>

#include "scene/scene.h"

// Sets `warning` when the file is sound but too much for a common reader, and otherwise to NULL.
bool svg_write(Scene *scene, View view, FILE *stream, const char **warning, GError **error);
