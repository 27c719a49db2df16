"""office.building on seeded plans, in processor time: at first, and as on each later run."""
import statistics
import sys

from harness import HERE, PANTO, ROUNDS, output, report, scratch

sys.path.append(str(HERE.parent))
from floorplans import LAYERS, Plan, random_style  # noqa: E402

SCRIPT = """local office = require "office"
sheet { units = "m" }
local cad = place(import "plan.dxf", 0, 0)
local start = os.clock()
office.building(cad):remove()
local middle = os.clock()
office.building(cad)
for _, spot in ipairs { %s } do office.room_at("Room", spot[1], spot[2]) end
print(1000 * (middle - start), 1000 * (os.clock() - middle))
"""


def finding():
    for width in 60, 600:
        plan = Plan(1, random_style(1, walls="lines", doors="block", windows="lines", layers=LAYERS[0],
                                    angle=20, sloppy=True), width=width)
        plan.save(scratch("plan.dxf"))
        spots = ", ".join("{ %r, %r }" % plan.placed(room.x, room.y) for room in plan.rooms)
        script = scratch("finding.lua", SCRIPT % spots)
        runs = [output(PANTO, script, "--check").split() for _ in range(ROUNDS)]
        cold, warm = (statistics.median(float(run[i]) for run in runs) for i in (0, 1))
        report(f"finding {len(plan.rooms)} rooms",
               f"{cold:.0f} ms cold; {warm:.1f} ms warm, with every room picked")
