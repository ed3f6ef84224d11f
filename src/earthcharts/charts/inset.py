"""A table of K in an empty corner of a chart whose curves run too close to tell apart."""

import numpy as np

from earthcharts.charts.labels import Placer
from earthcharts.charts.plot import Plot
from earthcharts.core.units import degrees, figures
from earthcharts.pages.page import Page, box
from earthcharts.pages.style import BLUE, GREY, Font, width

_FONT = Font(6.3)
_PITCH, _PAD = 3.1, 1.6


def draw_inset(page: Page, plot: Plot, placer: Placer) -> None:
    """Nothing is drawn if no corner is free."""
    net = plot.net
    header = ["α \\ δ", *map(degrees, net.delta[net.columns])]
    rows = [
        [degrees(a), *(figures(K, 3) for K in line)] for a, line in zip(net.alpha[net.rows], net.nodes.K, strict=True)
    ]
    widths = [max(width(cell, _FONT) for cell in column) + _PAD for column in zip(header, *rows, strict=True)]
    title = f"{net.method.symbol} at the nodes"
    wide, tall = max(sum(widths), width(title, _FONT) + _PAD) + _PAD, _PITCH * (len(rows) + 2) + _PAD
    left, top, right, bottom = plot.frame
    for x in (left + 2, right - 2 - wide):
        for y in (bottom - 2 - tall, top + 2):
            if placer.is_free(np.array([x, y, x + wide, y + tall])):
                page.fill([box(x, y, x + wide, y + tall)], "white", GREY, 0.4, name="inset")
                page.text(x + _PAD, y + _PITCH, title, _FONT._replace(face="sans-bold"))
                for i, row in enumerate([header, *rows], 2):
                    for j, (cell, edge) in enumerate(zip(row, x + np.cumsum(widths), strict=True)):
                        page.text(edge, y + i * _PITCH, cell, _FONT._replace(colour=BLUE) if j and i == 2 else _FONT, 1)
                return
