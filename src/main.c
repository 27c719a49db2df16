#include <stdio.h>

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

int main(int argc G_GNUC_UNUSED, char **argv) {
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
