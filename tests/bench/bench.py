"""Runs the named benchmarks, or all of them."""
import sys

import files
import live
from harness import display

BENCHMARKS = {"reload": live.reload, "limits": live.limits, "plans": live.plans,
              "import": files.importing}

with display():
    for name in sys.argv[1:] or BENCHMARKS:
        BENCHMARKS[name]()
