"""Solve one case, and gather the cautions and notes that belong beside its numbers."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from earthcharts.core.case import Case
from earthcharts.core.units import fixed
from earthcharts.theory.evaluate import evaluate, extras_and_notes
from earthcharts.theory.method import Method, Note
from earthcharts.theory.reasons import reason
from earthcharts.theory.registry import applicable, find_method
from earthcharts.theory.safe_values import bounding_case, describe_bound
from earthcharts.theory.status import CAUTIONS, COHESION_OVERSTATED, OK, STATUSES, WARNINGS, WARNINGS_BEFORE_SIZE
from earthcharts.theory.thrust import LEAST_FRICTION, force, seismic_height, wall_friction_of

_LARGEST_RATIO = 100
"""Near its pole a plane's K_P grows without limit, and the digits of a larger ratio say nothing."""


class Values(NamedTuple):
    """These are the coefficients of one case, with its status. The numbers are NaN unless the status is "ok"."""

    K: float
    K_H: float
    K_V: float
    status: str
    caution: str | None = None

    @property
    def ok(self) -> bool:
        return self.status == "ok"


class SecondOpinion(NamedTuple):
    """A second opinion is what another method gives for the same case."""

    method: Method
    values: Values


class ReversedKv(NamedTuple):
    """This is the result of the same case with the other sign of kv."""

    kv: float
    values: Values
    thrust_ratio: float
    """Its thrust over that of the typed sign. NaN if it has no solution."""


class ThrustForces(NamedTuple):
    """These are the thrust and its components, per unit length of wall. They are NaN if there is no solution."""

    whole: float
    horizontal: float
    vertical: float
    height: float
    """Of the point of action, above the foot."""


class Answer(NamedTuple):
    """An answer is one solved case, with everything that is reported beside its coefficients."""

    method: Method
    case: Case
    values: Values
    second_opinion: SecondOpinion | None = None
    """Beside a caution."""
    wall_friction_needed: float | None = None
    """The δ on which the value relies, for a method that sets the direction of the thrust itself."""
    kv_reversed: ReversedKv | None = None
    """If it is worse."""
    extras: Mapping[str, float] = {}
    """The method's further coefficients, by name."""
    notes: tuple[Note, ...] = ()
    """Those of the method's notes that apply."""

    @property
    def safe_K_c(self) -> float | None:
        """The safe value of the method's own K_c, if it has one."""
        term = self.method.cohesion_term
        return float(term.safe_coefficient(self.case)) if term and self.values.ok else None

    @property
    def cohesion_caution(self) -> str | None:
        """The caution on K_c in words, if it overstates what cohesion gives."""
        term = self.method.cohesion_term
        return term.caution_text(self.case) if term and self.values.ok else None

    @property
    def caution(self) -> str | None:
        """The name of the caution on K, or else of that on K_c."""
        return self.values.caution or (CAUTIONS[COHESION_OVERSTATED] if self.cohesion_caution else None)

    @property
    def warning(self) -> str:
        """The caution on K in words, or nothing. It gives the range of the error only if `plane_error` has no size."""
        if self.values.caution is None:
            return ""
        return (WARNINGS_BEFORE_SIZE if self.plane_error else WARNINGS)[self.values.caution]

    @property
    def plane_error(self) -> str:
        """A sentence, with a space before it, on how far a cautioned value is from the second opinion; or nothing."""
        other = self.second_opinion
        if not (other and other.values.ok and other.values.K > 0 and other.method.takes_delta):
            return ""
        ratio = self.values.K / other.values.K
        if ratio > _LARGEST_RATIO:
            size = f"over {_LARGEST_RATIO} times"
        elif ratio >= 2:
            size = f"{ratio:.1f} times"
        elif abs(ratio - 1) < 0.01:
            size = "within 1% of"
        else:
            size = f"{abs(ratio - 1):.0%} {'above' if ratio > 1 else 'below'}"
        source = "mechanism" if self.values.caution == "coarse_mechanism" else "plane"
        return f" The {source}'s {self.method.symbol} is {size} that."

    def slip_line_value(self) -> str:
        """Return a sentence, with a space before it, that gives the slip-line K; or nothing if there is none.

        Slip lines take neither cohesion nor a slope that ends. For those it gives a safe bound, and says so.
        """
        state, case = self.method.state, self.case
        ends, has_cohesion = math.isfinite(case.slope_height), bool(case.cohesion_ratio)
        bound = bounding_case(state, case)
        if bound is None or not (values := solve(find_method(state, "slip-line"), bound)).ok:
            return ""
        found = f"{state.symbol} = {fixed(values.K, 4)}"
        if not (ends or has_cohesion):
            return f" The slip-line method gives {found}."
        return f" {describe_bound(bound, found, ground_differs=ends, has_cohesion=has_cohesion)}"

    @property
    def reason(self) -> str:
        """Why there is no solution, and what may have one."""
        is_passive_plane = any(caution.name == "plane_surface_passive" for caution in self.method.cautions)
        if is_passive_plane and self.values.status == "no_wedge" and (curved := self.slip_line_value()):
            return f"No plane wedge can be pushed up, but the soil can fail on a curved surface.{curved}"
        words = reason(self.method.state, self.case, self.values.status)
        endless = self.values.status == "slope_exceeds_friction" and not self.method.state.is_at_rest
        if endless and self.case.omega and math.isinf(self.case.slope_height):
            if self.case.cohesion_ratio:
                return f"{words} Real slopes end: give the height of this one with --slope-height."
            words += " If the slope ends, or the soil has cohesion that you can rely on, "
            words += "use --method wedge with --slope-height or --cohesion-ratio."
        elif endless and not self.case.cohesion_ratio:
            words += " If the soil has cohesion that you can rely on, use --method wedge with --cohesion-ratio."
        return words

    def forces(self, height: float, unit_weight: float) -> ThrustForces:
        """Return the thrust and where it acts: at H/3, except that what kh adds to a load acts at 0.6 H."""
        if not self.values.ok:
            return ThrustForces(math.nan, math.nan, math.nan, math.nan)
        level = height / 3
        if self.method.height_of_action:
            level = height * self.method.height_of_action(self.case)
        elif self.case.kh and not self.method.state.is_passive:
            static = solve(self.method, self.case._replace(kh=0.0))
            level = seismic_height(self.values.K, static.K, level, height)  # both are lightened by the same 1 − kv
        whole, horizontal, vertical = (
            force(K, height, unit_weight, self.case.kv) for K in (self.values.K, self.values.K_H, self.values.K_V)
        )
        return ThrustForces(whole, horizontal, vertical, level)


def solve(method: Method, case: Case) -> Values:
    """Return the coefficients, status and caution of a case of plain numbers."""
    K, K_H, K_V, status, caution = (column.item() for column in evaluate(method, case))
    return Values(K=K + 0.0, K_H=K_H + 0.0, K_V=K_V + 0.0, status=STATUSES[status], caution=CAUTIONS[caution])


def answer(method: Method, case: Case, values: Values | None = None) -> Answer:
    """Solve a case of plain numbers, unless its `values` are already known, as from a stored file."""
    values = values or solve(method, case)
    if not values.ok:
        return Answer(method, case, values)
    further = extras_and_notes(method, case, np.array(OK))
    return Answer(
        method=method,
        case=case,
        values=values,
        second_opinion=_second_opinion(method, case, values),
        wall_friction_needed=_wall_friction_needed(method, case, values),
        kv_reversed=_worse_with_kv_reversed(method, case),
        extras={extra.name: float(further[extra.name]) for extra in method.extras},
        notes=tuple(note for note in method.notes if further[note.name]),
    )


def _second_opinion(method: Method, case: Case, values: Values) -> SecondOpinion | None:
    if values.caution is None:
        return None
    name = method.caution(values.caution).second_opinion
    if name is None:
        return None
    other = find_method(method.state, name)
    if other not in applicable(method.state, case._replace(delta=0.0)):
        return None
    return SecondOpinion(other, solve(other, case))


def _wall_friction_needed(method: Method, case: Case, values: Values) -> float | None:
    if method.takes_delta:
        return None
    needed = float(wall_friction_of(method.state, case.alpha, values.K_H, values.K_V))
    return needed if needed > LEAST_FRICTION else None


def _worse_with_kv_reversed(method: Method, case: Case) -> ReversedKv | None:
    """Return the result with the other sign of kv if that harms the wall more or has no solution, or else None."""
    if not case.kv:
        return None
    typed, other = solve(method, case), solve(method, case._replace(kv=-case.kv))
    if not typed.ok or typed.K == 0:
        return None
    ratio = other.K * (1 + case.kv) / (typed.K * (1 - case.kv))
    worse = ratio < 1 if method.state.is_passive else ratio > 1
    return ReversedKv(-case.kv, other, ratio) if worse or not other.ok else None
