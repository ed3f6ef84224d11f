"""Under a chart: the sketch of the wall, the thrust formula, and the key."""

from earthcharts.charts import notes
from earthcharts.charts.plot import ZONE_BORDER, KeyLine, Pen, Shade, Symbol
from earthcharts.charts.sketch import draw_sketch
from earthcharts.charts.subject import Subject
from earthcharts.pages.page import Page, box
from earthcharts.pages.style import GREY, INK, MARGIN, SHADE, Font, wrap

SKETCH_HEIGHT = 34.0
_NOTE = Font(7.2)
_LEFT, _SAMPLE, _INDENT = MARGIN + 50, 8.0, 10.0
_FORMULAS = 10.0
"""Their height."""


def _wrapped(page: Page, text: str) -> list[str]:
    return wrap(text, _NOTE, page.width - MARGIN - _LEFT - _INDENT)


def key_height(page: Page, key: list[KeyLine]) -> float:
    return _FORMULAS + _NOTE.leading * sum(len(_wrapped(page, line.text)) for line in key)


def _draw_sample(page: Page, sample: Pen | Symbol | Shade | None, baseline: float) -> None:
    middle, right = baseline - _NOTE.cap_height / 2, _LEFT + _SAMPLE
    if isinstance(sample, Pen):
        page.stroke([[(_LEFT, middle), (right, middle)]], *sample)
    elif isinstance(sample, Shade):
        page.fill([box(_LEFT, middle - 1.3, right, middle + 1.3)], SHADE)
        page.stroke([[(_LEFT, middle + 1.3), (right, middle + 1.3)]], *ZONE_BORDER)
    elif isinstance(sample, Symbol):
        page.dots([(_LEFT + _SAMPLE / 2, middle)], sample.size, INK, sample.fill, marker=sample.shape)
    else:
        page.text(right, baseline, "Note", _NOTE._replace(colour=GREY), align=1)


def draw_key(page: Page, subject: Subject, key: list[KeyLine], top: float) -> None:
    draw_sketch(page, MARGIN, top, SKETCH_HEIGHT, state=subject.method.state)
    y = top + 2.5
    for formula in notes.formulas(subject):
        page.text(_LEFT, y, formula, Font(7.4 if subject.seismic else 8.4))
        y += 4.8
    for sample, text in key:
        _draw_sample(page, sample, y)
        for line in _wrapped(page, text):
            page.text(_LEFT + _INDENT, y, line, _NOTE)
            y += _NOTE.leading
