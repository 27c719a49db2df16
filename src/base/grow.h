// Growth for the arrays of inner loops, where a GArray's call per element shows in profiles.
#pragma once

#include <glib.h>

// Makes `array`, which has room for `room` elements, hold at least `needed`.
#define GROW(array, room, needed)                                                                  \
    do {                                                                                           \
        if (G_UNLIKELY((needed) > (room))) {                                                       \
            (room) = (needed) + (needed) / 2 + 4;                                                  \
            (array) = g_realloc_n((array), (room), sizeof *(array));                               \
        }                                                                                          \
    } while (0)
