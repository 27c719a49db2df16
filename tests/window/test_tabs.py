"""Pages in the window: tabs, the view, findings, figures, and editing on one page."""
import subprocess

from desktop import wait_until
from dragging import ACCENT, Editing
from test_palette import DESK, FIRST, OFFICE, added, pick
from test_panels import ALERT, SHEET

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
LOOK = "view(-10, -7.5, 20, 15)"


def page(name, colour, more=""):
    return f"page('{name}', function() rect(200, 150, 100, 50, {{ fill = '{colour}', stroke = 'none' }}) " \
           f"{more} end)\n"


A, B = page("A", "#ff0000"), page("B", "#00ff00", "report('r', 'wrong', { at = { 400, 200 } })")


def test_keys_and_tabs_flip_and_the_page_survives_a_reload(open_window):
    window = open_window(SHEET + A + B)
    window.wait_for(RED)
    assert not window.box_of(GREEN) and not window.box_of(ALERT)
    window.key("Next")
    window.wait_for(GREEN)
    window.wait_for(ALERT)
    assert not window.box_of(RED)
    window.save(SHEET + page("New", "#ff0000") + A + page("B", "#0000ff"))
    window.wait_for(BLUE)
    x0, y0, _, y1 = window.box_of(ACCENT)
    window.click(x0 - 15, (y0 + y1) // 2)
    window.wait_for(RED)
    window.key("bracketleft", "Prior")
    window.wait_for(BLUE)


def test_the_view_is_kept_even_past_a_page_of_another_kind(open_window):
    window = open_window(SHEET + page("A", "#ff0000", "view(0, 0, 600, 400)")
                         + page("B", "#00ff00", "view(100, 100, 300, 200)")
                         + page("C", "#0000ff", "sheet { units = 'mm' } view(100, 100, 300, 200)"))
    window.wait_for(RED, (200, 200, 300, 250))
    window.drag(100, 300, 130, 320)
    window.wait_for(RED, (230, 220, 330, 270))
    window.key("Next")
    window.wait_for(GREEN, (230, 220, 330, 270))
    window.key("Next")
    window.wait_for(BLUE, (200, 200, 400, 300))
    window.key("Prior")
    window.wait_for(GREEN, (230, 220, 330, 270))
    window.key("f")
    window.wait_for(GREEN, (200, 200, 400, 300))


def test_the_page_flag(open_window):
    window = open_window(SHEET + A + B, "--page", "B")
    window.wait_for(GREEN)
    wrong = subprocess.run([*window.process.args[:-1], "C"], env=window.env,
                           cwd=window.path.parent, capture_output=True, text=True, timeout=20)
    assert wrong.returncode != 0 and "no page 'C'" in wrong.stderr


def test_figures_are_the_open_pages(open_window):
    rows = "on('figures', function() print('for', sheet().page) local rows = {} " \
           "for i = 1, #(sheet().page or '') do rows[i] = { 'n', i } end return rows end)\n"
    window = open_window(SHEET + rows + A + page("Four", "#00ff00"))

    def height():
        return (window.shot()[100:, 372] == (253, 253, 254)).all(axis=1).sum()
    window.wait_for(RED)
    assert "for" not in window.log()
    window.key("i")
    wait_until(height)
    one = height()
    window.key("Next")
    wait_until(lambda: height() == one + 3 * 20)


def test_the_office_library_gives_figures(open_window):
    window = open_window(OFFICE + "o.room('Hall', { -6, -3, 0, -3, 0, 3, -6, 3 }) place(o.desk(), -3, 0)\n"
                         "on('figures', function() "
                         "for _, row in ipairs(require 'office.summary.panel'()) do "
                         "print(row[1] .. '=' .. row[2]) end return {} end)")
    window.wait_for_log("ran")
    window.wait_for_rest()
    window.key("i")
    # 5.9 m square, inside the walls.
    window.wait_for_log("Area=34.81 m²\nDesks=1\n")
    wait_until(lambda: tuple(window.shot()[500, 572]) == (253, 253, 254))


def test_a_drag_runs_only_the_open_page(open_window):
    # This page would make any trial fail: only unseen runs have this module.
    other = "page('%s', function() assert(not package.preload['panto.offers']) place(s, 1, 1) end)\n"
    script = other % "A" + f"page('B', function() {LOOK}\n  place(s, %s)\nend)\n" + other % "C"
    editing = Editing(open_window, script % "1, 1", "--page", "B")
    assert editing.drag((1, 1), (4, -1)) == script % "4, -1"
    assert editing.key("Delete") == script.replace("  place(s, %s)\n", "")


def test_a_page_that_depends_on_another_is_dragged_too(open_window):
    script = "local x = 0\npage('A', function() x = 2 end)\n" \
             f"page('B', function() {LOOK}\nplace(s, x + %s) end)\n"
    editing = Editing(open_window, script % "1, 1", "--page", "B")
    assert editing.drag((3, 1), (5, -1)) == script % "3, -1"


def test_an_edit_that_would_break_another_page_is_refused(open_window):
    script = f"local function f() {LOOK}\nplace(s, 1, 1)\nend\npage('A', f)\n" \
             "page('B', function() f() assert(world:children()[1]) end)\n"
    editing = Editing(open_window, script)
    editing.click((1, 1))
    editing.window.key("Delete")
    assert editing.is_refused() and editing.body() == script
    assert editing.drag((1, 1), (4, -1)) == script.replace("1, 1", "4, -1")


def test_the_palette_adds_to_the_open_pages_body(open_window):
    room = "  o.room('Hall', { -6, -3, 6, -3, 6, 3, -6, 3 })\n"
    script = f"page('A', function()\n{room}end)\npage('B', function() {LOOK}\n{room}%send)\n"
    editing = Editing(open_window, script % "", "--page", "B", head=OFFICE)
    pick(editing, DESK)
    added(editing, (2, 0))
    assert editing.body() == script % "  place(o.desk(), 2, 0)\n"


def test_the_palette_adds_to_one_of_the_pages_of_a_loop(open_window):
    script = "for _, name in ipairs { 'A', 'B', 'C' } do\n  page(name, function() %s end)\nend\n" % LOOK
    editing = Editing(open_window, script, "--page", "B")
    pick(editing, FIRST)
    editing.click((2, -3))
    editing.settle()
    assert '\n    if sheet().page == "B" then place(s, 2, -3) end\n' in editing.body()
