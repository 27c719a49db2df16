"""Bad input gets a clear message at the user's own line."""
import pytest


@pytest.mark.parametrize("line, words", [
    ("circle(0, 0, 1", "expected"),
    ("circle(0, 0, 'wide')", "circle: the radius must be a number, not the string \"wide\""),
    ("circle(0, 0, -1)", "0 or more"),
    ("rect(0, 0, 0/0, 1)", "rect: w must be a finite number, not NaN"),
    ("polygon { 0, 0, 1, 0, math.huge, 1 }", "point 3"),
    ("polyline { 0, 0, 1 }", "odd count"),
    ("path 'M 0 0 L 1'", "ends where it needs a number"),
    ("rect(0, 0, 1, 1, { fil = 'red' })", "unknown option 'fil'; did you mean 'fill'?"),
    ("rect(0, 0, 1, 1, { fill = 'stealblue' })", "did you mean 'steelblue'?"),
    ("line(0, 0, 1, 1, { cap = 'rund' })", "did you mean 'round'?"),
    ("rect(0, 0, 1, 1, { fill = rgb(255, 0, 0) })", "from 0 to 1"),
    ("circel(0, 0, 1)", "did you mean 'circle'?"),
    ("rectangle(0, 0, 1, 1)", "did you mean 'rect'?"),
    ("local function helper() end helpr()", "did you mean 'helper'?"),
    ("coords.polr(1, 2)", "did you mean 'polar'?"),
    ("identity:invers()", "did you mean 'inverse'?"),
    ("identity.inverse()", "colon"),
    ("sheet { unit = 'm' }", "did you mean 'units'?"),
    ("sheet { size = { 1e5, 1e5 } }", "256 megapixels"),
    ("frame(function() frame(function() place(nil, 0, 0) end) end)", "must be a symbol"),
    ("animate(function() rotate() end)", "angle must be a number"),
    ("require 'absent'", "absent.lua"),
    ("local function f() return 1 + f() end f()", "stack overflow"),
    ("error { code = 1 }", "table value"),
    ("error('no position', 0)", "no position"),
    ("coroutine.wrap(function() rotate 'x' end)()", "rotate: angle"),
])
def test_the_message_names_the_line_and_the_cause(panto, line, words):
    message = panto.error("-- A comment\n" + line).splitlines()[0]
    assert message.startswith("main.lua:2: ") and message.count("main.lua") == 1
    assert words in message


def test_a_long_path_is_given_whole(panto):
    folder = "a folder with a long name, ä and all/" * 3
    for source in ["local x = nil + 1", "local = 1"]:
        panto.write(folder + "part.lua", "\n\n" + source)
        script = panto.write(folder + "main.lua", "require 'part'")
        assert panto.error(script).startswith(f"{script.parent}/part.lua:3: ")


def test_missing_files_and_unwritable_outputs(panto):
    assert "absent.lua: cannot read it: no such file" in \
        panto.command("absent.lua", "--check", status=1).stderr
    assert "no/out.png: cannot write" in panto.error("circle(0, 0, 1)", "-o", "no/out.png")


def test_no_display_suggests_an_output(panto):
    panto.write("main.lua", "circle(0, 0, 1)")
    message = panto.command("main.lua", status=1).stderr
    assert "no display" in message and "-o" in message


@pytest.mark.parametrize("arguments, words", [
    ([], "name a script"),
    (["a.lua", "--chek"], "did you mean --check?"),
    (["a.lua", "--size", "big"], "1920x1080"),
    (["a.lua", "out.png"], "-o"),
    (["a.lua", "-o"], "-o"),
    (["a.lua", "-o", "out.bmp"], ".png"),
])
def test_wrong_usage(panto, arguments, words):
    assert words in panto.command(*arguments, status=2).stderr
