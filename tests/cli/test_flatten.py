"""--flatten, as librsvg, poppler and ezdxf read it."""
import math
import re

import ezdxf
import ezdxf.path
import pytest
from PIL import Image
from shapely.geometry import LineString, Point

from support import assert_alike, render

BUSY = """
sheet { size = { 400, 300 }, background = "ivory" }
local tag = symbol("tag", function()
  rect(0, 0, 70, 40, { radius = 9, fill = linear_gradient(0, 0, 70, 0, { { 0, "gold" }, { 1, "red" } }),
    stroke = "black", width = 2 })
  text("Tag", 8, 12, { size = 24 })
end)
place(tag, 20, 230, 15)
place(tag, translate(250, 220) * scale(-1.5, 1.5))
local washer = region(circle(110, 110, 90, { visible = false })):subtract(circle(110, 110, 20))
frame({ clip = washer, layer = "cut" }, function()
  rect(60, 60, 200, 100, { fill = "skyblue", stroke = "navy", pen = 2 })
  rect(80, 80, 60, 60, { fill = "pink" })
  rect(0, 0, 220, 70, { fill = hatch { spacing = 7 } })
end)
path("M 230 20 h 140 v 100 h -140 z M 260 40 h 60 v 50 h -60 z", { fill = hatch {}, rule = "evenodd" })
circle(330, 200, 45, { stroke = "teal", pen = 3, dash = { 12, 7 } })
line(230, 140, 380, 140, { width = 5, dash = { 0, 12 }, cap = "round", transform = translate(0, -5) })
line(270, 280, 380, 280, { arrow = "end", pen = 2 })
"""


def entities(panto, script):
    return list(ezdxf.readfile(panto.export(script, "flat.dxf", "--flatten")).modelspace())


def lines(found):
    return [LineString([p.vec2 for p in ezdxf.path.make_path(entity).flattening(1e-4)]) for entity in found]


@pytest.mark.parametrize("kind", ["svg", "pdf"])
def test_it_looks_the_same(panto, kind):
    assert_alike(render(panto.export(BUSY, f"flat.{kind}", "--flatten")),
                 render(panto.export(BUSY, f"rich.{kind}")), rmse=5)


def test_only_paths_are_left(panto):
    svg = panto.export(BUSY, "flat.svg", "--flatten").read_text()
    assert not re.search("<use|<text|clip-path|dasharray|<pattern", svg) and 'label="cut"' in svg
    assert b"/Font" not in panto.export(BUSY, "flat.pdf", "--flatten").read_bytes()
    found = entities(panto, BUSY)
    assert {e.dxftype() for e in found} <= {"LINE", "LWPOLYLINE", "ARC", "CIRCLE", "SPLINE", "POINT"}
    assert {e.dxf.layer for e in found} == {"0", "cut"}


def test_a_clipped_stroke_is_a_true_arc_without_the_clips_edge(panto):
    [arc] = entities(panto, """frame({ clip = { -20, 6, 20, 6, 20, 20, -20, 20 } }, function()
        circle(0, 0, 10, { fill = "gold", stroke = "red", pen = "0.5mm" }) end)""")
    assert (arc.dxftype(), arc.dxf.lineweight) == ("ARC", 50)
    assert (arc.dxf.radius, arc.dxf.start_angle) == pytest.approx((10, math.degrees(math.asin(0.6))))
    assert lines([arc])[0].length == pytest.approx(20 * math.acos(0.6), rel=1e-3)


@pytest.mark.parametrize("spacing", [3, 0.1])
def test_a_hatch_is_what_geos_cuts(panto, spacing):
    script = f"circle(0, 0.05, 10, {{ fill = hatch {{ angle = 0, spacing = {spacing} }} }})"
    found = lines(entities(panto, script))
    disc = Point(0, 0.05).buffer(10, 512)
    rows = [disc & LineString([(-11, i * spacing), (11, i * spacing)]) for i in range(-110, 110)]
    assert sorted(line.length for line in found) == \
        pytest.approx(sorted(row.length for row in rows if row.length), abs=1e-3)
    # The pen goes to and fro, so it is lifted only along the rim.
    assert sum(Point(a.coords[-1]).distance(Point(b.coords[0])) for a, b in zip(found, found[1:])) < 63


def test_dashes_are_lines_that_scale_with_their_shape(panto):
    script = "line(0, 0, 10, 0, { width = 0.1, dash = { 3, 1 }, transform = scale(2, 1) })"
    found = lines(entities(panto, script))
    assert [line.bounds[::2] for line in found] == [(0, 6), (8, 14), (16, 20)]


def test_nothing_lies_off_the_page(panto):
    script = "sheet { size = { 90, 90 } } line(-500, 9, 500, 9) circle(900, 0, 5)"
    svg = panto.export(script, "a.svg", "--flatten")
    assert re.findall(r"<(path|rect|circle|line) ", svg.read_text()) == ["path"]
    assert not re.search(r"-?\b[459]\d\d\b", re.search(r' d="[^"]*"', svg.read_text())[0])


def test_a_picture_keeps_its_clip(panto):
    Image.new("RGB", (60, 60), "red").save(panto.folder / "scan.png")
    script = """sheet { size = { 90, 90 }, background = "ivory" }
        frame({ clip = { 0, 0, 70, 0, 0, 70 } }, function() place(import "scan.png", 9, 9) end)"""
    assert_alike(render(panto.export(script, "a.svg", "--flatten")), render(panto.export(script, "b.svg")))


@pytest.mark.parametrize("call, words", [
    ("rect(0, 0, 99, 99, { fill = hatch { spacing = 1e-7 } })", "main.lua:1: this hatch has too many lines"),
    ("line(0, 0, 99, 0, { dash = { 1e-7 } })", "main.lua:1: this line has over a million dashes"),
    ("local s = symbol('s', function() for i = 1, 999 do circle(i, 0, 1) end end) "
     "for i = 1, 999 do place(s, 0, i) end", "memory limit")])
def test_too_much_is_refused(panto, call, words):
    assert words in panto.error(call, "-o", "a.svg", "--flatten", "--memory-limit", "16")
    assert not (panto.folder / "a.svg").exists()


def test_it_needs_a_vector_file(panto):
    assert "--flatten needs" in panto.run("", "-o", "a.png", "--flatten", status=2).stderr


def layers_of(path):
    return re.findall(r'groupmode="layer"[^>]*? id="([a-z]+)', path.read_text())


def test_each_pen_is_one_layer(panto):
    script = """for i = 1, 6 do
      circle(10 * i, 0, 20, { layer = i % 2 == 1 and 'black' or 'red', fill = hatch {}, stroke = 'black' })
    end
    text('Title', 0, -50, { layer = 'black' })"""
    assert layers_of(panto.export(script, "a.svg", "--flatten")) == ["black", "red"]


@pytest.mark.parametrize("middle, top", [
    ("fill = 'red'", "stroke = 'blue', pen = 3"),
    ("stroke = 'red', pen = 3", "fill = 'blue'"),
    ("stroke = 'red', width = 20", "stroke = 'blue', pen = 3"),
    ("fill = 'red', blend = 'normal'", "stroke = 'blue', pen = 3"),
])
def test_gathering_layers_keeps_what_hides_what(panto, middle, top):
    script = f"""sheet {{ size = {{ 100, 100 }}, background = 'ivory' }}
    circle(10, 10, 5, {{ layer = 'a' }})
    circle(45, 50, 25, {{ layer = 'b', {middle} }})
    circle(60, 50, 25, {{ layer = 'a', {top} }})"""
    assert_alike(render(panto.export(script, "flat.svg", "--flatten")), render(panto.export(script, "a.svg")))
