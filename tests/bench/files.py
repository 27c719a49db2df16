"""Importing large files: DXF beside ezdxf, and SVG beside rsvg-convert."""
import math
import random
import subprocess
import sys

import ezdxf

from harness import PANTO, interleaved, peak_mib, report, scratch, wall_ms


def large_drawing(name, cells):
    """A mix like that of real plans: mostly lines and arcs, with polylines, inserts and text."""
    random.seed(1)
    document = ezdxf.new("R2013", units=ezdxf.units.M)
    space, block, side = document.modelspace(), document.blocks.new("chair"), int(cells ** 0.5)
    block.add_circle((0, 0), 0.25)
    block.add_arc((0, 0), 0.32, 200, 340)
    for colour in range(1, 9):
        document.layers.add(f"layer {colour}", color=colour)
    for cell in range(cells):
        def point():
            return 3 * (cell % side + random.random()), 3 * (cell // side + random.random())
        look = {"layer": f"layer {1 + cell % 8}"}
        for _ in range(6):
            space.add_line(point(), point(), look)
        space.add_arc(point(), 0.9, 0, 90, dxfattribs=look)
        space.add_lwpolyline([point() for _ in range(4)], close=True, dxfattribs=look)
        space.add_blockref("chair", point(), {"rotation": 37 * cell % 360, **look})
        space.add_text(f"Room {cell}", height=0.25, dxfattribs={"insert": point(), **look})
    document.saveas(scratch(name))
    return scratch(name)


def importing():
    for cells in (5800, 23200):
        path = large_drawing("large.dxf", cells)
        script = scratch("import.lua", "place(import 'large.dxf', 0, 0)")
        ms = interleaved({
            "panto": lambda: wall_ms(PANTO, script, "--check"),
            "ezdxf": lambda: wall_ms(sys.executable, "-c", f"import ezdxf; ezdxf.readfile('{path}')"),
        }, rounds=3)
        report(f"import {path.stat().st_size / 1e6:.0f} MB",
               f"{ms['panto']:.0f} ms, {peak_mib(PANTO, script, '--check'):.0f} MiB; "
               f"ezdxf {ms['ezdxf']:.0f} ms: {ms['ezdxf'] / ms['panto']:.1f}x")


def large_svg(kind, size):
    """About `size` bytes: of many paths, of one long path, or of many ids with a CSS rule each."""
    random.seed(1)

    def steps(count):
        return "".join(f"l{random.uniform(-2, 2):.3f} {random.uniform(-2, 2):.3f}" for _ in range(count))

    def start():
        return f"M{random.uniform(0, 1000):.2f} {random.uniform(0, 1000):.2f}"

    if kind == "many paths":
        body = "".join(f'<path fill="#{i % 4096:03x}" d="{start()}{steps(6)}z"/>\n'
                       for i in range(size // 117))
    elif kind == "one path":
        body = f'<path d="{"".join(start() + steps(20) for _ in range(size // 274))}"/>'
    else:
        ids = range(size // 96)
        body = ("<style>" + "".join(f"#p{i}{{fill:#{i % 4096:03x}}}\n" for i in ids) + "</style>"
                + "".join(f'<path id="p{i}" d="{start()}{steps(3)}z"/>\n' for i in ids))
    return scratch("large.svg",
                   f'<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="1000">{body}</svg>')


def ms_within(seconds, *command):
    try:
        return wall_ms(*command, timeout=seconds)
    except subprocess.TimeoutExpired:
        return math.inf


def importing_svg():
    for kind in ("many paths", "one path", "ids and rules"):
        for size in (1_000_000, 9_900_000):  # librsvg refuses an attribute of 10 MB
            path = large_svg(kind, size)
            ours = PANTO, path, "-o", scratch("ours.png"), "--renderer", "cairo"
            theirs = "rsvg-convert", path, "-o", scratch("theirs.png")
            ms = interleaved({"panto": lambda: wall_ms(*ours), "rsvg": lambda: ms_within(10, *theirs)},
                             rounds=3)
            report(f"SVG, {kind}, {path.stat().st_size / 1e6:.0f} MB",
                   f"{ms['panto']:.0f} ms, {peak_mib(*ours):.0f} MiB; rsvg-convert {ms['rsvg']:.0f} ms")
