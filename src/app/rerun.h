// Doing something with a fresh script: once, or again on every save under --watch.
#pragma once

#include "app/cli.h"

// Runs the script and whatever follows.
typedef ExitStatus (*ScriptTask)(Script *script, void *context);

// Under --watch it never returns.
ExitStatus rerun(const Cli *cli, ScriptTask task, void *context);
