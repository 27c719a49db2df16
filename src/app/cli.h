// The command line.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum { EXIT_DONE, EXIT_FAILED, EXIT_USAGE, EXIT_FINDINGS } ExitStatus;

typedef enum { RENDERER_ANY, RENDERER_GL, RENDERER_CAIRO } RendererChoice;

typedef struct {
    char *file;
    char **outputs; // NULL-terminated, and never NULL itself
    gboolean check, stats, help, version;
    int width, height; // 0 to follow the sheet
    double time;
    RendererChoice renderer;
} Cli;

// Free it even after a failure.
bool cli_parse(Cli *cli, char **arguments, GError **error);
void cli_free(Cli *cli);

extern const char cli_help[];

// Writes a line to standard error, after whatever the script has printed.
void complain(const char *format, ...) G_GNUC_PRINTF(1, 2);
