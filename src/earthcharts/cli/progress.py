"""This module shows the progress of long work on standard error."""

import io
import os
import sys
import threading
import time
from collections.abc import Sequence
from typing import Any, BinaryIO, cast

import click

from earthcharts.core.progress import Task

TERMINAL_DELAY, TERMINAL_INTERVAL = 1.0, 0.2
"""Seconds before the first line, and between one line and the next."""
LOG_DELAY, LOG_INTERVAL = 2.0, 5.0
_USUAL_WIDTH = 80


def _describe(task: Task) -> str:
    if not task.total:
        return f"{task.label}: {task.done:,}"
    return f"{task.label}: {task.done:,} of {task.total:,} ({task.done * 100 // task.total}%)"


def _line(tasks: Sequence[Task], seconds: float) -> str:
    """Return the outermost and innermost counts or, if nothing is counted, the name of the work and the time so far."""
    counted = [task for task in tasks if task.done or task.total]
    if not counted:
        return f"{tasks[0].label}: {seconds:.0f} s so far"
    return "; ".join(map(_describe, counted if len(counted) < 3 else (counted[0], counted[-1])))


def _terminal_width() -> int:
    """Return the width of the terminal that shows standard error. Standard output may go elsewhere."""
    try:
        return os.get_terminal_size(sys.stderr.fileno()).columns or _USUAL_WIDTH
    except OSError:
        return _USUAL_WIDTH


class ProgressDisplay:
    """A reporter that keeps one line up to date on a terminal, or else writes a whole line now and then."""

    _width_shown = 0
    """The length of the line that stands on the terminal. There is one terminal, so all displays share it."""
    lock = threading.RLock()
    """Held by whoever writes to standard error, since reports also come from other threads."""

    def __init__(self) -> None:
        self._on_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._start = time.monotonic()
        self._due = self._start + (TERMINAL_DELAY if self._on_terminal else LOG_DELAY)
        self._process = os.getpid()

    def __call__(self, tasks: Sequence[Task]) -> None:
        if os.getpid() != self._process:  # a forked worker has a copy of the display
            return
        with self.lock:
            if not tasks:
                self.clear()
            elif (now := time.monotonic()) >= self._due:
                self._due = now + (TERMINAL_INTERVAL if self._on_terminal else LOG_INTERVAL)
                self._show(_line(tasks, now - self._start))

    def _show(self, line: str) -> None:
        if not self._on_terminal:
            click.echo(line, err=True)
            return
        line = line[: _terminal_width() - 1]  # a line that wraps could not be overwritten
        click.echo(f"\r{line:<{self._width_shown}}", nl=False, err=True)
        ProgressDisplay._width_shown = len(line)

    @classmethod
    def clear(cls) -> None:
        """Erase the line of progress from the terminal, so that other text can take its place."""
        if cls._width_shown:
            click.echo(f"\r{' ' * cls._width_shown}\r", nl=False, err=True)
            cls._width_shown = 0


class _TerminalOutput(io.RawIOBase):
    """Standard output on a terminal, where each write first erases the line of progress."""

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        with ProgressDisplay.lock:
            ProgressDisplay.clear()
            count = sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
        return count


def output_beside_progress() -> BinaryIO:
    """Return standard output, for results that are written while the work goes on."""
    return cast(BinaryIO, _TerminalOutput()) if sys.stdout.isatty() else sys.stdout.buffer
