// The command line, parsed and checked into one struct that the rest of the app reads.
#pragma once

#include "app/cli/complain.h"

typedef enum { RENDERER_ANY, RENDERER_GL, RENDERER_CAIRO } RendererChoice;

typedef struct {
    char *file;
    char *starter;  // for `panto new`; otherwise NULL
    char **outputs; // NULL-terminated, and never NULL itself
    char *format;   // of the output that is standard output; NULL when none is
    char *page;     // the name that --page gave, or NULL
    Settings *settings;
    Limits limits;
    gboolean check, info, edit, watch, flatten, stats, help, version;
    int width, height; // 0 to follow the sheet
    int frames;        // 0 when neither --frames nor --duration is given
    double time, fps;
    RendererChoice renderer;
} Cli;

// Free it even after a failure.
bool cli_parse(Cli *cli, char **arguments, GError **error);
void cli_free(Cli *cli);

extern const char cli_help[];

// Fails, and lists the pages, when --page names none of them.
bool cli_check_page(const Cli *cli, const Scene *scene, GError **error);

// Of the window or a picture.
Vec cli_size(const Cli *cli, const Sheet *sheet);
