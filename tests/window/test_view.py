"""Seeing a drawing in the real window, and moving about in it."""
import subprocess

import pytest

from desktop import wait_until
from support import ROOT, SANITIZED, assert_alike

RED = (255, 0, 0)
SQUARE = "sheet { size = { 400, 300 } } rect(100, 100, 100, 50, { fill = 'red' })\n"


def test_the_window_shows_what_the_png_shows(panto, open_window):
    script = (ROOT / "examples/transforms.lua").read_text()
    expected = panto.picture(script, "--size", "960x540", renderer="cairo")
    window = open_window(script, "--size", "960x540")
    wait_until(lambda: abs(window.shot()[:540, :960] - expected).mean() < 1)
    assert_alike(window.shot()[:540, :960], expected)


def test_pan_zoom_fit_and_resize(open_window):
    window = open_window(SQUARE)
    window.wait_for(RED, (100, 150, 200, 200))
    window.drag(300, 100, 330, 80)
    window.wait_for(RED, (130, 130, 230, 180))
    window.click(130, 130, button=4)
    window.wait_for(RED, (130, 130, 250, 190))
    window.key("f")
    window.wait_for(RED, (100, 150, 200, 200))
    window.xdotool("windowsize", window.id, 800, 600)
    window.wait_for(RED, (200, 300, 400, 400))


@pytest.mark.parametrize("scale", [1.5, 2])
def test_a_dense_display_gets_a_sharp_picture(open_window, display, scale):
    subprocess.run(["xrdb", "-nocpp", "-display", display, "-merge"], check=True,
                   input=f"Xft.dpi: {96 * scale}\n", text=True)
    window = open_window(SQUARE + "line(0, 20, 400, 20, { pen = 4, stroke = 'blue' })")
    assert window.wait_for(RED) == tuple(scale * side for side in (100, 150, 200, 200))
    _, top, _, bottom = window.box_of((0, 0, 255))
    assert bottom - top == 4 * scale


def test_saving_redraws(open_window):
    window = open_window(SQUARE)
    window.wait_for(RED)
    window.save(SQUARE.replace("100, 50", "20, 20"))
    window.wait_for(RED, (100, 180, 120, 200))


def test_frames_are_played_and_then_it_ends(panto, display):
    panto.write("a.lua", "animate(function(t) circle(t, 0, 1) print(t) end)")
    done = panto.command("a.lua", *"--frames 3 --fps 2 --stats".split(), env={"DISPLAY": display})
    assert done.stdout.startswith("0.0\n0.5\n1.0\nmedian_ms=") and "shapes=1 " in done.stdout


def test_a_heavy_drawing_follows_the_hand_and_is_exact_at_rest(panto, open_window):
    script = SQUARE + f"for i = 1, {2000 if SANITIZED else 30000} do" + """
        circle(i * 37 % 800, 180 + i * 11 % 120, 25, { stroke = hsl(i, 0.5, 0.5, 0.3) }) end """
    expected = panto.picture(script + "view(50, 0, 400, 300)")
    window = open_window(script)
    window.wait_for(RED)
    window.drag(300, 250, 250, 250)
    window.wait_for(RED, (50, 150, 150, 200))
    wait_until(lambda: abs(window.shot()[:300, :400] - expected).max() <= 4)
