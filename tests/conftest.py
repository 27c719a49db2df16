import subprocess

import pytest

from desktop import Window
from support import Panto


@pytest.fixture
def panto(tmp_path):
    return Panto(tmp_path)


@pytest.fixture
def display():
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1000x800x24", "-noreset",
                               "-nolisten", "tcp"], stdout=subprocess.PIPE, text=True)
    yield ":" + server.stdout.readline().strip()
    server.terminate()
    server.wait()


@pytest.fixture
def open_window(panto, display):
    windows = []

    def open_one(script, *arguments, env=None):
        windows.append(Window(panto, display, script, arguments, env or {}))
        return windows[-1]

    yield open_one
    for window in windows:
        alive = window.process.poll() is None
        window.process.kill()
        window.process.wait()
        assert alive, window.log()
