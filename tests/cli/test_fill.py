"""office.fill: where it puts desks, why it stops, and that it never adds a finding."""
import math
import random
import re
import subprocess
from collections import Counter, namedtuple

import pytest
from shapely.geometry import Point, Polygon, box
from shapely.ops import unary_union

from support import PANTO, SANITIZED

Desk = namedtuple("Desk", "name x y ux uy")
START = 'local office = require "office" sheet { units = "%s" }\n'
LIST = """
local function list(node)
  for _, child in ipairs(node:children()) do
    if child.symbol and child.name then
      local x, y = child.transform:apply(0, 0)
      local ux, uy = child.transform:apply(1, 0)
      print(child.name, x, y, ux - x, uy - y)
    end
    list(child)
  end
end
list(world)"""
L = "0, 0, 16, 0, 16, 4, 4, 4, 4, 14, 0, 14"
HALL = "0, 0, 24, 0, 24, 14, 0, 14"
EXIT = 'office.door(0, 2, { exit = true, swing = "out" }) '
NUMBER = re.compile(r"\d+(\.\d+)?")
RULES = ["'ada'", "'asr'", "'ibc'", "'asr-escape'", "'ada-space'", "{ daylight = '6m' }",
         "{ travel = '14m' }", "{ route = '1.2m', behind_desk = '1.3m', aisle = '0.8m' }"]


def fill(panto, corners, before=EXIT, options="", figures="{ route = 0.9 }", frame="identity"):
    """The desks of a filled room, in the room's coordinates, and what stopped it. The rules must pass."""
    lines = panto.run(START % "m" + f"""office.rules({figures}) frame({frame}, function()
      local room = office.room("R", {{ {corners} }}) {before}
      print(office.fill(room, {{ name = "D", {options} }})) end)""" + LIST).stdout.splitlines()
    count, why = lines[0].split("\t")
    desks = [Desk(name, *map(float, rest)) for name, *rest in map(str.split, lines[1:])]
    assert len(desks) == int(count)
    return desks, why


def strip(desk, near, far):
    """Part of the floor across a desk's width, by distance from its middle towards the chair."""
    return Polygon([(desk.x + u * desk.ux + v * desk.uy, desk.y + u * desk.uy - v * desk.ux)
                    for u, v in [(-0.8, near), (0.8, near), (0.8, far), (-0.8, far)]])


def benches(desks):
    tops = unary_union([strip(desk, -0.4, 0.4).buffer(0.01, join_style=2) for desk in desks])
    return list(getattr(tops, "geoms", [tops]))


@pytest.mark.parametrize("frame", ["identity", "translate(40, -7) * rotate(31) * reflect 'y'"])
def test_each_leg_has_its_own_direction(panto, frame):
    desks, why = fill(panto, L, figures="{ route = 0.9, door = 0.8, behind_desk = 1 }", frame=frame)
    assert len(desks) >= 29 and why == "no more floor"
    assert {round(abs(desk.ux)) for desk in desks if desk.x > 5} == {1}
    assert {round(abs(desk.ux)) for desk in desks if desk.y > 5} == {0}


def test_a_full_hall_has_short_benches_in_line_and_a_metre_for_each(panto):
    desks, _ = fill(panto, HALL)
    # Five benches of seven a side and two rows of eight fit across it.
    assert len(desks) >= 86
    spaces = [strip(desk, -0.4, 1.4) for desk in desks]
    assert unary_union(spaces).area == pytest.approx(len(desks) * 1.6 * 1.8)
    for bench in benches(desks):
        x0, y0, x1, y1 = bench.bounds
        assert bench.area > 2
        assert min(x1 - x0, y1 - y0) < 1 or max(x1 - x0, y1 - y0) <= 10
    assert [desk.name for desk in desks] == [f"D{i + 1}" for i in range(len(desks))]
    for a, b in zip(desks, desks[1:]):
        assert a.y > b.y + 0.01 or abs(a.y - b.y) <= 0.4 and a.x <= b.x + 0.01


def test_a_figure_or_an_option_sets_the_space_behind(panto):
    room = "0, 0, 3.2, 0, 3.2, 10, 0, 10"
    door = "office.door(1.6, 0, { exit = true }) "
    assert len(fill(panto, room, door)[0]) <= 6
    assert len(fill(panto, room, door, figures="{ behind_desk = 0.7 }")[0]) >= 10
    desks, _ = fill(panto, HALL, options="aisle = 3")
    tops = unary_union([strip(desk, -0.4, 0.4) for desk in desks])
    assert all(strip(desk, 0.41, 3.39).disjoint(tops) for desk in desks)


def test_benches_stand_on_the_column_grid(panto):
    columns = "for x = 7.4, 23, 7.4 do for y = 6, 12, 6 do office.column(x, y) end end"
    desks, _ = fill(panto, "0, 0, 29.6, 0, 29.6, 18, 0, 18", EXIT + columns)
    spines = {round(desk.x - 0.4 * desk.uy, 3) for desk in desks}
    assert {7.4, 14.8, 22.2} <= spines


def test_fewer_desks_spread_out_and_go_to_the_windows(panto):
    desks, why = fill(panto, HALL, options="most = 30", figures="'asr'")
    assert (len(desks), why) == (30, "as many as asked for")
    quarters = Counter((desk.x > 12, desk.y > 7) for desk in desks)
    assert len(quarters) == 4 and min(quarters.values()) >= 5
    for wall in [0, 14]:
        windows = f"for x = 4, 20, 8 do office.window(x, {wall}, {{ width = 6 }}) end"
        desks, _ = fill(panto, HALL, EXIT + windows, "most = 20")
        # Spread evenly, they would be 7 m from it on average.
        assert sum(abs(desk.y - wall) for desk in desks) / 20 < 5.5
        assert max(desk.x for desk in desks) - min(desk.x for desk in desks) > 15


def test_a_few_desks_on_a_deep_floor_stay_by_its_windows(panto):
    windows = "for x = 3, 9, 3 do office.window(x, 0) end"
    desks, _ = fill(panto, "0, 0, 32, 0, 32, 26, 0, 26", EXIT + windows, "most = 12")
    assert sum(math.hypot(max(desk.x - 9, 0), desk.y) for desk in desks) / 12 < 4


def test_it_keeps_to_a_zone_and_off_what_must_be_free(panto):
    desks, _ = fill(panto, HALL, EXIT + 'room = office.zone("Team", { 10, 4, 16.4, 4, 16.4, 7.6, 10, 7.6 })')
    assert len(desks) == 8
    assert all(box(9.99, 3.99, 16.41, 7.61).contains(strip(desk, -0.4, 1.4)) for desk in desks)
    desks, _ = fill(panto, HALL, EXIT + """place(office.shelf(), 6, 13.775)
      office.zone("Way", { 0, 6, 24, 6, 24, 8, 0, 8 }, { clear = true })""")
    free = box(0, 6.01, 24, 7.99).union(box(5.21, 12.71, 6.79, 13.6)).union(Point(0.5, 2).buffer(0.4))
    assert len(desks) > 60 and all(strip(desk, -0.4, 0.9).disjoint(free) for desk in desks)


def test_a_round_room_is_filled_through_a_door_in_its_curve(panto):
    out = panto.run(START % "m" + """office.rules "ada"
      local room = office.room("R", curve "M 0 -6 A 6 6 0 0 1 0 6 A 6 6 0 0 1 0 -6 Z")
      office.door(-6, 0, { exit = true, swing = "out" }) print(office.fill(room))""").stdout
    # Two benches of five a side fit: the far corners of their spaces are 5.4 m from the middle.
    assert int(out.split()[0]) >= 20


def test_a_door_that_no_rule_needs_stays_within_reach(panto):
    doors = "".join(f"office.door({x}, {y}, {{ exit = true, swing = 'out' }}) "
                    for x, y in [(0, 2), (7, 9), (12, 4), (4, 0), (9.5, 0)])
    desks, _ = fill(panto, "0, 0, 12, 0, 12, 9, 0, 9", doors + "office.column(6, 4.5)")
    free = box(0.05, 0.05, 11.95, 8.95).difference(unary_union([*benches(desks), box(5.8, 4.3, 6.2, 4.7)]))
    wide = free.buffer(-0.43)
    way = max(getattr(wide, "geoms", [wide]), key=lambda part: part.area)
    assert len(desks) >= 18
    assert all(way.distance(Point(*door)) < 0.5 for door in [(0, 2), (7, 9), (12, 4), (4, 0), (9.5, 0)])


def test_a_tiny_room_gets_a_desk_and_an_empty_one_stays_within_reach(panto):
    door = "office.door(0.6, 0, { exit = true })"
    assert len(fill(panto, "0, 0, 2.4, 0, 2.4, 3, 0, 3", door, figures="'ada'")[0]) == 1
    assert fill(panto, "0, 0, 1.5, 0, 1.5, 1.5, 0, 1.5", door) == ([], "no more floor")
    panto.run(START % "m" + """local room = office.room("R", { 0, 0, 11, 0, 11, 8, 0, 8 })
      office.room("Kitchen", { 11, 0, 15, 0, 15, 8, 11, 8 })
      office.door(1, 0, { exit = true }) office.door(11, 5, { style = "open" })
      assert(office.fill(room) > 15) place(office.chair(), 14, 1) office.rules "ada" """)


@pytest.mark.parametrize("figures, door, count, why", [
    ("'asr'", 0.9, 55, "the area for each desk"),  # 8 + 54 * 6 <= 23.9 * 13.9
    ("'asr-escape'", 0.8, 5, "the width of the ways out"),
    ("'asr-escape'", 0.9, 50, "the width of the ways out"),
    ("{ exits = { 50 } }", 0.9, 49, "too few exits"),
    ("{ daylight = 6 }", 0.9, 0, "too far from a window"),
])
def test_it_says_which_rule_stopped_it(panto, figures, door, count, why):
    desks, said = fill(panto, HALL, f"office.door(0, 7, {{ exit = true, width = {door} }})", figures=figures)
    assert (len(desks), said) == (count, why)


def random_plan(seed):
    """A script with a slot for the fill. Its rooms, doors, furniture and rules all vary."""
    rng = random.Random(seed)
    w, h = rng.uniform(8, 24), rng.uniform(7, 15)
    a, b = rng.uniform(0.45, 0.7) * w, rng.uniform(0.55, 0.7) * h
    far = rng.choice([[w, h, 0, h], [w, b, a, b, a, h, 0, h], [w, b, 0, h], [w, b, a, h, 0, b],
                      [w, b, a, b, a, h, a / 2, h, a / 2, b, 0, b]])
    corners = ", ".join(map(str, [0, 0, w, 0, *far]))
    body = [f"local room = office.room('R', {{ {corners} }}, {{ wall = 0.15 }})",
            f"office.door(0, {rng.uniform(1.2, b - 1.2)}, {{ exit = true,"
            f" width = {rng.choice([0.8, 0.9, 1.2])}, swing = '{rng.choice(['in', 'out'])}' }})",
            f"office.window({w / 2}, 0, {{ width = {w / 2} }})"]
    extras = [f"office.door({w}, {b / 2}, {{ exit = true, width = 1.6, style = 'double' }})",
              f"for x = 4.5, {w - 2}, {rng.uniform(4, 8)} do office.column(x, {b / 2}) end",
              f"place(office.cabinet {{ width = 0.8, depth = 0.45 }}, {rng.uniform(2, w - 2)}, 0.3, 180)",
              f"place(office.item('desk', {{ width = 1.6, depth = 0.8, role = 'desk' }}), {a - 1}, {b - 1})",
              f"office.room('Store', {{ {w - 3}, 0, {w}, 0, {w}, 1.2, {w - 3}, 1.2 }})"
              f" office.door({w - 1}, 1.2, {{ swing = 'out' }})",
              f"place(office.meeting_table(), {a - 1.5}, 2.2)",
              f"office.zone('Way', {{ 3, 1, 4, 1, 4, {b - 1}, 3, {b - 1} }}, {{ clear = true }})"]
    body += [extra for extra in extras if rng.random() < 0.4]
    units, unit = rng.choice([("m", 1), ("ft", 1 / 0.3048)])
    # The body is written in metres.
    script = "\n".join(body)
    script = NUMBER.sub(lambda n: n[0] if n[0] == "180" else repr(float(n[0]) * unit), script)
    figures = rng.sample(RULES, rng.randint(1, 3))
    frame = f"rotate({rng.choice([0, rng.uniform(0, 360)])}) * scale({rng.choice([1, -1])}, 1)"
    most = rng.choice(["nil", "nil", rng.randint(3, 25)])
    return (START % units + f"office.rules({', '.join(figures)}) frame({frame}, function()\n{script}\n"
            f"if param('fill', true) then print(office.fill(room, {{ most = {most} }})) end end)")


@pytest.mark.parametrize("seed", range(3 if SANITIZED else 20))
def test_it_never_adds_a_finding(panto, seed):
    def check(*arguments):
        done = subprocess.run([PANTO, script, "--check", *arguments], capture_output=True, text=True,
                              timeout=120)
        assert done.returncode in (0, 3), done.stderr
        return done.stdout.splitlines()

    def rules(findings):
        return Counter(line.split(": ")[1] for line in findings)

    script = panto.write("plan.lua", random_plan(seed))
    filled, *after = check()
    assert not after or rules(after) <= rules(check("--set", "fill=false")), after
    assert int(filled.split("\t")[0]) > 0
