"""Define the mechanism method: the kinematic bound, from the best admissible mechanism of rigid blocks.

It lies on the unsafe side, and its use is to show how close the safe slip-line value is to the truth. The package
`theory.mechanism` finds and checks the mechanisms.
"""

from functools import partial

import numpy as np

from earthcharts.core.angles import cos, sin
from earthcharts.core.case import Case, State
from earthcharts.theory import status
from earthcharts.theory.equation import Equation
from earthcharts.theory.mechanism.problem import Problem
from earthcharts.theory.mechanism.search import CLOSE_ENOUGH, Mechanism, best_mechanism, bracket_width
from earthcharts.theory.method import Bound, Caution, Cost, Method
from earthcharts.theory.methods import slip_line, stress_field
from earthcharts.theory.result import Solution

WIDEST_NET = 0.01
"""A net that stays further than this share from the slip-line value is cautioned, as if none had been found."""

DILATION = (
    "Both bounds assume a dilation angle equal to φ. Real soil dilates less, so dense sand can give less passive "
    "resistance, and more active thrust."
)


def governing_mechanism(state: State, case: Case, K_field: float) -> Mechanism | None:
    """Find the best admissible mechanism for a case of plain numbers, whose slip-line value is `K_field` or NaN."""
    has_fan = stress_field.fan_angle(state.sign, case) > 0
    return best_mechanism(Problem.from_case(state.sign, case), K_field, has_fan)


def _is_coarse(state: State, case: Case, found: Mechanism, K_field: float) -> bool:
    """Return True if a net of blocks should have closed the bracket, and none did."""
    if stress_field.has_discontinuity(state.sign, case):
        return False
    allowed = WIDEST_NET if found.kind == "net" else CLOSE_ENOUGH
    return not bracket_width(state.sign, found.K, K_field) <= allowed


def solve(state: State, case: Case) -> Solution:
    """Compute K for each cell from its best mechanism. The thrust acts at α − sδ below the horizontal.

    The limits are those of the slip-line field. Where no field carries the wall friction, there is nothing to bound.
    """
    field = slip_line.passive(case) if state.is_passive else slip_line.active(case)
    K_field, field_codes, *inputs = np.broadcast_arrays(field.K, field.status, *case)
    codes = np.where(field_codes == status.NOT_CONVERGED, status.OK, field_codes).astype(np.int8)
    K, cautions = np.full(codes.shape, np.nan), np.zeros(codes.shape, np.int8)
    for i in np.flatnonzero(codes == status.OK):
        cell = Case(*(float(values.flat[i]) for values in inputs))
        if np.isnan(cell).any():
            continue
        found = governing_mechanism(state, cell, float(K_field.flat[i]))
        if found is None:
            codes.flat[i] = field_codes.flat[i] or status.NO_WEDGE
            continue
        K.flat[i] = found.K
        if _is_coarse(state, cell, found, K_field.flat[i]):
            cautions.flat[i] = status.COARSE_MECHANISM
    lean = case.alpha - state.sign * case.delta
    return Solution(K, cos(lean), sin(lean), codes, cautions)


_COARSE = Caution(
    name="coarse_mechanism",
    margin=None,
    second_opinion="slip-line",
    legend="No close net of blocks was found: these values can be far on the unsafe side. Use the slip-line method.",
    explanation="Where no close net of blocks was found, the value is that of the next best mechanism. It is still a "
    "bound, but can be far on the unsafe side. Use the slip-line method.",
)


def _method(field: Method) -> Method:
    state = field.state
    sign, worse = ("", "less resistance") if state.is_passive else ("-", "more thrust")
    equation = Equation(
        rf"{state.symbol}=\dfrac{{{sign}2}}{{\cos^2\alpha}}\,\sum A\,(-\mathbf{{g}}\cdot\mathbf{{v}})",
        "Work equation of limit analysis, for a face of unit length that moves at unit speed along the thrust: A and v "
        "are the area and velocity of each rigid block, and g is the body force for a unit weight of 1",
        closed=False,
    )
    discontinuity = stress_field.discontinuity(state.sign)._replace(
        text="The stress field has a discontinuity, so this value describes a rigid wall that translates. Where the "
        f"pressure grows in proportion to depth, the slip-line value holds, with {worse}."
    )
    return Method(
        name="mechanism",
        state=state,
        title="Mechanism (unsafe bound)",
        seismic_title="Seismic mechanism (unsafe bound)",
        solve=partial(solve, state),
        equation=equation,
        seismic_equation=equation._replace(source=f"{equation.source}, with a horizontal part k_h / (1 − k_v)"),
        mechanism="The soil fails as many rigid blocks, which slide on one another and dilate at the angle φ.",
        bound=Bound.MECHANISM,
        limits=field.limits,
        cautions=(_COARSE,),
        notes=(discontinuity,),
        remarks=(f"A mechanism is a bound on the unsafe side: the soil can give {worse}. Design with slip lines.",),
        cost=Cost(iterates=True, cells_at_a_time=64, max_cells=20_000),
        wall=field.wall._replace(title="mechanism of rigid blocks, a bound on the unsafe side"),
    )


ACTIVE = _method(slip_line.ACTIVE)
PASSIVE = _method(slip_line.PASSIVE)
METHODS = (ACTIVE, PASSIVE)
