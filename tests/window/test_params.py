"""Controls for colours and text, and writing defaults back to the script."""
import os
import signal
import subprocess

from desktop import Window, wait_until

RED = (255, 0, 0)
SHEET = "sheet { size = { 400, 300 } }\n"
KNOBS = SHEET + """local start = { x = %s } -- 0
local x = param("x", start.x, { min = 0, max = 100, step = 10 })
print(x, param("on", %s), param("side", %s, { choices = { "left", "right" } }))
rect(x, 100, 50, 50, { fill = "red" })
"""
TITLE = SHEET + """print("<" .. param("title", %s) .. ">")
rect(0, 0, 50, 50, { fill = "red" })
on("key", function(key) print("key " .. key) end)
"""
PAINT = SHEET + "rect(0, 0, 50, 50, { fill = param('paint', '%s') })\n"
FIELD, SWATCH = (340, 50), (190, 50)


def wait_for_text(window, text):
    wait_until(lambda: window.path.read_text() == text, text)


def work_knobs(window):
    window.drag(180, 47, 276, 47)
    window.click(360, 69)
    window.click(330, 115)
    window.wait_for_log("50\ttrue\tright")


def test_controls_write_defaults_one_step_each(open_window):
    first = KNOBS % (0, "false", "'left'")
    window = open_window(first, "--edit")
    window.wait_for(RED)
    work_knobs(window)
    for state in (50, "true", "'right'"), (50, "true", "'left'"), (50, "false", "'left'"):
        wait_for_text(window, KNOBS % state)
        window.wait_for(RED, (50, 150, 100, 200))
        window.key("ctrl+z")
    wait_for_text(window, first)
    wait_until(lambda: window.box_of(RED)[2] == 50)


def test_with_editing_off_nothing_is_written(open_window):
    window = open_window(KNOBS % (0, "false", "'left'"))
    window.wait_for(RED)
    work_knobs(window)
    # Jobs keep their order, so any that those had started would show by the end of this one.
    window.key("d")
    window.click(330, 115)
    wait_for_text(window, KNOBS % (0, "false", "'right'"))


def test_typing_in_a_field(open_window):
    window = open_window(TITLE % "'Plan'", "--edit")
    window.wait_for(RED)
    window.click(*FIELD)
    window.key("End", "space", "d", "apostrophe", "x", "BackSpace", "Left", "Left", "B", "Home", "Delete",
               "Return")
    wait_for_text(window, TITLE % r"'lan Bd\''")
    window.wait_for_log("<lan Bd'>")
    window.click(*FIELD)
    window.key("z", "Escape")
    window.click(*FIELD)
    window.key("Home", "ctrl+shift+Right", "ctrl+x", "End", "ctrl+v", "ctrl+v")
    window.click(100, 150)
    wait_for_text(window, TITLE % r"'Bd\'lan lan '")


def test_a_field_takes_any_layout_and_keeps_keys_from_the_script(open_window, display):
    subprocess.run(["setxkbmap", "-display", display, "ru"], check=True)
    window = open_window(TITLE % "'Plan'")
    window.wait_for(RED)
    window.click(*FIELD)
    window.key("Cyrillic_de", "Cyrillic_a", "Return")
    window.wait_for_log("<да>")
    window.key("Up")
    window.wait_for_log("key up")
    assert window.log().count("key") == 1
    assert window.path.read_text() == TITLE % "'Plan'"


def test_picking_a_colour(open_window):
    window = open_window(PAINT % "red", "--edit")
    window.wait_for(RED)
    window.click(*SWATCH)
    wait_until(lambda: window.shot()[160, 276].max() < 40, "the picker")
    window.drag(200, 181, 276, 181)
    wait_for_text(window, PAINT % "#00ffff")
    window.drag(300, 100, 100, 20)
    wait_for_text(window, PAINT % "#ffffff")
    window.drag(300, 100, 399, 20)
    wait_for_text(window, PAINT % "#00ffff")
    window.drag(300, 201, 276, 201)
    wait_for_text(window, PAINT % "#00ffff80")
    window.click(*FIELD)
    window.key("t", "a", "n", "Return")
    wait_for_text(window, PAINT % "tan")
    wait_until(lambda: tuple(window.shot()[255, 5]) == (210, 180, 140))


def test_an_interrupt_while_writing_leaves_no_file(panto, display):
    """A long script takes long enough to write for the signal to arrive meanwhile."""
    script = KNOBS + "--" + "x" * 10_000_000
    window = Window(panto, display, script % (0, "false", "'left'"), ["--edit"], {})
    try:
        window.wait_for(RED)
        size = window.path.stat().st_size
        window.click(360, 69)
        # A busy machine may let the whole write go by between two looks.
        wait_until(lambda: len(os.listdir(panto.folder)) > 2 or window.path.stat().st_size != size,
                   "a temporary file", seconds=60)
    finally:
        window.process.terminate()
    assert window.process.wait(20) == -signal.SIGTERM
    assert sorted(os.listdir(panto.folder)) == ["log.txt", "main.lua"]
    assert window.path.read_text() in [script % (0, on, "'left'") for on in ("false", "true")]
