"""This module starts the Chromium on PATH, for the explorer's tests and its screenshot."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from playwright.sync_api import Browser

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
_OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def find_chromium() -> str | None:
    """Return the path of Chromium or Chrome, or None if neither is on PATH."""
    return next(filter(None, map(shutil.which, _NAMES)), None)


def what_is_missing() -> str | None:
    """Return the reason that no browser can be started, or None if one can."""
    if not find_spec("playwright"):
        return "Playwright is not installed"
    return None if find_chromium() else "there is no Chromium on PATH"


@contextmanager
def chromium() -> Iterator["Browser"]:
    """Provide a headless Chromium with an empty profile, and close it afterwards."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=_OFFLINE)
        try:
            yield browser
        finally:
            browser.close()
