// Frame times, for --stats.
#pragma once

#include "render/renderer.h"

// Zeroed is empty.
typedef struct {
    GArray *times;
    RenderCounts counts; // of the last frame
} Stats;

// `start` is the monotonic time at which the frame began.
void stats_add(Stats *stats, gint64 start, RenderCounts counts);

// Prints one line to standard output, and empties the record.
void stats_print(Stats *stats);
