"""Saving, well and badly, with the window open."""
import os
import time
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from desktop import wait_until
from support import SANITIZED

RED, ALARM = (255, 0, 0), (205, 48, 48)
SHEET = "sheet { size = { 600, 400 } }\n"


def square(x):
    return SHEET + f"rect({x}, 250, 50, 50, {{ fill = 'red' }})\n"


def at(x):
    return x, 100, x + 50, 150


def rename_over(window, text):
    window.panto.write("main.lua.tmp", text).replace(window.path)


def truncate_then_write(window, text):
    window.save("")
    time.sleep(0.15)
    assert window.box_of(RED), "a blank flash"
    window.save(text)


def move_away_then_create(window, text):
    window.path.replace(window.panto.folder / "main.lua~")
    time.sleep(0.15)
    window.save(text)


def write_in_halves(window, text):
    with open(window.path, "w") as file:
        file.write(text[:40])
        file.flush()
        time.sleep(0.15)
        file.write(text[40:])


@pytest.mark.parametrize(
    "save", [rename_over, truncate_then_write, move_away_then_create, write_in_halves])
def test_every_kind_of_save_shows(open_window, save):
    window = open_window(square(0))
    window.wait_for(RED, at(0))
    for x in range(20, 120, 20):
        save(window, square(x))
        window.wait_for(RED, at(x))
    assert window.log() == ""


def test_modules_and_data_are_watched_even_before_they_exist(panto, open_window):
    window = open_window(SHEET + "rect(require 'lib.place', 250, 50, 50, { fill = 'red' })")
    window.wait_for(ALARM)
    panto.write("x.txt", "100")
    good = "return io.open('x.txt'):read 'n'"
    panto.write("lib/place.lua", good)
    window.wait_for(RED, at(100))
    panto.write("x.txt", "200")
    window.wait_for(RED, at(200))
    panto.write("lib/place.lua", "\nreturn 1 +")
    window.wait_for(ALARM)
    assert window.box_of(RED) == at(200) and "lib/place.lua:2: " in window.log()
    panto.write("lib/place.lua", good)
    wait_until(lambda: not window.box_of(ALARM))


def test_a_folder_may_be_replaced(panto, open_window):
    panto.write("lib/x.lua", "return 0")
    window = open_window(SHEET + "rect(require 'lib.x', 250, 50, 50, { fill = 'red' })")
    window.wait_for(RED, at(0))
    (panto.folder / "lib").rename(panto.folder / "old")
    for x in (100, 200):
        panto.write("lib/x.lua", f"return {x}")
        window.wait_for(RED, at(x))


def test_an_import_is_read_again_only_when_it_has_changed(panto, open_window):
    def bytes_read():
        return int(Path(f"/proc/{window.process.pid}/io").read_text().split()[1])

    bulk = "frame(translate(0, 999), function() for i = 1, 9000 do circle(i, 0, 1) end end)"
    drawing = panto.export(square(0) + bulk, "a.dxf")
    script = SHEET + "place(import 'a.dxf', %d, 0)"
    window = open_window(script % 0)
    window.wait_for(RED, at(0))
    before = bytes_read()
    window.save(script % 50)
    window.wait_for(RED, at(50))
    assert bytes_read() - before < drawing.stat().st_size / 2
    panto.write("other.lua", square(100))
    panto.command("other.lua", "-o", "a.dxf")
    window.wait_for(RED, at(150))


@pytest.mark.parametrize("stuck", [
    "while true do end",
    "while true do pcall(function() while true do end end) end",
    "string.rep('a', 99):find(string.rep('a*', 30) .. 'b')",
    "animate(function(t, dt) while dt > 0 do end end)",
])
def test_the_window_answers_while_a_script_is_stuck(open_window, stuck):
    window = open_window(square(0), "--time-limit", "0")
    window.wait_for(RED, at(0))
    window.save(square(0) + "print 'stuck'\n" + stuck)
    window.wait_for_log("stuck")
    wait_until(lambda: window.shot()[360:385, 500:585].min() < 100, "the sign of work")
    window.drag(300, 300, 340, 300)
    window.wait_for(RED, at(40))
    window.save(square(100))
    window.wait_for(RED, at(140))


def test_a_failing_callback_is_stopped_and_reported_once(open_window):
    window = open_window(square(0) + """animate(function(t) assert(t < 0.1, "late") end)
        animate(function(t) if t > 0.5 then rect(0, 0, 9, 9, { fill = "blue" }) end end)""")
    window.wait_for((0, 0, 255))
    assert window.log().count("main.lua:3: late") == 1 and window.box_of(ALARM)


def test_slider_view_and_kept_tables_outlast_fifty_saves(open_window):
    script = SHEET + """local x = param("x", %d, { min = 0, max = 200, step = 50 })
        local kept = keep("kept", { runs = 0, %s })
        kept.runs, kept.self = kept.runs + 1, kept.self or kept
        rect(x, 250, 50, 50, { fill = "red" })
        print("save %d:", kept.self == kept, kept.extra, kept.runs)"""
    window = open_window(script % (0, "", 0))
    window.wait_for(RED, at(0))
    window.click(476, 47)
    window.wait_for(RED, at(100))
    window.drag(300, 300, 310, 300)
    for save in range(1, 51):
        window.save(script % (0, "", save) + (" error 'oops'" if save == 20 else ""))
        window.wait_for_log("oops" if save == 20 else f"save {save}:")
        window.wait_for_rest()  # a run that the next save overtakes keeps nothing
    window.wait_for(RED, at(110))
    window.save(script % (50, "extra = 7", 51))
    window.wait_for(RED, at(60))
    assert window.log().endswith("save 51:\ttrue\t7\t52\n")


def usage(window):
    process = Path(f"/proc/{window.process.pid}")
    ticks = process.joinpath("stat").read_text().split()[13:15]
    return {"pages": int(process.joinpath("statm").read_text().split()[1]),
            "files": len(os.listdir(process / "fd")), "ticks": sum(map(int, ticks))}


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer holds on to freed memory")
def test_a_thousand_reloads_leak_nothing_and_then_it_rests(panto, open_window):
    # Mesa's software driver keeps OpenGL's objects in the process, so they count here too.
    script = """sheet { size = { 200, 100 } } place(import "a.png", 0, 0)
        text("Room 3", 9, 9, { size = 40 }) print "run %d.\""""
    picture = Image.new("RGB", (200, 200), "tan")
    picture.save(panto.folder / "a.png")
    window = open_window(script % 0)
    samples = []
    for run in range(1, 1001):
        if run % 5 == 0:
            picture.save(panto.folder / "a.png")
        window.save(script % run)
        window.wait_for_log(f"run {run}.")
        if run % 100 == 0:
            window.wait_for_rest()
            samples.append(usage(window))
    # A leak shows in every hundred runs. The allocator's high-water mark also rises, but in rare jumps.
    growth = np.diff([sample["pages"] for sample in samples])
    assert np.median(growth) < 100 and samples[-1]["files"] <= samples[0]["files"], samples
    time.sleep(0.5)
    before = usage(window)["ticks"]
    time.sleep(1)
    assert usage(window)["ticks"] <= before + 1, "polling the files may just tip the count"
