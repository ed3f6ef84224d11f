"""Image comparisons. After an intended change, look at the pages, then `python3 scripts/dev.py baselines`."""

import pytest
from sample_walls import EXAMPLES

from earthcharts.files.toml import load_toml
from earthcharts.pages.render import figure
from earthcharts.reports.wall.calculation_sheet import sheet_pages
from earthcharts.reports.wall.report import build_report
from earthcharts.walls.model.file import WallFile


@pytest.mark.mpl_image_compare(tolerance=1.0, style="default", savefig_kwargs={"dpi": 60})
@pytest.mark.parametrize(
    "name, index",
    [
        ("road-load", 0),
        ("road-load", 1),
        ("cantilever", 1),
        ("cantilever", 2),
        ("aashto", 0),
        ("aashto", 1),
        ("aashto", 3),
    ],
)
def test_sheet(name, index):
    return figure(sheet_pages(build_report(load_toml(EXAMPLES / f"{name}.toml", WallFile)), "a4")[index])
