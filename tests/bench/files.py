"""Importing a large DXF, beside ezdxf."""
import random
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
