#include "app/session/inbox.h"

enum { MOST_EVENTS = 1024 };

static GArray *no_events(void) {
    return g_array_new(FALSE, FALSE, sizeof(Event));
}

Inbox inbox_new(void) {
    return (Inbox){.events = no_events()};
}

void inbox_free(Inbox *inbox) {
    g_array_unref(inbox->events);
}

void inbox_set_devices(Inbox *inbox, const Devices *devices, bool ticking) {
    for (int i = 0; ticking && i < devices->down.count; i++)
        if (!keys_has(&inbox->devices.down, devices->down.names[i]))
            keys_add(&inbox->tapped.down, devices->down.names[i]);
    if (ticking && devices->button && !inbox->devices.button)
        inbox->tapped.button = devices->button;
    inbox->devices = *devices;
}

void inbox_add(Inbox *inbox, Event event) {
    GArray *events = inbox->events;
    if (events->len == MOST_EVENTS)
        return;
    // A script that has fallen behind needs only the pointer's latest place.
    if (event.kind == EVENT_MOVE && events->len > 16 &&
        g_array_index(events, Event, events->len - 1).kind == EVENT_MOVE)
        g_array_set_size(events, events->len - 1);
    event.devices = inbox->devices;
    g_array_append_val(events, event);
}

void inbox_add_tick(Inbox *inbox, double time, double step, double pixel) {
    Event tick = {EVENT_TICK, .pixel = pixel, .time = time, .step = step};
    tick.devices = inbox->devices;
    for (int i = 0; i < inbox->tapped.down.count; i++)
        keys_add(&tick.devices.down, inbox->tapped.down.names[i]);
    if (!tick.devices.button)
        tick.devices.button = inbox->tapped.button;
    inbox->tapped = (Devices){0};
    g_array_append_val(inbox->events, tick);
}

GArray *inbox_take(Inbox *inbox) {
    GArray *events = inbox->events;
    if (events->len == 0)
        return NULL;
    inbox->events = no_events();
    return events;
}
