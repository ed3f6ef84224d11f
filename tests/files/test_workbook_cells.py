"""A cell is read as the spreadsheet shows it, without the rounding. Expected texts are as LibreOffice shows them."""

from pathlib import Path

import pytest

from earthcharts.files.sheets.number_formats import as_cell
from earthcharts.files.sheets.reader import open_worksheets

SHEETS = Path(__file__).parents[1] / "data" / "sheets"


def cells(name):
    (sheet,) = open_worksheets((SHEETS / name).read_bytes(), name, None, len)
    return list(sheet.rows)


def test_ods_puts_the_value_where_its_style_has_it():
    rows = cells("shown-share.ods")
    assert [row[3] for row in rows[1:4]] == ["1/2φ", "1/2 φ", "2/3 φ"]
    assert [row[2] for row in rows[4:6]] == ["1 in 1.25", "1V:1.4H"]


def test_ods_gives_the_cells_of_the_xlsx_that_it_was_saved_from():
    assert [row[:4] for row in cells("conditional-format.ods")] == [row[:4] for row in cells("conditional-format.xlsx")]


@pytest.mark.parametrize(
    "value, number_format, text",
    [
        (20, '[<1]0%;0"°"', "20°"),
        (0.2, '[<1]0%;0"°"', "20%"),
        (-0.2, '[<1]0%;0"°"', "-20%"),
        (20, "[<1]0%", "20"),
        (5, '[>=1000]0.0,"m";[Red][<0]0"x";0"mm"', "5mm"),
        (5000, '[>=1000]0.0,"m";[Red][<0]0"x";0"mm"', "5m"),
        (12, '0\\"', '12"'),
        (0, '0"a";0"b"', "0a"),
        (0, '0"a";0"b";0"c"', "0c"),
        (-2, '0"H:1V";@', "-2H:1V"),
    ],
)
def test_the_section_whose_condition_holds_shows_the_value(value, number_format, text):
    assert as_cell(value, number_format) == text


def test_a_carriage_return_is_decoded():
    assert cells("line-break-in-heading.xlsx")[0][6] == "c'\r\n(kPa)"


@pytest.mark.parametrize("name", ["strict.xlsx", "odd-date.xls"])
def test_unusual_workbooks_are_read(name):
    header, first, *_ = cells(name)
    assert first[header.index("phi")] == "30"
