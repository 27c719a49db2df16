// Writing a file whole or not at all: bytes gather beside it, and replace it at the end.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *stream; // a failed write needs no check: output_commit sees it
    char *path;   // as the user gave it
    char *target, *temporary;
} Output;

bool output_open(Output *output, const char *path, GError **error);

// Each ends the output. After a failure or a discard, the old file is as it was.
bool output_commit(Output *output, GError **error);
void output_discard(Output *output);
