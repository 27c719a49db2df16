"""The manual's examples. Run as a program, this remakes their pictures and the list of keys."""
import re
import shutil
import subprocess
import tempfile
from collections import namedtuple
from pathlib import Path

from PIL import Image

from support import EXAMPLES, PANTO, ROOT, tool

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# That the blocks import.
DRAWINGS = [ROOT / "docs/floor.dxf", ROOT / "docs/badge.svg", ROOT / "examples/data/building.dxf"]
Block = namedtuple("Block", "page source picture")

# A picture that follows a block straight away is that block's.
BLOCKS = [Block(page, source, picture and page.parent / picture)
          for page in PAGES
          for source, picture in re.findall(r"```lua\n(.*?)```(?:\n\n!\[[^]]*\]\(([^)]*)\))?",
                                            page.read_text(), re.DOTALL)]


def window_page():
    """docs/window.md, with its list of keys as the program's table of commands has it."""
    rows = tool(Path(PANTO).parent / "tests/list_commands")
    return re.sub(r"(?<=\| input \| does \|\n\|---\|---\|\n)(\|.*\n)*", lambda _: rows,
                  (ROOT / "docs/window.md").read_text(), count=1)


def draw(script, picture, size):
    picture.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run([PANTO, script, "-o", picture, *(["--size", size] if size else [])], check=True,
                   capture_output=True)
    Image.open(picture).save(picture, optimize=True)


if __name__ == "__main__":
    (ROOT / "docs/window.md").write_text(window_page())
    for example in EXAMPLES:
        size = {"office": "1600x760", "transforms": None, "grids": None,
                "warp": None}.get(example.stem, "960x540")
        draw(example, ROOT / f"docs/pictures/examples/{example.stem}.png", size)
    with tempfile.TemporaryDirectory() as folder:
        for drawing in DRAWINGS:
            shutil.copy(drawing, folder)
        for block in filter(lambda block: block.picture, BLOCKS):
            Path(folder, "first.lua").write_text(block.source)
            sized = re.search(r"size = {", block.source)
            draw(Path(folder, "first.lua"), block.picture, None if sized else "640x360")
