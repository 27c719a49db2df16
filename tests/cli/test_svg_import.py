"""Importing SVG. Pictures are judged by librsvg, and measures by geometry."""
import base64
import gzip
import io
import os

import numpy as np
import pytest
from PIL import Image

from support import ROOT, assert_alike, pixels, tool

SAMPLES = sorted((ROOT / "tests/svg").glob("*.svg"))
BADGE = (ROOT / "docs/badge.svg").read_text()


def svg(body, size='width="100" height="100"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{body}</svg>'


def shown(panto, file, *arguments):
    assert panto.command(file, "-o", "ours.png", *arguments).stderr == ""
    return pixels(panto.folder / "ours.png")


def judged(panto, file):
    tool("rsvg-convert", "-b", "white", panto.folder / file, "-o", panto.folder / "theirs.png")
    return pixels(panto.folder / "theirs.png")


def numbers(panto, script):
    return [float(word) for word in panto.run(script).stdout.split()]


@pytest.mark.parametrize("renderer", ["gl", "cairo"])
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.stem)
def test_a_file_looks_as_in_librsvg(panto, sample, renderer):
    assert_alike(judged(panto, sample), shown(panto, sample, "--renderer", renderer), rmse=6, stray=0.01)


TEXT = '<text x="{}" y="50" font-family="DejaVu Sans" font-size="20" {}>{}</text>'
SQUARE = '<rect x="20" y="20" width="40" height="30" {}/>'
RED = SQUARE.format('fill="red"')
HEBREW = "\u05e9\u05dc\u05d5\u05dd", "\u05e2\u05d5\u05dc\u05dd"
# Each is beside the plain SVG that its standard says it equals, which librsvg can draw.
SPELLINGS = {
    "variable": (SQUARE.format('fill="var(--a)"') + "<style>svg { --a: var(--b); --b: red }</style>", RED),
    "fallback": (SQUARE.format('style="fill: light-dark(var(--none, rgb(255, 0, 0)), blue)"'), RED),
    "wide gamut": (SQUARE.format('style="fill: red; fill: color(display-p3 1 0 0)"'), RED),
    "percentages": ('<rect width="40" height="30" fill="red" style="transform: translate(20%, 20%)"/>', RED),
    "context": ('<defs><g id="a">' + SQUARE.format('fill="context-stroke"') + '</g></defs>'
                '<use href="#a" color="red" stroke="currentColor" stroke-width="0"/>', RED),
    "background": ("<style>svg { background: red }</style>", '<rect width="100" height="100" fill="red"/>'),
    "root transform": ("<style>svg { transform: scale(-1, 1) }</style>" + RED,
                       f'<g transform="matrix(-1 0 0 1 100 0)">{RED}</g>'),
    "shared clip": ('<clipPath id="c"><circle cx="40" cy="40" r="22"/></clipPath>'
                    + SQUARE.format('fill="red" clip-path="url(#c)"') * 2 + '<circle cx="60" cy="40" r="9"/>'
                    '<rect width="40" height="99" clip-path="url(#c)" transform="translate(20)"/>', None),
    "right to left": (TEXT.format(95, 'direction="rtl"', "{} <tspan>{}</tspan>".format(*HEBREW)),
                      TEXT.format(95, 'direction="rtl"', " ".join(HEBREW))),
    "two directions": (TEXT.format(0, "", "<tspan>a </tspan>{}<tspan>{}</tspan>".format(*HEBREW)),
                       TEXT.format(0, "", "a " + "".join(HEBREW))),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_other_spellings(panto, name):
    body, plain = SPELLINGS[name]
    panto.write("a.svg", svg(body))
    panto.write("b.svg", svg(plain or body))
    assert_alike(shown(panto, "a.svg", "--renderer", "cairo"), judged(panto, "b.svg"), rmse=9, stray=0.01)


@pytest.mark.parametrize("renderer", ["gl", "cairo"])
def test_a_pattern_has_no_seams(panto, renderer):
    panto.write("a.svg", svg("""<pattern id="p" width="7.3" height="7.3" patternUnits="userSpaceOnUse"
        patternTransform="rotate(20)"><rect width="9" height="9"/></pattern>
        <rect width="100" height="100" fill="url(#p)"/>"""))
    assert shown(panto, "a.svg", "--renderer", renderer).max() < 4


def test_a_clip_on_many_siblings_is_paid_for_once(panto):
    outline = " ".join(f"{i / 40} {90 + i % 2}" for i in range(4000))
    panto.write("a.svg", svg(f'<clipPath id="c"><path d="M100 0H0L{outline}"/></clipPath>'
                             + '<rect width="9" height="99" clip-path="url(#c)"/>' * 4000))
    picture = shown(panto, "a.svg")
    assert picture[:90, :9].max() == 0 and picture[91:].min() == 255


def test_patterns_leave_room_for_other_shapes(panto):
    panto.write("a.svg", svg('<pattern id="p" width="1" height="1" patternUnits="userSpaceOnUse">'
                             "<text>A</text></pattern>"
                             + '<rect width="9" height="9" fill="url(#p)"/>' * 2000
                             + '<circle r="1"/>' * 4000))
    assert "patterns too fine" in panto.run("import 'a.svg'").stderr


@pytest.mark.parametrize("body, what", [
    ('<switch><foreignObject/><rect width="9" height="9"/></switch>', "1 foreignObject"),
    ('<circle style="r: 9px"/>', "1 CSS declaration"),
    (SQUARE.format('style="fill: oklch(70% 0.1 20)"'), "1 CSS declaration"),
    ("<style>a { --c: red } b { --c: blue }</style>" + SQUARE.format('fill="var(--c)"'), "1 CSS declaration"),
    ("<style>svg { --c: var(--c) }</style>" + SQUARE.format('fill="var(--c)"'), "1 CSS declaration"),
    ("<style>@supports (fill: red) { rect { fill: red } }</style>", "1 CSS rule"),
    ('<meshgradient id="m"/>' + SQUARE.format('fill="url(#m)"'), "1 paint of another kind"),
    ("<text>caf&eacute;</text>", "1 use of an undeclared entity")])
def test_what_a_browser_would_draw_is_counted(panto, body, what):
    panto.write("a.svg", '<!DOCTYPE svg SYSTEM "svg11.dtd">' + svg(body))
    assert "a.svg: skipped " + what in panto.run("import 'a.svg'").stderr


def test_the_black_copy_that_casts_a_shadow_is_left_out(panto):
    panto.write("a.svg", svg('<filter id="f"><feOffset in="SourceAlpha"/><feColorMatrix/></filter>' + RED
                             + SQUARE.format('filter="url(#f)"')))
    assert "skipped 1 filter" in panto.command("a.svg", "-o", "a.png").stderr
    assert tuple(pixels(panto.folder / "a.png")[30, 30]) == (255, 0, 0)


def test_a_focus_is_written_again(panto):
    sample = ROOT / "tests/svg/gradients.svg"
    panto.command(sample, "-o", "again.svg")
    assert_alike(judged(panto, sample), judged(panto, "again.svg"))


def test_our_own_output_comes_back(panto):
    script = """sheet { size = { 120, 80 }, background = "navy" }
        circle(40, 40, 30, { fill = "red", stroke = "white", dash = { 6, 3 }, width = 3 })
        circle(70, 40, 30, { fill = "green", blend = "add" })"""
    first = panto.picture(script, renderer="cairo")
    assert_alike(first, shown(panto, panto.export(script, "own.svg"), "--renderer", "cairo"))


def test_a_page_of_broken_pixels_keeps_its_edges_sharp(panto):
    panto.write("a.svg", svg('<rect x="10" y="10" width="180" height="90"/>', 'width="200.3" height="120.3"'))
    picture = shown(panto, "a.svg")
    assert picture.shape == (121, 201, 3)
    assert picture[10:100, 10:190].max() == 0 and np.count_nonzero(picture[..., 0] < 255) == 180 * 90


def test_size_and_origin(panto):
    panto.write("a.SVGZ", gzip.compress(svg('<rect x="1" y="1" width="4" height="2"/>',
                                            'width="20cm" height="10cm" viewBox="0 0 10 5"').encode()))
    measure = "sheet { units = 'mm' } print(place(import('a.SVGZ', {%s}), 0, 0):bounds())"
    assert numbers(panto, measure % "") == pytest.approx([20, 40, 80, 40])
    assert numbers(panto, measure % "units = 'm'") == pytest.approx([1000, 2000, 4000, 2000])


@pytest.mark.parametrize("option, box", [
    ("block = 'sun'", [76, 78, 24, 24]), ("layers = 'Figure'", [20, 25, 80, 77]),
    ("layers = { Ground = false }", [20, 25, 80, 77]),
    ("area = { 70, 76, 40, 40 }, layers = 'Figure'", [76, 78, 24, 24])])
def test_a_part(panto, option, box):
    panto.write("a.svg", BADGE)
    assert numbers(panto, f"print(curve(import('a.svg', {{ {option} }})):bounds())") == pytest.approx(box)


@pytest.mark.parametrize("option", ["block = 'Sun'", "block = 'Low_sun 2'", "layers = 'Sky'"])
def test_a_part_goes_by_its_editors_name_and_may_be_hidden(panto, option):
    layer = '<g inkscape:groupmode="layer" inkscape:label="{}" {}>{}</g>'
    sun = f'<g id="g7" inkscape:label="Sun"><g id="Low_x5F_sun_2">{RED}</g></g>'
    hiding = 'visibility="hidden"' if "block" in option else 'display="none"'
    panto.write("a.svg", svg(layer.format("All", hiding, '<circle r="9"/>' + layer.format("Sky", "", sun))))
    assert numbers(panto, f"print(curve(import('a.svg', {{ {option} }})):bounds())") == [20, 50, 40, 30]


def test_an_area_looks_as_a_clip_does(panto):
    panto.write("a.svg", svg("""<rect x="9" y="9" width="80" height="30" fill="gold" stroke="blue"
        stroke-width="14" opacity=".5"/>
        <path d="M3 60 99 90" stroke="red" stroke-width="8" stroke-dasharray="20 9"/>"""))
    head = "sheet { size = { 100, 100 } } view(0, 0, 100, 100) "
    assert_alike(panto.picture(head + "place(import('a.svg', { area = { 30, 0, 40, 100 } }), 0, 0)"),
                 panto.picture(head + """frame({ clip = { 30, 0, 70, 0, 70, 100, 30, 100 } }, function()
                     place(import 'a.svg', 0, 0) end)"""))


def test_color_stands_in_for_black(panto):
    panto.write("a.svg", svg("""<linearGradient id="g"><stop/><stop offset="1" stop-color="#fff"/>
        </linearGradient><rect width="1" height="1"/><rect x="1" width="1" height="1" fill="url(#g)"/>""",
                             'width="2" height="1"'))
    picture = panto.picture("sheet { size = { 2, 1 } } place(import('a.svg', { color = 'red' }), 0, 0)")
    assert picture == pytest.approx(np.array([[[255, 0, 0], [255, 128, 128]]]), abs=2)


def test_names_layers_and_instances_survive(panto):
    panto.write("a.svg", BADGE.replace("</svg>", '<use href="#sun" x="-9"/><use href="#sun" y="9"/></svg>'))
    text = panto.export("place(import 'a.svg', 0, 0)", "b.svg").read_text()
    assert 'inkscape:label="hill"' in text and 'inkscape:label="Ground"' in text
    assert text.count("<circle") == 2
    assert "did you mean 'sun'" in panto.error("import('a.svg', { block = 'sum' })")
    assert "no layer 'Sky'" in panto.error("import('a.svg', { layers = 'Sky' })")
    assert "no layer 'Sky'" in panto.error("import('a.svg', { layers = { Sky = false } })")


def test_entities_encodings_and_pictures(panto):
    png = io.BytesIO()
    Image.new("RGB", (2, 2), "blue").save(png, "PNG")
    panto.write("art/b é.png", png.getvalue())
    data = base64.b64encode(png.getvalue()).decode()
    head = '<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE svg [<!ENTITY st "fill:red">]>'
    panto.write("art/a.svg", (head + svg(f"""<rect i:x="" style="&st;" width="1" height="1"/>
        <image x="1" width="1" href="b%20é.png"/><image x="2" height="1" href="data:;base64,{data}"/>""",
                                         'width="3" height="1"')).encode("latin-1"))
    assert np.array_equal(shown(panto, "art/a.svg"), [[[255, 0, 0], [0, 0, 255], [0, 0, 255]]])


def test_one_warning_counts_what_is_left_out(panto):
    os.mkfifo(panto.folder / "pipe.png")
    panto.write("part.xml", "<unclosed>")
    panto.write("a.svg", '<!DOCTYPE svg [<!ENTITY e SYSTEM "part.xml">]>' + svg("""&e;
        <g id="g" filter="url(#f)"><rect width="9" height="9" filter="url(#f)"/>
        <use href="#g"/></g>
        <image href="pipe.png"/><image href="unknown:a.png"/>"""))
    assert panto.run("import 'a.svg'").stderr == (
        "main.lua:1: warning: a.svg: skipped 1 external entity declaration, 2 filters (from line 2), "
        "1 circular reference (line 3), 1 link that cannot be read (line 4), "
        "1 link to another machine (line 4)\n")


@pytest.mark.parametrize("name, css", [
    ("DejaVuSans-Bold", 'font-family="DejaVu Sans" font-weight="bold"'),
    ("DejaVuSerif-BoldItalicMT", 'font-family="DejaVu Serif" font-weight="bold" font-style="italic"')])
def test_a_postscript_name_gives_the_family_and_the_face(panto, name, css):
    text = '<text y="60" font-size="40" {}>Rag</text>'
    panto.write("a.svg", svg(text.format(f"""font-family="'{name}'" """)))
    panto.write("b.svg", svg(text.format(css)))
    assert_alike(shown(panto, "a.svg"), judged(panto, "b.svg"), rmse=12, stray=0.02)


def test_a_missing_font_is_warned_of(panto):
    panto.write("a.svg", svg('<text y="9" font-family="Nonesuch-Bold">A</text><text y="30">B</text>'))
    assert "skipped 1 use of a font that is not installed (line 1)" in panto.run("import 'a.svg'").stderr


def multiplied(level, first='<rect id="n0" width="9" height="9"/>', last='<use href="#n12"/>'):
    return svg("<defs>" + first + "".join(level.format(i + 1, i) for i in range(12)) + "</defs>" + last)


LAUGHS = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
LINE = '<path d="M0 0' + " 1 1 0 1" * 5 + '" marker-mid="url(#n{1})"/>'
FAULTS = {
    "unclosed": (svg("\n<g>\n"), "3: <g> of line 2 is not closed"),
    "html": ("\n<html/>", "2: it is not SVG"),
    "empty": ("", "1: the XML is broken"),
    "cut": (gzip.compress(BADGE.encode())[:60], "1: the compressed file is damaged"),
    "bomb": (gzip.compress(b" " * (65 << 20), 1), "1: unzipped, it passes the limit of 64 MiB"),
    "deep": (svg("<g>" * 5000), "1: elements nest past the limit of 100"),
    "laughs": (f'<!DOCTYPE svg [<!ENTITY e0 "ha">{LAUGHS}]>' + svg("&e9;"), "1: entities expand past"),
    "uses": (multiplied('<g id="n{0}">' + '<use href="#n{1}"/>' * 10 + "</g>"), "1: with its references"),
    "markers": (multiplied('<marker id="n{0}">' + LINE + "</marker>",
                           '<marker id="n0"><circle r="1"/></marker>', LINE.format(0, 12)),
                "1: with its references"),
    "overdraw": (multiplied('<g id="n{0}">' + '<use href="#n{1}"/>' * 3 + "</g>",
                            '<rect id="n0" width="99" height="99"/>', '<use href="#n9"/>'),
                 "1: with its references expanded, the drawing passes the limit of covering"),
    "selectors": (svg("<style>a" + " g" * 20 + "{fill:red}</style>" + "<g>" * 90 + "</g>" * 90),
                  "1: the style sheets pass the limit"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_at_its_line(panto, fault):
    content, message = FAULTS[fault]
    panto.write("art/a.svg", content)
    assert panto.command("art/a.svg", "--check", status=1).stderr.startswith("art/a.svg:" + message)
    assert panto.error("import 'art/a.svg'").startswith("main.lua:1: import: art/a.svg:" + message)


def test_a_pattern_too_fine_is_its_mean_colour(panto):
    panto.write("a.svg", svg("""<pattern id="p" width=".001" height=".001" patternUnits="userSpaceOnUse">
        <rect width=".0005" height="1"/></pattern><rect width="100" height="100" fill="url(#p)"/>"""))
    assert "1 pattern too fine" in panto.command("a.svg", "-o", "a.png").stderr
    assert pixels(panto.folder / "a.png") == pytest.approx(127.5, abs=2)


LOGO = """<svg xmlns="http://www.w3.org/2000/svg" width="80mm" height="30mm" viewBox="0 0 80 30">
<g id="eyes"><circle id="left" cx="9" cy="9" r="5"/><circle cx="29" cy="9" r="5"/></g></svg>"""


def test_info_gives_the_size_and_the_ids(panto):
    info = panto.command(panto.write("logo.svg", LOGO).name, "--info").stdout
    assert info.startswith("size: 80 by 30 mm\n") and "suggest" not in info
    assert info.partition("ids: 2, with the shapes in each")[2].split() == ["2", "eyes", "1", "left"]
    panto.write("word.svg", svg('<text y="99" font-size="24">Harbour</text>', 'viewBox="0 0 600 240"'))
    assert "suggest" not in panto.command("word.svg", "--info").stdout


def test_changing_a_part_says_how_to_import_it(panto):
    panto.write("logo.svg", LOGO)
    script = "place(import 'logo.svg', 0, 0):find('eyes'):set { opacity = 0.5 }"
    assert "import that part by itself, with block" in panto.error(script)
