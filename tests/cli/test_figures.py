"""The office library page by page: figures, prices and the schedule, worked out on paper."""
import csv
import unicodedata

import pytest

START = 'local office = require "office" sheet { units = "m" }\n'
# Inside, A is 10 by 6 and B is 4 by 6. Each chair faces its room's exit, 4 and 2.5 m from it.
ROOMS = """
office.room("A", { -0.1, -0.1, 10.1, -0.1, 10.1, 6.1, -0.1, 6.1 }, { wall = 0.2 })
office.room("B", { 10.1, -0.1, 14.3, -0.1, 14.3, 6.1, 10.1, 6.1 }, { wall = 0.2 })
place(office.chair(), 2, 3.9) place(office.desk(), 2, 4.6, 0, { name = "A1" })
place(office.desk { width = 1.2 }, 6, 4.6) place(office.desk(), 8, 4.6)
place(office.chair(), 12, 2.4) place(office.plant(), 13.5, 5)
"""
EXITS = "office.door(2, 0, { exit = true }) office.door(12, 0, { exit = true })\n"
SHOW = """
local function show(f)
  local function n(x) return x and ("%.2f"):format(x) or "nil" end
  print(f.name, n(f.area), f.desks, f.seats, n(f.area_per_desk), n(f.travel), n(f.cost),
    table.concat(f.unpriced, "+"))
end
local figures = office.figures()
show(figures) for _, room in ipairs(figures.rooms) do show(room) end
"""
PRICES = """office.prices {
  { item = "Desk", price = "1.234,50" }, { item = "desk", width = 1.2, price = 0.1 },
  { item = "chair", price = "€ 99" }
}
"""
ROOM = 'office.room("R", { 0, 0, 8, 0, 8, 6, 0, 6 }) office.door(1, 0, { exit = true, swing = "out" }) '
DESK = 'place(office.desk(), 4, 3, 0, { name = "A1" }) '


def printed(panto, script):
    return [line.split() for line in panto.run(START + script, "-o", "out.svg").stdout.splitlines()]


def schedule(panto, script, *arguments):
    with open(panto.export(START + script, "out.csv", *arguments), encoding="utf-8-sig", newline="") as file:
        return ["|".join(row) for row in csv.reader(file)]


def page(name, body):
    return f"page({name!r}, function() {body} end)\n"


def test_figures(panto):
    assert printed(panto, ROOMS + EXITS + PRICES + SHOW) == [
        "nil 84.00 3 2 28.00 4.00 2667.10 plant".split(),
        "A 60.00 3 1 20.00 4.00 2568.10".split(),
        "B 24.00 0 1 nil 2.50 99.00 plant".split(),
    ]


def test_no_exit_and_no_prices(panto):
    assert printed(panto, ROOMS + SHOW)[0] == "nil 84.00 3 2 28.00 nil nil".split()


def test_priced_schedule(panto):
    assert schedule(panto, ROOMS + PRICES) == [
        "room|item|count|width|depth|units|price|total",
        "A|chair|1|0.6|0.6|m|99.00|99.00",
        "A|desk|1|1.2|0.8|m|0.10|0.10",
        "A|desk|2|1.6|0.8|m|1234.50|2469.00",
        "B|chair|1|0.6|0.6|m|99.00|99.00",
        "B|plant|1|0.7|0.7|m||",
    ]


def test_rooms_of_one_name(panto):
    twins = ROOMS.replace('"B"', '"A"')
    assert [row for row in schedule(panto, twins + PRICES) if "chair" in row] == 2 * [
        "A|chair|1|0.6|0.6|m|99.00|99.00"]


def test_spellings_of_a_price(panto):
    cents = {
        "1.234,50": 123450, "1,234.50": 123450, "€ 99": 9900, "1\u202f234,5\u00a0€": 123450,
        "$1,234,567": 123456700, "12 kr.": 1200, "'12.30": 1230,
        "CHF 1’234.50": 123450, "99,-": 9900, "Fr. 99.–": 9900, "1,23,456.00": 12345600, "0": 0, ".5": 50,
        "1 234": 123400, "1.2E+03": 120000, "19.989999999999998": 1999, "0,125": 13,
    }
    script = "".join(f"print((require('office.money').read [[{text}]]))" for text in cents)
    assert printed(panto, script) == [[str(value)] for value in cents.values()]


@pytest.mark.parametrize("row, message", [
    ("desk;1.234;", "could be 1234 or 1.234"), ("desk;1,234;", "could be 1234 or 1.234"),
    ("desk;12k;", "is not an amount"), ("desk;1,2,3;", "is not an amount"), ("desk;-5;", "less than nothing"),
    ("desk;$5;", "is in $, and those above it in €"), ("Chair;6;", "another price in row 2"),
    ("desk;5;wide", "the width 'wide' is not a length"),
])
def test_bad_rows(panto, row, message):
    panto.write("prices.csv", f"item;price;width\nchair;5 EUR;\n{row}\n")
    error = panto.error(START + "office.prices(read_csv 'prices.csv')")
    assert "prices.csv:3:" in error and message in error


@pytest.mark.parametrize("heading, width", [("width", "1,6"), ("width", "160 cm"), ("Width (mm)", "1.600")])
def test_sizes_in_a_price_list(panto, heading, width):
    panto.write("prices.csv", f"item;price;{heading}\ndesk;7;{width}\nplant;;\n".encode("utf-16"))
    assert printed(panto, ROOMS + "office.prices(read_csv 'prices.csv')" + SHOW)[0][6:] == [
        "14.00", "chair+desk+plant"]


def test_schedule_of_pages(panto):
    script = ("office.prices { { item = 'desk', price = 10 } }"
              + page("=A", "office.sizes 'imperial' office.prices { { item = 'desk', price = 20 } }"
                     + ROOM + DESK)
              + page("Cover", "text('Hello', 0, 0)") + page("B", ROOM + DESK))
    rows = ["room|item|count|width|depth|units|page|price|total",
            "R|desk|1|1.524|0.762|m|'=A|20.00|20.00", "R|desk|1|1.6|0.8|m|B|10.00|10.00"]
    assert schedule(panto, script) == rows
    assert schedule(panto, script, "--page", "B") == rows[::2]


def test_rules_staff_and_waivers_of_pages(panto):
    clash = ROOM + DESK + "place(office.cabinet(), 4, 3) "
    script = (
        "office.assign { { desk = 'A1', name = 'Ada', team = 'Red' } }"
        "office.rule('shared', function(plan, say) say(plan.rooms[1], 'here') end)"
        + page("A", clash + "office.waive('overlap', 4, 3, 'fine') office.rule('own', function(plan, say) "
               "say(plan.rooms[1], 'here') end) office.assign { { desk = 'Z', name = 'Bo' } }")
        + page("Cover", "text('Hello', 0, 0)") + page("B", clash) + page("C", ROOM)
        + """for _, record in ipairs(require("office.pages").all()) do
          for _, finding in ipairs(record.findings) do print(record.name, finding.rule, finding.waived) end
        end""")
    assert [" ".join(line) for line in printed(panto, script)] == [
        "A seating nil", "A overlap fine", "A shared nil", "A own nil",
        "B overlap nil", "B shared nil", "C seating nil", "C shared nil"]
    assert panto.run(START + script, status=3).stdout.count("there is no desk") == 2
    assert panto.export(START + script, "b.svg", "--page", "B").read_text().count("Red (1)") == 1


def test_floors_lie_under_all_of_a_page(panto):
    script = (START + "local shell = symbol('shell', function() circle(4, 3, 2, { fill = '#ff0000' })"
              + ROOM + "end)" + page("A", "place(shell, 0, 0)"))
    assert (panto.picture(script, renderer="cairo") == (255, 0, 0)).all(axis=2).mean() > 0.05


def test_rules_that_come_too_late(panto):
    script = START + page("A", ROOM) + "office.rules 'ada'\n"
    assert "main.lua:3: warning: office.rules holds for the pages after it" in panto.run(script).stderr
    assert panto.run(script + page("B", ROOM), "-o", "out.csv").stderr == ""


def test_a_plan_outside_any_page(panto):
    assert [row.split("|")[-1] for row in schedule(panto, ROOM + DESK + page("B", ROOM + DESK))] == [
        "page", "Page 1", "B"]


def test_two_rooms_of_one_name_have_a_row_each(panto):
    script = """local office = require "office" sheet { units = "m" }
      for x = 0, 6, 6 do
        office.room("Office", { x, 0, x + 5, 0, x + 5, 5, x, 5 })
        place(office.plant(), x + 2, 2)
      end"""
    rows = panto.export(script, "a.csv").read_text().splitlines()[1:]
    assert [row.split(",")[:3] for row in rows] == [["Office", "plant", "1"]] * 2


def test_furniture_from_a_later_handler_is_in_the_schedule(panto):
    assert schedule(panto, f'on("finish", function() {DESK} end)')[1:] == ["|desk|1|1.6|0.8|m"]


@pytest.mark.parametrize("name", ["Bürostuhl", "Ghế ngồi", "Стойка", "デスク"])
def test_names_match_in_any_case_and_with_accents_apart(panto, name):
    apart = unicodedata.normalize("NFD", name.upper())
    panto.write("list.csv", f"item,price,desk,name\n{apart},7,{apart},Ada\n")
    assert printed(panto, f"""office.prices(read_csv "list.csv") office.assign(read_csv "list.csv")
        place(office.item("{name}", {{ width = 1, depth = 1, role = "desk" }}), 0, 0, {{ name = "{name}" }})
        on("finish", function() print(office.figures().cost) end)""") == [["7.0"]]
    panto.command("main.lua", "--check")
