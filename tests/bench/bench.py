"""Runs the named benchmarks, or all of them."""
import sys

import curves
import drawing
import editing
import files
import filling
import finding
import live
from harness import display

BENCHMARKS = {benchmark.__name__: benchmark for benchmark in [
    drawing.fit, drawing.cliffs, drawing.plan, drawing.zoom, drawing.swarm,
    drawing.strokes, drawing.maths, drawing.cold,
    drawing.trails, drawing.million, drawing.real, live.panning, live.reload,
    live.plans, live.limits, editing.editing, files.importing, files.importing_svg,
    curves.curves, filling.fill,
    finding.finding,
]}

if not set(sys.argv[1:]) <= set(BENCHMARKS):
    sys.exit("The benchmarks are: " + " ".join(BENCHMARKS))
with display():
    for name in sys.argv[1:] or BENCHMARKS:
        BENCHMARKS[name]()
