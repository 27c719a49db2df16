"""Animations, and the care taken with every file."""
import os
import pty
import resource
import signal
import subprocess

import numpy as np
import pytest
from PIL import Image, ImageSequence

from desktop import wait_until
from support import HEADLESS, PANTO, ROOT, assert_alike, ink_box, pixels

SLIDE = """sheet { size = { 120, 20 } }
animate(function(t) assert(t < 2, "late") rect(50 * t, 0, 10, 20, { fill = "black" }) end)"""
KINDS = ["png", "svg", "pdf", "dxf", "gif"]


def test_a_gif_loops_at_its_pace(panto):
    gif = Image.open(panto.export(SLIDE, "a.gif", "--frames", "6", "--fps", "30", "--time", "1"))
    frames = [(ink_box(np.asarray(frame.convert("RGB")))[0], frame.info["duration"])
              for frame in ImageSequence.Iterator(gif)]
    assert [left for left, _ in frames] == [round(50 + 50 * i / 30) for i in range(6)]
    assert sum(duration for _, duration in frames) == 200 and gif.info["loop"] == 0


def test_a_gif_is_close_to_the_png(panto):
    panto.run(ROOT / "examples/tiling.lua", "-o", "a.gif", "-o", "a.png", "--size", "480x270")
    assert_alike(pixels(panto.folder / "a.png"), pixels(panto.folder / "a.gif"))


def test_numbered_frames(panto):
    panto.run(SLIDE, "-o", "f-%03d.png", "--frames", "3", "--fps", "5")
    assert [ink_box(pixels(path))[0] for path in sorted(panto.folder.glob("f-00?.png"))] == \
        [0, 10, 20]


def test_a_terminal_gets_a_progress_bar(panto):
    ours, theirs = pty.openpty()
    subprocess.run([PANTO, panto.write("a.lua", SLIDE), "-o", panto.folder / "a.gif", "--frames",
                    "3"], stderr=theirs, env=HEADLESS, check=True)
    assert b"] 2/3" in os.read(ours, 999)
    assert panto.run(SLIDE, "-o", "a.gif", "--frames", "3").stderr == ""


@pytest.mark.parametrize("name, renderer", [("a.png", "gl"), ("a.png", "cairo"), ("a.gif", "gl")])
def test_a_transparent_background(panto, name, renderer):
    script = "sheet { size = { 9, 9 }, background = 'none' } rect(0, 0, 5, 9, {fill = '#ff000099'})"
    picture = pixels(panto.export(script, name, "--renderer", renderer), "RGBA")
    assert picture[4, 7, 3] == 0
    assert list(picture[4, 2]) == [255, 0, 0, 255 if name == "a.gif" else 0x99]


def test_the_same_bytes_on_every_run_and_in_any_locale(panto):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", panto.folder / "de_DE.UTF-8"],
                   check=True)
    names = ["a.svg", "a.dxf", "a.png", "a.gif"]

    def files(env):
        panto.run(ROOT / "examples/office.lua", *(f"--output={name}" for name in names), env=env)
        return [(panto.folder / name).read_bytes() for name in names]

    assert files({"LC_ALL": "C"}) == files({"LOCPATH": str(panto.folder), "LC_ALL": "de_DE.UTF-8"})


def full_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


@pytest.mark.parametrize("kind", KINDS)
def test_a_failure_leaves_the_old_file(panto, kind):
    old = panto.write("a-0." + kind, "old")
    assert "late" in panto.error(SLIDE, "-o", "a-%d." + kind, "--frames", "3", "--fps", "1")
    done = panto.run(SLIDE, "-o", old.name, "--frames", "2", "--renderer", "cairo", status=1,
                     preexec_fn=full_disk)
    assert f"{old.name}: cannot write" in done.stderr
    assert old.read_text() == "old" and len(os.listdir(panto.folder)) == 2


def test_an_interrupt_leaves_nothing(panto):
    script = panto.write("a.lua", "animate(function() end)")
    process = subprocess.Popen([PANTO, script, "-o", panto.folder / "a.gif", "--frames", "99999"],
                               env=HEADLESS)
    wait_until(lambda: len(os.listdir(panto.folder)) == 2)
    process.terminate()
    assert process.wait() == -signal.SIGTERM and os.listdir(panto.folder) == ["a.lua"]


def test_an_output_never_replaces_an_input(panto):
    data = panto.write("data.svg", "mine")
    (panto.folder / "link.svg").symlink_to(data)
    assert "inputs" in panto.error("io.open 'data.svg'", "-o", "./link.svg")
    assert data.read_text() == "mine"
