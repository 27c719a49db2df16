"""The quick ways to draw many small things give Cairo's picture. A count of vertices shows that they
were taken."""
import re

import numpy as np
import pytest

from support import assert_alike, pixels

FLOOR = """sheet { size = { 240, 160 } }
  local desk = symbol("desk", function()
    rect(-2, -1, 4, 2, { stroke = "#404040" }) circle(1, -1.5, 0.8, { fill = "#0000ff99" }) %s
  end)
  local function fill(from, to)
    for i = from, to do
      local at = translate(i * 7.31 %% 250 - 5, i * 3.173 %% 170 - 5) * %s
      place(desk, at, { fill = i %% 2 == 0 and "tan" or "teal" })
    end
  end
  %s"""
WHOLE, SQUARE = "fill(1, 3000)", "rotate(90 * i)"


def drawn(panto, script, *arguments):
    stats = panto.run(script, "-o", "gl.png", "--renderer", "gl", "--stats", *arguments).stdout
    return pixels(panto.folder / "gl.png"), int(re.search(r"vertices=(\d+)", stats)[1])


@pytest.mark.parametrize("extra, turn, body", [
    ("", SQUARE, WHOLE),
    ("", "rotate(i * 37.1) * scale(0.4, i % 3 == 0 and -0.4 or 0.4)", WHOLE),
    ("text('L', 0, -1, { size = 4, upright = true, fill = 'red' })", SQUARE, WHOLE),
    ("line(-2, 0, 2, 0, { pen = 2, stroke = 'red' })", "scale(0.5)", WHOLE),
    ("", SQUARE, "fill(1, 2500) line(0, 0, 240, 160, { pen = 30, stroke = 'red' }) fill(2501, 4700)"),
    ("", SQUARE, """frame({ clip = { 9, 9, 230, 20, 200, 150, 20, 120 } }, function()
                      frame({ clip = { 0, 0, 240, 0, 60, 250 } }, function() fill(1, 2500) end) end)"""),
    ("", SQUARE, """circle(99, 80, 60, { fill = 'red' })
                    frame({ blend = 'multiply', opacity = 0.7 }, function() fill(1, 2500) end)"""),
    ("", SQUARE, "for i = 0, 99 do frame(function() fill(30 * i + 1, 30 * i + 30) end) end"),
], ids=["plain", "any turn", "upright", "wide pen", "in order", "clips", "blended", "in frames"])
def test_a_crowd_is_a_few_quads(panto, extra, turn, body):
    script = FLOOR % (extra, turn, body)
    picture, vertices = drawn(panto, script)
    # Cairo clips each shape, so along a clip's edge their partial pixels add up.
    expected = panto.picture(script, renderer="cairo")
    assert_alike(picture, expected, rmse=4.5, patch=24 if "clip" in body else 10)
    assert vertices < 4000


@pytest.mark.parametrize("body", [
    "fill(0, 9999, function(i) return { layer = 'L' .. i % 9 } end)",
    "fill(0, 9999, function() return { stroke = 'red', dash = { 1.4, 0.9 } } end)",
    "for i = 0, 49 do frame(function() fill(200 * i, 200 * i + 199) end) end",
    "fill(0, 9999) place(dot, 5000, 5000)",
], ids=["layers", "dashes", "a few frames", "a stray"])
def test_what_does_not_break_up_a_crowd(panto, body):
    script = """sheet { size = { 300, 300 } }
      local dot = symbol("dot", function() rect(-1, -1, 2, 1, { fill = "teal" }) end)
      local function fill(first, last, options)
        for i = first, last do place(dot, i % 100 * 3, i // 100 * 3, options and options(i)) end
      end """ + body
    picture, vertices = drawn(panto, script)
    assert_alike(picture, panto.picture(script, renderer="cairo"), rmse=6)
    assert vertices < 12000


def test_upright_text_just_past_a_quarter_turn(panto):
    script = """sheet { size = { 400, 400 } }
      local tag = symbol("tag", function() text("A4", -9, -5, { size = 14, upright = true }) end)
      for i = 0, 399 do place(tag, 10 + i % 20 * 20, 10 + i // 20 * 20, 90.2) end"""
    assert_alike(drawn(panto, script)[0], panto.picture(script, renderer="cairo"), rmse=9)


def test_a_deep_pile_of_faint_dots_is_black(panto):
    picture, vertices = drawn(panto, """sheet { size = { 60, 60 } }
        local dot = symbol("dot", function() circle(0, 0, 2, { fill = "black" }) end)
        frame({ opacity = 0.005 }, function()
          for i = 1, 200000 do place(dot, 20 + i % 5 * 1.37, 20 + i % 7 * 1.41) end end)""")
    assert vertices < 1000 and picture[33:39, 21:25].max() < 8


def test_small_text_is_a_quad_for_each_glyph(panto):
    script = """sheet { size = { 400, 300 } } for i = 0, 599 do
      text("g", 0, 0, { size = 16, fill = hsl(i, 1, 0.3, 0.8),
        transform = translate(i % 25 * 15.7 + 9, i // 25 * 12.1 + 9) * rotate(i % 5 * 20) }) end"""
    picture, vertices = drawn(panto, script)
    assert_alike(picture, panto.picture(script, renderer="cairo"), rmse=4, patch=12)
    assert vertices < 0.6 * drawn(panto, script.replace("size = 16", "size = 16 + i / 1e4"))[1]


def test_a_full_atlas_loses_nothing(panto):
    script = """sheet { size = { 300, 200 } } local tiles = {}
      for kind = 0, 59 do
        tiles[kind] = symbol("tile", function() rect(0, 0, 26, 26, { fill = hsl(9 * kind, 1, 0.5) }) end)
      end
      for _ = 1, 200 do
        for kind = 0, 59 do place(tiles[kind], kind % 10 * 30, kind // 10 * 30) end
      end"""
    assert_alike(panto.picture(script), panto.picture(script, renderer="cairo"), rmse=1, patch=5)


def test_a_frame_of_a_file_does_not_depend_on_those_before(panto):
    script = FLOOR % ("", SQUARE, "fill(1, 60) animate(function(t) view(t, 0, 240, 160) end)")
    last = panto.picture(script, "--frames", 9, "--fps", 4, "--stats")
    assert np.array_equal(last, panto.picture(script, "--time", 2))
