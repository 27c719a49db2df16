// Areas that the user picks by a point inside them, as a room of an imported plan is.
#pragma once

#include "edit/things.h"

// Whether the thing is a closed outline around the point.
bool area_contains(const Things *things, const Thing *area, Vec point);

bool area_lies_on_import(const Things *things, Vec point);

// Another closed outline with the same corners; NULL when there is none.
const Thing *area_find_twin(const Things *things, const Thing *area);

// The words that an imported drawing has in it: its largest text that could be a name, and of those
// the nearest to the point. To be freed; NULL when there is none.
char *area_find_caption(Scene *scene, const Things *things, const Thing *area, Vec point);
