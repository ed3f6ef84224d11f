import errno
import os
import stat
import subprocess
import sys

import pytest

from earthcharts import InputError, InputWarning
from earthcharts.files import disk
from earthcharts.files.disk import atomic_write, write_all

pytestmark = pytest.mark.skipif(os.name != "posix", reason="modes and file size limits are POSIX's")


def mode_of(path):
    return stat.S_IMODE(path.stat().st_mode)


def texts(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


@pytest.fixture(autouse=True)
def usual_umask():
    previous = os.umask(0o022)
    yield
    os.umask(previous)


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o666])
def test_a_replaced_file_keeps_its_mode_and_a_new_one_follows_the_umask(mode, tmp_path):
    old, new = tmp_path / "old", tmp_path / "new"
    old.touch()
    old.chmod(mode)
    with atomic_write(old) as file:
        file.write(b"1")
    assert mode_of(old) == mode
    write_all({old: b"2", new: b"3"})
    assert (mode_of(old), mode_of(new), texts(tmp_path)) == (mode, 0o644, {"old": "2", "new": "3"})


def test_the_scratch_file_is_private_from_the_start(tmp_path, monkeypatch):
    (tmp_path / "private").touch(0o600)
    monkeypatch.setattr(disk, "_copy_access", lambda *arguments: None)
    with atomic_write(tmp_path / "private"):
        assert [mode_of(path) for path in tmp_path.iterdir()] == [0o600, 0o600]


@pytest.mark.parametrize("moves", range(1, 6))
def test_ctrl_c_after_any_move_leaves_the_earlier_set(moves, tmp_path, monkeypatch):
    for name in "ac":
        (tmp_path / name).write_text("earlier")
    move, made = os.replace, []

    def move_then_interrupt(source, target):
        move(source, target)
        made.append(target)
        if len(made) == moves:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, "replace", move_then_interrupt)
    monkeypatch.setattr(os, "rename", move_then_interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_all({tmp_path / name: b"later" for name in "abc"})
    assert texts(tmp_path) == {"a": "earlier", "c": "earlier"}


def test_a_file_that_cannot_be_put_back_is_kept_and_named(tmp_path, monkeypatch):
    (tmp_path / "a").write_text("earlier")
    move = os.rename

    def refuse_the_name(source, target):
        if target.name == "a":
            raise OSError(errno.EIO, "")
        move(source, target)

    monkeypatch.setattr(os, "replace", refuse_the_name)
    monkeypatch.setattr(os, "rename", refuse_the_name)
    with pytest.warns(InputWarning, match=r"kept as .*\.old"), pytest.raises(InputError):
        write_all({tmp_path / "a": b"later"})
    assert list(texts(tmp_path).values()) == ["earlier"]


@pytest.mark.parametrize("rows", [1, 500], ids=["the workbook", "openpyxl's temporary file"])
def test_a_full_disk_while_writing_xlsx_is_one_line(rows, tmp_path):
    """A limit on the size of files fails a write as a full disk does."""
    import resource

    before = {"cases.csv": "phi,alpha,omega,delta\n" + "30,0,0,0\n" * rows, "out.xlsx": "earlier"}
    for name, text in before.items():
        (tmp_path / name).write_text(text)
    done = subprocess.run(
        [sys.executable, "-B", "-m", "earthcharts", "batch", "cases.csv", "-o", "out.xlsx"],
        cwd=tmp_path,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)),
        capture_output=True,
        text=True,
    )
    assert done.stderr.startswith("Error: cannot write 'out.xlsx'") and done.stderr.count("\n") == 1, done.stderr
    assert done.returncode == 2 and texts(tmp_path) == before


def test_a_sheet_cut_short_in_silence_is_not_written(tmp_path, monkeypatch):
    from openpyxl.worksheet._writer import WorksheetWriter

    from earthcharts.files.sheets.writer import Dialect, write_sheet

    close = WorksheetWriter.close

    def lose_the_last_write(writer):  # as lxml does on a full disk
        close(writer)
        os.truncate(writer.out, 300)

    monkeypatch.setattr(WorksheetWriter, "close", lose_the_last_write)
    with pytest.raises(InputError, match="cut short"):
        write_sheet(tmp_path / "out.xlsx", lambda: [[["phi", 30]]], Dialect())
    assert not list(tmp_path.iterdir())


def test_a_file_is_on_the_disk_before_it_replaces_an_earlier_one(tmp_path, monkeypatch):
    path, seen = tmp_path / "a.txt", []
    path.write_text("earlier")
    monkeypatch.setattr(os, "fsync", lambda descriptor: seen.append((os.fstat(descriptor).st_size, path.read_text())))
    with atomic_write(path) as file:
        file.write(b"new")
    assert seen == [(3, "earlier")]
