"""The manual, the editor's definitions and the program agree."""
import re

import pytest

from manual import BLOCKS, MANUAL, PAGES, furnish, window_page
from support import EXAMPLES, ROOT

DEFINITIONS = (ROOT / "scripts/lua/panto/definitions.lua").read_text()
REFERENCE = ROOT / "docs/reference.md"
# Each has some names, and a few words that link to their lesson.
ROWS = re.findall(r"^\| (`.*) \| (.*) \|$", REFERENCE.read_text(), re.MULTILINE)
INDEXED = " ".join(names for names, _ in ROWS)


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: block.page.stem)
def test_every_example_runs_and_prints_what_it_says(panto, block):
    furnish(panto)
    promised = re.findall(r"--> (.*)", block.source)
    status = 3 if any(line.startswith("first.lua:") for line in promised) else 0
    done = panto.command(panto.write("first.lua", block.source).name, "--check", status=status)
    assert done.stdout.replace("\t", " ").splitlines()[:len(promised)] == promised
    assert done.stderr == ""


def links(text):
    return re.findall(r"\]\((?!https:)([^)]+)", re.sub(r"```.*?```", "", text, flags=re.DOTALL))


def follow(page, link):
    """The text that a link leads to: its section if it has an anchor, or else the whole page."""
    name, _, anchor = link.partition("#")
    path = page.parent / name if name else page
    assert path.exists(), f"{page.name}: {link}"
    text = path.read_text() if path.suffix == ".md" else ""
    sections = {re.sub(r"[^\w -]", "", section.splitlines()[0]).lower().replace(" ", "-"): section
                for section in re.split(r"^##+ ", text, flags=re.MULTILINE)[1:]}
    assert not anchor or anchor in sections, f"{page.name}: {link}"
    return sections.get(anchor, text)


def test_links_lead_somewhere_and_the_readme_leads_to_every_page():
    for page in PAGES:
        for link in links(page.read_text()):
            follow(page, link)
    assert {ROOT / link for link in links(PAGES[0].read_text())} >= set(PAGES[1:])


def test_each_name_is_taught_where_the_reference_says():
    for names, meaning in ROWS:
        lesson = "".join(follow(REFERENCE, link) for link in links(meaning))
        for code in re.findall(r"`([^`]+)`", names):
            name = re.match(r'(?:require\S+\.|\w+[.:]|")?(\w+)', code)[1]
            assert re.search(rf'[`.:"]{name}\b', lesson), code


def test_the_gallery_is_whole():
    gallery = (ROOT / "docs/gallery.md").read_text()
    assert all(f"examples/{example.name}" in gallery for example in EXAMPLES)


def keys(panto, table):
    return set(panto.run(f"for name in pairs({table}) do print(name) end").stdout.split())


def defined(pattern, text=DEFINITIONS):
    return set(re.findall(pattern, text, re.MULTILINE))


def test_globals(panto):
    real = keys(panto, "require 'panto'") & keys(panto, "_G")
    assert keys(panto, "require 'panto'") - real == defined(r"^function panto\.(\w+)")
    assert real == defined(r"^(?:function )?(\w+)(?:\(| = )")
    assert keys(panto, "coords") == defined(r"^function coords\.(\w+)") == \
        defined(r"coords\.(\w+)", INDEXED)
    assert real <= defined(r"`(\w+)", INDEXED)
    assert defined(r"`(\w+)\(", INDEXED) - {"require"} <= real
    assert defined(r'"(\w+)",', (ROOT / ".luacheckrc").read_text().split("}")[0]) == real


@pytest.mark.parametrize("kind, file, variable", [
    ("Transform", "transform.c", "t"), ("Node", "node.c", "node"),
    ("Symbol", "frame.c", "symbol"), ("Region", "region.c", "region"), ("Curve", "curve.c", "c")])
def test_members(kind, file, variable):
    source = (ROOT / "src/script/bindings" / file).read_text()
    tables = "".join(re.findall(r"luaL_Reg (?:methods|fields)\[\] = (.*?);", source, re.DOTALL))
    fields = re.search(rf"@class {kind}\n(.*?)local", DEFINITIONS, re.DOTALL)[1]
    assert defined(r'"(\w+)"', tables) == defined(rf"`{variable}[.:](\w+)", INDEXED) == \
        defined(rf"^function {kind}:(\w+)") | defined(r"@field (\w+)", fields)


def test_options():
    real = defined(r'\[OPTION_\w+\] = {(?:\.name = )?"(\w+)"',
                   (ROOT / "src/script/bridge/options.c").read_text())
    classes = "".join(re.findall(r"@class \w*Options.*?\n\n", DEFINITIONS, re.DOTALL))
    assert real == defined(r"@field (\w+)", classes) and real <= defined(r"`(\w+)`", INDEXED)


def test_definitions_have_help_and_a_type_for_each_parameter():
    for notes, parameters in re.findall(r"((?:^---.*\n)*)function [\w.:]+\((.*)\)", DEFINITIONS,
                                        re.MULTILINE):
        assert re.match(r"---[^@]", notes), parameters
        assert re.findall(r"@param ([\w.]+)", notes) == re.findall(r"[\w.]+", parameters)


def test_the_office_library(panto):
    assert keys(panto, "require 'office'") == defined(r"`office\.(\w+)", MANUAL)


def test_flags(panto):
    real = defined(r'{"([a-z-]+)", (?:\'h\', )?\.arg', (ROOT / "src/app/cli/cli.c").read_text())
    shown = panto.command("--help").stdout
    assert len(shown.splitlines()) <= 24 and max(map(len, shown.splitlines())) <= 80
    others = ["docs/command-line.md", *(f"packaging/panto.{kind}" for kind in ["1", "bash", "zsh"])]
    for text in [shown, *((ROOT / name).read_text().replace("\\-", "-") for name in others)]:
        assert defined(r"--([a-z][a-z-]+)", text) == real


def test_the_list_of_keys_is_the_table_of_commands():
    assert "| `F` |" in window_page()
    assert (ROOT / "docs/window.md").read_text() == window_page(), "run scripts/pictures"
