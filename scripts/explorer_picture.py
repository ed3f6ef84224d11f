"""Renew docs/images/explorer.png, and time the page's redrawing.

A screenshot depends on the browser and the fonts, so no test compares it.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from browser import chromium, what_is_missing

from earthcharts.files.disk import write_all
from earthcharts.reports.explorer.page import write_explorer

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "images" / "explorer.png"
TIMED = {
    "Coulomb, active": "phi=35&alpha=15&omega=15&delta=10&height=6&unit_weight=18",
    "Coulomb, passive, with a caution": "phi=35&delta=2/3phi&state=passive&height=6&unit_weight=18",
    "Annex C, in an earthquake": "phi=35&alpha=40&delta=2/3phi&kh=0.1&kv=0.05&method=annex-c&height=6&unit_weight=18",
}
MOVES = """async () => {
  const [slider, times] = [document.getElementById("phi-slider"), []];
  for (let i = 0; i < 120; i++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    slider.value = 25 + (i % 20);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    document.body.getBoundingClientRect(); // the layout is timed too
    times.push(performance.now() - start);
  }
  return times;
}"""


def main() -> None:
    if missing := what_is_missing():
        sys.exit(f"No picture can be taken, since {missing}.")
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        path = Path(folder, "explorer.html")
        write_explorer(path)
        page = browser.new_page(viewport={"width": 1400, "height": 912})
        page.goto(path.as_uri())
        write_all({PICTURE: page.screenshot()})
        for name, address in TIMED.items():
            page.goto(f"{path.as_uri()}#{address}")
            print(f"{name}: {statistics.median(page.evaluate(MOVES)):.1f} ms a redraw (median)")


if __name__ == "__main__":
    main()
