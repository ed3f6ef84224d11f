"""Draw the pictures of docs/tutorial.md, from the same inputs as its commands."""

import tempfile
import tomllib
from pathlib import Path

from click.testing import CliRunner

from earthcharts.cli import main
from earthcharts.files.toml import load_toml
from earthcharts.pages.flow import Flow
from earthcharts.pages.render import as_svg
from earthcharts.reports.wall.calculation_sheet import sheet_pages
from earthcharts.reports.wall.drawings.wall import draw_wall
from earthcharts.reports.wall.report import build_report
from earthcharts.walls.analysis import analyse
from earthcharts.walls.model.file import WallFile

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
_CHART = "chart --method rankine --x phi --curves omega --omega 0,4H:1V,3H:1V,2H:1V --mark 34,3H:1V"
_TABLE = "parameters --phi 34 --unit-weight 19 --omega 0,3H:1V"
_WIDER_BASE = 3.5


def _svg_of(command: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "picture.svg")
        CliRunner().invoke(main, [*command.split(), "-o", str(path)], catch_exceptions=False)
        return path.read_bytes()


def wall_picture(name: str) -> bytes:
    """Return an SVG of the section of the named wall in examples/."""
    flow = Flow((210, 1000))
    draw_wall(flow, analyse(load_toml(EXAMPLES / f"{name}.toml", WallFile)))
    flow.page.height = flow.y + 6
    return as_svg(flow.page, f"The section of {name}.toml")


def _first_page_of_sheet() -> bytes:
    content = tomllib.loads((EXAMPLES / "wall.toml").read_text("utf-8"))
    content["section"]["base_width"] = _WIDER_BASE
    return as_svg(sheet_pages(build_report(load_toml(content, WallFile)), "a4")[0], "The calculation sheet")


def tutorial_figures() -> dict[str, bytes]:
    """Return each picture as SVG, by its file name."""
    return {
        "tutorial-chart.svg": _svg_of(_CHART),
        "tutorial-table.svg": _svg_of(_TABLE),
        "tutorial-wall.svg": wall_picture("wall"),
        "tutorial-sheet.svg": _first_page_of_sheet(),
    }
