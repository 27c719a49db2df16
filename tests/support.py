"""Running panto as a user would, and comparing pictures."""
import os
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
PANTO = os.environ.get("PANTO", str(ROOT / "build/panto"))
SANITIZED = os.environ.get("PANTO_SANITIZED") == "1"
EXAMPLES = sorted((ROOT / "examples").glob("*.lua"))
os.environ.pop("GLIBC_TUNABLES", None)
os.environ["FONTCONFIG_FILE"] = str(ROOT / "tests/fonts.conf")
HEADLESS = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY")}


def poor_driver(defect):
    """The environment that gives the OpenGL driver a defect: see driver/poor_driver.c."""
    return {"LD_PRELOAD": str(Path(PANTO).parent / "tests/libpoor_driver.so"), "POOR_DRIVER": defect,
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"}


def pixels(path, mode="RGB"):
    return np.asarray(Image.open(path).convert(mode)).astype(float)


def tool(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def render(path, dpi=96):
    out = path.with_suffix(".seen.png")
    if path.suffix == ".svg":
        tool("rsvg-convert", "-d", str(dpi), "-p", str(dpi), path, "-o", out)
    else:
        # Poppler snaps thin lines to pixels, so it draws larger than is wanted.
        tool("pdftocairo", "-tiff", "-singlefile", "-r", str(3 * dpi), path, path.with_suffix(""))
        Image.open(path.with_suffix(".tif")).reduce(3).save(out, compress_level=1)
    return pixels(out)


def ink(picture):
    """How much of each pixel of a black on white picture is covered."""
    return 1 - picture[..., :3].mean(axis=2) / 255


def ink_box(picture):
    """Left, top, right and bottom of the pixels that are more than half covered."""
    rows, columns = np.nonzero(ink(picture) > 0.5)
    return columns.min(), rows.min(), columns.max() + 1, rows.max() + 1


def worst_patch(a, b):
    """The largest difference once both are blurred over a few pixels. Ways of smoothing an edge
    cancel out there, while a lost letter or dash stands out however large the picture is."""
    d = (a - b).astype(np.float32)
    for _ in range(4):
        d = (d[:-2] + d[1:-1] + d[2:]).swapaxes(0, 1) / 3
    return np.abs(d).max(initial=0)


def assert_alike(a, b, rmse=3.0, stray=0.002, patch=40):
    assert a.shape == b.shape
    assert a.std() > 0, "the picture is blank"
    assert np.sqrt(np.mean((a - b) ** 2)) < rmse
    assert np.mean(np.abs(a - b).max(axis=2) > 48) < stray
    assert worst_patch(a, b) < patch


def assert_example_alike(example, a, b):
    # Renderers shade differently where a line runs back over itself, or a shape's edge is its clip's.
    # And librsvg sets the "ffi" of "Office" without its ligature.
    # Poppler shifts letters and thin lines by a fraction of a pixel.
    patches = {"grids": 55, "tiling": 75, "test_fit": 36, "office": 20, "badge": 20, "warp": 20, "ridges": 24}
    assert_alike(a, b, rmse=5, stray=0.005, patch=patches.get(example.stem, 14))


class Panto:
    """Runs scripts in a folder of their own, with no display."""

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def command(self, *arguments, status=0, env=None, **options):
        done = subprocess.run([PANTO, *map(str, arguments)], cwd=self.folder, capture_output=True,
                              text=True, timeout=120, env={**HEADLESS, **(env or {})}, **options)
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def run(self, script, *arguments, **options):
        """`script` is source text or a path. With no arguments it is only checked."""
        if not isinstance(script, Path):
            script = self.write("main.lua", script).name
        return self.command(script, *(arguments or ["--check"]), **options)

    def error(self, script, *arguments):
        return self.run(script, *arguments, status=1).stderr

    def export(self, script, name, *arguments):
        self.run(script, "-o", name, *arguments)
        return self.folder / name

    def picture(self, script, *arguments, renderer="gl", mode="RGB"):
        return pixels(self.export(script, "out.png", "--renderer", renderer, *arguments), mode)
