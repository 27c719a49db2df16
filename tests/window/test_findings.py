"""Findings show their seats and ways, and no panel hides their places."""
from desktop import wait_until
from dragging import Editing
from test_panels import ACCENT, ALERT, SHEET, editor

WAY, CARD, GREEN = (150, 45, 160), (253, 253, 254), (0, 255, 0)
PAGE = SHEET + "rect(0, 0, 600, 400, { fill = '#00ff00', stroke = 'none' })\n"
LONG = "a message that is long enough to make the list wide"
OFFICE = "local office = require 'office' sheet { units = 'm' }\n"


def test_going_to_a_finding_shows_its_seats_and_way_clear_of_the_panels(open_window):
    window = open_window(SHEET + f"""param('n', 1)
        report('a', '{LONG}', {{ at = {{ 200, 200, 210, 200 }}, spots = {{ -900, -600 }},
                                 ways = {{ {{ -900, -600, 900, -600, 900, 600 }} }} }})""")
    window.wait_for(ALERT)
    assert not window.box_of(WAY)
    window.key("n")
    window.wait_for(WAY)
    window.wait_for_rest()
    x0, y0, x1, y1 = window.box_of(WAY)
    assert abs((x1 - x0 - 12) / (y1 - y0 - 8) - 1.5) < 0.08, "all of the way shows"
    assert x0 > 0 and y0 > 0 and x1 < 600 and y1 < 400
    assert not (window.shot()[y0:y1, x0:x1] == CARD).all(axis=2).any()


def test_badges_of_one_place_are_stacked(open_window):
    window = open_window(PAGE + "for _ = 1, 3 do report('a', 'b', { at = { 500, 150 } }) end")
    window.wait_for(ALERT)
    window.wait_for_rest()
    rows = (window.shot()[:300, 450:550] == ALERT).all(axis=2).any(axis=1).nonzero()[0]
    assert rows.max() - rows.min() > 3 * 18


def test_the_fitted_view_steps_aside_only_for_a_hidden_place(open_window):
    script = PAGE + "param('n', 1) report('a', '%s', { at = { %s } })"
    window = open_window(script % (LONG, "300, 200"))
    window.wait_for(GREEN, (0, 0, 600, 400))
    for place in "100, 25", "520, 370":
        window.save(script % (LONG, place))
        wait_until(lambda: window.box_of(GREEN)[3] < 360)
        x0, y0, x1, y1 = window.box_of(GREEN)
        assert not (window.shot()[y0:y1, x0:x1] == CARD).all(axis=2).any()
        window.save(PAGE)
        window.wait_for(GREEN, (0, 0, 600, 400))


def test_while_editing_the_list_folds_and_the_picture_stays(open_window):
    script = f"place(s, 1, 1) report('a', '{LONG}', {{ at = {{ -5, -6.9, -4, -6.9 }} }})"
    window = Editing(open_window, script).window
    window.wait_for((255, 0, 0), (424, 248, 456, 272))
    assert (window.shot()[575:577, 205:235] == ALERT).all()
    window.click(50, 575)
    wait_until(lambda: not (window.shot()[575:577, 205:235] == ALERT).all())


def test_a_label_with_a_point_is_dragged(open_window):
    script = OFFICE + "office.room('A', { -6, -3, 6, -3, 6, 3, -6, 3 }, { label = { %s } })"
    assert Editing(open_window, script % "1, 1").drag((1, 1), (4, -1)) == script % "4, -1"


def test_a_seated_desk_leads_to_its_line_and_to_its_row(panto, open_window):
    panto.write("staff.csv", "desk,name\nA,Ada\n")
    window = open_window(SHEET + OFFICE + "view(-3, -2, 6, 4)\nplace(office.desk(), 1, 0, { name = 'A' })\n"
                         "office.assign(read_csv 'staff.csv')", env=editor(panto))
    window.wait_for((236, 223, 200))
    window.click(465, 225)
    window.wait_for(ACCENT)
    window.key("e")
    window.wait_for_log("editor +4 main.lua")
    window.click(50, 64)
    window.wait_for_log("editor +2 staff.csv")
    window.click(400, 200)
    window.wait_for_rest()
    window.key("e")
    window.wait_for_log("editor +2 staff.csv", 2)
    window.click(50, 64)
    window.wait_for_log("editor +4 main.lua", 2)
