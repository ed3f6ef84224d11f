"""Under a chart: the sketch of the wall, the thrust formula, and the key."""

import numpy as np

from earthcharts.charts.model import notes
from earthcharts.charts.model.plot import KeyLine, Pen, Shade, Symbol
from earthcharts.charts.model.subject import Subject, stacked
from earthcharts.charts.paper.sketch import TYPICAL, Pose, draw_sketch, leaning_as
from earthcharts.core.case import Case
from earthcharts.core.terms import Term
from earthcharts.pages.page import Page, box
from earthcharts.pages.style import GREY, INK, MARGIN, Font, wrap

SKETCH_HEIGHT = 34.0
_NOTE = Font(7.2)
_LEFT, _SAMPLE, _INDENT = MARGIN + 50, 8.0, 10.0
_FORMULAS = 10.0
"""Their height."""
_TYPICAL_FRICTION = TYPICAL.delta or 0.0


def _font(line: KeyLine) -> Font:
    return _NOTE._replace(literal=line.literal)


def _wrapped(page: Page, line: KeyLine) -> list[str]:
    return wrap(line.text, _font(line), page.width - MARGIN - _LEFT - _INDENT)


def key_height(page: Page, key: list[KeyLine]) -> float:
    return _FORMULAS + _NOTE.leading * sum(len(_wrapped(page, line)) for line in key)


def _pose(subject: Subject) -> Pose:
    """The chart's own ω and α where it has only one of each. Otherwise a typical angle, on the side that it shows."""
    spread = np.ix_(*(range(len(settings)) for settings in subject.varied.values()))
    terms = {
        name: Term(*(part[place] for part in stacked(settings)))
        for (name, settings), place in zip(subject.varied.items(), spread, strict=True)
    }
    case, angles = subject.case(**terms), {}
    for name in ("alpha", "omega"):
        values, typical = np.unique(getattr(case, name)), getattr(TYPICAL, name)
        angles[name] = values[0] if values.size == 1 else typical if values[-1] > 0 else -typical
    pose = Pose(angles["alpha"], angles["omega"], delta=0.0, slope_ends=subject.uses("slope_height"))
    if not subject.method.takes_delta:
        mildest = Case(phi=float(np.max(case.phi)), kh=float(np.min(case.kh)), kv=float(np.min(case.kv)))
        return leaning_as(subject.method, pose, mildest)
    if not subject.uses("delta"):
        return pose
    return pose._replace(delta=_TYPICAL_FRICTION if np.max(case.delta) > 0 else -_TYPICAL_FRICTION)


def _draw_sample(page: Page, sample: Pen | Symbol | Shade | None, baseline: float) -> None:
    middle, right = baseline - _NOTE.cap_height / 2, _LEFT + _SAMPLE
    if isinstance(sample, Pen):
        page.stroke([[(_LEFT, middle), (right, middle)]], *sample)
    elif isinstance(sample, Shade):
        page.fill([box(_LEFT, middle - 1.3, right, middle + 1.3)], sample.colour)
        page.stroke([[(_LEFT, middle + 1.3), (right, middle + 1.3)]], *sample.border)
    elif isinstance(sample, Symbol):
        if sample.joined_by:
            _draw_sample(page, sample.joined_by, baseline)
        page.dots([(_LEFT + _SAMPLE / 2, middle)], sample.size, INK, sample.fill, marker=sample.shape)
    else:
        page.text(right, baseline, "Note", _NOTE._replace(colour=GREY), align=1)


def draw_key(page: Page, subject: Subject, key: list[KeyLine], top: float) -> None:
    draw_sketch(page, MARGIN, top, SKETCH_HEIGHT, state=subject.method.state, pose=_pose(subject))
    y = top + 2.5
    for formula in notes.formulas(subject):
        page.text(_LEFT, y, formula, Font(7.4 if subject.uses("kv") else 8.4))
        y += 4.8
    for line in key:
        _draw_sample(page, line.sample, y)
        for text in _wrapped(page, line):
            page.text(_LEFT + _INDENT, y, text, _font(line))
            y += _NOTE.leading
