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
