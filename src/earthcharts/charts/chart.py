"""One chart on one page."""

from typing import NamedTuple

import numpy as np

from earthcharts.charts import notes
from earthcharts.charts.axes import Axes
from earthcharts.charts.inset import draw_inset
from earthcharts.charts.labels import Label, Placer
from earthcharts.charts.net import Net
from earthcharts.charts.plot import Mark, Plot
from earthcharts.charts.sketch import draw_sketch
from earthcharts.core.units import degrees, fixed
from earthcharts.pages.page import Page, box
from earthcharts.pages.style import BLUE, GREY, INK, MARGIN, RED, SHADE, Font, width, wrap

_NOTE = Font(7.2)
_SKETCH = 34.0
_DOTTED = (1.0, 1.6)
_KEY_LEFT, _KEY_INDENT = MARGIN + 50, 10.0


class Family(NamedTuple):
    symbol: str
    name: str
    colour: str
    weight: float
    dashes: tuple[float, ...] | None
    meaning: str
    label_end: int


ALPHA = Family("α", "alpha", INK, 0.9, None, "constant α, the back face from the vertical", 0)
DELTA = Family("δ", "delta", BLUE, 0.8, (4.5, 2.2), "constant δ, the wall friction", 1)


def heading(net: Net) -> str:
    return f"φ = {degrees(net.phi)}, ω = {degrees(net.omega)}"


def _families(plot: Plot) -> list[Family]:
    return [ALPHA, DELTA] if plot.kind == "carpet" and plot.net.method.takes_delta else [ALPHA]


def _key(plot: Plot) -> list[tuple[Family | str, str]]:
    """The lines under the chart, each with the sample drawn before it."""
    net = plot.net
    key: list[tuple[Family | str, str]] = []
    for family in _families(plot):
        points = (net.columns if family is ALPHA else net.rows).size == 1
        key.append(
            ("node", family.meaning.replace("constant", "nodes at each")) if points else (family, family.meaning)
        )
    key += [("zone", net.method.caution(caution).legend) for caution in plot.cautions]
    if plot.kind == "friction" and plot.lowest.size:
        key.append(("lowest", f"The least {net.method.symbol}. Beyond it, more wall friction raises the thrust."))
    key += [("note", note) for note in notes.limits(net, plot.shown)]
    if plot.crowded:
        trouble = "The net folds over itself" if plot.folds else "The curves run close together"
        key.append(("note", f"{trouble}. A friction chart, {net.method.symbol} against δ, keeps them apart."))
    if plot.x.knee or plot.y.knee:
        key.append(("note", "Compressed scale: the value of a grid square grows along it. Read the numbered lines."))
    return key


def _draw_key(page: Page, plot: Plot, top: float) -> None:
    draw_sketch(page, MARGIN, top, _SKETCH, plot.net.method.state)
    y = top + 2.5
    for formula in notes.formulas(plot.net):
        page.text(_KEY_LEFT, y, formula, Font(7.4 if notes.seismic(plot.net) else 8.4))
        y += 4.8
    for sample, text in _key(plot):
        middle = y - _NOTE.cap_height / 2
        if isinstance(sample, Family):
            page.stroke([[(_KEY_LEFT, middle), (_KEY_LEFT + 8, middle)]], sample.colour, sample.weight, sample.dashes)
        elif sample == "zone":
            page.fill([box(_KEY_LEFT, middle - 1.3, _KEY_LEFT + 8, middle + 1.3)], SHADE)
            page.stroke([[(_KEY_LEFT, middle + 1.3), (_KEY_LEFT + 8, middle + 1.3)]], GREY, 0.7, _DOTTED)
        elif sample == "node":
            page.dots([(_KEY_LEFT + 4, middle)], 1.9)
        elif sample == "lowest":
            page.dots([(_KEY_LEFT + 4, middle)], 5, INK, "white", "v")
        else:
            page.text(_KEY_LEFT + 8, y, "Note", _NOTE._replace(colour=GREY), 1)
        for line in _wrapped(page, text):
            page.text(_KEY_LEFT + _KEY_INDENT, y, line, _NOTE)
            y += _NOTE.leading


def _wrapped(page: Page, text: str) -> list[str]:
    return wrap(text, _NOTE, page.width - MARGIN - _KEY_LEFT - _KEY_INDENT)


def _draw_axes(page: Page, plot: Plot) -> None:
    axes = Axes(plot.frame, plot.x, plot.y)
    if plot.kind == "carpet":
        axes.draw(page, ("K_H, horizontal component", "K_V, vertical component, positive downward on the wall"))
    else:
        axes.draw(page, ("δ, wall friction", f"{plot.net.method.symbol}, coefficient of the whole thrust"), "°")


def _draw_labels(page: Page, labels: list[Label], font: Font, name: str) -> None:
    page.stroke(
        [label.leader for label in labels if np.ptp(label.leader, axis=0).any()],
        font.colour,
        0.3,
        name=f"leaders-{name}",
    )
    page.fill([box(*label.box) for label in labels], "white")
    for i, label in enumerate(labels):
        page.centred((label.box[:2] + label.box[2:]) / 2, label.text, font, label.upright, f"label-{name}-{i}")


def _trace(plot: Plot, values: tuple[float, float], font: Font) -> tuple[np.ndarray, list[Label]]:
    """The lines from a design point to both axes, and the values read there."""
    left, top, right, bottom = plot.frame
    x, y = plot.x(values[0]), plot.y(values[1])
    texts = [fixed(value, 3).replace("-", "−") for value in values]
    if plot.kind == "friction":
        texts[0] = degrees(values[0])
    wide, tall = [width(text, font) + 1 for text in texts], font.cap_height + 1.2
    corners = [(min(x + 0.8, right - wide[0] - 0.6), bottom - tall - 0.6), (left + 0.6, max(y - tall - 0.6, top + 0.6))]
    tags = [
        Label(text, np.array([cx, cy, cx + w, cy + tall]), np.array([(x, y)] * 2), False)
        for text, w, (cx, cy) in zip(texts, wide, corners, strict=True)
    ]
    return np.array([(left, y), (x, y), (x, bottom)]), tags


def _draw_net(page: Page, plot: Plot) -> None:
    families = {family: plot.family(family.symbol) for family in _families(plot)}
    ink = [stretch for curves in families.values() for curve in curves for stretch in curve.stretches]
    for family, curves in reversed(families.items()):
        for curve in curves:
            stretches = [stretch for stretch in curve.stretches if len(stretch) > 1]
            page.stroke(stretches, family.colour, family.weight, family.dashes, f"{family.name}={curve.value:g}")
    if not plot.net.method.takes_delta:  # one curve runs through the α nodes
        ink += plot.family("δ")[0].stretches
        page.stroke([stretch for stretch in ink if len(stretch) > 1], INK, ALPHA.weight, name="locus")
    page.dots(plot.nodes, 1.9, name="nodes")
    if plot.kind == "friction" and plot.lowest.size:
        page.dots(plot.lowest, 5, INK, "white", "v", name="lowest")

    marked, bold = plot.mark_values(), Font(8, "sans-bold", RED)
    trace, tags = _trace(plot, marked, bold) if marked else (None, [])
    placer = Placer(plot.frame, ink if trace is None else [*ink, trace])
    placer.placed += tags
    if trace is not None:
        page.stroke([trace], RED, 1.0, (6, 1.5, 1, 1.5), name="trace")
        page.dots(trace[1], 6.5, RED, "none", name="mark")
    for family, curves in sorted(families.items(), key=lambda item: -len(item[1])):
        font = Font(7.2, colour=family.colour)
        end = family.label_end if plot.kind == "carpet" else 1
        _draw_labels(page, placer.place([curve.request for curve in curves], font, end), font, family.name)
    _draw_labels(page, tags, bold, "mark")
    if plot.crowded:
        draw_inset(page, plot, placer)


def chart_page(
    net: Net, size: tuple[float, float], kind: str, figure: str, mark: Mark | None = None, above: float = 0.0
) -> Page:
    """`figure` is its name, such as "Figure 2". `above` leaves room under the title for the caller's own text."""
    page, right = Page(size), size[0] - MARGIN
    page.text(MARGIN, 15.5, figure, Font(10, "sans-bold"))
    page.text(MARGIN, 23, heading(net), Font(15, "sans-bold"))
    page.text(right, 15.5, net.method.describe(bool(notes.seismic(net))), Font(10), 1)
    if notes.seismic(net):
        page.text(right, 23, notes.seismic(net), Font(10, "sans-bold"), 1)
    else:
        page.text(right, 22.6, "soil friction φ, ground slope ω", Font(8, colour=GREY), 1)
    top = 31.0 + above
    if mark:
        values = zip(("K_H", "K_V", net.method.symbol), (mark.K_H, mark.K_V, mark.K), strict=True)
        read = ",  ".join(f"{name} = {fixed(value, 3)}" for name, value in values).replace("-", "−")
        place = f"α = {degrees(mark.alpha)}" + f", δ = {degrees(mark.delta)}" * net.method.takes_delta
        page.text(MARGIN, top - 1.5, f"Design point {place}:   {read}", Font(9, "sans-bold", RED))
        top += 6

    # The notes depend on the scales, and the scales on the room that the notes leave.
    key_height = _SKETCH
    while True:
        key_top = size[1] - 15.5 - key_height
        plot = Plot(net, kind, (MARGIN + 10, top, right - 6, key_top - 13), mark)
        needed = 10 + _NOTE.leading * sum(len(_wrapped(page, text)) for _, text in _key(plot))
        if needed <= key_height:
            break
        key_height = needed

    zone, border = plot.zone
    page.fill(zone, SHADE, name="zone")
    if not zone or plot.folds:
        page.stroke(plot.zone_curves, SHADE, 7, name="zone-curves")
        page.dots(plot.points[np.ix_(net.rows, net.columns)][plot.shown & (net.nodes.caution > 0)], 6.4, SHADE)
    _draw_axes(page, plot)
    page.stroke(border, GREY, 0.7, _DOTTED, "zone-border")
    _draw_net(page, plot)
    _draw_key(page, plot, key_top)
    return page
