// --frames in the window: each is drawn in full, as fast as it can be, and then the program ends.
#pragma once

#include "app/cli.h"

ExitStatus playback_run(const Cli *cli);
