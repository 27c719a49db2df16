// A script's frames at fixed times, the same on every run.
#pragma once

#include "app/cli.h"

// Set the first three, and zero the rest.
typedef struct {
    const Cli *cli;
    Script *script;
    int count;
    int index; // of the frame that the scene holds
    View view;
    bool warned;
} Film;

// Brings the scene to frame `index`, from the one before it.
Failure *film_advance(Film *film, int index);

// Warns, once, if the drawing has left a view that was fitted to the first frame.
void film_check_view(Film *film);
