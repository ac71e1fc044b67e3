import os
import stat
from pathlib import Path

import pytest

from workbench.files import create_file, write_file


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize("write", [write_file, create_file])
def test_a_new_file_is_like_any_other(tmp_path, write):
    ordinary, ours = tmp_path / "ordinary", tmp_path / "a" / "b" / "ours"
    ordinary.touch()
    write(ours, "π\n")
    assert ours.read_bytes() == b"\xcf\x80\n"
    assert mode(ours) == mode(ordinary)
    assert list(ours.parent.iterdir()) == [ours]


@pytest.mark.skipif(os.name == "nt", reason="needs links and permissions")
def test_replacing_keeps_permissions_and_links(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_file(link, b"new")
    assert (target.read_text(), mode(target), link.is_symlink()) == ("new", 0o640, True)


def test_an_interruption_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    target = tmp_path / "target"
    target.write_text("old")
    monkeypatch.setattr(Path, "replace", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_file(target, "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("has_links", [True, False])
def test_create_never_overwrites(tmp_path, monkeypatch, has_links):
    def refuse(*_):
        raise PermissionError

    if not has_links:
        monkeypatch.setattr(Path, "hardlink_to", refuse)
    assert create_file(tmp_path / "notes", "mine")
    assert not create_file(tmp_path / "notes", "theirs")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_create_loses_a_race_gracefully(tmp_path, monkeypatch):
    (tmp_path / "notes").write_text("mine")
    monkeypatch.setattr(os.path, "lexists", lambda _: False)
    assert not create_file(tmp_path / "notes", "theirs")
    assert (tmp_path / "notes").read_text() == "mine"


def test_a_folder_is_not_replaced(tmp_path):
    with pytest.raises(OSError, match=tmp_path.name):
        write_file(tmp_path, "text")
