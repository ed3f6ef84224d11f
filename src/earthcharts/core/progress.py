"""This module lets long work report its progress, without knowing who listens.

Work reports through `progress_task` or `tracked`. Nothing is shown unless a reporter has been installed with
`reporting_to`, as the command line does, so calls from Python are quiet. A new thread needs a copy of the context.

While a `progress_task` is open, its last report is repeated, so that a long step with nothing to count is not silent.
"""

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeVar

T = TypeVar("T")
REPEAT_SECONDS = 0.25


@dataclass
class Task:
    """A piece of work, counted in the things that `label` names. `total` is None if it is not known in advance."""

    label: str
    total: int | None = None
    done: int = 0
    parts: tuple["Task", ...] = field(default=(), repr=False)
    """The tasks that were under way inside this one at the last report. Only the outermost task keeps them."""

    def advance(self, count: int = 1) -> None:
        """Record that `count` more things are done, and tell the reporter."""
        self.done += count
        if reporter := _reporter.get():
            tasks = _open_tasks.get()
            tasks = tasks if any(task is self for task in tasks) else (*tasks, self)
            tasks[0].parts = tasks[1:]
            reporter(tasks)


Reporter = Callable[[Sequence[Task]], None]
"""It is called with the tasks under way, the outermost first, and with none when the outermost has ended.

A repeated report comes from another thread.
"""

_reporter: ContextVar[Reporter | None] = ContextVar("reporter", default=None)
_open_tasks: ContextVar[tuple[Task, ...]] = ContextVar("open_tasks", default=())


@contextmanager
def reporting_to(reporter: Reporter) -> Iterator[None]:
    """Send the progress of all work in the block to `reporter`."""
    token = _reporter.set(reporter)
    try:
        yield
    finally:
        _reporter.reset(token)
        reporter(())


def _report_end() -> None:
    if tasks := _open_tasks.get():
        tasks[0].parts = tasks[1:]
    elif reporter := _reporter.get():
        reporter(())


@contextmanager
def _repeating(reporter: Reporter, outermost: Task) -> Iterator[None]:
    """Repeat the last report at intervals, until the block ends."""
    ended = threading.Event()

    def repeat() -> None:
        while not ended.wait(REPEAT_SECONDS):
            reporter((outermost, *outermost.parts))

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()


@contextmanager
def progress_task(label: str, total: int | None = None) -> Iterator[Task]:
    """Provide a task for the block to advance. Any task inside the block is reported as a part of it.

    A task that is never advanced only names the work, as in "Drawing the chart". The block must not write to standard
    output.

    A generator must use `tracked` instead, since it may be left unfinished while other work goes on.
    """
    task, outer, reporter = Task(label, total), _open_tasks.get(), _reporter.get()
    token = _open_tasks.set((*outer, task))
    try:
        with _repeating(reporter, task) if reporter and not outer else nullcontext():
            yield task
    finally:
        _open_tasks.reset(token)
        _report_end()


def tracked(
    items: Iterable[T], label: str, total: int | None = None, size: Callable[[T], int] | None = None
) -> Iterator[T]:
    """Yield the items, and report each as done when the next is asked for. An item counts as `size(item)`, or as 1."""
    task = Task(label, total)
    for item in items:
        count = size(item) if size else 1
        yield item
        task.advance(count)
    _report_end()
