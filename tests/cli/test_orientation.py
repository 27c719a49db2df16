"""Which way up the paper is, as poppler reads it."""
import re

import pytest

from support import tool

WIDE, TALL = "rect(0, 0, 100, 20)", "rect(0, 0, 20, 100)"


def page_sizes(panto, script):
    info = tool("pdfinfo", "-l", "99", panto.export(script, "a.pdf"))
    return [tuple(round(float(side) * 25.4 / 72) for side in sides)
            for sides in re.findall(r"size: +([\d.]+) x ([\d.]+)", info)]


@pytest.mark.parametrize("options, drawing, size", [
    ("paper = { 148, 210 }", WIDE, (210, 148)),
    ("paper = { 148, 210 }, orientation = 'portrait'", WIDE, (148, 210)),
    ("paper = { 210, 148 }, orientation = 'portrait'", WIDE, (148, 210)),
    ("paper = 'A5', orientation = 'landscape'", TALL, (210, 148)),
    ("paper = { 210, 148 }, orientation = 'auto'", TALL, (148, 210)),
])
def test_the_paper_is_turned_unless_the_script_chooses(panto, options, drawing, size):
    assert page_sizes(panto, f"sheet {{ units = 'mm', {options} }} sheet(sheet()) {drawing}") == [size]


def test_a_drawing_that_fits_only_the_other_way_is_refused(panto):
    script = "sheet { units = 'mm', paper = 'A5', orientation = 'portrait' } rect(0, 0, 200, 20)"
    assert "its paper is 148 by 210; it fits at 1:2" in panto.error(script, "-o", "a.pdf")


def test_a_summary_lies_on_its_side_after_an_upright_plan(panto):
    script = """local office = require 'office'
    sheet { units = 'm', paper = 'A4', orientation = 'portrait' }
    page('A', function() office.room('Hall', { 0, 0, 9, 0, 9, 4, 0, 4 }) end)
    office.summary()"""
    assert page_sizes(panto, script) == [(210, 297), (297, 210), (297, 210)]
