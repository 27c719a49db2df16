// What is worth knowing of a drawing before it is imported: its unit, its extents, what lies far
// off, its layers, its blocks and an SVG's ids.
#pragma once

#include "scene/origin.h"
#include "scene/scene.h"

// Appends lines about the open page. It flags the strays.
void survey_describe(Scene *scene, Origin origin, GString *out);
