"""Image comparisons. After an intended change, look at the pages, then `python3 scripts/dev.py baselines`."""

from functools import cache

import pytest

from earthcharts.pages.render import figure
from earthcharts.pages.style import PAPERS
from earthcharts.tables import typeset
from earthcharts.tables.catalogue import TABLES
from earthcharts.tables.own import OwnTableEntry, own_table

A4 = PAPERS["a4"]
compared = pytest.mark.mpl_image_compare(tolerance=1.0, style="default", savefig_kwargs={"dpi": 60})


@cache
def table_pages():
    tables = list(TABLES.values())
    return [page for table in tables for page in typeset.table_pages(table, A4)] + typeset.closing_pages(tables, A4)


@compared
@pytest.mark.parametrize("index", range(16))
def test_table_page(index):
    assert len(table_pages()) == 16
    return figure(table_pages()[index])


OWN = {
    "panels": {
        "rows": "omega,phi", "columns": "delta", "omega": "0,3H:1V,0.5phi", "phi": "15:40:5", "delta": "0:phi:2.5",
        "state": "passive",
    },
    "shares": {
        "rows": "phi", "columns": "omega", "phi": "20:45:1", "omega": "-0.6phi:phi:0.2phi", "delta": "2/3phi",
        "kh": 0.1, "method": "annex-c", "value": "K_H", "title": "Quay wall, K_H for $0.1 g",
    },
    "at-rest": {"rows": "phi", "columns": "ocr", "phi": "20:45:5", "ocr": "1,2,4,8,30", "state": "at-rest"},
}  # fmt: skip


@compared
@pytest.mark.parametrize("name, index", [("panels", 0), ("panels", 1), ("shares", 0), ("at-rest", 0)])
def test_own_table(name, index):
    return figure(typeset.table_pages(own_table(OwnTableEntry(**OWN[name])), A4)[index])


@compared
def test_table_contents():
    tables = [*TABLES.values(), own_table(OwnTableEntry(**OWN["shares"]), "1")]
    return figure(typeset.contents_page(tables, range(1, 14), A4))
