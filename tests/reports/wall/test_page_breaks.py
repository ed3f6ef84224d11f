"""No page of a sheet ends with what belongs on the next, wherever the breaks fall."""

import pytest
from sample_walls import example

from earthcharts.files.toml import load_toml
from earthcharts.reports.wall import calculation_sheet
from earthcharts.reports.wall.report import build_report
from earthcharts.reports.wall.working.lines import WorkHeading, WorkNote
from earthcharts.walls.model.file import WallFile

SIGNATURES = ["Calculated by", "Checked by", "Date"]


def on_every_height(name, monkeypatch, **more):
    """The report, and the texts of its pages on paper of many heights."""
    report = build_report(load_toml(example(name), WallFile), **more)
    for height in range(200, 300, 6):
        monkeypatch.setattr(calculation_sheet, "paper_size", lambda paper, height=height: (210.0, float(height)))
        yield report, [[line.text for line in page.lines] for page in calculation_sheet.sheet_pages(report, "a4")]


@pytest.mark.parametrize("name, narrowest", [("basement", False), ("eurocode", False), ("gravity", True)])
def test_signatures_headings_and_introductions_are_never_alone(name, narrowest, monkeypatch):
    for report, pages in on_every_height(name, monkeypatch, narrowest=narrowest):
        assert pages[-1][-3:] == SIGNATURES and len(pages[-1]) > 3
        entries = report.working.entries
        openings = {
            e.text for e in entries if isinstance(e, WorkHeading) or (isinstance(e, WorkNote) and e.keep_with_next)
        }
        assert all(page and page[-1] not in openings for page in pages)


def test_a_caption_stays_with_its_drawing(monkeypatch):
    for _, pages in on_every_height("road-load", monkeypatch):
        drawing = next(" ".join(page) for page in pages if any(text.startswith("Section, scale") for text in page))
        assert "Thin lines" in drawing and "two dots" in drawing
