"""The rules for doors, floor space and daylight; a script's own rules; and waivers.

Each case has a room of its own, so that one run checks them all. Its inside is from 0, 0 to 10, 6.
"""
import re

import pytest

from support import SANITIZED

FRAMES = ["translate(40, -7) * rotate(31) * reflect 'y'"] + ([] if SANITIZED else ["identity"])
START = 'local office = require "office" sheet { units = "m" } '
HELPERS = """
local function thing(role, x0, y0, x1, y1)
  place(office.item("thing", { width = x1 - x0, depth = y1 - y0, role = role }), (x0 + x1) / 2, (y0 + y1) / 2)
end
local function block(...) thing(nil, ...) end
local function case(n, body) frame(FRAME * translate(30 * n, 0), function()
  office.room("R", { -0.1, -0.1, 10.1, -0.1, 10.1, 6.1, -0.1, 6.1 }, { wall = 0.2 })
  office.door(1, 0, { exit = true, swing = "out" }) body()
end) end
""".replace("\n", " ")
ROOM = "office.room('R', { 0, 0, 8, 0, 8, 6, 0, 6 }) office.door(1, 0, { exit = true })\n"


def findings(panto, frame, figures, bodies, d=0.0):
    """A list of findings for each body. Each is on a line of its own, which its findings name."""
    lines = [f"{START} local d, FRAME = {d}, {frame} office.rules({figures}) {HELPERS}"]
    lines += [f"case({n}, function() {body} end)" for n, body in enumerate(bodies)]
    # One finding that is always there gives every run the same status.
    out = panto.run("\n".join(lines) + "\nreport('end', '')", status=3).stdout
    found = [[] for _ in bodies]
    for line in out.splitlines():
        if ": end:" not in line:
            number = max(int(n) for n in re.findall(r"(?:main.lua:|line )(\d+)", line))
            found[number - 2].append(line.split(": ", 1)[1])
    return found


# Each body is at its limit when d is 0, and at fault when d is above that.
LIMITS = {
    "{}": [
        ("office.door(4, 6) office.window(5.05 - d, 6)", "door-clash: the window overlaps .* by 0.01 m"),
        ("office.door(4, 6) office.door(4.9 - d, 6)", "door-clash: the door overlaps .* by 0.01 m"),
        ("office.door(4, 6) office.column(4, 4.6 + d, { width = 1 })", "door-clash: .* into the column"),
        ("office.door(4, 6) office.wall { 2, 5.05 + d, 6, 5.05 + d }", "door-clash: .* 0.01 m into a wall"),
        ("office.wall { 2, 4.15 + d, 6, 4.15 + d } office.door(4, 6, { hinge = 'right' })"
         " office.door(4, 4.15 + d)", "door-clash: .* into the swing"),
        ("office.window(4, 6) office.wall { 4.55 - d, 3, 4.55 - d, 6.1 }", "door-clash: the wall .* window"),
        ("office.window(4, 6.1) office.wall { 3, 3, 4, 5.99 + d }", "door-clash: the wall .* window"),
        ("office.window(4, 6) office.room('S', { 2, 3, 3.45 + d, 3, 3.45 + d, 6.1, 2, 6.1 })",
         "door-clash: the room 'S' .* window"),
        ("place(office.chair(), 1, 0.8 - d)", "door-blocked: chair .* 0.49 m from"),
        ("block(1.45 - d, 0, 2, 1)", "door-blocked: thing"),
        ("office.column(1, 0.7 - d)", "door-blocked: the column is 0.49 m"),
        ("office.zone('Z', { 4, 0, 6, 0, 6, 6, 4, 6 }, { clear = true }) place(office.chair(), 6.3 - d, 3)"
         " thing('rug', 3, 1, 7, 2)", "keep-clear: chair .* 0.01 m into the zone 'Z'"),
        ("office.door(4, 6.1, { swing = 'out' }) office.wall { 4.1 - d, 3, 4.1 - d, 6.1 }",
         "door-blocked: a wall .* leaves 0.49 m"),
        ("place(office.toilet { depth = 0.7 }, 5, 0.65 - d)", "access: toilet .* 0.29 m"),
        ("place(office.cabinet(), 5, 0.525 - d)", "access: cabinet .* front 0.29 m from a wall"),
        ("place(office.desk(), 5, 3) thing('accessory', 5.5, 3, 5.8 + d, 3.2)", "overlap: .* hangs 0.01 m"),
        ("place(office.desk(), 5, 3) place(office.printer(), 5.45 + d, 3)", "overlap: printer"),
        ("place(office.desk(), 5, 3) thing('accessory', 5, 3, 5.2 + d, 3.2)"
         " thing('accessory', 5.2, 3, 5.4, 3.2)", "overlap: .* by 0.01 m"),
        ("thing('rug', 4, 4, 6, 6 + d) place(office.sofa(), 5, 5)", "outside: .* 0.01 m into a wall"),
    ],
    "{ behind_desk = 1 }": [
        ("place(office.workstation(), 5, 4.8 - d) place(office.workstation(), 5, 2, 180)",
         "clearance: .* shares 0.01 m"),
    ],
    "'ada-space'": [
        ("block(1.524 - d, 0, 10, 6) place(office.chair(), 0.7, 3)", "turning: .* 1.51[34] m across"),
        ("block(0, 1.2192 - d, 2, 2)", "door-approach: .* 1.209 m free on its push side"),
        ("office.door(5, 6) block(4, 4, 6, 4.476 + d)", "door-approach: .* 1.514 m free on its pull side"),
        ("office.door(5, 6) block(5.9072 - d, 5, 7, 6) block(3, 5, 4.0928 + d, 6)",
         "door-approach: .* 0.447 m free past its latch"),
    ],
    "{ daylight = 4 }": [
        ("office.window(5, 6) place(office.desk(), 5, 2.1 - d)", "daylight: desk .* 4.01 m"),
        ("office.wall({ 10.1, 1, 10.1, 5 }, { glass = true }) place(office.desk(), 6.1 - d, 3)",
         "daylight: desk .* 4.01 m"),
    ],
}


@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize("figures", LIMITS)
def test_at_the_limit(panto, frame, figures):
    bodies = [body for body, _ in LIMITS[figures]]
    assert findings(panto, frame, figures, bodies, -0.01) == [[]] * len(bodies)
    for (body, words), found in zip(LIMITS[figures], findings(panto, frame, figures, bodies, 0.01)):
        assert len(found) == 1 and re.match(words, found[0]), (body, found)


NEXT_DOOR = "office.room('S', { 10.1, -0.1, 14, -0.1, 14, 3, 10.1, 3 }) office.door(10.1, 0.6) "
PLANS = [
    ("thing('rug', 0.6, -1, 1.4, 2) thing('rug', 4, 2, 7, 5) place(office.chair(), 5, 3)", []),
    ("office.row(office.item('t', { width = 1, depth = 1, role = 'table' }), 4, 3, 2)"
     " place(office.printer(), 4.5, 3) place(office.chair(), 4.5, 2.5)", []),
    ("office.window(9.5, 6.1) office.window(10.1, 5.5)", []),
    ("place(office.shelf(), 9.2, 5.825) place(office.shelf(), 9.825, 4.85, -90)", []),
    ("office.room('S', curve 'M 3 3 A 2 2 0 0 0 7 3 A 2 2 0 0 0 3 3 Z') office.door(5, 1)"
     " office.door(5, 5, { swing = 'out' })", []),
    ("office.room('S', curve 'M 12 3 A 3 3 0 0 0 18 3 A 3 3 0 0 0 12 3 Z')"
     " office.door(15, 0, { exit = true })"
     " office.window(15, 6, { width = 3 }) place(office.desk(), 15, 3)", []),
    ("office.wall { 2, 3, 6, 3 } office.door(4, 3)", []),
    ("thing('table', 4, 2, 6, 4) place(office.chair(), 5, 3)", []),
    ("office.room('S', curve 'M 12 3 A 3 3 0 0 0 18 3 A 3 3 0 0 0 12 3 Z')"
     " office.window(15, 6, { width = 3 }) office.wall { 15, 3, 15, 7 }", ["door-clash"]),
    ("place(office.chair(), 1, -0.6)", ["outside", "door-swing"]),
    ("office.room('S', { 8, 2, 13, 2, 13, 4, 8, 4 })", ["overlap"]),
    ("office.room('S', { 4, 2, 6, 2, 6, 4, 4, 4 }) office.room('T', { 4, 2, 6, 2, 6, 4, 4, 4 })",
     ["overlap"]),
    ("office.room('S', { 10.05, 0, 13, 0, 13, 4, 10.05, 4 })", []),
    (NEXT_DOOR + "office.window(10.1, 2) place(office.desk(), 8, 2) place(office.desk(), 8, 4)",
     ["daylight"]),
    (NEXT_DOOR + "office.window(12, 3) place(office.desk(), 9, 3)", ["daylight"]),
    (NEXT_DOOR + "office.wall({ 10.1, -0.1, 10.1, 6.1 }, { glass = true })"
     " place(office.desk(), 8, 4) place(office.desk(), 6.5, 1)", ["daylight"]),
]


@pytest.mark.parametrize("frame", FRAMES)
def test_sound_plans_pass_and_others_do_not(panto, frame):
    found = findings(panto, frame, "{ daylight = 4, door_pull = 1, door_push = 0.5 }",
                     [body for body, _ in PLANS])
    assert [[line.split(":")[0] for line in lines] for lines in found] == [rules for _, rules in PLANS], found


def test_later_figures_win_and_a_second_call_starts_afresh(panto):
    def check(calls, status):
        return panto.run(START + calls + ROOM + "place(office.desk(), 5, 1.2)", status=status).stdout
    out = check("office.rules('ada', { door = 2 }, 'asr', { door = 1 })", 3)
    assert "0.9 m wide, and needs 1 m" in out and "clearance" in out
    calls = "office.rules { daylight = 2 } office.rules('ada', { behind_desk = 1 }, { behind_desk = false })"
    assert check(calls, 0) == ""


def test_a_rule_of_the_script_sees_the_plan_and_blames_the_thing(panto):
    out = panto.run(START + ROOM + """office.rule("plants", function(plan, say)
          local room, desk, door = plan.rooms[1], plan.items[1], plan.doors[1]
          say(desk, ("%s %s %g %s %.2f"):format(desk.path, desk.role, desk.x, desk.room.name, room.area))
          say(door, ("%g %s %d %d"):format(door.width, door.exit, #door.rooms, #room.items))
        end)
        frame(translate(1, 0), { name = "L1" }, function() place(office.desk(), 4, 3, { name = "A2" }) end)
        """, status=3).stdout
    assert out == f"main.lua:7: plants: L1/A2 desk 5 R {7.9 * 5.9:.2f}\nmain.lua:1: plants: 0.9 true 1 1\n"


@pytest.mark.parametrize("frame", FRAMES)
def test_a_waiver_takes_one_finding_at_its_place(panto, frame):
    def check(waivers, status):
        return panto.run(f"""{START} frame({frame}, function()
          place(office.desk(), 3, 3) place(office.desk(), 4.5, 3)
          place(office.desk(), 6, 3)
          {waivers} end)""", status=status).stdout.splitlines()
    first, second = check("office.waive('overlap', 5.25, 3, 'one top')", 3)
    assert first.startswith("main.lua:2: overlap: ")
    assert second.startswith("main.lua:3: waived: overlap: ") and second.endswith("; reason: one top")
    assert len(check("office.waive('overlap', 6, 3, 'a') office.waive('overlap', 4.5, 3, 'b')", 0)) == 2
    lines = check("office.waive('outside', 6, 3, 'a') office.waive('overlap', 7.06, 3, 'b')", 3)
    assert [line.split(": ")[1] for line in lines] == ["overlap", "overlap", "waiver", "waiver"]


@pytest.mark.parametrize("line, words", [
    ("office.waive('overlap', 1, 1)", "needs a reason"),
    ("office.waive('overlap', 1, 1, ' ')", "needs a reason"),
    ("office.waive('overlp', 1, 1, 'why')", "did you mean 'overlap'?"),
    ("office.rule 'ada'", 'write office.rules "ada"'),
    ("office.rule('route', print)", "is taken"),
    ("office.rule('x', function(plan, say) say('oops') end)", "one of the plan's things"),
    ("office.rule('x', function(plan) return plan.items[1].x end)", "nil value"),
])
def test_a_bad_rule_or_waiver_is_an_error_at_its_line(panto, line, words):
    message = panto.error(START + ROOM + line + "\nprint()")
    assert message.startswith("main.lua:2: ") and words in message
