"""An imported plan in the window: a leak is shown, walls are snapped to, and a save finds nothing twice."""
from dragging import Editing
from test_panels import ALERT

HEAD = """local office = require 'office' sheet { units = 'm' }
office.building(place(import('a.dxf', { color = '#00ff00' }), 0, 0))
"""


def draw_room(panto, east=3.013, gap="0, 0, 1, 0, 0, 1"):
    script = panto.write("plan.lua", f"""sheet {{ units = 'm' }}
        polygon(region {{ -6.4, -3.4, {east + 0.4}, -3.4, {east + 0.4}, 3.4, -6.4, 3.4 }}
          :subtract {{ -6, -3, {east}, -3, {east}, 3, -6, 3 }}:subtract {{ {gap} }},
          {{ layer = 'Walls', stroke = 'black', fill = 'black' }})""")
    panto.export(script, "new.dxf").replace(panto.folder / "a.dxf")


def test_a_leak_is_marked_on_the_first_run(panto, open_window):
    draw_room(panto, gap="-2, -4, 2, -4, 2, 0, -2, 0")
    script = "sheet { size = { 800, 600 } } view(-10, -7.5, 20, 15)\n" + HEAD + "%s office.room_at('A', 0, 1)"
    window = open_window(script % "")
    window.wait_for_log("leaks to the outside")
    window.wait_for(ALERT)
    window.wait_for_rest()
    shot = window.shot()
    assert (shot[300, 148:158, 1] > shot[300, 148:158, 0] + 50).all(), "the west wall"
    assert (shot[424:433, 330:470] == ALERT).all(axis=2).any(axis=0).mean() > 0.5, "the gap"
    window.save(script % "office.divide { -2, -3, 2, -3 } print 'closed'")
    window.wait_for_log("closed")
    window.wait_for_rest()
    assert not (window.shot()[424:433, 330:470] == ALERT).all(axis=2).any()


def test_furniture_snaps_to_a_found_wall_and_a_dividing_line_is_dragged(panto, open_window):
    draw_room(panto)
    script = HEAD + "office.divide { -4, -3, %s, 3 }\noffice.room_at('A', 0, 1)\nplace(s, %s, 1)"
    editing = Editing(open_window, script % (-4, -2))
    assert editing.drag((-2, 1), (2.55, 1), snap=True) == script % (-4, 2.613)
    assert editing.drag((-4, 3), (-3, 3)) == script % (-3, 2.613)


def test_it_is_found_again_only_when_the_drawing_or_the_options_change(panto, open_window):
    draw_room(panto)
    script = """local office = require 'office' sheet { units = 'm' }
        office.building(place(import 'a.dxf', %d, 0), { %s })
        print(package.loaded['office.imported.find'] and 'found' or 'kept', %d,
          ('%%.0f'):format(office.room_at('A', 0, 1):area()))"""
    window = open_window(script % (0, "", 1))
    window.wait_for_log("found\t1\t54")
    window.save(script % (1, "", 2))
    window.wait_for_log("kept\t2\t54")
    window.save(script % (1, "walls = 'Walls'", 3))
    window.wait_for_log("found\t3\t54")
    draw_room(panto, east=5)
    window.wait_for_log("found\t3\t66")
