"""Finding the building in a DXF. Expected areas and places come from the maths that drew each plan."""
import math
import re

import ezdxf
import pytest

from floorplans import DOORS, LAYERS, UNITS, WALLS, WINDOWS, Plan, faults, random_style, survey_script

HEAD = "local office = require 'office' sheet { units = 'm' }\n"
FIND = HEAD + "local cad = place(import 'a.dxf', 0, 0) office.building(cad)\n"
ROOMS = FIND + "local west, east = office.room_at('West', 2, 2), office.room_at('East', 8, 2)\n"


def numbers(text):
    return [float(number) for number in re.findall(r"-?\d+\.?\d*", text)]


def areas(panto, script):
    return pytest.approx(numbers(panto.run(script).stdout), rel=1e-3)


def findings(panto, script):
    return panto.run(script, status=3).stdout.splitlines()


def box(space, x0, y0, x1, y1, layer="A-WALL"):
    space.add_lwpolyline([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], close=True, dxfattribs={"layer": layer})


def drawing(panto, boxes=(), more=None):
    document = ezdxf.new(units=ezdxf.units.M)
    document.linetypes.add("DASHED", [0.15, 0.1, -0.05])
    space = document.modelspace()
    for x0, y0, x1, y1 in boxes:
        box(space, x0, y0, x1, y1)
    if more:
        more(space)
    document.saveas(panto.folder / "a.dxf")


def suite(panto, south=((-0.2, -0.2, 10.4, 0),), more=None):
    """Two rooms of 5 by 4 m, with a corridor of 1.5 m to their north whose west end has a door. The west
    room has a window, and a door at x = 3.5 to 4.4 that swings in. The east one has a column and a bare
    doorway."""
    def openings(space):
        space.add_arc((4.4, 4), 0.9, 180, 270, dxfattribs={"layer": "A-DOOR", "linetype": "DASHED"})
        space.add_arc((-0.2, 4.4), 1, 90, 180, dxfattribs={"layer": "A-DOOR"})
        space.add_line((-0.1, 1), (-0.1, 3), dxfattribs={"layer": "A-GLAZ"})
        space.add_line((0, 3.3), (5, 3.3), dxfattribs={"layer": "A-WALL", "linetype": "DASHED"})
        if more:
            more(space)
    drawing(panto, [*south, (-0.2, 0, 0, 1), (-0.2, 3, 0, 4.4), (-0.2, 5.4, 0, 5.7),
                    (-0.2, 5.7, 10.4, 5.9), (10.2, 0, 10.4, 5.7), (5, 0, 5.2, 4), (0, 4, 3.5, 4.2),
                    (4.4, 4, 9, 4.2), (10, 4, 10.2, 4.2), (6.5, 1, 7, 1.5)], openings)


@pytest.mark.parametrize("seed", range(len(WALLS)), ids=WALLS)
def test_each_style_of_drafting(panto, seed):
    plan = Plan(seed, random_style(seed, walls=WALLS[seed], doors=DOORS[seed % len(DOORS)],
                                   windows=WINDOWS[seed % len(WINDOWS)], layers=LAYERS[seed],
                                   unit=list(UNITS)[seed % 5]))
    plan.save(panto.folder / "a.dxf")
    move = ["identity", "translate(3, 4) * rotate(31) * scale(-1, 1)"][seed % 2]
    script = survey_script(plan, "a.dxf", ["m", "ft", "mm"][seed % 3], move)
    assert faults(plan, panto.run(script).stdout) == []


@pytest.mark.parametrize("move", ["scale(2.5)", "scale(0.5) * rotate(70)", "scale(1.1, 0.95)"])
def test_any_scale(panto, move):
    plan = Plan(1, random_style(1, walls="lines", doors="leaf", layers=LAYERS[0], angle=0))
    plan.save(panto.folder / "a.dxf")
    assert faults(plan, panto.run(survey_script(plan, "a.dxf", "m", move)).stdout) == []


def test_in_frames_in_symbols_and_on_pages(panto):
    suite(panto)
    assert areas(panto, HEAD + """local plan = import 'a.dxf'
        page('A', function()
          local cad
          frame(translate(100, 0) * rotate(90), function() cad = place(plan, 0, 0) end)
          frame(translate(7, 7), function() office.building(cad) end)
          print(office.room_at('West', 98, 2):area())
          cad:set { transform = translate(50, 0) }
          frame(translate(100, 50), function() print(office.room_at('East', -2, 8):area()) end)
        end)
        local base = symbol('base', function()
          office.building(place(plan, 0, 0))
          office.divide { 0, 1, 5, 1 }
          office.room_at('South', 2, 0.5)
        end)
        page('B', function()
          place(base, 30, 0, 45)
          print(office.figures().area)
        end)""") == [20, 19.75, 5]


def test_one_floor_of_several(panto):
    suite(panto, more=lambda space: box(space, 20, 0, 30, 6))
    assert areas(panto, FIND + "print(office.room_at('Other', 25, 2):area())") == [60]
    part = FIND.replace("'a.dxf'", "('a.dxf', { area = { -2, -1, 14, 8 } })")
    assert areas(panto, part + "print(office.room_at('West', 2, 2):area())") == [20]
    assert "is outside the building" in panto.error(part + "office.room_at('Other', 25, 2)")


def test_openings_in_a_round_wall(panto):
    def rotunda(space):
        for radius in 5, 5.3:
            for start, end in (10, 90), (115, 360):
                space.add_arc((0, 0), radius, start, end, dxfattribs={"layer": "A-WALL"})
        space.add_arc((0, 0), 5.15, 90, 115, dxfattribs={"layer": "A-GLAZ"})
    drawing(panto, more=rotunda)
    assert areas(panto, FIND + """print(office.room_at('Hall', 1, 1):area())
        office.rule('count', function(plan) print(#plan.doors, #plan.windows) end)""") == [25 * math.pi, 1, 1]


def test_a_curtain_wall_closes_and_lights_its_rooms(panto):
    suite(panto, south=[],
          more=lambda space: space.add_line((-0.2, 0), (10.4, 0), dxfattribs={"layer": "A-GLAZ"}))
    assert areas(panto, ROOMS + """office.rules { daylight = 3 } place(office.desk(), 8.5, 1)
        print(west:area(), east:area())""") == [20, 19.75]


def test_tiles_and_treads_on_the_layer_of_the_walls(panto):
    def floor(space):
        for x0, x1 in (0, 8), (-0.2, 8.2):
            box(space, x0, x0, x1, x1, layer="0")
        for i in range(1, 10):
            space.add_line((0.8 * i, 0), (0.8 * i, 2.9))
            space.add_line((0, 4 + 0.28 * i), (1.2, 4 + 0.28 * i))
        for y in 0.9, 1.8, 2.9:
            space.add_line((0, y), (8, y))
    drawing(panto, more=floor)
    assert areas(panto, FIND + "print(office.room_at('Hall', 4, 6):area())") == [64]


def path(space, *numbers, layer="0"):
    """Loose lines from point to point."""
    points = list(zip(numbers[::2], numbers[1::2]))
    for a, b in zip(points, points[1:]):
        space.add_line(a, b, dxfattribs={"layer": layer})


def loose_box(space, x0, y0, x1, y1):
    path(space, x0, y0, x1, y0, x1, y1, x0, y1, x0, y0)


def hall(panto, more, thickness=0.3):
    """Surveys a hall of 8 by 4 m on layer 0, whose south wall lacks the part from x = 2 to 6."""
    def walls(space):
        t = thickness
        path(space, 2, 0, 0, 0, 0, 4, 8, 4, 8, 0, 6, 0)
        path(space, 2, -t, -t, -t, -t, 4 + t, 8 + t, 4 + t, 8 + t, -t, 6, -t)
        more(space)
    drawing(panto, more=walls)
    return areas(panto, FIND + """print(office.room_at('Hall', 4, 3):area())
        office.rule('count', function(plan) print(#plan.doors, #plan.windows) end)""")


def splayed_window(space):
    path(space, 2, 0, 1.85, -0.3)
    path(space, 6, 0, 6.15, -0.3)
    for y in -0.13, -0.17:
        path(space, 2 + y / 2, y, 6 - y / 2, y)


def rebated_window(space, layer="0"):
    path(space, 2, 0, 2, -0.2, 2.1, -0.2, 2.1, -0.3, 2, -0.3)
    path(space, 6, 0, 6, -0.2, 5.9, -0.2, 5.9, -0.3, 6, -0.3)
    for y in -0.12, -0.16:
        path(space, 2, y, 6, y, layer=layer)


def rebated_window_on_its_layer(space):
    for x, way in (2, 1), (6, -1):
        path(space, x, 0, x + 0.3 * way, 0, x + 0.3 * way, -0.2, x + 0.4 * way, -0.2, x + 0.4 * way, -0.3,
             x, -0.3)
    for y in 0, -0.12, -0.16:
        path(space, 2.3, y, 5.7, y, layer="A-GLAZ")


def window_without_jambs(space):
    for y in 0, -0.13, -0.17, -0.3:
        path(space, 2, y, 6, y)


def windows_in_a_cavity_wall(space):
    path(space, 2, -0.1, -0.1, -0.1, -0.1, 4.1, 8.1, 4.1, 8.1, -0.1, 6, -0.1)
    loose_box(space, 3, -0.3, 5, 0)
    path(space, 3, -0.1, 5, -0.1)
    for jamb, pier in (2, 3), (6, 5):
        path(space, jamb, 0, jamb, -0.3)
        for y in -0.18, -0.22:
            path(space, jamb, y, pier, y)


@pytest.mark.parametrize("draw, count", [
    (splayed_window, 1), (rebated_window, 1), (rebated_window_on_its_layer, 1), (window_without_jambs, 1),
    (windows_in_a_cavity_wall, 2)])
def test_windows_between_any_jambs(panto, draw, count):
    assert hall(panto, draw) == [32, 0, count]


def test_window_blocks_and_a_pier_in_a_thick_wall(panto):
    def south(space):
        block = space.doc.blocks.new("B1")
        box(block, 0, -0.6, 1.2, 0, layer="0")
        path(block, 0, -0.3, 1.2, -0.3)
        box(space, 3.2, -0.6, 4.8, 0, layer="0")
        for jamb, start in (2, 2), (6, 4.8):
            path(space, jamb, 0, jamb, -0.6)
            space.add_blockref("B1", (start, 0))
    assert hall(panto, south, thickness=0.6) == [32, 0, 2]


def plain_south(space):
    path(space, 2, 0, 6, 0)
    path(space, 2, -0.3, 6, -0.3)


def desk_of_loose_lines(space):
    loose_box(space, 0, 0, 1.6, 0.8)


def corner_desk(space):
    space.add_lwpolyline([(3, 0), (4.6, 0), (4.6, 0.7), (3.7, 0.7), (3.7, 1.6), (3, 1.6)], close=True)


def crossed_cupboard(space):
    loose_box(space, 3, 0.02, 4.2, 0.42)
    path(space, 3, 0.02, 4.2, 0.42)
    path(space, 3, 0.42, 4.2, 0.02)


def free_shelf(space):
    box(space, 1, 1, 1.4, 2.8, layer="0")


def grid_axis(space):
    path(space, 3, -2, 3, 6)
    space.add_circle((3, -2.4), 0.4)


@pytest.mark.parametrize("draw", [desk_of_loose_lines, corner_desk, crossed_cupboard, free_shelf, grid_axis])
def test_what_shares_the_layer_of_the_walls_is_passed_over(panto, draw):
    assert hall(panto, lambda space: [plain_south(space), draw(space)]) == [32, 0, 0]


def test_a_closet_of_a_desks_size_is_a_room(panto):
    def closet(space):
        plain_south(space)
        path(space, 0, 1.5, 1, 1.5, 1, 0)
        box(space, 0, 0, 0.9, 1.4, layer="0")
    hall(panto, closet)
    assert areas(panto, FIND + "print(office.room_at('WC', 0.5, 0.5):area())") == [0.9 * 1.4]


def test_a_wall_between_two_columns_is_no_window(panto):
    def partition(space):
        plain_south(space)
        for x in 2, 5:
            box(space, x, 1, x + 0.4, 1.4, layer="0")
        for y in 1.15, 1.25:
            path(space, 2.4, y, 5, y)
    assert hall(panto, partition) == [32 - 2 * 0.4 ** 2 - 2.6 * 0.1, 0, 0]


def door_in_the_south(space):
    path(space, 2, 0, 3, 0, 3, -0.3, 2, -0.3)
    path(space, 6, 0, 4, 0, 4, -0.3, 6, -0.3)


def leaf_as_a_box(space):
    space.add_arc((3, -0.3), 1, 270, 360)
    box(space, 3, -1.3, 3.04, -0.3, layer="0")


def thresholds(space):
    space.add_arc((3, -0.3), 1, 270, 360)
    path(space, 3, -1.3, 3, -0.3, 4, -0.3)
    path(space, 3, 0, 4, 0)


@pytest.mark.parametrize("draw", [leaf_as_a_box, thresholds])
def test_the_lines_of_a_door_leave_its_doorway_open(panto, draw):
    assert hall(panto, lambda space: [door_in_the_south(space), draw(space)]) == [32, 1, 0]
    panto.run(FIND + """office.room_at('Hall', 4, 3) office.exit(3.5, 0)
        office.rules { route = 0.9 } place(office.chair(), 6, 2)""")


def test_two_doorways_on_either_side_of_a_partition(panto):
    drawing(panto, [(-0.2, -0.2, 8.2, 0), (-0.2, 6, 8.2, 6.2), (-0.2, 0, 0, 6), (8, 0, 8.2, 6),
                    (3.95, 0, 4.05, 4.1), (0, 4, 3.05, 4.1), (4.87, 4, 8, 4.1)])
    assert areas(panto, FIND + """office.rule('widths', function(plan)
        for _, door in ipairs(plan.doors) do print(door.width) end end)""") == [0.82, 0.9]


def test_a_core_is_no_part_of_the_floor_around_it(panto):
    def core(space):
        for a, b in (0, 12), (-0.2, 12.2), (4, 8), (4.2, 7.8):
            box(space, a, a, b, b)
    drawing(panto, more=core)
    assert areas(panto, FIND + """office.room_at('Floor', 1, 1) print(office.figures().area)
        office.room_at('Core', 6, 6) print(office.figures().area)""") == [128, 128 + 3.6 ** 2]


def test_what_was_found_counts_in_the_rules(panto):
    suite(panto)
    for line, expected in [
        ("place(office.cabinet(), 4, 3.5)", "door-swing: cabinet at (4, 3.5) is"),
        ("place(office.plant(), 9.5, 3.5)", "from the door at (9.5, 4.1), which needs 0.5 m free"),
        ("place(office.desk(), 4.3, 1)", "outside: desk at (4.3, 1) is 0.1 m into a wall"),
        ("place(office.plant(), 6.75, 1.7)", "into the column at (6.75, 1.25)"),
        ("place(office.plant(), 12, 2)", "is in no room"),
        ("office.rules { door = 0.95 }", "door-width: the door at (3.95, 4.1) is 0.9 m wide"),
        ("office.rules { daylight = 3 } place(office.desk(), 3.9, 2)", "is 4 m from a window"),
        ("office.rules { daylight = 3 } place(office.desk(), 8.5, 1)", "'East' has 1 desk and no window"),
        ("office.rules { route = 0.8 } office.exit(0, 5) place(office.chair(), 8, 2) "
         "place(office.cabinet { width = 0.8, depth = 0.9 }, 7, 5.25)", "narrows to 0.6 m"),
        ("office.room_at('Twin', 3, 3)", "'Twin' shares its floor with the room 'West'"),
    ]:
        found = findings(panto, ROOMS + line)
        assert len(found) == 1 and expected in found[0], line
    touching = "place(office.desk(), 4.2, 0.4) place(office.plant(), 7, 5.35)"
    panto.run(ROOMS + "office.rules { door = 0.9 } " + touching)


def test_travel_goes_through_an_unnamed_corridor_and_across_dividing_lines(panto):
    suite(panto)
    script = FIND + """office.divide { 5.2, 3, 10.2, 3 } office.divide { 2, 4.2, 2, 5.7 } office.exit(0, 5)
        print(office.room_at('South', 8, 2):area())
        place(office.chair(), 8, 2) print(office.figures().travel)"""
    assert areas(panto, script) == [14.75, math.hypot(1, 2) + 0.2 + math.hypot(9.1, 0.7)]


def open_corridor(panto):
    """A room of 4 by 4 m. Its door leads east to a corridor with no east wall, whose north end has a door
    to a lobby."""
    def doors(space):
        space.add_arc((4, 1), 1, 90, 180, dxfattribs={"layer": "A-DOOR"})
        space.add_arc((5, 4), 1, 270, 360, dxfattribs={"layer": "A-DOOR"})
    drawing(panto, [(-0.2, -0.2, 4.2, 0), (-0.2, 0, 0, 4), (4, 0, 4.2, 1), (4, 2, 4.2, 4), (-0.2, 4, 5, 4.2),
                    (6, 4, 8.2, 4.2), (4, 4.2, 4.2, 7), (8, 4.2, 8.2, 7), (4, 7, 8.2, 7.2)], doors)
    return FIND + "office.room_at('Room', 2, 2) office.exit(5.5, 4.1) place(office.chair(), 2, 1.5)\n"


def test_an_exit_beyond_a_floor_that_is_open_to_the_outside(panto):
    script = open_corridor(panto) + """print(office.figures().travel)
        on("finish", function() print((select(2, world:find("door"):bounds()))) end)"""
    travel, arrow = numbers(panto.run(script).stdout)
    assert travel == pytest.approx(math.hypot(2.2, 0.5) + math.hypot(1.3, 2.1), rel=0.01) and arrow > 4.2


def test_furniture_may_touch_a_wall_that_is_a_little_out_of_true(panto):
    suite(panto)
    panto.run(ROOMS + "place(office.desk(), 4.201, 1)")
    assert "0.005 m into a wall" in findings(panto, ROOMS + "place(office.desk(), 4.205, 1)")[0]


def test_furniture_across_a_wall_of_one_line(panto):
    drawing(panto, [(0, 0, 4, 4), (4, 0, 8, 4)])
    assert "desk at (4.3, 2) is across a wall" in findings(panto, FIND + "place(office.desk(), 4.3, 2)")[0]


def test_a_door_with_a_wall_at_one_side_only(panto):
    def door(space):
        space.add_line((0, 2), (2, 2), dxfattribs={"layer": "A-WALL"})
        space.add_line((2.9, 2), (2.9, 2.9), dxfattribs={"layer": "A-DOOR"})
        space.add_arc((2.9, 2), 0.9, 90, 180, dxfattribs={"layer": "A-DOOR"})
    drawing(panto, [(0, 0, 9, 6)], door)
    found = findings(panto, FIND + "office.room_at('Room', 5, 5) place(office.plant(), 2.5, 2.6)")
    assert len(found) == 1 and "into the swing of the door at (2.45, 2)" in found[0]


@pytest.mark.parametrize("hinges", [[(3, 1)], [(3, 1), (4.8, -1)]], ids=["single", "double"])
def test_a_door_in_a_screen_closes_its_lobby(panto, hinges):
    def screen(space):
        path(space, 2, 2.1, 6, 2.1, layer="MISC")
        for x, sign in hinges:
            path(space, x, 2.1, x, 3, layer="MISC")
            space.add_arc((x, 2.1), 0.9, 45 - 45 * sign, 135 - 45 * sign, dxfattribs={"layer": "MISC"})

    # The lobby's walls turn away at its mouth, so they have no ends there.
    def walls(space):
        path(space, 0, 2, 0, 8, 8, 8, 8, 2, 6, 2, 6, -2, 2, -2, 2, 2, 0, 2, layer="A-WALL")
        path(space, 0, 2.2, 2, 2.2, 2, 2, layer="A-WALL")
        path(space, 8, 2.2, 6, 2.2, 6, 2, layer="A-WALL")
        screen(space)
    drawing(panto, more=walls)
    assert [4 * 4.1, 0.9 * len(hinges)] == areas(panto, FIND + """print(office.room_at('Lobby', 4, 0):area())
        office.rule('doors', function(plan) print(plan.doors[1].width, plan.doors[2] and 1 or "") end)""")


def test_a_frame_is_no_part_of_a_doors_width(panto):
    def door(space):
        space.add_line((3.05, 0), (3.05, 0.75), dxfattribs={"layer": "A-DOOR"})
        space.add_arc((3.05, 0), 0.75, 0, 90, dxfattribs={"layer": "A-DOOR"})
    suite(panto, [(-0.2, -0.2, 3, 0), (3.85, -0.2, 10.4, 0)], door)
    [found] = findings(panto, FIND + "office.rules { door = 0.8 }")
    assert "is 0.75 m wide inside its frame" in found


def test_fill_keeps_off_stairs_and_counters(panto):
    def fittings(space):
        for x in range(9):
            path(space, 0.3 * x, 0, 0.3 * x, 9, layer="A-FLOR-STRS")
        box(space, 7, 0.5, 7.6, 8.5, layer="A-FLOR-CASE")
    drawing(panto, [(0, 0, 14, 9)], fittings)
    spans = numbers(panto.run(FIND + """office.fill(office.room_at('Hall', 5, 5))
        office.rule('list', function(plan)
          for _, item in ipairs(plan.items) do
            local x, _, w = region(item.points):bounds()
            print(x, x + w)
          end
        end)""").stdout)
    assert len(spans) > 40
    assert all(2.4 <= low and (high <= 7 or low >= 7.6) for low, high in zip(spans[::2], spans[1::2]))


def surveyed(panto, more):
    """The area of a hall of 10 by 6 m, and its counts of doors and columns."""
    drawing(panto, [(0, 0, 10, 6)], more)
    return areas(panto, FIND + """print(office.room_at('Hall', 5, 3):area())
        office.rule('count', function(plan) print(#plan.doors, #plan.columns) end)""")


@pytest.mark.parametrize("layer, boxes", [
    ("S-COLS", [(x, y, x + 0.3, y + 0.9) for x in (6, 8) for y in (1, 4.1)]),
    ("S-COLS", [(0.4, 0.4, 1, 1)]),
    ("S-COLS", [(7, 3, 7.08, 3.08)]),
    ("STRUCTURE", [(7, 3, 7.6, 3.6)])], ids=["oblong", "near a corner", "a post", "structural"])
def test_columns_that_are_easily_mistaken(panto, layer, boxes):
    area = 60 - sum((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in boxes)
    assert [area, 0, len(boxes)] == surveyed(panto, lambda space: [box(space, *b, layer) for b in boxes])


@pytest.mark.parametrize(
    "layer", ["Demountable Partitions", "A-WALL-STAIR", "Structural - Bearing", "B-7100-WALL"])
def test_other_names_for_walls(panto, layer):
    assert [42, 0, 0] == surveyed(panto, lambda space: box(space, 7, 0, 7.1, 6, layer))


@pytest.mark.parametrize("name, layer, doors", [
    ("Single-Flush - 900-3101-Level 1 Furniture Plan", "0", 1), ("Stair door", "0", 1),
    ("Oak with vision light", "A-DOOR", 1), ("Door tag", "A-DOOR", 0), ("Corner desk", "0", 0)])
def test_the_name_of_a_block(panto, name, layer, doors):
    def door(space):
        block = space.doc.blocks.new(name)
        block.add_line((0, 0), (0, 0.9))
        block.add_arc((0, 0), 0.9, 0, 90)
        space.add_blockref(name, (1, 0), {"layer": layer})
    assert [60, doors, 0] == surveyed(panto, door)


def test_the_buildings_own_faults_come_last(panto):
    suite(panto)
    found = findings(panto, ROOMS + "office.rules { door = 0.95, daylight = 3 } place(office.desk(), 8.5, 1)")
    assert [line.split(": ")[1] for line in found] == ["daylight", "door-width"]


def test_a_name_that_the_drawing_has_is_not_written_again(panto):
    suite(panto, more=lambda space: space.add_text("WEST", height=0.3).set_placement((1, 1)))
    words = panto.export(ROOMS, "a.svg").read_text()
    assert ">West<" not in words and ">East<" in words and words.count(" m²<") == 2


def test_letters_that_an_area_cuts_are_no_walls(panto):
    drawing(panto, [(0, 0, 6, 4)], lambda space: space.add_text(
        "HHH", height=0.8, dxfattribs={"layer": "A-WALL"}).set_placement((4.5, 2)))
    cropped = FIND.replace("import 'a.dxf'", "import('a.dxf', { area = { -1, -1, 7.1, 6 } })")
    assert areas(panto, cropped + "print(office.room_at('Room', 1, 1):area())") == [24]


def test_a_dividing_line_may_end_beside_a_wall(panto):
    suite(panto, more=lambda space: space.add_line((2, 0), (2, 2), dxfattribs={"layer": "A-WALL"}))
    script = FIND + "office.divide { 1.9, 2.1, 1.9, 3.8 } print(office.room_at('A', 1, 1):area())"
    assert float(panto.run(script).stdout) == pytest.approx(2 * 2 + 1.9 * 2, abs=0.02)


def test_dividing_lines_do_not_reach_through_a_wall(panto):
    suite(panto)
    script = FIND + """office.divide { 5.2, 3.92, 10.2, 3.92 } office.divide { 4.92, 4.2, 4.92, 5.7 }
        print(office.room_at('West', 2, 2):area())"""
    assert float(panto.run(script).stdout) == pytest.approx(20, abs=0.003)


def test_the_script_adds_to_what_was_found(panto):
    suite(panto)
    script = FIND + """office.wall { 2, 0, 2, 4 } office.exit(0, 5) office.rules { route = 0.7 }
        print(office.room_at('Cell', 1, 2):area()) place(office.chair(), 1, 2)"""
    area, finding = findings(panto, script)
    assert float(area) == pytest.approx(1.95 * 4, rel=1e-3)
    assert "'Cell' is furnished and has no way in" in finding
    panto.run(script + " office.door(1, 4.1, { style = 'open' })")


def test_fill_the_schedule_and_the_summary(panto):
    suite(panto)
    script = ROOMS + "office.rules 'ada' office.exit(0, 5) print((office.fill(west)))"
    count = int(panto.run(script).stdout)
    assert count >= 3 and f"West,desk,{count}," in panto.export(script, "a.csv").read_text()
    summary = panto.export(script + " office.summary()", "a.svg", "--page", "Summary").read_text()
    assert "39.75" in summary


def test_nothing_is_drawn_again(panto):
    suite(panto)
    view = "view(-2, -1, 14, 8) "
    bare = panto.picture(HEAD + view + "place(import 'a.dxf', 0, 0)", renderer="cairo")
    found = panto.picture(FIND + view + "office.divide { 0, 1, 5, 1 } "
                          "office.room_at('A', 2, 2, { floor = 'none', label = false })", renderer="cairo")
    assert bare.std() > 0 and (bare == found).all()


def test_a_leak_says_where_and_its_advice_closes_it(panto):
    suite(panto, south=[(-0.2, -0.2, 1, 0), (4, -0.2, 10.4, 0)])
    message = panto.error(ROOMS)
    assert message.startswith("main.lua:3: office.room_at: 'West' leaks to the outside between")
    assert "(1, -0.1)" in message and "(4, -0.1)" in message
    advice = re.search(r"office\.divide {.*}", message)[0]
    assert areas(panto, f"{FIND}{advice} print(office.room_at('West', 2, 2):area())") == [20.3]
    assert panto.run(FIND + "print((pcall(office.room_at, 'West', 2, 2)))").stdout == "false\n"


def test_a_whole_wall_that_is_missing(panto):
    suite(panto, south=[(5, -0.2, 10.4, 0)])
    x0, y0, x1, y1 = numbers(re.search(r"office\.divide {.*}", panto.error(ROOMS))[0])
    assert sorted([x0, x1]) == pytest.approx([0, 5], abs=0.25) and abs(y0) < 0.3 and abs(y1) < 0.3


@pytest.mark.parametrize("script, message", [
    (FIND + "office.room_at('A', 5.1, 2)", "(5.1, 2) is in a wall"),
    (FIND + "office.room_at('A', 15, 2)", "(15, 2) is outside the building"),
    (FIND + "office.exit(40, 5)", "there is no door near (40, 5); the nearest is at (9.5, 4.1)"),
    (FIND + "office.building(cad, { walls = { 'A-WAL' } })", "layer 'A-WAL'; did you mean 'A-WALL'?"),
    (FIND + "office.building(cad, { walls = 'A-DOOR' })", "the drawing has no walls on those layers"),
    (FIND + "office.building(import 'a.dxf')", "it needs a drawing that has been placed"),
    (FIND + "office.divide { 1, 1 }", "it needs 2 different points"),
    (HEAD + "\noffice.room_at('A', 1, 1)", "call office.building first"),
], ids=lambda value: value[-20:])
def test_mistakes(panto, script, message):
    suite(panto)
    error = panto.error(script)
    assert error.startswith("main.lua:3: office.") and message in error


@pytest.mark.parametrize("doors, unit, stated", [
    ("leaf", "in", "mm"), ("arc", "mm", "m"), ("block", "cm", "mm"), ("gap", "m", "mm"), ("gap", "cm", "m")])
def test_the_wrong_unit_is_refused_and_the_right_one_named(panto, doors, unit, stated):
    Plan(2, random_style(2, walls="lines", doors=doors, unit=unit)).save(panto.folder / "a.dxf", stated)
    assert f'import it with {{ units = "{unit}" }}' in panto.error(FIND)


def test_layers_can_be_named(panto):
    def screen(space):
        space.add_line((2, 0), (2, 4), dxfattribs={"layer": "x$0$Screens"})
    suite(panto, more=screen)
    script = HEAD + "office.building(place(import 'a.dxf', 0, 0), %s) print(office.room_at('A', 1, 1):area())"
    assert areas(panto, script % "{}") == [20]
    assert areas(panto, script % "{ walls = { 'a-wall', 'Screens' } }") == [8]


def test_memo_goes_by_the_function_and_its_arguments(panto):
    assert panto.run("""local memo, calls = require('panto').memo, 0
        local function work(node) calls = calls + 1 return { node and #node:children() } end
        local function dot(radius) return symbol('s', function() circle(0, 0, radius) end) end
        for _, node in ipairs { place(dot(1), 0, 0), place(dot(1), 5, 5), place(dot(2), 0, 0) } do
          local result = memo(work, node)
          print(result[1], calls)
          result[1] = 'spoiled'
        end
        for _, value in ipairs { 1, 1, 1.5, '1' } do memo(work, nil, value) end
        print(calls, memo(function() return { 7 } end, nil, 1)[1])
        print(select(2, pcall(memo, function() return { print } end)))
    """).stdout.split()[:10] == "1 1 1 1 1 2 5 7 main.lua:11: memo:".split()


@pytest.mark.parametrize("presets", ["'ada'", "'ibc'", "'asr', 'asr-escape'"])
def test_a_plan_shows_before_its_exit_is_picked(panto, presets):
    suite(panto)
    script = ROOMS + f"office.rules({presets}) place(office.workstation(), 2, 2)\n"
    asked = [line for line in findings(panto, script) if "no exit" in line]
    assert len(asked) == 1 and asked[0].startswith("main.lua:2: ") and "office.exit(x, y)" in asked[0]
    panto.run(script + "office.exit(-0.1, 4.9)")
