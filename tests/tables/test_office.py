"""Tables as Word and Excel files, read back with the libraries."""

import time
from pathlib import Path

import docx
import openpyxl
import pytest

from earthcharts import reference_table

OWN = "table --rows phi --columns delta --phi 30,40 --delta 0,30 --state passive"
TITLE = '=1+1 <b>&amp; K_A _x000D_ "q"'


def test_word_has_every_value_of_a_table_cut_into_panels(run):
    run("table 7.1 -o t.docx")
    panels = docx.Document("t.docx").tables
    found = {
        (float(row.cells[0].text), float(head.text)): float(cell.text.rstrip("†"))
        for panel in panels
        for row in panel.rows[2:]
        for head, cell in zip(panel.rows[1].cells[1:], row.cells[1:], strict=True)
    }
    expected = {(row.omega, row.phi): row.value for row in reference_table("7.1").itertuples()}
    assert len(panels) > 1 and found == pytest.approx(expected, abs=0.51e-4)


def test_excel_holds_numbers_and_shows_their_marks(run):
    run(f"{OWN} -o t.xlsx")
    sheet = openpyxl.load_workbook("t.xlsx").active
    smooth, rough = next(row[1:] for row in sheet.iter_rows() if row[0].value == 30)
    assert smooth.value == pytest.approx(3)  # Rankine's tan²60°
    assert rough.value == pytest.approx(10.095, abs=1e-3)  # Coulomb's, for φ = δ = 30°
    assert (smooth.number_format, rough.number_format) == ("0.000_0", '0.000"*"')
    assert any(str(cell.value).startswith("* Caution") for cell in sheet["A"])


def test_a_title_stays_text(run):
    run(f"{OWN} -o t.docx --title", TITLE)
    run(f"{OWN} -o t.xlsx --title", TITLE)
    assert docx.Document("t.docx").paragraphs[0].text == TITLE
    cell = openpyxl.load_workbook("t.xlsx").active["A1"]
    assert (cell.value.replace("_x005F_", "_"), cell.data_type) == (TITLE, "s")


def test_the_bytes_do_not_depend_on_the_time(run, monkeypatch):
    for form in ("docx", "xlsx"):
        run(f"table 7.3 -o a.{form}")
    time.sleep(1)  # the document's properties count in seconds
    monkeypatch.setattr(time, "time", lambda: 2e9)  # for the zip entries
    for form in ("docx", "xlsx"):
        run(f"table 7.3 -o b.{form}")
        assert Path(f"a.{form}").read_bytes() == Path(f"b.{form}").read_bytes()
