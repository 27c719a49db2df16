// Writing PDF, through Cairo.
#pragma once

#include <stdio.h>

#include "scene/scene.h"

bool pdf_write(Scene *scene, View view, FILE *stream, GError **error);
