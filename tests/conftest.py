import pytest

from desktop import Window, virtual_display
from support import SANITIZED, Panto

# Their cases are bad input, which is where a sanitizer is most likely to find something.
ALWAYS_WHOLE = {"test_errors", "test_dxf_import", "test_limits", "test_pictures"}
# These try the office library. That is Lua, and a sanitizer sees only the C that all their cases share.
MOSTLY_LUA = {"test_building", "test_figures", "test_fill", "test_imported_plans", "test_labels",
              "test_rules", "test_rules_rooms", "test_summary", "test_ways"}


def pytest_collection_modifyitems(items):
    """Under the sanitizers, a test with many cases runs its middle one. A file that is mostly about
    Lua counts as one test."""
    if not SANITIZED:
        return
    cases = {}
    for item in items:
        if item.path.stem not in ALWAYS_WHOLE:
            test = None if item.path.stem in MOSTLY_LUA else item.originalname
            cases.setdefault((item.path, test), []).append(item)
    for same in cases.values():
        items[:] = [item for item in items if item not in same or item is same[len(same) // 2]]


@pytest.fixture
def panto(tmp_path):
    return Panto(tmp_path)


@pytest.fixture
def display():
    """One of the test's own, whose settings it may change."""
    with virtual_display() as name:
        yield name


@pytest.fixture(scope="module")
def shared_display():
    with virtual_display() as name:
        yield name


@pytest.fixture
def open_window(panto, request):
    display = request.getfixturevalue("display" if "display" in request.fixturenames else "shared_display")
    windows = []

    def open_one(script, *arguments, env=None):
        windows.append(Window(panto, display, script, arguments, env or {}))
        return windows[-1]

    yield open_one
    for window in windows:
        alive = window.process.poll() is None
        window.close()
        assert alive, window.log()
