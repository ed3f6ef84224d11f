"""This module builds the starter workbook of cases for `earthcharts batch`."""

import io
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from earthcharts.core.case import State
from earthcharts.files.office import without_timestamps
from earthcharts.theory.registry import method_names

_ROWS = 500
"""So many rows have the drop-down lists."""


class _Column(NamedTuple):
    heading: str
    help: str
    is_text: bool = False
    """Whether its cells are formatted as text, which keeps a typed 2/3 from turning into a date."""


_COLUMNS = (
    _Column("wall", "A name of your own. It is copied to the results.", is_text=True),
    _Column("state", "Active if the wall yields, at-rest if it cannot, and passive in front.", is_text=True),
    _Column("method", "For passive pressure with wall friction, choose slip-line. At rest, choose jaky.", is_text=True),
    _Column("phi (deg)", "The friction angle of the soil."),
    _Column("alpha (deg)", "The back face from the vertical. It is positive when soil rests on the face."),
    _Column("omega (deg)", "The slope of the ground, positive where it rises. 3H:1V works too.", is_text=True),
    _Column("delta (deg)", "The wall friction. A share such as 2/3phi works.", is_text=True),
    _Column("height (m)", "The height of the wall. For US units, change the headings to ft, pcf and psf."),
    _Column("unit_weight (kN/m³)", "The unit weight of the soil."),
    _Column("surcharge (kPa)", "A uniform load on the ground."),
    _Column("seismic_kh", "The horizontal seismic coefficient, or 0 without an earthquake."),
)
_CASES = (
    ("Car park", "active", "rankine", 34, 0, "3H:1V", "0", 4.5, 19, 5, 0),
    ("Abutment", "active", "coulomb", 35, 10, "0", "2/3phi", 6.5, 18.5, 12, 0),
    ("Abutment in an earthquake", "active", "coulomb", 35, 10, "0", "1/2phi", 6.5, 18.5, 0, 0.15),
    ("Basement", "at-rest", "jaky", 32, 0, "0", "0", 3, 19, 10, 0),
    ("Soil in front of the toe", "passive", "slip-line", 32, 0, "0", "1/3phi", 1, 19, 0, 0),
)


def _add_drop_down(sheet: Worksheet, heading: str, choices: list[str]) -> None:
    letter = get_column_letter([column.heading for column in _COLUMNS].index(heading) + 1)
    validation = DataValidation(type="list", formula1=f'"{",".join(choices)}"', showErrorMessage=True)
    validation.add(f"{letter}2:{letter}{_ROWS}")
    sheet.add_data_validation(validation)


def workbook_of_cases() -> bytes:
    """Return an xlsx file with a few cases, units in its headings, a note on each, and lists of states and methods."""
    book = Workbook()
    sheet = book.active
    sheet.title = "Cases"
    sheet.append([column.heading for column in _COLUMNS])
    for case in _CASES:
        sheet.append(case)
    for number, column in enumerate(_COLUMNS, 1):
        heading, dimensions = sheet.cell(1, number), sheet.column_dimensions[get_column_letter(number)]
        heading.font, heading.fill = Font(bold=True), PatternFill("solid", fgColor="EDE6D6")
        heading.comment = Comment(column.help, "earthcharts", height=80, width=260)
        dimensions.width = max(len(str(cell.value)) for cell in sheet[heading.column_letter]) + 3
        for row in range(1, len(_CASES) + 2):
            cell = sheet.cell(row, number)
            cell.alignment = Alignment(horizontal="left" if number <= 3 else "right")
            cell.number_format = "@" if column.is_text else "General"
        if column.is_text:
            dimensions.number_format = "@"
    _add_drop_down(sheet, "state", [state.value for state in State])
    _add_drop_down(sheet, "method", method_names())
    sheet.freeze_panes = "B2"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    buffer = io.BytesIO()
    book.save(buffer)
    return without_timestamps(buffer.getvalue())
