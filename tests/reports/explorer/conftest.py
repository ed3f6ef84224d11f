import os

import pytest
from browser import chromium, what_is_missing

from earthcharts.reports.explorer.page import write_explorer

DESKTOP = {"width": 1440, "height": 1000}
CURVES_ARE_DONE = "() => !document.querySelector('[aria-busy=true]')"


@pytest.fixture(scope="package")
def browser():
    if missing := what_is_missing():
        if os.environ.get("CI", "").lower() in ("true", "1"):
            pytest.fail(f"{missing}, and CI never skips the explorer's browser tests")
        pytest.skip(f"the explorer is not tested in a browser, since {missing}")
    with chromium() as started:
        yield started


@pytest.fixture(scope="package")
def explorer(tmp_path_factory):
    path = tmp_path_factory.mktemp("explorer") / "explorer.html"
    write_explorer(path)
    return path


@pytest.fixture
def visit(browser, explorer):
    """Open the page from disk. The test fails if the page asks for anything but itself, logs, or throws."""
    contexts, trouble = [], []

    def open_page(address="", path=explorer, **options):
        contexts.append(browser.new_context(**{"viewport": DESKTOP, "offline": True, **options}))
        page = contexts[-1].new_page()
        page.set_default_timeout(20_000)
        page.on("request", lambda request: request.url.split("#")[0] == path.as_uri() or trouble.append(request.url))
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error.stack))
        page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
        page.goto(f"{path.as_uri()}#{address}")
        page.wait_for_function(CURVES_ARE_DONE)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert trouble == []
