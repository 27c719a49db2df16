"""Starting a script, installing and packaging."""
import json
import shutil
from pathlib import Path

import pytest

from support import PANTO, SANITIZED, pixels, tool

BUILD = Path(PANTO).parent


@pytest.mark.parametrize("starter", ["sketch", "office"])
def test_a_new_script_passes_and_has_completion(panto, starter):
    panto.command("new", starter, "work/a.lua")
    folder = panto.folder / "work"
    assert panto.run(folder / "a.lua", "--check", "-o", "a.png").stderr == ""
    assert pixels(panto.folder / "a.png").std() > 20
    [library] = json.loads((folder / ".luarc.json").read_text())["workspace.library"]
    assert "function circle(" in (folder / library / "panto.lua").read_text()
    assert (folder / library / "office/furniture.lua").exists()


def test_new_never_overwrites(panto):
    mine = [panto.write(name, "mine") for name in ["a.lua", ".luarc.json"]]
    assert "exists" in panto.command("new", "sketch", "a.lua", status=1).stderr
    panto.command("new", "sketch", "b.lua")
    assert [path.read_text() for path in mine] == ["mine", "mine"]
    assert "sketch" in panto.command("new", "house", "c.lua", status=2).stderr


@pytest.mark.skipif(SANITIZED, reason="only the optimised build is for installing")
def test_an_installed_tree_can_be_moved(tmp_path):
    tool("cmake", "--install", BUILD, "--prefix", tmp_path / "here")
    moved = Path(shutil.move(tmp_path / "here", tmp_path / "there"))
    tool("env", "-C", "/", moved / "bin/panto", moved / "share/doc/pantograph/examples/furnish.lua",
         "-o", tmp_path / "a.png")
    assert pixels(tmp_path / "a.png").std() > 20 and (moved / "share/man/man1/panto.1").exists()
    assert tool("bash", "-c", f"""source {moved}/share/bash-completion/completions/panto
        COMP_WORDS=(panto --ch) COMP_CWORD=1; _panto; echo "$COMPREPLY" """) == "--check\n"


@pytest.mark.skipif(SANITIZED, reason="only the optimised build is for installing")
def test_the_debian_package(tmp_path):
    tool("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    [package] = tmp_path.glob("*.deb")
    assert "./usr/bin/panto" in tool("dpkg-deb", "--contents", package)
    depends = tool("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ["liblua5.4", "libgeos", "libgl1-mesa-dri", "fonts-"])
