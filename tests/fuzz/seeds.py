"""Writes small valid inputs for each fuzz target into the folder that is named."""
import io
import sys
from pathlib import Path

import ezdxf

SEEDS = {
    "path": ["M1,1 3e1.5h2v3C0 1 2 3 4 5s1 2 3 4Q1 2 3 4t5 6a2 1 30 114 0z"],
    "csv": ['sep=;\nTitle\n\nA;B\r\n"x""y";z\n', "a,b\n1,2\n", "a\tb\n1\t2\n"],
    "length": ["5'-6 1/2\"", "1m 20cm", "-.5e1 px"],
    "color": ["#1234", "#abcdef80", "SteelBlue"],
    "lua": ["local a <const> = -1 for i = 0x1, 2e1 do f(a-1*i, {[2] = 3.0}, - --c\n2^2) end",
            "#!x\nif a then return '5\\' 6 1/2\"', [[1m 2cm]] end p:q 'M1-2.5.5 3a1 1 0 011 1'"],
    "dxf": [],
    "svg": [path.read_text() for path in sorted(Path(__file__).parent.parent.glob("svg/*.svg"))],
}

document = ezdxf.new()
space = document.modelspace()
space.add_lwpolyline([(0, 0, 1, 2, 0.5), (5, 1, 0, 0, 0), (3, 6, 1, 1, 2)], close=True)
space.add_polyline2d([(0, 0), (5, 1)])
space.add_ellipse((1, 2), (3, 1), 0.4, 5, 2, dxfattribs={"extrusion": (1, 0, -1)})
space.add_rational_spline([(0, 0), (1, 5), (6, 4), (9, 0)], [1, 4, 0.5, 1], degree=2)
space.add_spline([(0, 0), (1, 5), (6, 4)])
space.add_mtext(r"{\fArial;A}\P\S1#2;\U+00B2\M+18140^J%%d")
space.add_text("fit", dxfattribs={"halign": 5, "align_point": (4, 4)})
space.add_wipeout([(1, 2), (5, 3), (2, 7)])
space.add_leader([(0, 0), (4, 3)])
space.add_solid([(0, 0), (2, 0), (1, 3)])
space.add_arc((0, 0), 1, 0, 90, dxfattribs={"linetype": "D", "layer": "L"})
space.add_blockref("b", (1, 1)).grid((2, 2), (1, 1)).add_attrib("T", "text")
hatch = space.add_hatch()
hatch.set_pattern_fill("P", definition=[[0, (0, 0.5), (0, 1), [1, -1]]])
edges = hatch.paths.add_edge_path()
edges.add_arc((4, 2), 2, -90, 90)
edges.add_ellipse((2, 4), (2, 0), 0.5, 0, 135)
edges.add_spline(control_points=[(0, 0), (1, 1), (2, 0), (3, 3)])
hatch.paths.add_polyline_path([(0, 0, 1), (2, 0), (2, 2)])

FRAME = ("0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_932 0 ENDSEC 0 SECTION 2 TABLES "
         "0 LTYPE 2 D 49 1 49 -1 0 LAYER 2 L 62 -3 70 1 0 STYLE 2 Standard 1000 Arial 0 ENDSEC "
         "0 SECTION 2 BLOCKS 0 BLOCK 2 b 0 CIRCLE 40 1 62 0 0 ENDBLK 0 ENDSEC "
         "0 SECTION 2 ENTITIES @0 ENDSEC 0 EOF ").replace(" ", "\n")
for entity in space:
    text = io.StringIO()
    entity.export_dxf(ezdxf.lldxf.tagwriter.TagWriter(text))
    SEEDS["dxf"].append(FRAME.replace("@", text.getvalue()))
SEEDS["dxf"].append("AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION\0\2\0ENTITIES\0\0\0EOF\0")

for target, seeds in SEEDS.items():
    folder = Path(sys.argv[1], target)
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_text(seed)
