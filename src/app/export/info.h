// --info: saying what a file holds.
#pragma once

#include "app/cli/cli.h"

// For each page of a script that has run, or for the file that was opened in place of one.
void info_print(const Cli *cli, const Script *script);

// A table is the one input that draws nothing.
bool info_is_table(const char *path);
ExitStatus info_print_table(const char *path);
