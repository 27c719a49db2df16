"""The manual's examples. Run as a program, this remakes their pictures and the list of keys;
given pages, only the pictures on those."""
import re
import subprocess
import sys
import tempfile
from collections import namedtuple
from pathlib import Path

from PIL import Image

from support import EXAMPLES, PANTO, ROOT, Panto, render, tool

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# That the blocks import.
DRAWINGS = [ROOT / "docs/floor.dxf", ROOT / "docs/badge.svg", ROOT / "examples/data/building.dxf"]
Block = namedtuple("Block", "page source picture")
MANUAL = "".join(page.read_text() for page in PAGES)

# A picture that follows a block straight away is that block's. One in pictures/paper shows its PDF, one in
# pictures/window is a screenshot, and a GIF is two seconds of its animation.
BLOCKS = [Block(page, source, picture and page.parent / picture)
          for page in PAGES
          for source, picture in re.findall(r"```lua\n(.*?)```(?:\n\n!\[[^]]*\]\(([^)]*)\))?",
                                            page.read_text(), re.DOTALL)]
# What some pictures need on the command line.
FLAGS = {"comparison": ["--page", "Comparison"], "rule-travel": ["--set", "travel_map=true"]}


def furnish(panto):
    """Gives the blocks their files: the drawings, two pictures, and each fence that has a file's name."""
    for path in [*DRAWINGS, ROOT / "docs/pictures/examples/tiling.png"]:
        panto.write(path.name, path.read_bytes())
    Image.new("RGB", (9, 9)).save(panto.folder / "scan.png")
    for name, text in re.findall(r"^```\w+ (\S+)\n(.*?)```", MANUAL, re.DOTALL | re.MULTILINE):
        panto.write(name, text)


def window_page():
    """docs/window.md, with its list of keys as the program's table of commands has it."""
    rows = tool(Path(PANTO).parent / "tests/list_commands")
    return re.sub(r"(?<=\| input \| does \|\n\|---\|---\|\n)(\|.*\n)*", lambda _: rows,
                  (ROOT / "docs/window.md").read_text(), count=1)


def draw(script, picture, size):
    picture.parent.mkdir(parents=True, exist_ok=True)
    flags = FLAGS.get(picture.stem, []) + (["--size", size] if size else [])
    subprocess.run([PANTO, script, "-o", picture, *flags], check=True, capture_output=True)
    Image.open(picture).save(picture, optimize=True)


def draw_paper(panto, picture):
    """The pages of the PDF, side by side."""
    panto.command("first.lua", "-o", "all.pdf")
    tool("pdfseparate", panto.folder / "all.pdf", panto.folder / "%03d.pdf")
    paths = sorted(panto.folder.glob("[0-9]*.pdf"))
    pages = [Image.fromarray(render(path, max(24, 64 // len(paths))).astype("uint8")) for path in paths]
    width, height = (max(sides) + 16 for sides in zip(*(page.size for page in pages)))
    desk = Image.new("RGB", (width * len(pages), height), "gainsboro")
    for i, page in enumerate(pages):
        desk.paste(page, (width * i + 8, 8))
    desk.save(picture, optimize=True)


def draw_block(block, panto):
    furnish(panto)
    script = panto.write("first.lua", block.source)
    block.picture.parent.mkdir(exist_ok=True)
    if block.picture.suffix == ".gif":
        tool(PANTO, script, "-o", block.picture, "--duration", "2")
    elif block.picture.parent.name == "paper":
        draw_paper(panto, block.picture)
    elif block.picture.parent.name != "window":  # those are demo.py's
        draw(script, block.picture, None if "size = {" in block.source else "640x360")


def draw_examples():
    for example in EXAMPLES:
        size = {"office": "1600x760", "transforms": None, "grids": None,
                "warp": None}.get(example.stem, "960x540")
        draw(example, ROOT / f"docs/pictures/examples/{example.stem}.png", size)


if __name__ == "__main__":
    chosen = [Path(name).resolve() for name in sys.argv[1:]]
    if not chosen:
        (ROOT / "docs/window.md").write_text(window_page())
        draw_examples()
    for block in BLOCKS:
        if block.picture and block.page in (chosen or PAGES):
            with tempfile.TemporaryDirectory() as folder:
                draw_block(block, Panto(Path(folder)))
