// The window's main loop.
#pragma once

#include "app/cli.h"

ExitStatus live_run(const Cli *cli);
