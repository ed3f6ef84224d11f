"""This module draws what stands under a chart: the sketch of the wall, the thrust formulas and the legend."""

import numpy as np

from earthcharts.charts.model import notes
from earthcharts.charts.model.inputs import ChartInputs, stack_terms
from earthcharts.charts.model.plot import LegendEntry, Marker, Pen, ShadeStyle
from earthcharts.charts.paper.sketch import TYPICAL, SketchAngles, draw_sketch, with_thrust_direction
from earthcharts.core.case import Case
from earthcharts.core.terms import Term
from earthcharts.pages.page import Page, box
from earthcharts.pages.style import GREY, INK, MARGIN, Font, wrap

SKETCH_HEIGHT = 34.0
_LEGEND_FONT = Font(7.2)
_LEFT, _SAMPLE_WIDTH, _INDENT = MARGIN + 50, 8.0, 10.0
_FORMULAS_HEIGHT = 10.0
"""The height of the two lines of formulas, in millimetres."""
_TYPICAL_FRICTION = TYPICAL.delta or 0.0


def _font(entry: LegendEntry) -> Font:
    return _LEGEND_FONT._replace(literal=entry.literal)


def _wrapped(page: Page, entry: LegendEntry) -> list[str]:
    """Return the text of a legend entry, wrapped to the room beside the sketch."""
    return wrap(entry.text, _font(entry), page.width - MARGIN - _LEFT - _INDENT)


def legend_height(page: Page, legend: list[LegendEntry]) -> float:
    """Return the height of the formulas and the legend on this page, in millimetres."""
    return _FORMULAS_HEIGHT + _LEGEND_FONT.leading * sum(len(_wrapped(page, entry)) for entry in legend)


def _sketch_angles(inputs: ChartInputs) -> SketchAngles:
    """Return the angles for a chart's sketch: its own α and ω if fixed, or else typical angles of the same sign."""
    indices = np.ix_(*(range(len(input_values)) for input_values in inputs.varied.values()))
    terms = {
        name: Term(*(part[index] for part in stack_terms(input_values)))
        for (name, input_values), index in zip(inputs.varied.items(), indices, strict=True)
    }
    case, angles = inputs.case(**terms), {}
    for name in ("alpha", "omega"):
        values, typical = np.unique(getattr(case, name)), getattr(TYPICAL, name)
        angles[name] = values[0] if values.size == 1 else typical if values[-1] > 0 else -typical
    sketch_angles = SketchAngles(angles["alpha"], angles["omega"], delta=0.0, slope_ends=inputs.uses("slope_height"))
    if not inputs.method.takes_delta:
        mildest = Case(phi=float(np.max(case.phi)), kh=float(np.min(case.kh)), kv=float(np.min(case.kv)))
        return with_thrust_direction(inputs.method, sketch_angles, mildest)
    if not inputs.uses("delta"):
        return sketch_angles
    return sketch_angles._replace(delta=_TYPICAL_FRICTION if np.max(case.delta) > 0 else -_TYPICAL_FRICTION)


def _draw_sample(page: Page, sample: Pen | Marker | ShadeStyle | None, baseline: float) -> None:
    """Draw the line, shading or marker in front of a legend entry, or the word "Note" if it has none."""
    middle, right = baseline - _LEGEND_FONT.cap_height / 2, _LEFT + _SAMPLE_WIDTH
    if isinstance(sample, Pen):
        page.stroke([[(_LEFT, middle), (right, middle)]], *sample)
    elif isinstance(sample, ShadeStyle):
        page.fill([box(_LEFT, middle - 1.3, right, middle + 1.3)], sample.colour)
        page.stroke([[(_LEFT, middle + 1.3), (right, middle + 1.3)]], *sample.border)
    elif isinstance(sample, Marker):
        if sample.legend_pen:
            _draw_sample(page, sample.legend_pen, baseline)
        page.dots([(_LEFT + _SAMPLE_WIDTH / 2, middle)], sample.size, INK, sample.fill, marker=sample.shape)
    else:
        page.text(right, baseline, "Note", _LEGEND_FONT._replace(colour=GREY), align=1)


def draw_legend(page: Page, inputs: ChartInputs, legend: list[LegendEntry], top: float) -> None:
    """Draw the sketch, the formulas and the legend, starting `top` millimetres down the page."""
    draw_sketch(page, MARGIN, top, SKETCH_HEIGHT, state=inputs.method.state, sketch_angles=_sketch_angles(inputs))
    y = top + 2.5
    for formula in notes.formulas(inputs):
        page.text(_LEFT, y, formula, Font(7.4 if inputs.uses("kv") else 8.4))
        y += 4.8
    for entry in legend:
        _draw_sample(page, entry.sample, y)
        for text in _wrapped(page, entry):
            page.text(_LEFT + _INDENT, y, text, _font(entry))
            y += _LEGEND_FONT.leading
