"""Rooms of an imported plan are picked by pointing into them."""
import ezdxf
from ezdxf.enums import TextEntityAlignment

from desktop import wait_until
from dragging import ALARM, VIEW, Editing
from test_palette import added, pick

HEAD = VIEW + """print 'ran'
local o = require "office"
sheet { units = "m" }
o.building(place(import "floor.dxf", 0, 0))
"""
PICK_ROOM, DIVIDE, PICK_EXIT = (70, 70), (162, 70), (254, 70)
TEXTS = [("Board", 1.4, 0.3), ("room", 0.9, 0.3), ("36 m2", 0, 0.5), ("carpet", -1, 0.2)]


def draw_floor(folder, texts=TEXTS):
    """A room of 6 by 6 with a name, one of 5 by 6, and a porch that is open to the right."""
    document = ezdxf.new(units=ezdxf.units.M)
    space = document.modelspace()
    for points in [[(4, -3), (-7, -3), (-7, 3), (4, 3), (4, -3)], [(-1, -3), (-1, 3)],
                   [(4, 3), (8, 3), (8, 2)], [(4, -3), (8, -3), (8, -2.5)]]:
        space.add_lwpolyline(points, dxfattribs={"layer": "A-WALL"})
    for words, y, height in texts:
        space.add_text(words, height=height).set_placement((-4, y), align=TextEntityAlignment.CENTER)
    document.saveas(folder / "floor.dxf")


def double_click(editing, point):
    editing.window.xdotool("mousemove", *editing.pixel(point), "click", "--repeat", 2, "--delay", 0, 1)


def test_rooms_are_picked_named_and_divided(panto, open_window):
    draw_floor(panto.folder)
    editing = Editing(open_window, "", head=HEAD)
    double_click(editing, (-3, -2))
    assert added(editing) == 'o.room_at("Board room", -3, -2)'
    pick(editing, PICK_ROOM)
    assert added(editing, (1, 2)) == 'o.room_at("Room 2", 1, 2)'
    editing.click((-5, -1))
    assert editing.is_refused()
    editing.click((6, 0))
    left, top, right, bottom = editing.window.wait_for(ALARM)
    assert left <= editing.pixel((8, 0))[0] <= right and abs(bottom - top - 4.5 * 40) < 20
    editing.window.key("Escape")
    pick(editing, DIVIDE)
    assert added(editing, (-1, 0), (4, 0), keys=["alt"], then=["Return"]) == "o.divide({ -1, 0, 4, 0 })"
    assert editing.body().startswith("o.divide")
    double_click(editing, (1, -2))
    assert added(editing) == 'o.room_at("Room 3", 1, -2)'
    editing.click((4, -3))
    assert "Room 3" not in editing.key("Delete")


def test_a_dividing_line_shows_and_can_be_dragged(panto, open_window):
    draw_floor(panto.folder)
    editing = Editing(open_window, "o.divide { -1, 0, 2, 0 }", head=HEAD)
    x, y = editing.pixel((1, 0))
    wait_until(lambda: editing.window.shot()[y - 1:y + 2, x].min() < 230, "the line")
    assert editing.drag((2, 0), (3, 1)) == "o.divide { -1, 0, 3, 1 }"


def test_a_room_is_named_by_the_top_of_its_stamp(panto, open_window):
    draw_floor(panto.folder, [("Studio", 1, 0.3), ("1.04", 0.5, 0.3), ("Parquet", 0, 0.3)])
    editing = Editing(open_window, "", head=HEAD)
    double_click(editing, (-3, -2))
    assert added(editing) == 'o.room_at("Studio", -3, -2)'


def test_an_exit_goes_before_the_fill_that_has_to_mind_it(panto, open_window):
    draw_floor(panto.folder)
    editing = Editing(open_window, "o.door(-4, 3)\no.fill(o.room_at('A', -3, -2))", head=HEAD)
    pick(editing, PICK_EXIT)
    editing.click((-4, 3))
    wait_until(lambda: "o.exit" in editing.body())
    assert [line[:6] for line in editing.body().splitlines()] == ["o.door", "o.exit", "o.fill"]


def test_a_name_is_free_though_another_ends_like_it(panto, open_window):
    draw_floor(panto.folder)
    editing = Editing(open_window, "", head=HEAD + 'o.room_at("Old Board room", 1, 2)\n')
    double_click(editing, (-3, -2))
    assert added(editing) == 'o.room_at("Board room", -3, -2)'


def test_a_refusal_goes_once_something_is_added(panto, open_window):
    draw_floor(panto.folder)
    editing = Editing(open_window, "", head=HEAD)
    double_click(editing, (6, 0))
    assert editing.is_refused()
    double_click(editing, (-3, -2))
    assert added(editing) and editing.status_width() < 120


def test_a_plan_that_is_only_placed_says_what_picking_needs(panto, open_window):
    draw_floor(panto.folder)
    editing = Editing(open_window, "", head=HEAD.replace("o.building", "local cad = "))
    double_click(editing, (-3, -2))
    assert editing.is_refused()


def test_a_label_keeps_clear_of_the_drawings_text(panto):
    draw_floor(panto.folder)
    y, height = map(float, panto.run(HEAD + """o.room_at("Mine", -3, -2)
      local function show(node)
        if node.text == "Mine" then print(select(2, node:bounds())) end
        for _, child in ipairs(node:children()) do show(child) end
      end
      on("finish", function() show(world) end)""").stdout.split()[1::2])
    # The drawing's "36 m2" is in the middle of the room, 0.5 high.
    assert y > 0.5 or y + height < 0
