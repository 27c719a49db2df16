"""Remakes the pictures of the real window: the manual's screenshots, and the README's animation."""
import re
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from desktop import Window, virtual_display
from manual import BLOCKS, FLAGS
from support import ROOT, Panto

WIDTH, HEIGHT, ZOOM, LEFT, TOP = 840, 560, 50, -2.2, 8.1
ARROW = np.array([(0, 0), (0, 17), (4, 13), (7, 20), (10, 19), (7, 12), (12, 12)])
# What is done before a screenshot, in xdotool's words.
GESTURES = {
    "inspector": "mousemove 624 119 click 1",
    "figures": "key i",
    "handles": "key d sleep 0.5 mousemove 200 140 click 1",
    "paint": "mousemove 50 100 mousedown 1 " + " ".join(
        f"sleep 0.03 mousemove {x} {100 - round(60 * np.sin((x - 50) / 50))}" for x in range(56, 680, 6)),
}


class Film:
    def __init__(self, window):
        self.window, self.pointer = window, np.array([420, 330])
        self.pictures, self.lengths = [], []

    def shoot(self, milliseconds=60):
        time.sleep(0.25)
        picture = Image.fromarray(self.window.shot()[:HEIGHT, :WIDTH])
        ImageDraw.Draw(picture).polygon([*map(tuple, ARROW + self.pointer)], "black", "white")
        self.pictures.append(picture)
        self.lengths.append(milliseconds)

    def glide_to_pixel(self, end, steps=6, rest=200):
        start = self.pointer
        for step in range(1, steps + 1):
            eased = (1 - np.cos(np.pi * step / steps)) / 2
            self.pointer = np.round(start + (np.array(end) - start) * eased).astype(int)
            self.window.xdotool("mousemove", *self.pointer)
            self.shoot(60 if step < steps else rest)

    def glide(self, x, y, **options):
        self.glide_to_pixel(((x - LEFT) * ZOOM, (TOP - y) * ZOOM), **options)

    def drag(self, start, *stops):
        self.glide(*start)
        self.window.xdotool("mousedown", 1)
        for stop in stops:
            self.glide(*stop, steps=10, rest=1100)
        self.window.xdotool("mouseup", 1)
        self.shoot(400)

    def save(self, path):
        # One palette for all, so that each picture stores only what has changed.
        sample = Image.fromarray(np.vstack([np.asarray(picture) for picture in self.pictures[::6]]))
        palette = sample.quantize(255, Image.Quantize.MAXCOVERAGE)
        first, *rest = [p.quantize(palette=palette, dither=Image.Dither.NONE) for p in self.pictures]
        first.save(path, save_all=True, append_images=rest, duration=self.lengths, loop=0)


def record(panto, display):
    starter = (ROOT / "scripts/lua/panto/starters/office.lua").read_text()
    view = f"view({LEFT}, {TOP - HEIGHT / ZOOM}, {WIDTH / ZOOM}, {HEIGHT / ZOOM})"
    window = Window(panto, display, starter + view, ["--edit", "--size", f"{WIDTH}x{HEIGHT}"], {})
    try:
        film = Film(window)
        film.drag((4.6, 0.6), (2.6, 0.6), (5.2, 0.6))
        film.drag((11.5, 2), (12.4, 2))
        window.key("a")
        film.glide_to_pixel((345, 512), rest=500)
        window.xdotool("click", 1)
        film.glide(11.8, 0.6, steps=8)
        window.xdotool("click", 1)
        film.shoot(1500)
        film.save(ROOT / "docs/pictures/editing.gif")
    finally:
        window.process.kill()


def screenshot(panto, display, block):
    width, height = map(int, re.search(r"size = { (\d+), (\d+)", block.source).groups())
    window = Window(panto, display, block.source, FLAGS.get(block.picture.stem, []), {})
    try:
        window.wait_for_rest()
        window.xdotool(*GESTURES.get(block.picture.stem, "key Escape").split())
        window.wait_for_rest()
        Image.fromarray(window.shot()[:height, :width]).save(block.picture, optimize=True)
    finally:
        window.xdotool("mouseup", 1)
        window.process.kill()
        window.process.wait()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, virtual_display() as name:
        for block in BLOCKS:
            if block.picture and block.picture.parent.name == "window":
                screenshot(Panto(Path(folder)), name, block)
        record(Panto(Path(folder)), name)
