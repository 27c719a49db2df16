"""No script hangs, exhausts or escapes; each refusal names the limit or the flag."""
import os
import resource
import subprocess

import pytest

from support import ROOT, SANITIZED

SPIN = "function() while true do end end"


@pytest.mark.parametrize("script", [
    "while true do end",
    f"while true do pcall({SPIN}) end",
    f"while true do xpcall({SPIN}, {SPIN}) end",
    f"xpcall(error, {SPIN})",
    f"while true do coroutine.resume(coroutine.create({SPIN})) end",
    f"coroutine.wrap(function() local x <close> = setmetatable({{}}, {{ __close = {SPIN} }}) "
    "while true do end end)()",
    f"local x <close> = setmetatable({{}}, {{ __close = {SPIN} }}) while true do end",
    f"error(setmetatable({{}}, {{ __tostring = {SPIN} }}))",
    f"table.sort({{ 1, 2, 3 }}, {SPIN})",
    f"frame({SPIN})",
    f"animate({SPIN})",
    "string.rep('a', 99):find(string.rep('a*', 30) .. 'b')",
    "string.rep('a', 99):gsub(string.rep('.-', 30) .. 'b', '')",
    "for _ in string.rep('a', 99):gmatch(string.rep('a?', 99) .. 'b') do end",
    "string.rep('a', 4e7):find(string.rep('a', 2e7) .. 'b', 1, true)",
])
def test_endless_work_meets_the_time_limit(panto, script):
    # Under the sanitizers, a busy machine can use up the shorter limit before the first line.
    limit = "0.8" if SANITIZED else "0.2"
    message = panto.error(script, "--check", "--time-limit", limit)
    assert message.startswith("main.lua:1: ") and f"time limit of {limit} s" in message


def test_a_read_that_never_ends_meets_it_too(panto):
    silent, writer = os.pipe()
    done = panto.run("io.read()", "--check", "--time-limit", "0.1", stdin=silent, status=1)
    os.close(writer)
    assert "time limit" in done.stderr


@pytest.mark.parametrize("script, words", [
    ("local t = {} for i = 1, 1e12 do t[i] = { i } end", "memory limit of 40 MiB"),
    ("local s = 'x' while true do s = s .. s end", "memory limit"),
    ("local s = 'x' while true do pcall(function() s = s .. s end) end", "memory limit"),
    ("string.rep('x', 1e12)", "memory limit"),
    ("table.move({}, 1, 1e15, 2)", "memory limit"),
    ("table.insert(setmetatable({}, { __len = function() return 1e15 end }), 1, 1)", "memory limit"),
    ("while true do circle(0, 0, 1) end", "memory limit"),
    ("local function f() frame(f) end f()", "nesting limit of 128"),
    ("local s = symbol('s', print) for _ = 1, 200 do local t = s "
     "s = symbol('s', function() place(t, 0, 0) end) end", "nesting limit of 128"),
    ("local s = symbol('s', function() circle(0, 0, 1) end) for _ = 1, 40 do local t = s "
     "s = symbol('s', function() place(t, 0, 0) place(t, 1, 0) end) end", "50 million shapes"),
    ("io.open('new.txt', 'w')", "--trusted"),
    ("io.output('new.txt')", "--trusted"),
    ("os.execute 'true'", "--trusted"),
    ("io.popen 'true'", "--trusted"),
    ("os.remove 'main.lua'", "--trusted"),
    ("os.exit(0)", "--trusted"),
    ("require('debug').sethook()", "--trusted"),
    ("package.loadlib('libc.so.6', '*')", "--trusted"),
    ("assert(load(string.dump(function() end)))", "--trusted"),
    (f"setmetatable({{}}, {{ __gc = {SPIN} }})", "--trusted"),
    ("for _ in io.lines '/dev/zero' do end", "not a plain file"),
])
def test_other_limits(panto, script, words):
    message = panto.error(script, "--check", "--memory-limit", "40")
    assert message.startswith("main.lua:1: ") and words in message
    assert os.listdir(panto.folder) == ["main.lua"]


@pytest.mark.parametrize("script", [
    "for _ = 1, 25 do local _ = ('x'):rep(1000):rep(5000) end",
    "assert(string.rep('', 1e18) == '')",
    "local s = symbol('s', function() end) for _ = 1, 100 do local t = s s = symbol('s', "
    "function() place(t, 0, 0) place(t, 1, 0) end) end place(s, 0, 0) assert(not world:find 'x')",
    "circle(0, 0, 1e6, { dash = { 1e-9 } }) line(0, 0, 1e300, 1, { dash = { 1, 1 } })",
    "view(0, 0, 1, 1) circle(0, 0, 1e200, { width = 1e201, dash = { 1 }, cap = 'round' })",
])
@pytest.mark.parametrize("renderer", ["gl", "cairo"])
def test_harmless_extremes_are_drawn(panto, script, renderer):
    panto.run(script, "-o", "out.png", "--memory-limit", "40", "--renderer", renderer)


def test_a_trusted_script_may_write(panto):
    script = panto.write("sub/a.lua", "assert(io.open('note.txt', 'w')):write(debug.traceback())")
    panto.run(script, "--check", "--trusted")
    assert "traceback" in (panto.folder / "sub/note.txt").read_text()


def test_patterns_match_as_in_lua_itself(panto):
    script = ROOT / "tests/scripts/patterns.lua"
    expected = subprocess.run(["lua5.4", script], capture_output=True, text=True, check=True)
    assert panto.run(script).stdout.splitlines() == expected.stdout.splitlines()


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer holds on to freed memory")
def test_memory_stays_flat_over_ten_thousand_frames(panto):
    script = """local still = circle(0, 0, 5) sheet { size = { 64, 64 } }
      animate(function(t)
        local dot = symbol("dot", function() circle(0, 0, 1, { data = { t } }) end)
        for i = 1, 20 do place(dot, i, t % 9, { name = "n" .. t, dash = { t + 1 } }) end
        polygon(region(still):offset(1), { fill = linear_gradient(0, 0, 1, t, {{ 0, "red" }}) })
        text(("%.3f"):format(t), 0, 0)
        still:set { fill = hsl(t, 1, 0.5), data = { t } }
        if t == 5000 / 50 or t == 9999 / 50 then print(io.open("/proc/self/statm"):read("n", "n")) end
      end)"""
    out = panto.run(script, *"--check --stats --frames 10000 --fps 50".split()).stdout
    early, late = (int(line.split()[1]) for line in out.splitlines()[:2])
    assert late - early < 500


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer needs a large stack of its own")
def test_deep_calls_through_c_fit_where_threads_get_small_stacks(panto):
    def small_stacks():
        resource.setrlimit(resource.RLIMIT_STACK, (128 << 10, 128 << 10))

    script = "local function deeper() return (('a'):gsub('a', deeper)) end deeper()"
    assert "stack overflow" in panto.run(script, status=1, preexec_fn=small_stacks).stderr
