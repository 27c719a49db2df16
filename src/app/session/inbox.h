// The events that wait for a script while it is busy. Each goes with the state of the keys and the
// pointer when it came.
#pragma once

#include "script/script.h"

typedef struct {
    GArray *events;
    Devices devices;
    Devices tapped; // what has gone down since the last tick
} Inbox;

Inbox inbox_new(void);
void inbox_free(Inbox *inbox);

// While it is `ticking`, the next tick sees what goes down now, even if that is up again by then.
void inbox_set_devices(Inbox *inbox, const Devices *devices, bool ticking);

// Input is dropped when very much is waiting, but a tick never is.
void inbox_add(Inbox *inbox, Event event);
void inbox_add_tick(Inbox *inbox, double time, double step, double pixel);

// All that is waiting, as an array of Event to be freed; NULL for nothing.
GArray *inbox_take(Inbox *inbox);
