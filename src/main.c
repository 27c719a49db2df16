#include <stdio.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/cli/new.h"
#include "app/cli/signals.h"
#include "app/export/export.h"
#include "app/window/loop.h"

static ExitStatus run(const Cli *cli) {
    if (cli->help || cli->version) {
        (void)fputs(cli->help ? cli_help : "Pantograph " PANTO_VERSION "\n", stdout);
        return EXIT_DONE;
    }
    signals_catch();
    if (cli->starter)
        return new_run(cli);
    return cli->check || cli->info || cli->outputs[0] ? export_run(cli) : loop_run(cli);
}

// Graphics drivers take and free megabytes for each picture. Left to itself, glibc hands those back
// to the system every time, and the page faults can double the cost of a frame.
static void keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

int main(int argc G_GNUC_UNUSED, char **argv) {
    keep_freed_memory();
    Cli cli;
    g_autoptr(GError) error = NULL;
    ExitStatus status = EXIT_USAGE;
    if (cli_parse(&cli, argv, &error))
        status = run(&cli);
    else
        complain("panto: %s\nSee panto --help.", error->message);
    cli_free(&cli);
    return (int)status;
}
