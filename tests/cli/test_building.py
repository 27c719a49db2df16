"""Curved and glass walls, zones, fixtures and footprints."""
import math

import ezdxf
import pytest

OFFICE = 'local office = require "office" sheet { units = "m" }\n'
PLAN = OFFICE + 'local survey = require("office.plans").survey\n'
HALL = "local room = office.room('R', { 0, 0, 10, 0, 10, 6, 0, 6 })\n"
DISC = "curve(circle(0, 0, 6, { visible = false }))"
FRAMES = ["translate(0, 0)", "translate(3, 1) * rotate(31) * scale(-1, 1)"]


def numbers(panto, script):
    return [float(word) for word in panto.run(PLAN + script, "-o", "a.svg").stdout.split()]


def test_areas_of_curved_rooms_and_zones(panto):
    assert numbers(panto, f"""
        print(office.room('Disc', {DISC}, {{ wall = 0.3 }}):area())
        print(office.room('D', curve 'M 20 0 H 24 A 2 2 0 0 1 24 4 H 20'):area())
        print(office.zone('Z', {{ 0, 0, 2, 0, 2, 3, 0, 3 }}):area())
        print(office.zone('Parabola', curve 'M 30 0 Q 33 8 36 0'):area())
    """) == pytest.approx([math.pi * 5.85 ** 2, 3.95 * 3.9 + math.pi * 1.95 ** 2 / 2, 6, 16], rel=1e-3)


@pytest.mark.parametrize("frame", FRAMES)
def test_a_round_wall_with_a_door_is_two_arcs_in_dxf(panto, frame):
    script = f"local c = {DISC} frame({frame}, function() office.room('R', c) office.door(6, 0) end)"
    drawing = ezdxf.readfile(panto.export(OFFICE + script, "a.dxf"))
    [walls] = drawing.modelspace().query("HATCH[layer=='walls']")
    [outline] = walls.paths
    corners = list(outline.vertices)
    radii = {round(math.dist(a[:2], b[:2]) / 2 / abs(math.sin(2 * math.atan(a[2]))), 3)
             for a, b in zip(corners, corners[1:] + corners[:1]) if a[2]}
    assert radii == {5.95, 6.05} and len(corners) <= 10


@pytest.mark.parametrize("frame", FRAMES)
def test_openings_lie_on_the_chord_of_a_bend(panto, frame):
    assert numbers(panto, f"""
        local c, p = {DISC}, {{}}
        for i = 0, 47 do p[#p + 1] = {{ coords.polar(8, i * 7.5) }} end
        frame({frame}, function()
          office.room('Faceted', p) office.room('Round', c)
          office.door(8, 0) office.door(0, 6) office.window(-6, 0, {{ width = 6 }})
        end)
        for _, opening in ipairs(survey().openings) do
          print(coords.to_polar((({frame}):inverse() * opening.frame):apply(0, 0)) + 0,
            opening.clear[2] - opening.clear[1])
        end
    """) == pytest.approx([8 - 0.45 * math.tan(math.radians(3.75)), 0.9, math.sqrt(36 - 0.45 ** 2), 0.9,
                           math.sqrt(27), 6], abs=1e-4)


@pytest.mark.parametrize("frame", FRAMES)
def test_a_door_in_a_bend_is_as_wide_at_both_faces(panto, frame):
    panto.run(OFFICE + f"""office.rules {{ route = 1, door = 0.9 }}
        local c, p = {DISC}, {{}}
        for i = 0, 11 do p[#p + 1] = {{ coords.polar(4, i * 30) }} end
        frame({frame}, function()
          for i, outline in ipairs {{ c, p }} do
            frame(translate(20 * i, 0), function()
              office.room('R', outline, {{ wall = 0.3 }}) office.door(8 - 2 * i, 0, {{ exit = true }})
              place(office.workstation(), 0, 0)
            end)
          end
        end)""")


def test_openings_that_do_not_fit(panto):
    assert "past the end" in panto.error(OFFICE + HALL + "office.door(0.2, 0)")
    assert "past the end" in panto.error(
        OFFICE + "office.wall(curve 'M 0 0 A 3 3 0 0 1 3 3') office.door(0.1, 0)")
    assert "office.door" in panto.error(
        OFFICE + f"office.room('R', {DISC}) office.door(6, 0, {{ width = 13 }})")


def test_glass_takes_the_place_of_a_rooms_wall(panto):
    assert panto.run(OFFICE + HALL + """
        office.wall({ 2, 0, 10, 0, 10, 4 }, { glass = true }) office.door(5, 0) office.wall { 7, 0, 7, 6 }
        on("finish", function()
          local walls, glass = region(world:find "walls"), region(world:find "glass")
          for _, p in ipairs { { 1.9, 0 }, { 2.1, 0 }, { 5, 0 }, { 10, 2 }, { 10, 4.1 }, { 7, 0.1 } } do
            print(walls:contains(p[1], p[2]) and "wall" or glass:contains(p[1], p[2]) and "glass" or "gap")
          end
        end)""").stdout.split() == ["wall", "glass", "gap", "glass", "wall", "wall"]


@pytest.mark.parametrize("more", [
    "office.door(7.5, 2, { exit = true })",
    "office.door(7.5, 2, { exit = true, swing = 'out' })",
    "office.door(7.5, 2) place(office.stair { depth = 2 }, 7.5, 3.9)",
])
def test_the_arrow_leads_into_the_stairwell(panto, more):
    [y] = numbers(panto, HALL + "office.room('Core', { 6, 2, 9, 2, 9, 5, 6, 5 })" + more + """
        on("finish", function()
          local parts = world:find("door"):children()
          print((select(2, parts[#parts]:bounds())))
        end)""")
    assert y == pytest.approx(2.15, abs=0.02)


def test_footprints_are_what_bodies_draw(panto):
    bodies = {
        "polygon { -1, -1, 1, -1, 0.5, 1, -0.5, 1 } text('far too long', 0, 0, { size = 1 })": 3,
        "polygon { -1, -1, 1, -1, 1, 0, 0, 0, 0, 1, -1, 1 }": 3,
        "circle(0, 0, 1, { fill = 'none', stroke = 'black' })": math.pi,
        "rect(-1, -1, 0.5, 2) rect(0.5, -1, 0.5, 2)": 2,
        "polygon(region(circle(0, 0, 1, { visible = false })):subtract { 0, 0, 0.5, 0, 0.5, 0.5, 0, 0.5 })":
            math.pi - 0.25,
        "line(-1, -1, 1, -1) line(1, -1, 0, 1) line(0, 1, -1, -1)": 2,
        "line(-1, -1, 1, 1) line(-1, 1, 1, -1)": 4,
        "": 4,
    }
    script = "".join(f"place(office.item('x', {{ width = 2, depth = 2 }}, function() {body} end), 0, 0)\n"
                     for body in bodies)
    assert numbers(panto, script + """
        for _, item in ipairs(survey().items.things) do print(region(item.points):area()) end
    """) == pytest.approx(list(bodies.values()), rel=2e-3)


@pytest.mark.parametrize("rug", ["place(rug, 0, 0)",
                                 "place(symbol('s', function() place(rug, 0, 0) end), 0, 0)"])
def test_a_rug_lies_under_what_was_placed_before_it(panto, rug):
    script = OFFICE + """sheet { size = { 100, 100 } } view(-2, -2, 4, 4)
        local function thing(role, size, fill)
          return office.item(fill, { width = size, depth = size, role = role },
            function() rect(-size / 2, -size / 2, size, size, { fill = fill }) end)
        end
        local rug = thing("rug", 3, "blue")
        place(thing("table", 1, "red"), 0, 0)""" + rug
    picture = panto.picture(script)
    assert tuple(picture[50, 50]) == (255, 0, 0) and tuple(picture[50, 20]) == (0, 0, 255)
    assert panto.export(script, "a.csv").read_text().splitlines()[1:] == [",blue,1,3,3,m", ",red,1,1,1,m"]


def test_imperial_sizes_and_places_as_strings(panto):
    assert numbers(panto, """sheet { units = "in" } office.sizes "imperial"
        print(place(office.desk(), "10ft", "2ft 6in"):bounds())
        office.wall { 0, 0, 100, 0 } office.door(50, 0) print(survey().openings[1].width)
    """) == pytest.approx([90, 15, 60, 30, 36], abs=0.5)
    assert "did you mean 'imperial'" in panto.error(OFFICE + "office.sizes 'imperal'")


def test_an_area_is_never_stale(panto):
    net = 9.9 * 5.9
    assert numbers(panto, """
        local room
        local post = symbol("post", function() office.column(0, 0, { width = 1 }) end)
        local posts = symbol("posts", function() frame(function() place(post, 0, 0) end) end)
        local holder = frame(function() room = office.room('R', { 0, 0, 10, 0, 10, 6, 0, 6 }) end)
        print(room:area())
        local placed = place(posts, 2, 2) print(room:area())
        placed:set { visible = false } print(room:area())
        placed:set { visible = true } print(room:area())
        placed:remove() print(room:area())
        holder:set { transform = scale(2) } print(room:area())
        local plans = require "office.plans"
        local before = plans.building(room.spec)
        place(office.desk(), 3, 3):set { visible = false }
        assert(plans.building(room.spec) == before, "furniture must not cost a new survey")
    """) == pytest.approx([net, net - 1, net, net - 1, net, 4 * net])


def test_rooms_cannot_be_placed_once_the_plan_is_drawn(panto):
    message = panto.error(OFFICE + "local wing = symbol('wing', function() " + HALL + """end)
        animate(function() place(wing, 0, 0) end)""", "-o", "a.png", "--time", "1")
    assert ":4: place: this symbol holds a part of the building" in message
