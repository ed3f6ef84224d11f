"""Rendering pages on several cores."""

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
    path: str
    page: Page
    title: str


class PageBatch(NamedTuple):
    """Pages that share one set of embedded fonts. How pages are batched never depends on the number of cores."""

    pages: Sequence[Page]
    pictures: Sequence[SvgPage]


_stop_flags: list[c_bool] = []
"""In a worker: set when the parent no longer wants the rest of a batch. It has no lock for a killed worker to keep."""


def render_batch(batch: PageBatch) -> tuple[bytes, dict[str, bytes]]:
    from earthcharts.pages.pdf import as_pdf
    from earthcharts.pages.render import as_svg

    def wanted(item: object) -> bool:
        return not any(stop.value for stop in _stop_flags)

    pages, pictures = takewhile(wanted, batch.pages), takewhile(wanted, batch.pictures)
    return as_pdf(pages), {path: as_svg(page, title) for path, page, title in pictures}


def _start_worker(stop: c_bool) -> None:
    """Leave Ctrl-C to the parent, die with it, and load matplotlib while it lays out the first pages."""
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
    def submit(self, work: Any, /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(work(*args, **kwargs))
        return future


def _start_pool(workers: int, closing: ExitStack) -> Executor:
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
    """The caller is one of the `jobs`: laying pages out and binding them keeps it as busy as a worker."""
    try:
        with ExitStack() as closing:
            yield _start_pool(jobs - 1, closing) if jobs > 1 else _InlineExecutor()
    except BrokenExecutor:
        raise ChildProcessError(
            "a process that was drawing pages was killed, perhaps for lack of memory, or could not start. "
            "No file was changed"
        ) from None
