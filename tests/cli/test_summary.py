"""office.summary, as poppler reads it back."""
import re
from decimal import Decimal

import pytest

from support import ROOT, tool

# The net floor is 10 by 6 m.
START = """local office = require "office"
sheet { units = "m", paper = "A4", title = "Fit" }
local function studio(desks, name)
  office.room(name or "Studio", { 0, 0, 10.1, 0, 10.1, 6.1, 0, 6.1 })
  office.door(0, 2, { exit = true, swing = "out" })
  office.row(office.workstation(), 2, 5, desks)
end
"""
PRICES = 'office.prices { { item = "desk", price = "€ 1.234,56" }, { item = "chair", price = 0.1 } }\n'
TWO = START + PRICES + """
page("Few", function() studio(2) end)
page("Many", function() studio(5) place(office.plant(), 8, 1) end)
office.summary()"""


def read(pdf):
    """Each page's lines, with a bar between cells."""
    return [[re.sub(r"\s{2,}", "|", line.strip()) for line in page.splitlines() if line.strip()]
            for page in tool("pdftotext", "-layout", pdf, "-").split("\f")[:-1]]


def boxes(pdf, page):
    found = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<',
                       tool("pdftotext", "-bbox", "-f", str(page), "-l", str(page), pdf, "-"))
    return [(word, *map(float, box)) for *box, word in found]


def assert_tidy(pdf, page):
    """No word lies on another, or beyond the border of an A4 page."""
    words = boxes(pdf, page)
    for i, (word, x0, y0, x1, y1) in enumerate(words):
        assert 28 < x0 and x1 < 814 and 28 < y0 and y1 < 568, word
        for other, a0, b0, a1, b1 in words[:i]:
            assert min(x1, a1) - max(x0, a0) < 0.5 or min(y1, b1) - max(y0, b0) < 2, (word, other)


def test_the_options_stand_side_by_side_and_add_up(panto):
    pdf = panto.export(TWO, "a.pdf")
    _, _, comparison, few, many = read(pdf)
    assert {"Few|Many", "Net area|60.00 m²|60.00 m²", "Desks|2|5", "Area per desk|30.00 m²|12.00 m²",
            "Findings|0|0", "Left out, with no price|–|plant", "Cost per desk|€ 1,234.66|€ 1,234.66",
            "Cost of furniture|€ 2,469.32|€ 6,173.30"} <= set(comparison)
    assert {"Schedule for Few", "desk|1.60 × 0.80 m|2|1,234.56|2,469.12", "Total|4|€ 2,469.32"} <= set(few)
    assert {"plant|0.70 × 0.70 m|1|no price|–", "The totals leave out what has no price."} <= set(many)
    ends = [x1 for word, _, _, x1, _ in boxes(pdf, 5) if word in ("0.50", "6,172.80", "6,173.30")]
    assert len(ends) == 5 and max(ends) - min(ends) < 0.5


def test_findings_are_listed_and_not_reported_again(panto):
    script = START + """page("A", function() studio(1) place(office.cabinet(), 2, 5) end)
      page("B", function() studio(1) place(office.plant(), 20, 0) office.waive("outside", 20, 0, "porch") end)
      office.summary()"""
    lines = read(panto.export(script, "a.pdf"))[2]
    count = panto.run(script, status=3).stdout.count(": overlap: ")
    assert count == sum("overlap|" in line for line in lines) > 0
    assert {f"Findings|{count}|0", "Waived findings|–|1"} <= set(lines)
    assert "overlaps the desk by" in " ".join(lines)
    assert "Waived: porch" in " ".join(lines) and "Cost" not in " ".join(lines)


def test_long_tables_run_on_under_their_headings(panto):
    pdf = panto.export(START + """local prices = {}
      for i = 1, 60 do
        prices[i] = { item = ("thing %02d"):format(i), price = i + 0.01 }
        place(office.item(prices[i].item, { width = 0.5, depth = 0.5 }), i % 10, i // 10)
      end
      office.prices(prices) office.summary()""", "a.pdf")
    pages = read(pdf)[2:]
    assert len(pages) > 2 and all("Item|Size|Count|Price|Cost" in page for page in pages)
    assert re.findall(r"thing (\d+)", str(pages)) == [f"{i:02}" for i in range(1, 61)]
    assert "Total|60|1,830.60" in pages[-1]
    assert_tidy(pdf, 4)


def test_many_options_and_long_names_fit_and_stay_text(panto):
    pdf = panto.export(START + """for i = 1, 6 do
        page(("Wide option "):rep(8) .. i, function() studio(1, "<b>R&D</b> " .. ("W"):rep(150)) end)
      end office.summary()""", "a.pdf")
    pages = read(pdf)
    assert sum(page.count("Desks|1|1|1") for page in pages) == 2
    assert "<b>R&D</b>" in str(pages[-1]) and str(pages[-1]).count("W") >= 150
    for page in (7, 8, len(pages)):
        assert_tidy(pdf, page)


def test_feet_two_rooms_of_one_name_and_a_page_name_that_is_taken(panto):
    pdf = panto.export("""local office = require "office"
      sheet { units = "ft" }
      page("Schedule", function()
        office.room("Store", { 0, 0, 41, 0, 41, 31, 0, 31 }, { wall = 1 })
        office.room("Store", { 41, 0, 52, 0, 52, 31, 41, 31 }, { wall = 1 })
      end)
      office.summary()""", "a.pdf")
    assert re.findall(r"(Store|Total)\|([\d,]+) sq ft", str(read(pdf)[2])) == \
        [("Store", "1,200"), ("Store", "300"), ("Total", "1,500")]
    assert "792 x 612" in tool("pdfinfo", "-f", "3", "-l", "3", pdf)


@pytest.mark.parametrize("call, message", [
    ("office.summary()", "there is no plan"),
    ("page('A', function() studio(1) office.summary() end)", "outside any page"),
    ("studio(1) office.summary 'A'", "takes no arguments")])
def test_mistakes(panto, call, message):
    assert re.search(f"main.lua:8: office.summary: .*{message}", panto.error(START + call))


def test_the_example_is_a_whole_set_whose_costs_are_those_of_its_csv(panto):
    panto.run(ROOT / "examples/test_fit.lua", "-o", "fit.pdf", "-o", "fit.csv")
    pages = read(panto.folder / "fit.pdf")
    assert [page[0] for page in pages[2:]] == ["Comparison", "Schedule for Option A", "Schedule for Option B"]
    rows = [line.split(",") for line in (panto.folder / "fit.csv").read_text().splitlines()]
    a, b = (sum(Decimal(row[8] or 0) for row in rows if row[6] == f"Option {name}") for name in "AB")
    assert f"Cost of furniture|€ {a:,}|€ {b:,}" in pages[2]


def test_a_finding_that_every_plan_has_is_listed_once(panto):
    script = START + """local function option(x)
        studio(2) place(office.plant(), 5, 0) place(office.plant(), 8, x) end
      page("A", function() option(6) end) page("B", function() option(5.9) end) office.summary()"""
    lines = read(panto.export(script, "set.pdf"))[2]
    assert [line.split("|")[0] for line in lines if "|plant " in line] == ["All", "A", "B"]


def test_each_finding_has_its_number_at_its_place_on_the_small_plan(panto):
    pdf = panto.export(START + """studio(1) place(office.plant(), 0, 5) place(office.plant(), 10, 1)
      office.summary()""", "a.pdf")
    rows = [line for line in read(pdf)[1] if "|outside|" in line]
    assert re.findall(r"(\d)\|outside\|plant at \((.*?)\)", str(rows)) == [("1", "0, 5"), ("2", "10, 1")]
    (x0, y0), (x1, y1) = ([box[1:3] for box in boxes(pdf, 2) if box[0] == word][0] for word in "12")
    assert (x1 - x0) / (y1 - y0) == pytest.approx(10 / 4, rel=0.03)
