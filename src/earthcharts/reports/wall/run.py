"""This module turns a wall file into its report, and into its calculation sheet if one is asked for."""

from collections.abc import Mapping
from typing import Any

from earthcharts.charts.argument_types import PaperName
from earthcharts.core.progress import progress_task
from earthcharts.files.disk import PathLike, atomic_write, check_output, refuse_overwrite
from earthcharts.files.toml import load_toml
from earthcharts.reports.wall.json.results import json_values
from earthcharts.reports.wall.json.schema import WallResult
from earthcharts.reports.wall.report import WallReport, build_report
from earthcharts.walls.model.file import WallFile


def run_wall(
    wall: PathLike | Mapping[str, Any], *, sheet: PathLike | None, narrowest_base: bool, paper: str
) -> WallReport:
    """Read a wall file or mapping and return its report. If `sheet` names a PDF file, write the sheet to it."""
    if sheet is not None:
        check_output(sheet, [".pdf"])
        if not isinstance(wall, Mapping):
            refuse_overwrite(wall, sheet)
    file = load_toml(wall, WallFile)
    with progress_task("Analysing the wall"):
        report = build_report(file, narrowest_base)
    if sheet is not None:
        from earthcharts.reports.wall.calculation_sheet import sheet_pdf

        with progress_task("Drawing the sheet"), atomic_write(sheet) as output:
            output.write(sheet_pdf(report, paper))
    return report


def analyse_wall(
    wall: PathLike | Mapping[str, Any],
    *,
    sheet: PathLike | None = None,
    narrowest_base: bool = False,
    paper: PaperName = "a4",
) -> WallResult:
    """Compute the thrust on one wall and, if it has a section, check its stability.

    `wall` is a wall file, or a mapping with the same keys. The result has the keys of ``earthcharts wall --json``;
    check its ``status`` and ``cautions``. `sheet` names a PDF file for the calculation sheet.

    >>> wall = {"method": "rankine", "wall": {"height": 6}, "layers": [{"unit_weight": 18, "phi": 30}]}
    >>> round(analyse_wall(wall)["thrust"], 1)
    108.0
    """
    return json_values(run_wall(wall, sheet=sheet, narrowest_base=narrowest_base, paper=paper))
