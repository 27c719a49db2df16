#include "app/session/clock.h"

// Seconds between the ticks of a live animation.
#define TICK (1.0 / 60)

double clock_step(Clock *clock, double start, double ticks_per_second) {
    if (!clock->wants_tick || clock->paused)
        return 0;
    clock->wants_tick = false;
    clock->time = start + ++clock->tick / ticks_per_second;
    return 1 / ticks_per_second;
}

double clock_follow_wall(Clock *clock, double *wait) {
    bool still = clock->paused || clock->held;
    if (still && !clock->wants_tick)
        return 0;
    gint64 now = g_get_monotonic_time();
    double step = still ? TICK : (double)(now - clock->last_tick) / 1e6;
    if (step < TICK) {
        *wait = TICK - step;
        return 0;
    }
    // After a long stall the animation goes on from where it was.
    step = MIN(step, 1);
    clock->wants_tick = false;
    clock->time += step;
    clock->last_tick = now;
    return step;
}

void clock_resume(Clock *clock) {
    clock->last_tick = g_get_monotonic_time();
}
