"""A real window on a virtual display, driven from outside."""
import os
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import ImageGrab

from support import PANTO


def wait_until(condition, what="the condition", seconds=12):
    """Returns the first true value. The long wait is for busy machines, not a measure of speed."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.003)
    return value


@contextmanager
def virtual_display():
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1000x800x24", "-noreset",
                           "-nolisten", "tcp"], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield ":" + server.stdout.readline().strip()
        finally:
            server.terminate()


class Window:
    def __init__(self, panto, display, script, arguments, env):
        self.panto, self.display = panto, display
        self.env = {**os.environ, "DISPLAY": display, **env}
        self.releases = set()
        self.path = panto.write("main.lua", script)
        self.xdotool("mousemove", 5, 5)
        with open(panto.folder / "log.txt", "w") as log:
            self.process = subprocess.Popen([PANTO, "main.lua", *arguments], cwd=panto.folder,
                                            env=self.env, stdout=log, stderr=log)
        self.id = wait_until(
            lambda: self.xdotool("search", "--onlyvisible", "--name", "main.lua.*Pantograph"),
            "the window").split()[0]

    def close(self):
        """Lets go of all keys and buttons, since the display may serve another test."""
        self.process.kill()
        self.process.wait()
        if self.releases:
            self.xdotool(*(word for release in self.releases for word in release))

    def xdotool(self, *words):
        self.releases |= {(verb.replace("down", "up"), what) for verb, what in zip(words, words[1:])
                          if verb in ("keydown", "mousedown")}
        return subprocess.run(["xdotool", *map(str, words)], env=self.env, capture_output=True,
                              text=True, timeout=20).stdout

    def log(self):
        return (self.panto.folder / "log.txt").read_text()

    def shot(self):
        """The whole screen. With no window manager, the window is at its top left."""
        assert self.process.poll() is None, self.log()
        return np.asarray(ImageGrab.grab(xdisplay=self.display))

    def box_of(self, colour):
        rows, columns = np.nonzero((self.shot() == colour).all(axis=2))
        return len(rows) and (columns.min(), rows.min(), columns.max() + 1, rows.max() + 1)

    def wait_for(self, colour, box=None):
        """Until the pixels of just this colour fill this box, to a pixel, or there are any."""
        def shown():
            found = self.box_of(colour)
            return found and (not box or np.abs(np.subtract(found, box)).max() <= 1) and found
        return wait_until(shown, f"{colour} at {box}")

    def wait_for_log(self, text, times=1):
        wait_until(lambda: self.log().count(text) >= times, f"{text!r} in the output")

    def wait_for_rest(self):
        """Until all its threads are seen asleep several times running, however busy the machine is."""
        def asleep():
            time.sleep(0.008)
            try:
                tasks = Path(f"/proc/{self.process.pid}/task").iterdir()
                return all((task / "stat").read_text().rpartition(") ")[2][0] == "S" for task in tasks)
            except OSError:  # a thread has just ended
                return False
        wait_until(lambda: all(asleep() for _ in range(4)), "the window to rest", seconds=30)

    def click(self, x, y, button=1):
        self.xdotool("mousemove", x, y, "click", "--delay", 0, button)

    def drag(self, x0, y0, x1, y1, button=1):
        self.xdotool("mousemove", x0, y0, "mousedown", button, "mousemove", (x0 + x1) // 2,
                     (y0 + y1) // 2, "mousemove", x1, y1, "mouseup", button)

    def key(self, *keys):
        self.xdotool("key", *keys)

    def save(self, script):
        self.path.write_text(script)
