// CSS custom properties. Each has one value for the whole file, wherever that is declared.
#pragma once

#include <glib.h>
#include <stdbool.h>

GHashTable *svg_variables_new(void);
void svg_variables_set(GHashTable *variables, const char *name, const char *value);

// Whether a value calls var() or light-dark().
bool svg_has_variables(const char *value);

// The value with those calls worked out, for a light page. NULL if one has no value, or several.
char *svg_variables_fill(GHashTable *variables, const char *value);
