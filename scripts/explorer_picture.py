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
SIZE = "height=6&unit_weight=18"
TIMED = {
    "Coulomb, active": "phi=35&alpha=15&omega=15&delta=10",
    "Coulomb, passive, with a caution": "phi=35&delta=2/3phi&state=passive",
    "Slip lines, passive": "phi=35&omega=15&delta=1/2phi&state=passive&method=slip-line",
    "Trial wedge, with cohesion, in an earthquake": "phi=35&omega=2H:1V&delta=15&kh=0.2&kv=0.1&method=wedge"
    "&slope_height=1&cohesion_ratio=0.05",
}
SHOWN = "phi=35&omega=2H:1V&delta=1/2phi&state=passive&method=slip-line&height=3&unit_weight=19"
MOVES = 40
MOVING = """async ([moves, waitForCurves]) => {
  const slider = document.getElementById("phi-slider");
  for (let i = 0; i < moves; i++) {
    slider.value = 25 + (i % 20);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    document.body.getBoundingClientRect();
    while (waitForCurves && document.querySelector("[aria-busy=true]")) await new Promise((go) => setTimeout(go, 4));
  }
}"""


def cost_of_a_move(page: Page, wait_for_curves: bool) -> float:
    """Return the milliseconds of the page's CPU time for one move of the φ slider.

    Without `wait_for_curves` that is the script and layout in the frame of the move. With it, the background work and
    the painting count too.
    """
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})
    totals = []
    for _ in ("warming up", "timed"):
        page.evaluate(MOVING, [MOVES, wait_for_curves])
        metrics = session.send("Performance.getMetrics")["metrics"]
        totals.append(next(metric["value"] for metric in metrics if metric["name"] == "ThreadTime"))
    session.detach()
    return 1000 * (totals[1] - totals[0]) / MOVES


def main() -> None:
    """Save the explorer's screenshot, and print the time that it takes to redraw."""
    if missing := what_is_missing():
        sys.exit(f"No picture can be taken, since {missing}.")
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        path = Path(folder, "explorer.html")
        write_explorer(path)
        page = browser.new_page(viewport={"width": 1400, "height": 858})
        page.goto(f"{path.as_uri()}#{SHOWN}")
        page.wait_for_selector("[aria-busy=true]", state="detached")
        write_all({PICTURE: page.screenshot()})
        for name, address in TIMED.items():
            page.goto(f"{path.as_uri()}#{address}&{SIZE}")
            whole, first = (cost_of_a_move(page, wait) for wait in (True, False))
            print(f"{name}: {first:.1f} ms to the answer, {whole:.0f} ms to the finished curves")


if __name__ == "__main__":
    main()
