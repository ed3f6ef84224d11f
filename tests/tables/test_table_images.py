"""Image comparisons. After an intended change, look at the pages, then `python3 scripts/dev.py baselines`."""

from functools import cache

import pytest

from earthcharts.pages.render import figure
from earthcharts.pages.style import PAPERS
from earthcharts.tables import typeset
from earthcharts.tables.catalogue import TABLES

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
