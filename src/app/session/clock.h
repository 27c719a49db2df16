// An animation's time. In a live window it follows the wall clock. Otherwise it moves by equal
// steps, when asked, and so is the same on every run.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    double time;
    int tick;          // how many equal steps it has taken since the script ran
    bool paused, held; // by the user, and by a tool
    bool wants_tick;   // a step has been asked for
    gint64 last_tick;  // on the wall clock
} Clock;

// Both move the time on if a tick is due, and return the step, or else 0.
double clock_step(Clock *clock, double start, double ticks_per_second);
// When it is too soon, `wait` becomes the seconds that are left.
double clock_follow_wall(Clock *clock, double *wait);

// The wall time since the last tick will not count.
void clock_resume(Clock *clock);
