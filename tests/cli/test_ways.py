"""The rules on getting about: at their limits, and against a search on a grid."""
import math
import random
import re

import numpy as np
import pytest

from support import SANITIZED

TURNED = "translate(40, -7) * rotate(31) * reflect 'y'"
FRAMES = [TURNED] if SANITIZED else [TURNED, "identity"]
START = """local office = require "office" sheet { units = "m" }
local function block(x0, y0, x1, y1)
  place(office.item("block", { width = x1 - x0, depth = y1 - y0 }), (x0 + x1) / 2, (y0 + y1) / 2)
end
local function room(w, h, name)
  office.room(name or "R", { -0.1, -0.1, w + 0.1, -0.1, w + 0.1, h + 0.1, -0.1, h + 0.1 }, { wall = 0.2 })
end
local function chairs(n, x, y)
  for i = 0, n - 1 do place(office.chair(), x + i // 7 * 0.7, y + i % 7 * 0.7) end
end
"""
HALL = "room(20, 6) office.door(0, 3, { exit = true, width = 1.4, swing = 'out' }) "


def findings(panto, figures, *bodies):
    """Of each body, square on and turned. They are buildings of one drawing, each on a line of its own."""
    lines = [f"frame(translate({200 * i}, {200 * k}) * {frame}, function() {body} end)".replace("\n", " ")
             for i, body in enumerate(bodies) for k, frame in enumerate(FRAMES)]
    found = [[] for _ in lines]
    script = START + f"office.rules({figures})\n" + "\n".join(lines)
    for line in panto.run(script, status=3).stdout.splitlines():
        number, message = re.match(r"main.lua:(\d+): (.*)", line).groups()
        number = (re.search(r"\(via line (\d+)\)$", message) or [0, number])[1]
        found[int(number) - START.count("\n") - 2].append(message)
    return [found[i:i + len(FRAMES)] for i in range(0, len(found), len(FRAMES))]


def expect(panto, figures, *cases):
    """Each case is a body, and a pattern for each of its findings."""
    for (body, *patterns), frames in zip(cases, findings(panto, figures, *(case[0] for case in cases))):
        for found in frames:
            assert len(found) == len(patterns), (body, found)
            assert all(re.search(pattern, line) for pattern, line in zip(patterns, found)), (body, found)


def test_one_cause_is_one_finding(panto):
    expect(panto, "{ route = 0.9, aisle = 0.9, travel = 50, capacity = { { 20, 0.9, 0.8 } } }",
           (HALL + "block(4, 0, 5, 5.09) chairs(12, 10, 1) place(office.workstation(), 15, 3)",),
           (HALL + "block(4, 0, 5, 5.11) chairs(12, 10, 1) place(office.workstation(), 15, 3)",
            "route: .* from 13 seats narrows to 0.89 m .* between the block .* and a wall"),
           (HALL + "block(4, 0, 5, 6) chairs(12, 10, 1)", "route: .* no way .* 12 seats"),
           (HALL + "block(4, 0, 5, 6) block(8, 0, 9, 6) chairs(2, 6.5, 1) chairs(3, 12, 1)",
            "2 seats", "3 seats"),
           (HALL + "office.room('Cell', { 8, 1, 12, 1, 12, 5, 8, 5 }) chairs(2, 10, 2)", "access: 'Cell'"))


def test_a_furnished_room_needs_a_way_in(panto):
    cells = HALL + """office.room('A', { 8, 1, 12, 1, 12, 5, 8, 5 })
      office.room('B', { 12, 1, 16, 1, 16, 5, 12, 5 }) """
    desk = "place(office.desk(), 14, 4) "
    expect(panto, "{}", (cells,), (cells + desk, "access: 'B'"),
           (cells + desk + "office.door(12, 2)", "access: 'B'"),
           (cells + desk + "office.door(12, 2) office.door(8, 2)",))
    assert panto.run(START + "room(20, 6) " + desk).stdout == ""


def test_travel_at_its_limit(panto):
    # From (x, 1) round the block's end to the middle of the opening at (-0.1, 3).
    def seat_at(distance):
        return 5 + math.sqrt((distance - 1 - math.hypot(4.1, 2)) ** 2 - 4 ** 2)
    wall = HALL + "block(4, %s, 5, 5) place(office.chair(), %s, 1)"
    stair = ("room(20, 6) office.room('Stair', { 8, 2, 11, 2, 11, 4, 8, 4 }) "
             "office.door(8, 3, { exit = true }) place(office.chair(), %s, 3)")
    expect(panto, "{ travel = 15 }", (wall % (0, seat_at(14.99)),),
           (wall % (0, seat_at(15.01)), "travel: .* 15.01"),
           (wall % (0.51, seat_at(15.01)),), (wall % (0.49, seat_at(15.01)), "travel"),
           (HALL + "chairs(5, 18, 1)", "furthest of 5 seats"),
           (HALL + "block(4, 0, 5, 5.51) chairs(1, 9, 1)", "travel: .* narrows to 0.49 m"),
           (stair % 1,), (stair % 19.5,))


def test_an_aisle_stays_out_of_the_space_behind_other_desks(panto):
    # The row's far end is at the wall, and its users' metre ends at y = 4.2.
    row = HALL + "for i = 0, 3 do place(office.workstation(), 19.2 - 1.6 * i, 5.6) end block(13.6, 0, 20, %s)"
    nook = """room(2.4, 2.6) office.door(1.2, 0, { exit = true, swing = 'out' })
      place(office.workstation(), 1.2, %s)"""
    expect(panto, "{ aisle = 0.6, behind_desk = 1 }", (row % 3.59,),
           (row % 3.61, "aisle: .* 3 desks narrows to 0.59 m .* the space behind the desk"),
           (row % 4.2, "aisle: .* no way"), (nook % 2.2,), (nook % 1.45,))


def test_capacity_by_the_table(panto):
    door = "room(20, 6) office.door(0, 3, { exit = true, width = %s }) chairs(%d, 6, 1)"
    inner = HALL + "office.wall { 4, -0.1, 4, 6.1 } office.door(4, 3, { width = %s }) chairs(6, 8, 1)"
    gap = HALL + "block(3, 0, 4, %s) chairs(%d, 8, 1)"
    two = door + " office.door(20, 3, { exit = true, width = 0.8 }) chairs(5, 16, 1)"
    expect(panto, "'asr-escape'", (door % (0.8, 5),),
           (door % (0.79, 5), "capacity: .* 0.79 m .* 0.8 m for 5 people"),
           (door % (0.8, 6), "needs 0.9 m for 6"), (door % (1.05, 112),),
           (door % (1.04, 112), "1.05 m for 112"),
           (inner % 0.9,), (inner % 0.89, "capacity: the door"), (two % (0.8, 5),),
           (gap % (4.79, 21),), (gap % (4.81, 20),),
           (gap % (4.81, 21), "capacity: .* 1.19 m .* 1.2 m for 21"))


def test_exits_by_the_area(panto):
    def floor(people, *doors):
        return f"room({people * 150 * 0.3048 ** 2 / 20}, 20) " + " ".join(
            f"office.door({x}, 0, {{ exit = true, width = {width} }})" for x, width in doors)
    half = math.hypot(60 * 150 * 0.3048 ** 2 / 20, 20) / 2
    meeting = "room(%s, 7) office.door(1, 0, { exit = true }) place(office.meeting_table(), 5, 4)"
    expect(panto, "'ibc'", (floor(48.99, (2, 1)),), (floor(49.01, (2, 1)), "exits: .* 1 exit for 50 people"),
           (floor(60, (2, 1), (2.01 + half, 1)),), (floor(60, (2, 1), (1.99 + half, 1)), "exits: .* apart"),
           (floor(60, (2, 1), (40, 1)) + "office.wall { 38, -0.1, 38, 20.1 }", "exits: .* 1 exit"),
           (meeting % 9.74,), (meeting % 9.77, "exits: .* 50 people"),
           (floor(200, (2, 1.03)), "exits"), (floor(200, (2, 1.01)), "exits", "capacity: .* for 200 people"))


def test_the_floor_is_coloured_by_distance_when_asked(panto):
    script = START + "office.rules { travel = 16 } " + HALL + """
      on("finish", function()
        local function show(node)
          for _, child in ipairs(node:children()) do
            if child.layer == "travel" then
              for _, band in ipairs(child:children()[1]:children()) do print(region(band):bounds()) end
            else
              show(child)
            end
          end
        end
        show(world)
      end)"""
    assert panto.run(script).stdout == ""
    out = panto.run(script, "--check", "--set", "travel_map=true").stdout
    bands = [list(map(float, line.split())) for line in out.splitlines()]
    assert [x + w for x, _, w, _ in bands] == pytest.approx([3.9, 7.9, 11.9, 15.9, 20.2], abs=0.25)


@pytest.mark.parametrize("line, words", [
    ("office.rules { capacity = { 5, 1, 1 } }", "rows of people"),
    ("office.rules { exits = 2 }", "a list"),
    ("office.rules 'ibc' room(4, 4)", "needs an exit"),
    ("region { 0, 0, 1, 0, 1, 1 }:ways({ { 0, 0 } }, { 1, 1 }, { gates = { { 1, 2 } } })", "two points"),
])
def test_bad_input_is_an_error(panto, line, words):
    assert words in panto.error(START + line)


WIDTH, DEPTH, EXIT = 160, 90, (-1, 45)  # in tenths of a metre, as all of a seeded plan is
WALLS = [(-9, -9, WIDTH + 9, 0), (-9, DEPTH, WIDTH + 9, DEPTH + 9), (WIDTH, -9, WIDTH + 9, DEPTH + 9),
         (-9, -9, 0, 35), (-9, 55, 0, DEPTH + 9)]


def between(a, b):
    """The shortest line from one box to another."""
    def ends(a0, a1, b0, b1):
        return (a1, b0) if a1 <= b0 else (a0, b1) if b1 <= a0 else ((max(a0, b0) + min(a1, b1)) / 2,) * 2
    (x0, x1), (y0, y1) = ends(a[0], a[2], b[0], b[2]), ends(a[1], a[3], b[1], b[3])
    return (x0, y0), (x1, y1)


def clearance(boxes, x, y):
    return np.min([np.hypot(np.clip(x, a, c) - x, np.clip(y, b, d) - y) for a, b, c, d in boxes], axis=0)


def seeded(seed):
    """Three broken barriers and some loose boxes, none of which just touch; and seats well clear of them."""
    rng, boxes = random.Random(seed), list(WALLS)
    while len(boxes) < 24:
        loose = len(boxes) > 19
        x = rng.randint(20, 150) if loose else rng.choice((25, 70, 115)) + rng.randint(0, 8)
        y = rng.randint(-8, 85)
        box = (x, y, x + rng.randint(2, 8), y + rng.randint(4, 10 if loose else 30))
        if not any(math.dist(*between(box, b)) == 0 and (box[0] == b[2] or box[2] == b[0] or box[1] == b[3]
                                                         or box[3] == b[1]) for b in boxes):
            boxes.append(box)
    places = [(x, y) for x in range(12, WIDTH, 4) for y in range(12, DEPTH, 11)]
    return boxes, rng.sample([p for p in places if clearance(boxes, *p) >= 11.5], 10)


def shortest(boxes):
    """From each point of the grid, by steps in 48 directions, with a bar across each gap under 5."""
    x, y = np.meshgrid(np.arange(-1., WIDTH + 1), np.arange(0., DEPTH + 1), indexing="ij")
    bars = [line for i, a in enumerate(boxes) for b in boxes[:i]
            if 0 < math.dist(*(line := between(a, b))) < 5]
    steps = {}
    for dx, dy in ((i, k) for i in range(-4, 5) for k in range(-4, 5) if math.gcd(i, k) == 1):
        shut = np.zeros(x.shape, bool)
        for a, b, c, d in boxes:
            near = np.s_[max(a - 4, 0):c + 6, max(b - 4, 0):d + 5]
            for t in np.arange(0.5, 24) / 24:
                px, py = x[near] + t * dx, y[near] + t * dy
                shut[near] |= (a < px) & (px < c) & (b < py) & (py < d)
        for (a, b), (c, d) in bars:
            side, start = (c - a) * (y - b) - (d - b) * (x - a), dx * (b - y) - dy * (a - x)
            shut |= ((side * (side + (c - a) * dy - (d - b) * dx) <= 0)
                     & (start * (dx * (d - y) - dy * (c - x)) <= 0)
                     & (abs(2 * x + dx - a - c) <= abs(dx) + abs(c - a))
                     & (abs(2 * y + dy - b - d) <= abs(dy) + abs(d - b)))
        steps[dx, dy] = np.where(shut, np.inf, math.hypot(dx, dy))
    padded = np.full((x.shape[0] + 8, x.shape[1] + 8), np.inf)
    best, before = padded[4:-4, 4:-4], None
    best[EXIT[0] + 1, EXIT[1]] = 0
    while not np.array_equal(best, before):
        before = best.copy()
        for (dx, dy), cost in steps.items():
            np.minimum(best, padded[4 + dx:, 4 + dy:][:x.shape[0], :x.shape[1]] + cost, out=best)
    return best[1:]


def widest(boxes):
    """The widest disc that gets from each point of a grid of quarters to the exit."""
    x, y = np.meshgrid(np.arange(0, WIDTH, 0.25), np.arange(0, DEPTH, 0.25), indexing="ij")
    room, best, before = 2 * clearance(boxes, x, y), np.zeros(x.shape), None
    best[0, 4 * EXIT[1]] = 20
    while not np.array_equal(best, before):
        before = best.copy()
        for turn in range(4):
            rows, limits = np.rot90(best, turn), np.rot90(room, turn)
            for i in range(1, len(rows)):
                np.maximum(rows[i], np.minimum(rows[i - 1], limits[i]), out=rows[i])
    return best[::4, ::4]


def test_travel_and_routes_agree_with_a_grid_search(panto):
    plans, script = [seeded(seed) for seed in range(2 if SANITIZED else 5)], START
    for i, (boxes, seats) in enumerate(plans):
        script += (f"frame(translate({100 * i}, 0) * {FRAMES[i % len(FRAMES)]}, function() room(16, 9)"
                   " office.door(0, 4.5, { exit = true, width = 2, style = 'open' }) "
                   + " ".join("block(%g, %g, %g, %g)" % tuple(v / 10 for v in box)
                              for box in boxes[len(WALLS):])
                   + " ".join(f" place(office.chair(), {x / 10}, {y / 10})" for x, y in seats) + " end)\n")
    out = panto.run(script + """local plan, widths = require("office.plans").survey(), {}
      local walk = require "office.walk"
      local seated, starts = walk.seats(plan)
      for _, case in ipairs(walk.stranded(plan, seated, walk.ways(plan, starts, 0.9))) do
        widths[case.seat] = case.gap and case.gap.length or 0
      end
      local seats, ways = require("office.travel").of_seats(plan)
      for i, way in ipairs(ways) do
        print("seat", way and not way.narrowest and way.length or "inf", widths[seats[i]] or 0.9)
      end""", status=3).stdout
    found = (tuple(map(float, line.split()[1:])) for line in out.splitlines() if line.startswith("seat"))
    kinds = set()
    for boxes, seats in plans:
        lengths, widths = shortest(boxes) / 10, widest(boxes) / 10
        for seat, (length, width) in zip(seats, found):
            assert length == pytest.approx(lengths[seat], rel=0.012)
            assert width == pytest.approx(min(widths[seat], 0.9), abs=0.04)
            kinds.add(width < 0.9)
    assert kinds == {True, False}
