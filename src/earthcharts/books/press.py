"""Rendering pages on several cores."""

import multiprocessing
import os
import signal
import threading
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

from ..errors import InputWarning
from ..pages.page import Page


class Picture(NamedTuple):
    path: str
    page: Page
    title: str


class Batch(NamedTuple):
    """Pages that share one set of embedded fonts. How pages are batched never depends on the number of cores."""

    pages: Sequence[Page]
    pictures: Sequence[Picture]


def print_batch(batch: Batch) -> tuple[bytes, dict[str, bytes]]:
    from ..pages.render import as_pdf, as_svg

    return as_pdf(batch.pages), {path: as_svg(page, title) for path, page, title in batch.pictures}


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, die with it, and load matplotlib while it lays out the first pages."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    warnings.simplefilter("ignore", InputWarning)  # the parent has given them
    parent = multiprocessing.parent_process()
    assert parent

    def follow_parent() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()
    from ..pages import render  # noqa: F401


@contextmanager
def press(jobs: int) -> Iterator[Executor]:
    pool: Executor = ThreadPoolExecutor(1)
    if jobs > 1:
        pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _start_worker)
        for _ in range(jobs):
            pool.submit(int)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)
