"""What the benchmarks share: a display, timers, and the table that they print."""
import ctypes
import os
import statistics
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
PANTO = str(ROOT / "build/panto")
SCRATCH = tempfile.TemporaryDirectory()
ROUNDS = 5


def scratch(name, text=None):
    path = Path(SCRATCH.name) / name
    if text is not None:
        path.write_text(text)
    return path


@contextmanager
def running(*command, **options):
    process = subprocess.Popen(list(map(str, command)), **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextmanager
def display():
    with running("Xvfb", "-displayfd", 1, "-screen", 0, "1280x720x24", "-nolisten", "tcp",
                 "-noreset", stdout=subprocess.PIPE, text=True) as server:
        os.environ["DISPLAY"] = ":" + server.stdout.readline().strip()
        yield


def output(*command, **options):
    return subprocess.run(list(map(str, command)), check=True, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, **options).stdout


def wall_ms(*command, **options):
    start = time.perf_counter()
    output(*command, **options)
    return 1000 * (time.perf_counter() - start)


def peak_mib(*command):
    return int(output("/usr/bin/time", "-f", "%M", *command).split()[-1]) / 1024


def interleaved(contenders, rounds=ROUNDS):
    """The median of each contender's results, taking turns so that drift hits all alike."""
    results = {name: [] for name in contenders}
    for _ in range(rounds):
        for name, measure in contenders.items():
            results[name].append(measure())
    return {name: statistics.median(values) for name, values in results.items()}


def report(workload, text):
    print(f"{workload:<27} {text}", flush=True)


def ms_until(condition):
    start = time.perf_counter()
    while not condition():
        assert time.perf_counter() - start < 60, "the picture never came"
        time.sleep(0.0005)
    return 1000 * (time.perf_counter() - start)


class Screen:
    """Reads a few pixels, far faster than a screenshot, and works the pointer and the keys."""

    def __init__(self):
        self.x = x = ctypes.CDLL("libX11.so.6")
        self.test = ctypes.CDLL("libXtst.so.6")
        x.XOpenDisplay.restype = x.XGetImage.restype = ctypes.c_void_p
        self.display = ctypes.c_void_p(x.XOpenDisplay(None))
        self.root = ctypes.c_ulong(x.XDefaultRootWindow(self.display))

    def pixel(self, x, y):
        image = ctypes.c_void_p(self.x.XGetImage(self.display, self.root, x, y, 1, 1,
                                                 ctypes.c_ulong(0xFFFFFF), 2))
        value = self.x.XGetPixel(image, 0, 0)
        self.x.XDestroyImage(image)
        return value

    def move(self, x, y):
        self.x.XWarpPointer(self.display, None, self.root, 0, 0, 0, 0, x, y)

    def shows(self, colour, area):
        """Whether a pixel of an area (x, y, width, height) has about this colour."""
        image = ctypes.c_void_p(self.x.XGetImage(self.display, self.root, *area,
                                                 ctypes.c_ulong(0xFFFFFF), 2))
        # An XImage starts with four ints, and then points to its pixels.
        data = ctypes.c_void_p.from_address(image.value + 16).value
        pixels = np.frombuffer(ctypes.string_at(data, 4 * area[2] * area[3]), np.uint8)
        self.x.XDestroyImage(image)
        return (abs(pixels.reshape(-1, 4)[:, :3] - list(colour.to_bytes(3, "little"))) <= 4).all(axis=1).any()

    def button(self, down):
        self.test.XTestFakeButtonEvent(self.display, 1, down, 0)

    def key(self, name):
        code = self.x.XKeysymToKeycode(self.display, self.x.XStringToKeysym(name.encode())) & 0xFF
        for down in (True, False):
            self.test.XTestFakeKeyEvent(self.display, code, down, 0)

    def ms_until(self, x, y, condition):
        return ms_until(lambda: condition(self.pixel(x, y)))

    def ms_until_shown(self, colour, area):
        return ms_until(lambda: self.shows(colour, area))
