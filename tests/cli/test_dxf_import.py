"""Importing DXF. ezdxf writes the files, and says where things are."""
import math

import ezdxf
import pytest
from ezdxf import bbox

from support import ROOT, assert_alike, ink

DOWN = {"extrusion": (0, 0, -1)}


@pytest.fixture
def doc():
    return ezdxf.new("R2010", units=ezdxf.units.M, setup=["linetypes"])


def bounds(panto, doc, options="", sheet="", **saving):
    if doc:
        doc.saveas(panto.folder / "a.dxf", **saving)
    out = panto.run(f"{sheet} print(import('a.dxf', {{ {options} }}):bounds())").stdout
    x, y, w, h = map(float, out.split())
    return [x, y, x + w, y + h]


def picture(panto, doc, options=""):
    """The drawing at ten pixels to a unit, with y down from 20."""
    doc.saveas(panto.folder / "a.dxf")
    return panto.picture("sheet { size = { 200, 200 } }"
                         f"place(import('a.dxf', {{ {options} }}), scale(10))", renderer="cairo")


def nested(msp):
    inner, outer = msp.doc.blocks.new("inner", (1, 1)), msp.doc.blocks.new("outer")
    inner.add_arc((2, 1), 1, 20, 250)
    outer.add_blockref("inner", (3, 0), {"rotation": 30, "xscale": -2, "yscale": 2})
    msp.add_blockref("outer", (5, 5), {"rotation": 70, **DOWN}).grid((2, 3), (7, 9))


def edges(msp):
    path = msp.add_hatch().paths.add_edge_path()
    path.add_line((0, 0), (4, 0))
    path.add_arc((4, 2), 2, -90, 90)
    path.add_ellipse((2, 4), (2, 0), 0.5, 0, 135)
    other = msp.add_hatch().paths.add_edge_path()
    other.add_arc((-5, -5), 2, 200, 300, ccw=False)


DRAWINGS = [
    lambda m: m.add_arc((10, 0), 2, 300, 100, dxfattribs=DOWN),
    lambda m: m.add_circle((1, 2, 3), 2, dxfattribs={"extrusion": (1, 2, 2)}),
    lambda m: m.add_ellipse((1, 2), (3, 1), 0.4, 5, 2, dxfattribs=DOWN),
    lambda m: m.add_lwpolyline([(0, 0, -0.4), (5, 1, 2), (3, 6, 0.3)], "xyb", close=True),
    lambda m: m.add_polyline2d([(0, 0, 0.7), (5, 1, 0), (3, 6, 0)], "xyb", dxfattribs=DOWN),
    lambda m: m.add_polyline3d([(0, 0, 1), (5, 1, 2), (3, 6, 9)]),
    lambda m: m.add_open_spline([(0, 0), (1, 5), (4, -3), (6, 4), (9, 0)]),
    lambda m: m.add_open_spline([(0, 0), (1, 5), (4, -3), (6, 4), (9, 0), (3, -4)], degree=5),
    lambda m: m.add_rational_spline([(0, 0), (1, 5), (6, 4), (9, 0)], [1, 4, 0.5, 1], degree=2),
    lambda m: m.add_spline([(0, 0), (10, 0)], dxfattribs={"start_tangent": (0, 1), "end_tangent": (0, -1)}),
    lambda m: m.add_solid([(0, 0), (2, 0), (1, 3)], dxfattribs=DOWN),
    lambda m: m.add_wipeout([(1, 2), (5, 3), (2, 7)]),
    lambda m: m.add_leader([(0, 0), (4, 3), (6, 3)]),
    nested, edges,
]


def bounds_of_blocks(panto, names):
    """Of each block of a.dxf, in one run."""
    out = panto.run("".join(f"print(import('a.dxf', {{ block = '{name}' }}):bounds())" for name in names))
    boxes = [map(float, line.split()) for line in out.stdout.splitlines()]
    return [[x, y, x + w, y + h] for x, y, w, h in boxes]


def test_entities_lie_where_ezdxf_says(panto, doc):
    names = [f"case{i}" for i in range(len(DRAWINGS))]
    for name, draw in zip(names, DRAWINGS):
        draw(doc.blocks.new(name))
    doc.saveas(panto.folder / "a.dxf")
    blocks = ezdxf.readfile(panto.folder / "a.dxf").blocks
    for name, found in zip(names, bounds_of_blocks(panto, names), strict=True):
        for leader in blocks[name].query("LEADER"):
            blocks[name].add_lwpolyline(leader.vertices)
            blocks[name].delete_entity(leader)
        box = bbox.extents(blocks[name])
        assert found == pytest.approx([*box.extmin.vec2, *box.extmax.vec2], abs=0.03), name


def test_known_places(panto, doc):
    new = doc.blocks.new
    new("b", base_point=(50, 20)).add_line((50, 20), (51, 20))
    new("arc").add_arc((10, 0), 1, 0, 360, dxfattribs=DOWN)
    new("under").add_blockref("b", (10, 0), DOWN)
    new("bulge").add_lwpolyline([(0, 0, 1), (10, 0, 0)], "xyb")
    new("turned").add_blockref("b", (0, 0), {"rotation": 90}).set_scale(3)
    doc.saveas(panto.folder / "a.dxf")
    expected = {"arc": [-11, -1, -9, 1], "under": [-11, 0, -10, 0], "bulge": [0, -5, 10, 0],
                "turned": [0, 0, 0, 3], "B": [0, 0, 1, 0]}
    assert bounds_of_blocks(panto, expected) == [pytest.approx(box) for box in expected.values()]


def texts(panto, source="a.dxf"):
    panto.command(source, "-o", "b.dxf")
    return [t.plain_text() for t in ezdxf.readfile(panto.folder / "b.dxf").query("TEXT")]


def test_versions_encodings_and_line_ends(panto):
    for version in ["R12", "R2000", "R2007", "R2018"]:
        doc = ezdxf.new(version)
        doc.encoding = "cp1250"
        doc.modelspace().add_text("Büro ř Ω 5%%d")
        doc.saveas(panto.folder / f"{version}-bin.dxf", fmt="bin")
        doc.saveas(panto.folder / f"{version}-lf.dxf")
        plain = (panto.folder / f"{version}-lf.dxf").read_bytes()
        panto.write(f"{version}-crlf.dxf", plain.replace(b"\n", b"\r\n"))
        panto.write(f"{version}-cr.dxf", plain.replace(b"\n", b"\r"))
    panto.write("all.lua", "".join(f"place(import '{f.name}', 0, 0)" for f in panto.folder.glob("*.dxf")))
    assert texts(panto, "all.lua") == ["Büro ř Ω 5°"] * 16


def test_mtext_attributes_and_dimensions(panto, doc):
    space = doc.modelspace()
    space.add_mtext(r"{\fArial;A}\PB\U+00B2\P" + "x" * 300 + r"1\S1#2;")
    doc.blocks.new("b").add_attdef("TAG", text="template")
    space.add_blockref("b", (0, 0)).add_attrib("TAG", "Room 7")
    space.add_linear_dim((0, 2), (0, 0), (3, 0), text="three").render()
    doc.saveas(panto.folder / "a.dxf")
    assert sorted(texts(panto)) == ["A", "B²", "Room 7", "three", "x" * 300 + "1 1/2"]


def test_text_is_as_high_as_its_capitals_and_aligned(panto, doc):
    text = doc.modelspace().add_text("H", height=10, dxfattribs={"halign": 1, "valign": 3})
    text.dxf.align_point = (5, 5)
    x0, y0, x1, y1 = bounds(panto, doc)
    assert ((x0 + x1) / 2, y0, y1) == pytest.approx((5, -5, 5), abs=0.3)


def test_colours_resolve_by_layer_and_by_block(panto, doc):
    doc.layers.add("red", color=1)
    doc.layers.add("green", color=3)
    doc.layers.add("off", color=1).off()
    doc.layers.add("frozen", color=1).freeze()
    block = doc.blocks.new("b")
    for x, look in enumerate([{}, {"color": 0}, {"layer": "green"}, {"color": 7}]):
        block.add_solid([(x, 0), (x + 1, 0), (x, 1), (x + 1, 1)], look)
    for y, layer in enumerate(["red", "green", "off", "frozen"]):
        doc.modelspace().add_blockref("b", (0, y), {"layer": layer, "color": 5})

    def rows(options=""):
        names = {(1, 0, 0): "r", (0, 1, 0): "g", (0, 0, 1): "b", (0, 0, 0): "k", (1, 1, 1): "."}
        shown = picture(panto, doc, options) / 255
        return ["".join(names[tuple(shown[195 - 10 * y, 5 + 10 * x])] for x in range(4))
                for y in range(4)]

    assert rows() == ["rbgk", "gbgk", "..g.", "...."]
    assert rows("layers = { 'RED', 'off' }") == ["rb.k", "....", "rb.k", "...."]
    assert rows("layers = { GREEN = false }") == ["rb.k", "....", "....", "...."]
    assert rows("layers = { red = false }") == ["....", "gbgk", "..g.", "...."]
    assert rows("layers = { 'red', green = false, off = true }") == ["rb.k", "....", "rb.k", "...."]


def test_a_block_keeps_its_own_layer_whichever_insert_comes_first(panto, doc):
    doc.layers.add("notes").off()
    doc.blocks.new("b").add_solid([(0, 0), (9, 0), (0, 9), (9, 9)], {"layer": "notes"})
    for layer in ["notes", "0"]:
        doc.modelspace().add_blockref("b", (0, 0), {"layer": layer})
    assert picture(panto, doc).min() == 255


def test_attributes_go_by_their_insert(panto, doc):
    doc.layers.add("red", color=1)
    doc.layers.add("frozen").freeze()
    doc.blocks.new("b")
    for layer, own in [("red", {}), ("red", {"color": 0}), ("frozen", {"layer": "red", "color": 5})]:
        insert = doc.modelspace().add_blockref("b", (0, 0), {"layer": layer})
        insert.add_attrib("A", "H", (1, 1), {"height": 15, "layer": "0", **own})
    for options in ["", "layers = 'red'"]:
        assert tuple(picture(panto, doc, options).min(axis=(0, 1))) == (255, 0, 0)


def test_a_fill_on_a_white_layer_covers(panto, doc):
    doc.layers.add("mask", color=255)
    doc.modelspace().add_line((2, 5), (8, 5))
    doc.modelspace().add_solid([(0, 0), (9, 0), (0, 9), (9, 9)], {"layer": "mask"})
    assert picture(panto, doc).min() == 255


def test_a_short_word_in_a_chinese_code_page(panto):
    doc = ezdxf.new("R2004")
    doc.encoding = "gbk"
    doc.modelspace().add_line((0, 0), (1, 1), {"layer": "\u5899"})
    doc.saveas(panto.folder / "a.dxf")
    assert "\u5899" in panto.command("a.dxf", "--info").stdout


def test_a_tilted_insert_is_warned_of(panto, doc):
    doc.blocks.new("b").add_line((0, 0, 0), (1, 0, 1))
    doc.modelspace().add_blockref("b", (0, 0), {"extrusion": (0, -1, 0)})
    doc.saveas(panto.folder / "a.dxf")
    assert "simplified 1 INSERT at a tilt" in panto.run("import 'a.dxf'").stderr


def test_a_layer_that_is_off_does_not_hide_the_scripts_own(panto, doc):
    doc.layers.add("walls").off()
    doc.modelspace().add_circle((0, 0), 9, {"layer": "walls"})
    doc.saveas(panto.folder / "a.dxf")
    assert panto.run("place(import 'a.dxf', 0, 0) rect(0, 0, 1, 2, { layer = 'walls' })"
                     "print(world:bounds())").stdout == "0.0\t0.0\t1.0\t2.0\n"


@pytest.mark.parametrize("draw, area", [
    (lambda m: m.add_lwpolyline([(1, 5), (11, 5)], dxfattribs={"const_width": 2}), 2000),
    (lambda m: m.add_lwpolyline([(1, 5, 4, 0), (11, 5, 0, 0)], "xyse"), 2000),
    (lambda m: m.add_line((0, 5), (16, 5), {"linetype": "HALF"}), 80),
])
def test_widths_and_line_types(panto, doc, draw, area):
    doc.linetypes.add("HALF", [2, 1, -1])
    draw(doc.modelspace())
    assert ink(picture(panto, doc)).sum() == pytest.approx(area, rel=0.02)


def test_hatch_patterns_and_islands(panto, doc):
    hatch = doc.modelspace().add_hatch()
    hatch.set_pattern_fill("P", definition=[[0, (0, 0.5), (0, 1), [1, -1]]])
    hatch.paths.add_polyline_path([(0, 0), (20, 0), (20, 20), (0, 20)], flags=1)
    hatch.paths.add_polyline_path([(4, 4), (14, 4), (14, 14), (4, 14)], flags=16)
    assert ink(picture(panto, doc)).sum() == pytest.approx(300 * 10 / 2, rel=0.02)


def test_units_come_from_the_file_or_the_option(panto, doc):
    doc.modelspace().add_line((0, 0), (12000, 0))
    sheet = "sheet { units = 'cm' }"
    assert bounds(panto, doc, "units = 'mm'", sheet)[2] == 1200
    assert bounds(panto, doc, "units = 'mm'")[2] == 12000
    message = panto.run(sheet + "import 'a.dxf'").stderr
    assert message.startswith("main.lua:1: warning:") and 'units = "mm"' in message
    doc.units = ezdxf.units.IN
    assert math.isclose(bounds(panto, doc, sheet=sheet)[2], 30480)
    assert panto.run(sheet + "import 'a.dxf'").stderr == ""


def test_what_is_skipped_is_counted_in_one_line(panto, doc):
    for x in range(3):
        doc.modelspace().add_point((x, 0))
    doc.modelspace().add_ray((0, 0), (1, 1))
    doc.saveas(panto.folder / "a.dxf")
    assert panto.run("import 'a.dxf'").stderr == \
        "main.lua:1: warning: a.dxf: skipped 3 POINT, 1 RAY\n"


def test_bad_files_and_names_get_their_cause(panto, doc):
    doc.layers.add("Walls")
    doc.blocks.new("chair").add_blockref("desk", (0, 0))
    doc.blocks.new("desk").add_blockref("chair", (0, 0))
    doc.saveas(panto.folder / "a.dxf")
    whole = (panto.folder / "a.dxf").read_bytes()
    cases = [
        (whole, "block = 'chair'", "the block 'desk' contains itself"),
        (whole, "block = 'chiar'", "did you mean 'chair'?"),
        (whole, "layers = { 'Wall' }", "did you mean 'Walls'?"),
        (whole, "layers = { Wall = false }", "did you mean 'Walls'?"),
        (whole[:len(whole) // 2], "", "truncated"),
        (b"AC1032\0\0\0\0", "", "dwg2dxf"),
        (b"<html>\n<body>\n", "", "not a DXF file"),
    ]
    script = ""
    for i, (content, options, _) in enumerate(cases):
        panto.write(f"{i}.dxf", content)
        script += f"print(select(2, pcall(function() import('{i}.dxf', {{ {options} }}) end)))"
    for i, message in enumerate(panto.run(script).stdout.splitlines()):
        assert message.startswith(f"main.lua:1: import: {i}.dxf: ") and cases[i][2] in message
    assert i == len(cases) - 1


def test_a_huge_array_meets_a_limit(panto, doc):
    doc.blocks.new("b").add_line((0, 0), (1, 1))
    doc.modelspace().add_blockref("b", (0, 0)).grid((30000, 30000), (1, 1))
    doc.saveas(panto.folder / "a.dxf")
    assert "memory limit" in panto.error("import 'a.dxf'", "--check", "--memory-limit", "30")


def test_our_own_export_comes_back(panto):
    frame = "sheet { units = 'm', scale = 100 } view(-3, -3, 37, 18)"
    script = f"dofile '{ROOT}/examples/office.lua' {frame}"
    panto.export(script, "a.dxf")
    assert_alike(panto.picture(script, renderer="cairo"),
                 panto.picture(frame + " place(import 'a.dxf', 0, 0)", renderer="cairo"))
