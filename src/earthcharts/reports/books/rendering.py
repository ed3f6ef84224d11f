"""This module renders laid-out pages to PDF and SVG in a pool of worker processes."""

import multiprocessing
import os
import signal
import threading
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from ctypes import c_bool
from itertools import takewhile
from typing import Any, NamedTuple

from earthcharts.core.errors import InputWarning
from earthcharts.pages.page import Page


class SvgPage(NamedTuple):
    """A page to render as an SVG file, with the file's relative path and its title."""

    path: str
    page: Page
    title: str


class PageBatch(NamedTuple):
    """Pages that are rendered together and share one set of embedded fonts.

    The batches never depend on the number of processes, so neither do the bytes of the output.
    """

    pages: Sequence[Page]
    pictures: Sequence[SvgPage]


_stop_flags: list[c_bool] = []
"""In a worker, the flag that the parent sets to cancel a batch. It has no lock, which a killed worker could hold."""


def render_batch(batch: PageBatch) -> tuple[bytes, dict[str, bytes]]:
    """Render a batch, and return its pages as one PDF and its SVG files by path. It stops early if cancelled."""
    from earthcharts.pages.pdf import as_pdf
    from earthcharts.pages.render import as_svg

    def wanted(item: object) -> bool:
        return not any(stop.value for stop in _stop_flags)

    pages, pictures = takewhile(wanted, batch.pages), takewhile(wanted, batch.pictures)
    return as_pdf(pages), {path: as_svg(page, title) for path, page, title in pictures}


def _start_worker(stop: c_bool) -> None:
    """Set up a worker process: ignore Ctrl-C, exit when the parent does, and import matplotlib in advance."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    warnings.simplefilter("ignore", InputWarning)  # the parent has given them
    _stop_flags.append(stop)
    parent = multiprocessing.parent_process()
    assert parent

    def follow_parent() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()
    from earthcharts.pages import render  # noqa: F401


class _InlineExecutor(Executor):
    """An executor that runs each task at once in the calling process."""

    def submit(self, work: Any, /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(work(*args, **kwargs))
        return future


def _start_pool(workers: int, closing: ExitStack) -> Executor:
    """Start the worker processes and register their shutdown with `closing`, or run inline if none can start."""
    # Workers inherit the ignored Ctrl-C, so that one pressed as they start prints no traceback.
    in_main = threading.current_thread() is threading.main_thread()
    previous = signal.signal(signal.SIGINT, signal.SIG_IGN) if in_main else None
    try:
        context = multiprocessing.get_context("spawn")
        stop = context.RawValue(c_bool, False)
        pool = ProcessPoolExecutor(workers, context, _start_worker, (stop,))
        closing.callback(pool.shutdown, cancel_futures=True)
        closing.callback(setattr, stop, "value", True)
        for _ in range(workers):
            pool.submit(int)
    except (OSError, NotImplementedError):  # a system that allows no further processes
        return _InlineExecutor()
    finally:
        if previous is not None:
            signal.signal(signal.SIGINT, previous)
    return pool


@contextmanager
def render_pool(jobs: int) -> Iterator[Executor]:
    """Provide an executor for rendering with `jobs` processes, and raise `ChildProcessError` if a worker dies.

    The calling process counts as one of the jobs, since laying out and assembling pages keeps it as busy as a worker.
    """
    try:
        with ExitStack() as closing:
            yield _start_pool(jobs - 1, closing) if jobs > 1 else _InlineExecutor()
    except BrokenExecutor:
        raise ChildProcessError(
            "a process that was drawing pages was killed, perhaps for lack of memory, or could not start. "
            "No file was changed"
        ) from None
