// Running a script with no window: to check it, and to write files.
#pragma once

#include "app/cli.h"

ExitStatus export_run(const Cli *cli);
