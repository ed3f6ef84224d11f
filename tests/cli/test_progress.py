"""Progress: what reports it, and how it looks in a log and on a terminal."""

import io
import os
import threading
from pathlib import Path

import pytest

from earthcharts import analyse_wall
from earthcharts.cli import progress
from earthcharts.cli.progress import ProgressDisplay
from earthcharts.cli.shell import echo_stderr
from earthcharts.core.progress import progress_task, reporting_to, tracked

EXAMPLES = Path(__file__).parents[2] / "examples"


class Terminal(io.StringIO):
    def isatty(self):
        return True

    def screen(self):
        """Return the lines as they stand, after each carriage return has let later text overwrite them."""
        lines = []
        for written in self.getvalue().split("\n"):
            line = ""
            for piece in written.split("\r"):
                line = piece + line[len(piece) :]
            lines.append(line.rstrip())
        return lines


@pytest.fixture
def clock(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(progress.time, "monotonic", lambda: now[0])
    return now


@pytest.fixture
def every_step(run, monkeypatch):
    """Run a command with every step of its progress in the log."""
    monkeypatch.setattr(progress, "LOG_DELAY", 0.0)
    monkeypatch.setattr(progress, "LOG_INTERVAL", 0.0)
    return run


def test_a_log_gets_a_whole_line_after_two_seconds_and_then_every_five(clock, capsys):
    with reporting_to(ProgressDisplay()):
        for _ in tracked(range(13), "Cells", 13):
            clock[0] += 1
    assert capsys.readouterr() == ("", "Cells: 2 of 13 (15%)\nCells: 7 of 13 (53%)\nCells: 12 of 13 (92%)\n")


def test_a_terminal_has_one_line_that_gives_way_to_messages_and_is_erased(clock, monkeypatch):
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    with reporting_to(ProgressDisplay()):
        with progress_task("Base widths") as task:
            for _ in tracked(range(2), "Combinations", 2):
                clock[0] += 1
            assert terminal.screen() == ["Combinations: 2 of 2 (100%)"]
            clock[0] += 1
            task.advance()
            assert terminal.screen() == ["Base widths: 1"]
            echo_stderr("Warning")
            clock[0] += 1
            task.advance()
        assert terminal.screen() == ["Warning", ""]


def test_progress_fits_the_terminal_and_is_erased_before_streamed_results(clock, monkeypatch):
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    monkeypatch.setattr("sys.stdout", results := Terminal())
    terminal.fileno, results.buffer = lambda: 2, io.BytesIO()
    monkeypatch.setattr(progress.os, "get_terminal_size", lambda descriptor: os.terminal_size(({2: 9}[descriptor], 24)))
    with reporting_to(ProgressDisplay()):
        cells = tracked(range(9), "Cells", 9)
        clock[0] += 1
        next(cells), next(cells)
        assert terminal.screen() == ["Cells: 1"]
        progress.output_beside_progress().write(b"30,0\n")
        assert (terminal.screen(), results.buffer.getvalue()) == ([""], b"30,0\n")


def test_an_unfinished_stream_is_no_part_of_later_work():
    seen = []
    with reporting_to(lambda tasks: seen.append([task.label for task in tasks])):
        rows = tracked(range(9), "Rows read")
        next(rows), next(rows)
        with progress_task("Rows") as task:
            task.advance()
    assert seen[:3] == [["Rows read"], ["Rows"], []]


def test_a_long_step_with_nothing_to_count_shows_its_name_and_the_time(clock, capsys):
    display, repeated, threads = ProgressDisplay(), threading.Event(), threading.active_count()

    def report(tasks):
        is_due = clock[0] > 0
        display(tasks)
        if is_due:
            repeated.set()

    with reporting_to(report), progress_task("Analysing the wall"):
        list(tracked(range(2), "Load cases", 2))
        clock[0] = 3
        assert repeated.wait(60)
    assert capsys.readouterr() == ("", "Analysing the wall: 3 s so far\n")
    assert threading.active_count() <= threads


def test_a_book_counts_its_tables(every_step):
    Path("book.toml").write_text('tables = ["7.3", "7.4"]')
    assert "Tables: 1 of 2 (50%)" in every_step("build book.toml").stderr


def test_python_is_quiet(every_step, capsys):
    every_step("wall", EXAMPLES / "eurocode.toml")
    assert analyse_wall(EXAMPLES / "eurocode.toml")["checks"]
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    "command, labels",
    [
        ("wall {}/eurocode.toml", ["Combinations: ", "Assumptions tested: "]),
        ("wall {}/gravity.toml --narrowest-base", ["Load cases: ", "Base widths: "]),
        ("sweep --phi 20:40:5 -o a.csv", ["Cells: 5 of 5 (100%)"]),
        ("batch {}/cases.csv -o a.xlsx", ["(100%)", "Rows written: "]),
    ],
)
def test_commands_report_their_work(command, labels, every_step):
    log = every_step("", *(word.format(EXAMPLES) for word in command.split())).stderr
    assert [label for label in labels if label not in log] == []


def test_reading_a_workbook_is_reported(every_step):
    every_step("batch -o a.xlsx", EXAMPLES / "cases.csv")
    assert "Rows read: " in every_step("batch a.xlsx").stderr
