// Writing SVG.
#pragma once

#include <stdio.h>

#include "scene/scene.h"

bool svg_write(Scene *scene, View view, FILE *stream, GError **error);
