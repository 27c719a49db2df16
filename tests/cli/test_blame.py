"""Which lines are named for a node, a finding and an error."""
import re
import shutil

import pytest

from support import ROOT, SANITIZED

PLAN = "local office = require 'office' sheet { units = 'm' }\n"
BOX = "place(office.item('box', { width = 1, depth = 1 }), x, 0)"
SHOW = "function show(node) print(table.concat(node.calls, ' '):gsub('main.lua:', '') .. '') end "


def findings(panto, script):
    return panto.run(script, status=3).stdout.splitlines()


@pytest.mark.parametrize("script, chain", [
    ("show(frame())", "1"),
    ("local function f()\nshow(frame())\nend\nf()", "2 4"),
    ("frame(function()\nshow(frame())\nend)", "2"),
    ("local function f()\nshow(frame())\nend\nframe(f)", "2 4"),
    ("local function f()\nframe(function()\nshow(frame())\nend)\nend\nf()", "3 6"),
    ("local go = coroutine.wrap(function()\nshow(frame())\nend)\ngo()", "2 4"),
    ("local function f(n) if n == 0 then show(frame()) else\nf(n - 1) end end\nf(50000)", "1 2 3"),
    ("local function f(n) if n == 0 then show(frame()) elseif n % 2 == 0 then\n"
     "f(n - 1) else\nf(n - 1) end end\nf(99)", "1" + " 3 2" * 5 + " 4"),
    ("show(frame { source = { 'a.lua:1', 'b.lua:2' } })", "a.lua:1 b.lua:2"),
    ("local list = {} for i = 1, 99 do list[i] = 'main.lua:' .. i end show(frame { source = list })",
     "1 2 3 4 5 6 7 8 9 10 11 99"),
    ("show(frame { source = {} })", "1"),
    ("show(world)", "")])
def test_chains(panto, script, chain):
    assert panto.run(SHOW + script).stdout == chain + "\n"


@pytest.mark.parametrize("source", ["{ 3 }", "{ file = 'a.lua:1' }", "{ 'a.lua' }"])
def test_a_wrong_source_is_refused(panto, source):
    assert "source must be" in panto.error(f"frame {{ source = {source} }}")


def test_a_finding_names_the_callers_of_both_things(panto):
    assert findings(panto, f"{PLAN}local function box(x) {BOX} end\nbox(0)\nbox(0.5)") == [
        "main.lua:2: overlap: box at (0.5, 0) overlaps the box of line 2 (via line 3) by 0.5 m; "
        "they may only touch (via line 4)"]


def test_a_caller_of_both_things_is_named_once(panto):
    script = f"{PLAN}local function box(x) {BOX} end\nlocal function both() box(0)\nbox(0.5) end\nboth()"
    assert findings(panto, script) == [
        "main.lua:2: overlap: box at (0.5, 0) overlaps the box of line 2 (via line 3) by 0.5 m; "
        "they may only touch (via line 4, line 5)"]


def test_other_files_are_named(panto):
    panto.write("parts.lua", f"{PLAN}return function(x) {BOX} end")
    first, second = findings(panto, f"{PLAN}local box = require 'parts'\nbox(0)\nbox(0.75)\n"
                                    f"local x = 1.5 {BOX}")
    assert re.match(r"parts.lua:2: .* of line 2 \(via main.lua:3\) .* \(via main.lua:4\)$", first)
    assert re.match(r"main.lua:5: .* of parts.lua:2 \(via main.lua:4\) .* touch$", second)


def test_report_names_its_callers(panto):
    assert findings(panto, "local function f() report('r', 'm') end\nf()\n"
                           "report('r', 'm', { source = { 'a:1', 'a:2', 'b:3', 'a:4' } })") == [
        "main.lua:1: r: m (via line 2)", "a:1: r: m (via line 2, b:3, a:4)"]


def test_a_thing_in_a_symbol_has_its_own_line_and_then_the_placing(panto):
    found = findings(panto, PLAN + """local station = office.workstation()
        local wing = symbol("wing", function()
          place(station, 0, 0)
          place(office.plant(), 0, 0.2)
        end)
        place(wing, 0, 0)
        place(wing, 9, 0)""")
    assert [re.findall(r"(?:lua:|line )(\d+)", line) for line in found] == [
        ["5", "4", "7"], ["5", "4", "8"]]


@pytest.mark.parametrize("body", [
    f"local function box(x) {BOX} end\nbox(0)\nbox(0.5)",
    "office.room('A', { 0, 0, 4, 0, 4, 4, 0, 4 })\noffice.row(office.workstation(), 0, 2, 2)",
    "local function f()\noffice.desk { widht = 1 }\nend\nf()",
    "office.desk { width = 'wide' }",
    "office.room('A', { 0, 0, 4, 0, 4, 4 })\noffice.door(9, 9)",
    "office.fill { spec = 1 }",
    "office.presets.odd = 3\noffice.presets[4] = {}\noffice.rules(setmetatable({}, { __index = error }))",
    "office.item('x', { width = 1, depth = 1 }, function()\ncircel()\nend)",
    "length, frame, ipairs, library = 1, 2, 3, 4\nplace(office.desk(), 0, 0)\nplace(office.desk(), 1, 0)"])
def test_a_copy_of_the_office_library_blames_as_the_original(panto, body):
    shutil.copytree(ROOT / "scripts/lua/office", panto.folder / "bureau")
    shutil.copy(ROOT / "scripts/lua/office.lua", panto.folder / "bureau.lua")
    for file in panto.folder.rglob("*.lua"):
        file.write_text(file.read_text().replace('require "office', 'require "bureau'))
    status = 3 if "place" in body or ".row" in body else 1
    ours = panto.run(PLAN + body, status=status)
    copy = panto.run(PLAN.replace("'office'", "'bureau'") + body, status=status)
    assert (copy.stdout, copy.stderr) == (ours.stdout, ours.stderr)
    assert (ours.stdout + ours.stderr).startswith("main.lua:")


@pytest.mark.parametrize("file", ["kit.lua", "kit/init.lua"])
@pytest.mark.parametrize("fault", ["error 'no'", "return nil + 1", "circle()"])
def test_only_a_library_is_passed_over(panto, file, fault):
    panto.write("kit/part.lua", f"return function() {fault} end")
    for mark, place in [("", "kit/part.lua:1: "), ("require('panto').library()", "main.lua:2: ")]:
        panto.write(file, f"{mark} return (require 'kit.part')")
        assert panto.error("local f = require 'kit'\nf()").startswith(place)


def test_a_library_shares_new_globals_and_owns_its_syntax_errors(panto):
    panto.write("kit.lua", "require('panto').library() made = given + 1")
    assert panto.run("given = 1 require 'kit' print(made, library)").stdout == "2\tnil\n"
    panto.write("kit/bad.lua", "\nx = = 1")
    assert panto.error("given = 1 require 'kit' require 'kit.bad'").startswith("kit/bad.lua:2: ")
    assert panto.error("require('panto').library()\nerror 'x'").startswith("main.lua:2: ")


@pytest.mark.skipif(SANITIZED, reason="the count is the same without the sanitizers")
def test_a_million_instances_with_a_chain_each_take_under_200_bytes_each(panto):
    script = ("local s = symbol('s', function() circle(0, 0, 1) end)\n"
              "local function f(n) if n == 0 then place(s, 0, 0) return end\n" + "f(n - 1)\n" * 10 +
              "end f(6) print(table.concat(pick(1, 0).parent.calls, ' '))")
    done = panto.run(script, "--check", "--memory-limit", 200_000_000 >> 20, "--time-limit", 0)
    assert done.stdout.split()[0] == "main.lua:2" and done.stdout.split()[-1] == "main.lua:13"
