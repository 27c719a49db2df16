// Running a script with no window: to check or describe it, and to write files, once or on every
// save.
#pragma once

#include "app/cli/cli.h"

ExitStatus export_run(const Cli *cli);
