"""This module lets long work report its progress, without knowing who listens.

Work reports through `progress_task` or `tracked`. Nothing is shown unless a reporter has been installed with
`reporting_to`, as the command line does, so calls from Python are quiet. A new thread needs a copy of the context.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass
class Task:
    """A piece of work, counted in the things that `label` names. `total` is None if it is not known in advance."""

    label: str
    total: int | None = None
    done: int = 0

    def advance(self, count: int = 1) -> None:
        """Record that `count` more things are done, and tell the reporter."""
        self.done += count
        if reporter := _reporter.get():
            tasks = _open_tasks.get()
            reporter(tasks if any(task is self for task in tasks) else (*tasks, self))


Reporter = Callable[[Sequence[Task]], None]
"""It is called with the tasks under way, the outermost first, and with none when the outermost has ended."""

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
    if (reporter := _reporter.get()) and not _open_tasks.get():
        reporter(())


@contextmanager
def progress_task(label: str, total: int | None = None) -> Iterator[Task]:
    """Provide a task for the block to advance. Any task inside the block is reported as a part of it.

    A generator must use `tracked` instead, since it may be left unfinished while other work goes on.
    """
    task = Task(label, total)
    token = _open_tasks.set((*_open_tasks.get(), task))
    try:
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
