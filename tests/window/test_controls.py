"""The window's own tools, and scripts that take input."""
import subprocess

import pytest

from desktop import wait_until
from support import assert_alike, pixels

RED, BLUE, ACCENT = (255, 0, 0), (0, 0, 255), (37, 110, 220)
SHEET = "sheet { size = { 400, 300 } }\n"
SQUARE = SHEET + "rect(100, 50, 50, 50, { fill = 'red', layer = 'things' })\n"


@pytest.mark.parametrize("scale", [1, 1.5, 2])
def test_handlers_get_world_coordinates_at_any_display_scale(open_window, display, scale):
    subprocess.run(["xrdb", "-nocpp", "-display", display, "-merge"], check=True,
                   input=f"Xft.dpi: {96 * scale}\n", text=True)
    window = open_window(SQUARE + """for _, event in ipairs { "press", "move", "release" } do
        on(event, function(x, y, button) print(("%s %.1f %.1f %s %s"):format(event, x, y, button,
                                                                             pick(x, y))) end)
        end""")
    window.wait_for(RED)
    window.drag(*(int(scale * n) for n in (120, 220, 200, 100)))
    window.wait_for_log("release 200.0 200.0 left nil")
    assert "press 120.0 80.0 left shape" in window.log()
    assert "move 160.0 140.0 left" in window.log()
    assert window.box_of(RED)[0] == 100 * scale, "the drag was the script's, and did not pan"


def test_control_reaches_the_window_past_a_scripts_handlers(open_window):
    window = open_window(SQUARE + "on('key', function(k) print('key ' .. k) end) on('press', print)")
    window.wait_for(RED)
    window.drag(300, 100, 320, 100, button=2)
    window.wait_for(RED, (120, 200, 170, 250))
    window.key("f", "space", "Left")
    window.wait_for_log("key f\nkey space\nkey left\n")
    assert window.box_of(RED)[0] == 120
    window.key("ctrl+f")
    window.wait_for(RED, (100, 200, 150, 250))


def test_a_clicked_shape_opens_in_the_editor(panto, open_window):
    editor = panto.write("editor", '#!/bin/sh\necho "editor $*"\n')
    editor.chmod(0o755)
    window = open_window(SQUARE, env={"VISUAL": str(editor)})
    window.wait_for(RED)
    window.click(120, 240)
    window.wait_for(ACCENT)
    window.key("e")
    window.wait_for_log(f"editor +2 {window.path}")


def test_switch_choice_and_layers(open_window):
    window = open_window(SHEET + """
        local colour = param("colour", "red", { choices = { "red", "blue" } })
        rect(param("far", false) and 100 or 0, 0, 50, 50, { fill = colour, layer = "things" })""")
    window.wait_for(RED)
    window.click(330, 50)
    window.wait_for(BLUE, (0, 250, 50, 300))
    window.click(360, 79)
    window.wait_for(BLUE, (100, 250, 150, 300))
    window.key("l")
    wait_until(lambda: window.box_of(ACCENT)[3] > 120)
    window.click(360, 124)
    wait_until(lambda: not window.box_of(BLUE))


def test_pause_step_and_restart(open_window):
    window = open_window(SHEET + "animate(function(t) print(t) end)")

    def now():
        return float(window.log().split()[-1])

    wait_until(lambda: window.log() and now() > 0.2)
    window.key("space")
    wait_until(lambda: window.shot()[260:285, 300:385].min() < 100, "the word Paused")
    window.wait_for_rest()
    paused = now()
    window.key("period")
    wait_until(lambda: now() != paused)
    assert now() == pytest.approx(paused + 1 / 60)
    window.save(window.path.read_text() + " print(-1)")
    window.wait_for_log("-1\n")
    wait_until(lambda: now() == pytest.approx(paused + 1 / 60))
    window.key("r")
    wait_until(lambda: now() == 0)


def test_tools_come_and_go_and_stay_out_of_a_saved_png(panto, open_window):
    window = open_window(SQUARE)
    window.wait_for(RED)
    clean = window.shot()
    for key in ["g", "F1", "m"]:
        window.key(key)
        wait_until(lambda: (window.shot() != clean).any(), key)
        window.key(key)
        wait_until(lambda: (window.shot() == clean).all(), key)
    window.key("m")
    window.drag(100, 100, 200, 100)
    window.wait_for(ACCENT)
    window.key("s")
    wait_until((panto.folder / "main-1.png").exists)
    assert_alike(pixels(panto.folder / "main-1.png"), clean[:300, :400], rmse=0.1)


def test_findings_are_marked_and_a_click_goes_to_one(panto, open_window):
    alert = (222, 98, 20)
    script = SQUARE + "report('size', 'too small', { at = { 350, 250, 360, 250 } })"
    assert not (panto.picture(script) == alert).all(axis=2).any()
    window = open_window(script)
    wait_until(lambda: (window.shot()[25:55, 340:370] == alert).all(axis=2).any())
    window.click(100, 272)
    wait_until(lambda: (window.shot()[148:152, 190:210] == alert).all())
