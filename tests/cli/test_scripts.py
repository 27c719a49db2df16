"""Scripts run the same however they were saved, and take their settings."""
import os
import subprocess

import pytest

from desktop import wait_until
from support import HEADLESS, PANTO, pixels

SOURCE = "-- Büro\nprint(#'ü', [[a\nb]] == 'a\\nb', require 'pièce')\nerror 'end'\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_encodings_and_line_ends(panto, encoding, line_end):
    panto.write("mon dossier é/pièce.lua", "return '€'".encode(encoding))
    script = panto.write("mon dossier é/a b.lua", SOURCE.replace("\n", line_end).encode(encoding))
    done = panto.run(script, status=1)
    assert done.stdout == "2\ttrue\t€\t%s\n" % (script.parent / "pièce.lua")
    assert f"{script}:4: end" in done.stderr
    assert ("Windows-1252" in done.stderr) == (encoding == "cp1252")


def test_files_are_named_from_the_scripts_folder(panto):
    panto.write("sub/data.txt", "7")
    panto.write("sub/more.lua", "return 8")
    script = panto.write("sub/a.lua", "print(io.open('data.txt'):read 'n', dofile 'more.lua')")
    assert panto.run(script).stdout == "7\t8\n"


def test_pairs_and_random_are_the_same_on_every_run(panto):
    script = """local t = { z = 1, 'x', b = 1, [-2] = 1, [true] = 1, ab = 1 }
                for k in pairs(t) do io.write(tostring(k), ' ') end print(math.random(1e9))"""
    first = panto.run(script).stdout
    assert first.startswith("-2 1 ab b z true ") and panto.run(script).stdout == first


PARAMS = """print(param("n", 6, { min = 2, max = 10, step = 1 }), param("x", 0.5),
                  param("on", false), param("kind", "a", { choices = { "a", "b", 3 } }))"""


def test_set_overrides_params(panto):
    assert panto.run(PARAMS).stdout == "6\t0.5\tfalse\ta\n"
    settings = "--check --set n=8 --set x=-2 --set on=true --set kind=3".split()
    assert panto.run(PARAMS, *settings).stdout == "8\t-2.0\ttrue\t3\n"


@pytest.mark.parametrize("setting, words", [
    ("n=11", "from 2 to 10"), ("n=2.5", "whole"), ("x=far", "a number"), ("on=2", "true or false"),
    ("kind=c", "one of a, b, 3"), ("kinds=a", "did you mean 'kind'?"), ("n", "NAME=VALUE"),
])
def test_a_wrong_setting_says_what_is_wanted(panto, setting, words):
    assert words in panto.run(PARAMS, "--check", "--set", setting, status=2).stderr


def test_watch_exports_on_every_save(panto):
    script, out = panto.write("main.lua", "sheet { background = 'red' }"), panto.folder / "a.png"
    process = subprocess.Popen([PANTO, script, "--watch", "-o", out, "--time-limit", "0"],
                               env=HEADLESS, stdout=subprocess.PIPE)
    try:
        wait_until(lambda: os.path.exists(out) and tuple(pixels(out)[0, 0]) == (255, 0, 0))
        script.write_text("print 'spinning' while true do end")
        assert process.stdout.readline() == b"spinning\n"
        script.write_text("sheet { background = 'blue' }")
        wait_until(lambda: tuple(pixels(out)[0, 0]) == (0, 0, 255))
    finally:
        process.kill()
        process.wait()
