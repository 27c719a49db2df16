"""The palette adds one call, where the user has pointed."""
import re

from desktop import wait_until
from dragging import VIEW, Editing
from support import ROOT

HEAD = VIEW + "print 'ran'\n"
OFFICE = HEAD + 'local o = require "office"\nsheet { units = "m" }\n'
HALL = 'o.room("Hall", { -6, -3, 0.137, -3, 0.137, 3, -6, 3 })\n'
CARD = (253, 253, 254)
# The middles of tiles.
ROOM, WALL, DOOR, DESK = (70, 70), (162, 70), (70, 140), (162, 305)
FIRST = ROOM


def is_open(editing):
    return tuple(editing.window.shot()[90, 18]) == CARD


def open_card(editing):
    editing.window.key("a")
    wait_until(lambda: is_open(editing), "the palette")


def pick(editing, tile):
    open_card(editing)
    editing.window.click(*tile)
    wait_until(lambda: not is_open(editing), "the palette to close")


def added(editing, *clicks, keys=(), then=()):
    """The one line that these clicks, with these keys held, and then those keys add."""
    before = editing.body().splitlines()
    for point in clicks:
        editing.click(point, *keys)
    if then:
        editing.window.key(*then)
    editing.settle()
    after = editing.body().splitlines()
    line, = [line for line in after if line not in before]
    assert [other for other in after if other != line] == before
    return line


def test_a_room_is_drawn_given_a_door_and_furnished(open_window):
    editing = Editing(open_window, HALL, head=OFFICE)
    pick(editing, ROOM)
    for point in [(0.2, -2.9), (5, -2.9), (8, 6)]:
        editing.click(point)
    editing.window.key("BackSpace")
    assert added(editing, (5.1, 1), (0.05, 1.1), (0.2, -3.1)) == \
        'o.room("Room 2", { 0.137, -3, 5, -3, 5, 1, 0.137, 1 })'
    pick(editing, DOOR)
    assert added(editing, (0.6, -1.5)) == "o.door(0.137, -1.5)"
    pick(editing, DESK)
    editing.window.key("t")
    # Against the wall's face: 5, less half of 0.1 and half of 0.8.
    assert added(editing, (4.5, -0.5)) == "place(o.desk(), 4.55, -0.5, 90)"
    # It is selected.
    assert "place(o.desk(), 4.55, -0.5, 180)" in editing.key("t")
    for _ in range(4):
        editing.key("ctrl+z")
    assert editing.body() == HALL


def test_ways_to_end_and_to_give_up(open_window):
    editing = Editing(open_window, HALL, head=OFFICE)
    pick(editing, WALL)
    assert added(editing, (2, 5), (4, 5.1), (4, 5.1)) == "o.wall({ 2, 5, 4, 5 })"
    pick(editing, WALL)
    assert added(editing, (2, 6), (4, 6.1), keys=["alt"], then=["Return"]) == "o.wall({ 2, 6, 4, 6.1 })"
    pick(editing, ROOM)
    assert added(editing, (5, -5), (8, -1), then=["Return"]) == \
        'o.room("Room 2", { 5, -5, 8, -5, 8, -1, 5, -1 })'
    # One that crosses itself is refused, and stays in hand to be put right.
    pick(editing, ROOM)
    for point in [(-8, 4), (-5, 4), (-8, 7), (-5, 7)]:
        editing.click(point)
    editing.window.key("Return")
    wait_until(lambda: editing.status_width() > 550, "a message")
    assert added(editing, then=["BackSpace", "Return"]) == 'o.room("Room 3", { -8, 4, -5, 4, -8, 7 })'
    before = editing.body()
    pick(editing, DESK)
    editing.window.key("Escape")
    editing.click((-3, 0))
    pick(editing, DESK)
    assert editing.body() == before
    assert added(editing, (-3, 1), keys=["shift", "alt"]) == "place(o.desk(), -3, 1)"
    assert added(editing, (-3, -1), keys=["alt"]) == "place(o.desk(), -3, -1)"


def test_a_symbol_has_a_picture_and_a_ghost_and_can_be_dragged_out(open_window):
    editing = Editing(open_window, "")
    open_card(editing)
    editing.window.wait_for((255, 0, 0))
    editing.window.xdotool("mousemove", *FIRST, "mousedown", 1, "mousemove", *editing.pixel((3, -2)))
    editing.window.wait_for((255, 51, 51), (504, 368, 536, 392))
    editing.window.xdotool("mouseup", 1)
    editing.settle()
    assert editing.body() == "place(s, 3, -2)\n"


def test_the_manuals_library(open_window):
    source = re.findall(r"```lua\n(.*?)```", (ROOT / "docs/libraries.md").read_text(), re.DOTALL)[-1]
    editing = Editing(open_window, source, head=HEAD)
    assert editing.drag((-2, -3), (-2, -4)).endswith("{ -6, -4, 6, -4, 6, 3 }\ngarden.gate(2, -4)\n")
    pick(editing, WALL)
    assert added(editing, (5, 2)) == "garden.gate(6, 2)"
    pick(editing, FIRST)
    assert added(editing, (0, 0), (3, 0), then=["Return"]) == "garden.fence({ 0, 0, 3, 0 })"


def test_what_is_locked_or_imported_pans(open_window, panto):
    editing = Editing(open_window, "")
    panto.command(panto.write("red.lua", "sheet { size = { 2, 2 }, background = 'red' }").name,
                  "-o", "red.png")
    for script, moves in [
        ("place(s, 0, 0, { locked = true })", False),
        ("place(s, 0, 0, { handles = false })", False),
        ("frame({ locked = true }, function() place(s, 0, 0, { locked = false }) end)", True),
        ("place(import 'red.png', 0, 0)", False),
        ("place(import 'red.png', 0, 0, { locked = false })", True),
    ]:
        editing.load(script)
        box = x0, y0, x1, y1 = (400, 220, 480, 300) if "import" in script else (384, 288, 416, 312)
        editing.window.wait_for((255, 0, 0), box)
        if moves:
            assert editing.drag((0.1, 0.1), (2.1, 0.1)) == script.replace("0, 0", "2, 0")
        else:
            editing.window.drag(404, 296, 484, 296)
            editing.window.wait_for((255, 0, 0), (x0 + 80, y0, x1 + 80, y1))
            assert editing.body() == script
            editing.window.key("f")
            editing.window.wait_for((255, 0, 0), box)
        editing.window.xdotool("key", "Escape", "mousemove", 700, 100)


def test_a_dimension_and_a_column_have_bodies(open_window):
    script = HALL + "o.dimension(-6, -3, 0.137, -3, { offset = %s })\no.column(%s)\n"
    editing = Editing(open_window, script % (-1, "-3, 0"), head=OFFICE)
    assert editing.drag((-2, -4), (-2, -5)) == script % (-2, "-3, 0")
    assert editing.drag((-3, 0), (-2, 1)) == script % (-2, "-2, 1")


TRUSTED = """
local function count(name) local f = io.open(name, "a+") f:write "x" f:seek "set" return #f:read "a" end
io.stdout:write "out\\n" io.stderr:write "err\\n" io.write "written\\n"
io.output "output" io.write(#"ab") io.close()
assert(os.rename("output", "renamed") and io.open("renamed", "r+"):read "n" == 2)
assert(not io.open("output", "r+"))
assert(os.remove "renamed" and not io.open("renamed", "r+"))
assert(os.execute "printf x >> executed")
local pipe = io.popen "printf x >> piped; echo 1"
local y = pipe:read "n"
assert(pipe:close())
local lfs = require "lfs"
assert(lfs.mkdir("made" .. count "opened"))
translate(1, 1)
place(s, 1, y)
"""


def test_unseen_runs_of_a_trusted_script_leave_no_trace(open_window, panto):
    editing = Editing(open_window, TRUSTED, "--trusted")
    assert editing.drag((1, 1), (3, 1)) == TRUSTED.replace("s, 1, y", "s, 3, y")
    for words in ["ran\n", "out\n", "err\n", "written", "only returns a transform"]:
        assert editing.window.log().count(words) == 2
    assert [(panto.folder / name).read_text() for name in ["executed", "piped"]] == ["xx"] * 2
    assert sorted(path.name for path in panto.folder.glob("made*")) == ["made1", "made2"]
    assert (panto.folder / "opened").read_text() == "xx"
