"""Writing a report over an earlier one."""

import os

import pytest

from workbench import InputError
from workbench.paper.report import check_writable, folder, write_folder

OLD = {"index.html": b"old page", "theory/a.md": b"old a", "theory/b.md": b"old b"}
NEW = {name: content.replace(b"old", b"new") for name, content in OLD.items()}


def read(root):
    files = (path for path in root.rglob("*") if path.is_file() and path.name != ".checksums.json")
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in files}


def test_own_files_are_replaced(tmp_path):
    assert write_folder(tmp_path, OLD) == write_folder(tmp_path, NEW) == []
    assert read(tmp_path) == NEW


def test_an_edit_survives_every_later_run_until_it_is_deleted(tmp_path):
    write_folder(tmp_path, OLD)
    (tmp_path / "theory/a.md").write_bytes(b"my notes")
    for files in (NEW, NEW, OLD):
        assert write_folder(tmp_path, files) == ["theory/a.md"]
        assert read(tmp_path) == files | {"theory/a.md": b"my notes"}
    (tmp_path / "theory/a.md").unlink()
    assert write_folder(tmp_path, NEW) == []
    assert read(tmp_path) == NEW


@pytest.mark.parametrize("ledger", [None, b"{broken", b"[]", b'{"index.html": 3}', b"\xff\xfe\x00"])
def test_a_file_that_no_run_is_known_to_have_written_is_kept(tmp_path, ledger):
    (tmp_path / "index.html").write_bytes(b"my site")
    if ledger is not None:
        (tmp_path / ".checksums.json").write_bytes(ledger)
    assert write_folder(tmp_path, NEW) == ["index.html"]
    assert read(tmp_path) == NEW | {"index.html": b"my site"}


@pytest.mark.skipif(os.name == "nt", reason="needs links")
def test_a_link_is_not_written_through(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/index.html").symlink_to(tmp_path / "elsewhere")
    assert write_folder(tmp_path / "out", NEW) == ["index.html"]
    assert not (tmp_path / "elsewhere").exists()


def test_a_shorter_run_deletes_nothing_and_forgets_nothing(tmp_path):
    write_folder(tmp_path, OLD)
    write_folder(tmp_path, {"index.html": b"short"})
    assert read(tmp_path) == OLD | {"index.html": b"short"}
    assert write_folder(tmp_path, NEW) == []


@pytest.mark.parametrize("stop_at", range(5))
def test_an_interrupted_run_leaves_whole_files_that_the_next_run_owns(
    tmp_path, monkeypatch, stop_at
):
    write_folder(tmp_path, OLD)
    write, calls = folder.write_file, iter(range(5))

    def interrupted(path, content):
        if next(calls) == stop_at:
            raise KeyboardInterrupt
        write(path, content)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(folder, "write_file", interrupted)
        write_folder(tmp_path, NEW)
    assert all(content in (OLD[name], NEW[name]) for name, content in read(tmp_path).items())
    third = dict.fromkeys(OLD, b"third")
    assert write_folder(tmp_path, third) == []
    assert read(tmp_path) == third


def test_a_file_in_the_way_is_refused_before_any_work(tmp_path):
    (tmp_path / "file").write_text("")
    check_writable(tmp_path / "new" / "deeper")
    for path in (tmp_path / "file", tmp_path / "file" / "inside"):
        with pytest.raises(InputError, match="is not a folder"):
            check_writable(path)
