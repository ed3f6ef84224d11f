"""Renew docs/images/explorer.png, and time the page's redrawing.

A screenshot depends on the browser and the fonts, so no test compares it.
"""

import sys
import tempfile
from pathlib import Path

from browser import chromium, what_is_missing
from playwright.sync_api import Page

from earthcharts.files.disk import write_all
from earthcharts.reports.explorer.page import write_explorer

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "images" / "explorer.png"
TIMED = {
    "Coulomb, active": "phi=35&alpha=15&omega=15&delta=10&height=6&unit_weight=18",
    "Coulomb, passive, with a caution": "phi=35&delta=2/3phi&state=passive&height=6&unit_weight=18",
    "Annex C, in an earthquake": "phi=35&alpha=40&delta=2/3phi&kh=0.1&kv=0.05&method=annex-c&height=6&unit_weight=18",
}
MOVES = 100
MOVING = """async (moves) => {
  const slider = document.getElementById("phi-slider");
  for (let i = 0; i < moves; i++) {
    await new Promise(requestAnimationFrame);
    slider.value = 25 + (i % 20);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  }
}"""


def redraw_cost(page: Page) -> tuple[float, float]:
    """Measure the CPU time of one move of a slider, in milliseconds: for script, style and layout, and in total."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})
    totals = []
    for _ in ("warming up", "timed"):
        page.evaluate(MOVING, MOVES)
        totals.append({metric["name"]: metric["value"] for metric in session.send("Performance.getMetrics")["metrics"]})
    session.detach()
    each = {name: 1000 * (totals[1][name] - totals[0][name]) / MOVES for name in totals[0]}
    return each["ScriptDuration"] + each["RecalcStyleDuration"] + each["LayoutDuration"], each["TaskDuration"]


def main() -> None:
    """Save the explorer's screenshot, and print the time that it takes to redraw."""
    if missing := what_is_missing():
        sys.exit(f"No picture can be taken, since {missing}.")
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        path = Path(folder, "explorer.html")
        write_explorer(path)
        page = browser.new_page(viewport={"width": 1400, "height": 896})
        page.goto(path.as_uri())
        write_all({PICTURE: page.screenshot()})
        for name, address in TIMED.items():
            page.goto(f"{path.as_uri()}#{address}")
            own, whole = redraw_cost(page)
            print(f"{name}: {own:.1f} ms for the script and layout, {whole:.1f} ms with the browser's painting")


if __name__ == "__main__":
    main()
