"""This module draws a table of K in an empty corner of a carpet whose curves are too close together to read."""

import numpy as np

from earthcharts.charts.layout.labels import LabelPlacer
from earthcharts.charts.model.plot import Mesh
from earthcharts.pages.page import Page, box
from earthcharts.pages.style import BLUE, GREY, Font, width

_FONT = Font(6.3)
_ROW_HEIGHT, _PAD = 3.1, 1.6


def draw_inset(page: Page, mesh: Mesh, placer: LabelPlacer) -> None:
    """Draw the table of the values at the nodes in the first free corner of the frame, if there is one."""
    rows, title = mesh.table(), mesh.table_title
    widths = [max(width(cell, _FONT) for cell in column) + _PAD for column in zip(*rows, strict=True)]
    table_width, table_height = (
        max(sum(widths), width(title, _FONT) + _PAD) + _PAD,
        _ROW_HEIGHT * (len(rows) + 1) + _PAD,
    )
    left, top, right, bottom = placer.frame.tolist()
    for x in (left + 2, right - 2 - table_width):
        for y in (bottom - 2 - table_height, top + 2):
            if placer.is_free(np.array([x, y, x + table_width, y + table_height])):
                page.fill([box(x, y, x + table_width, y + table_height)], "white", GREY, 0.4, name="inset")
                page.text(x + _PAD, y + _ROW_HEIGHT, title, _FONT._replace(face="sans-bold"))
                for i, row in enumerate(rows):
                    for j, (cell, edge) in enumerate(zip(row, x + np.cumsum(widths), strict=True)):
                        font = _FONT._replace(colour=BLUE) if i == 0 and j > 0 else _FONT
                        page.text(edge, y + (i + 2) * _ROW_HEIGHT, cell, font, align=1)
                placer.reserve(np.array([x, y, x + table_width, y + table_height]))
                return
