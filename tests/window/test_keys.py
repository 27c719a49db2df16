"""Keys that are held, and keyboards that are not American."""
import subprocess

import pytest

from desktop import wait_until

RED = (255, 0, 0)
SQUARE = "sheet { size = { 400, 300 } } rect(100, 50, 50, 50, { fill = 'red' })\n"
# X's codes for places on the keyboard, named by what a US one has there.
US_F, US_G, US_COMMA, US_SLASH, SHIFT = 41, 42, 59, 61, 50


def test_a_held_key_saves_one_picture_and_opens_one_editor(panto, open_window):
    editor = panto.write("editor", '#!/bin/sh\necho "editor"\n')
    editor.chmod(0o755)
    window = open_window(SQUARE + "error 'oops'", env={"VISUAL": str(editor)})
    window.wait_for_log("oops")
    window.xdotool("mousemove", 300, 20, "keydown", "e", "sleep", 1.2, "keyup", "e")
    window.save(SQUARE)
    window.wait_for(RED)
    window.xdotool("keydown", "s", "sleep", 1.2, "keyup", "s")
    window.xdotool("keydown", "minus", "sleep", 1, "keyup", "minus")
    wait_until(lambda: (box := window.box_of(RED)) and box[2] - box[0] < 30, "a key that does repeat")
    assert window.log().count("editor") == 1 and len(list(panto.folder.glob("main-*.png"))) == 1


@pytest.mark.parametrize("layout, full_stop", [("ru", US_SLASH), ("fr", f"{SHIFT}+{US_COMMA}")])
def test_commands_work_in_any_layout(open_window, display, layout, full_stop):
    subprocess.run(["setxkbmap", "-display", display, layout], check=True)
    window = open_window(SQUARE + "animate(function(t) print(t) end)")
    window.wait_for(RED)
    window.drag(300, 100, 320, 100)
    window.wait_for(RED, (120, 200, 170, 250))
    window.key(US_F)
    window.wait_for(RED, (100, 200, 150, 250))
    window.key(full_stop)
    wait_until(lambda: window.shot()[260:285, 300:385].min() < 100, "the word Paused")
    window.wait_for_rest()
    ticks = len(window.log().split())
    window.key(full_stop)
    wait_until(lambda: len(window.log().split()) == ticks + 1)


def test_a_script_gets_the_layouts_own_names(open_window, display):
    subprocess.run(["setxkbmap", "-display", display, "ru"], check=True)
    window = open_window(SQUARE + "on('key', function(name) print('key ' .. name) end)")
    window.wait_for(RED)
    window.key(US_G)
    window.wait_for_log("key п\n")
