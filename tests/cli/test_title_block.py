"""What a title block says, in PDF and in SVG, and the papers that have names."""
import math
import re
from xml.etree import ElementTree

import numpy
import pytest

from support import ink, pixels, render, tool

DETAILS = {"client": "Smith & <Sons>", "author": "R. \"O\" Planning", "date": "4 March", "revision": "B"}
SHEET = ('sheet { units = "m", paper = "A4", scale = 50, title = "Third floor", '
         + ", ".join(f"{name} = [[{text}]]" for name, text in DETAILS.items()) + " }\n")


def words(path):
    if path.suffix == ".pdf":
        return tool("pdftotext", "-layout", path, "-")
    return " ".join(text for element in ElementTree.parse(path).iter() if element.tag.endswith("}text")
                    for text in element.itertext())


@pytest.mark.parametrize("name", ["a.pdf", "a.svg"])
def test_details_stay_text(panto, name):
    found = words(panto.export(SHEET + "rect(0, 0, 8, 4)", name))
    for text in [*DETAILS.values(), "Third floor", "1:50"]:
        assert text in found


@pytest.mark.parametrize("name", ["a.pdf", "a.svg"])
def test_pages_have_their_names_and_numbers(panto, name):
    script = 'sheet { paper = "A4", title = "Set" } for _, name in ipairs { "One", "Two", "Three" } do ' \
             "page(name, function() circle(0, 0, 9) end) end"
    found = words(panto.export(script, name, "--page", "Two"))
    assert "Two" in found and "2/3" in found.replace(" ", "") and "Set" in found and "One" not in found


def test_full_size_is_stated_unless_the_scale_is_false(panto):
    script = 'sheet { units = "mm", paper = "A4", title = "Set" } page("Cover", { scale = false }, frame) ' \
             'page("Part", function() circle(0, 0, 9) end)'
    cover, part = words(panto.export(script, "a.pdf")).split("\f")[:2]
    assert "Scale" not in cover and "1:1" in part


@pytest.mark.parametrize("setting, margins", [("title = 'T'", (24, 40)), ("north = 0", (24, 40)),
                                              ("", (0, 0))])
def test_the_margins_are_what_a_drawing_must_leave(panto, setting, margins):
    script = f"""sheet {{ units = "mm", paper = "A4", {setting} }}
      local across, down = table.unpack(sheet().margins)
      local copy = {{}} for name, value in pairs(sheet()) do copy[name] = value end sheet(copy)
      print(across, down) view(0, 0, 297 - across + %g, 210 - down + %g)"""
    assert tuple(map(float, panto.run(script % (0, 0), "-o", "a.pdf").stdout.split())) == margins
    for over in (0.1, 0), (0, 0.1):
        assert "needs" in panto.error(script % over, "-o", "a.pdf")


def test_a_title_alone_adds_nothing_to_an_svg(panto):
    assert words(panto.export('sheet { paper = "A4", title = "Cut" } circle(0, 0, 9)', "a.svg")) == ""


@pytest.mark.parametrize("name", ["a.pdf", "a.svg"])
def test_a_chosen_view_stops_at_the_border(panto, name):
    script = SHEET + 'view(0, 0, 8, 4) rect(-50, -50, 99, 99, { fill = "red" })'
    picture = ink(render(panto.export(script, name), 25.4))
    assert not picture[:9].any() and not picture[:, :9].any() and picture[12:100, 12:100].all()


@pytest.mark.parametrize("north, turn", [(0, 0), (60, 0), (200, 0), (90, 45)])
def test_the_north_arrow_points_north(panto, north, turn):
    script = f'sheet {{ paper = "A4", units = "mm", north = {north} }} view(0, 0, 200, 100, {turn})'
    tool("pdftoppm", "-gray", "-singlefile", "-r", "254", panto.export(script, "a.pdf"), panto.folder / "a")
    corner = ink(pixels(panto.folder / "a.pgm")[-255:-105, -255:-105])
    # The last cell is 16 mm square, inside a margin of 10. Only the letter is over 4.8 mm from its middle
    # on the arrow's axis, and the tails are nearer.
    y, x = numpy.nonzero(corner)
    x, y = x - 74.5, 74.5 - y
    far = numpy.hypot(x, y) > 50
    found = math.degrees(math.atan2(-x[far].mean(), y[far].mean()))
    assert abs((found - (north - turn) + 180) % 360 - 180) < 8


@pytest.mark.parametrize("paper, inches", [("ARCH A", (9, 12)), ("arch-d", (24, 36)), ("ArchE1", (30, 42)),
                                           ("ANSI B", (11, 17)), ("ansi_e", (34, 44))])
def test_named_papers(panto, paper, inches):
    info = tool("pdfinfo", panto.export(f'sheet {{ paper = "{paper}" }} circle(0, 0, 9)', "a.pdf"))
    assert sorted(map(float, re.search(r"size: +(\S+) x (\S+)", info).groups())) == [72 * n for n in inches]


@pytest.mark.parametrize("option, message", [
    ("client = {}", "client"), ('north = "up"', "north"), ('author = ("x"):rep(256)', "limit of 255 bytes"),
    ('paper = "ARCH Z"', "ARCH A to E")])
def test_bad_options(panto, option, message):
    assert message in panto.error(f"sheet {{ {option} }}")
