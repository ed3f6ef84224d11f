"""Compute each soil's horizontal coefficients and equivalent fluid pressures, on a vertical wall."""

import math
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.case import Case, State
from earthcharts.core.errors import InputError, warn
from earthcharts.core.progress import tracked
from earthcharts.core.ranges import parse_range
from earthcharts.core.terms import parse_ratio
from earthcharts.core.units import Units
from earthcharts.parameters.other_walls import linear_pressure_values, smooth_wall_values
from earthcharts.parameters.soils import Soil, SoilList
from earthcharts.tables.headings import AxisValue, headings
from earthcharts.theory.answer import Answer, answer
from earthcharts.theory.method import Method
from earthcharts.theory.reasons import reason
from earthcharts.theory.registry import find_method

MAX_SLOPES = 8
STATES = (State.ACTIVE, State.AT_REST, State.PASSIVE)
_LEVEL = headings(parse_range("omega", 0), 0, 1)[0]


class Condition(NamedTuple):
    """The ground and loading that a pair of columns is for."""

    slope: AxisValue
    kh: float = 0.0
    submerged: bool = False

    @property
    def steepness(self) -> float:
        """The slope's angle in degrees, without its sign."""
        return abs(float(self.slope.term.fixed))


class Pressure(NamedTuple):
    """The result for one soil, state and condition. Fluid pressures are per unit depth, and NaN if unsolved."""

    soil: Soil
    condition: Condition
    solved: Answer
    safety_factor: float
    effective_fluid_pressure: float
    """The soil's part: K_H γ, or K_H γ′ if submerged, divided by the safety factor."""
    fluid_pressure: float
    """The soil's part and, if submerged, the water's."""
    smooth_wall_K_H: float = math.nan
    """That of a smooth wall, if this value relies on wall friction and is materially better."""
    slip_line_K_H: float = math.nan
    """That for a pressure in proportion to depth, if this value is Coulomb's and materially lower."""

    def reason(self, with_limit: bool = True) -> str | None:
        """Return why there is no value, or None if there is one. `with_limit` adds the largest k_h that has one."""
        method, case, status = self.solved.method, self.solved.case, self.solved.values.status
        if self.solved.values.ok:
            return None
        if status == "out_of_range":
            return "Wood's pressure at rest in an earthquake is for level ground only."
        return reason(method.state, case, status, with_limit=with_limit)


class Parameters(NamedTuple):
    """Everything in a table of parameters. `pressures` runs by soil, then by state, then by condition."""

    soils: list[Soil]
    units: Units
    conditions: list[Condition]
    passive_factor: float
    pressures: list[Pressure]


def _slopes(omega: Any) -> list[AxisValue]:
    """Return the distinct slopes in the order typed. Their signs do not matter, as each is taken both ways."""
    values = parse_range("omega", omega)
    if values.is_share:
        raise InputError("omega heads a column for every soil, so it cannot be a share of phi: give 2H:1V or degrees")
    count = float(values.counts(np.zeros(())))
    if not 1 <= count <= MAX_SLOPES:
        raise InputError(f"omega has {count:,.0f} values; the table takes 1 to {MAX_SLOPES} slopes")
    distinct: dict[float, AxisValue] = {}
    for slope in headings(values, omega, int(count)):
        distinct.setdefault(abs(slope.term.fixed), slope._replace(text=slope.text.lstrip("+- ")))
    return list(distinct.values())


def parse_conditions(omega: Any, kh: Any, submerged: bool) -> list[Condition]:
    """Return the conditions asked for: each slope, each slope in the earthquake, and submerged level ground."""
    slopes, shaking = _slopes(omega), parse_ratio("kh", kh)
    conditions = [Condition(slope) for slope in slopes]
    if shaking:
        conditions += [Condition(slope, kh=shaking) for slope in slopes]
    if submerged:
        conditions.append(Condition(_LEVEL, submerged=True))
    return conditions


def choose_method(state: State, delta: float, kh: float) -> Method:
    """Return a method that is safe for this state.

    Coulomb's plane surface overestimates passive resistance with wall friction, so slip lines take its place.
    Rankine's field is not used in an earthquake: there it relies on wall friction even under level ground (30° for
    φ = 33° and k_h = 0.22), and its horizontal active pressure is 12% below Mononobe-Okabe's for a smooth wall.
    """
    if state.is_at_rest:
        return find_method(state, "jaky")
    if not delta and not kh:
        return find_method(state, "rankine")
    return find_method(state, "slip-line" if state.is_passive else "coulomb")


def _buoyant_weight(soil: Soil, units: Units) -> float:
    saturated = soil.saturated_unit_weight or soil.unit_weight
    if saturated <= units.water:
        raise InputError(
            f"{soil.name} would float: its saturated unit weight, {saturated:g} {units.unit_weight}, is not above "
            f"that of water, {units.water:g}"
        )
    return saturated - units.water


def _pressure(soil: Soil, state: State, condition: Condition, units: Units, passive_factor: float) -> Pressure:
    """Solve one cell, with the slope in its unfavourable sense: rising behind the wall, and falling in front."""
    omega = -condition.steepness if state.is_passive else condition.steepness
    case = Case(phi=soil.phi, omega=omega + 0.0, kh=condition.kh)
    case = case._replace(ocr=soil.ocr) if state.is_at_rest else case._replace(delta=soil.delta)
    solved = answer(choose_method(state, soil.delta, condition.kh), case)
    factor = passive_factor if state.is_passive else 1.0
    weight, water = (_buoyant_weight(soil, units), units.water) if condition.submerged else (soil.unit_weight, 0.0)
    effective = solved.values.K_H * weight / factor
    return Pressure(soil, condition, solved, factor, effective, effective + water)


def compute_parameters(soils: SoilList, conditions: list[Condition], passive_factor: Any = 1) -> Parameters:
    """Solve every soil in every state and condition. `passive_factor` divides the passive fluid pressures."""
    factor = parse_ratio("passive_factor", passive_factor)
    if factor < 1:
        raise InputError(f"passive_factor is a factor of safety, and must be 1 or more, not {factor:g}")
    has_saturated = [soil.saturated_unit_weight is not None for soil in soils.soils]
    if not any(condition.submerged for condition in conditions):
        if any(has_saturated):
            warn("the saturated unit weight is not used without --submerged")
    elif not all(has_saturated):
        warn("where no saturated unit weight is given, the unit weight is taken as saturated")
    pressures = []
    for soil in tracked(soils.soils, "Soils", len(soils.soils)):
        for state in STATES:
            pressures += [_pressure(soil, state, condition, soils.units, factor) for condition in conditions]
    answers = [pressure.solved for pressure in pressures]
    others = zip(pressures, smooth_wall_values(answers).tolist(), linear_pressure_values(answers).tolist(), strict=True)
    pressures = [pressure._replace(smooth_wall_K_H=smooth, slip_line_K_H=linear) for pressure, smooth, linear in others]
    return Parameters(soils.soils, soils.units, conditions, factor, pressures)
