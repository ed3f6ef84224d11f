"""This module finds the thrust on one face by any method."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from earthcharts.core.angles import tan
from earthcharts.theory.method import Method, WallMethod
from earthcharts.theory.methods import coulomb
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant, resultant
from earthcharts.walls.model.given_increment import IncrementForm
from earthcharts.walls.thrust.compaction import check_compaction, compaction_pressure
from earthcharts.walls.thrust.diagram import diagram_thrust
from earthcharts.walls.thrust.increment import coefficient_increment, pressure_increment
from earthcharts.walls.thrust.layer_coefficients import layer_coefficients
from earthcharts.walls.thrust.movement import braced_thrust, dubrova_thrust
from earthcharts.walls.thrust.rain import RainInCracks
from earthcharts.walls.thrust.result import Thrust
from earthcharts.walls.thrust.trial_wedge import wedge_thrust

OWN_SOLVERS: dict[str, Callable[[Backfill], Thrust]] = {
    "wedge": wedge_thrust,
    "braced-cut": braced_thrust,
    "dubrova": dubrova_thrust,
}
"""By the method's name. Every other method's coefficient is applied as a pressure diagram."""


@dataclass(frozen=True, eq=False)
class FaceThrust:
    """The thrust of one backfill on its face: the solver's result, and its total."""

    fill: Backfill
    method: WallMethod
    solution: Thrust
    rain: RainInCracks | None = None
    """In the tension cracks, if the file asks for it. A stability check takes it as an action of its own."""

    @cached_property
    def total(self) -> Resultant:
        """The sum of the parts, at the height where its line meets a face that may have a vertical foot."""
        fill, parts = self.fill, [*self.solution.components, *([self.rain.resultant] if self.rain else [])]
        total = resultant(parts, fill.alpha)
        if not fill.vertical_foot:
            return total
        batter, about_bend = float(tan(fill.alpha)), 0.0
        for part in parts:
            above = part.height - fill.vertical_foot
            about_bend += part.horizontal * above + part.vertical * batter * max(above, 0.0)
        per_height = total.horizontal + total.vertical * batter if about_bend > 0 else total.horizontal
        return total._replace(height=fill.vertical_foot + about_bend / per_height)

    @property
    def water(self) -> Resultant:
        return resultant(self.solution.water, self.fill.alpha)

    def without_surcharge(self) -> "FaceThrust":
        return face_thrust(replace(self.fill, surcharge=0.0), self.method)


def _solve(fill: Backfill, method: WallMethod) -> Thrust:
    """Run the method's own solver if it has one, or else build a pressure diagram from its coefficient."""
    if method.name in OWN_SOLVERS:
        return OWN_SOLVERS[method.name](fill)
    assert isinstance(method, Method), "a method without a coefficient needs an entry in OWN_SOLVERS"
    return diagram_thrust(fill, method)


def static_earth(fill: Backfill, method: WallMethod) -> Resultant:
    """Find the effective thrust of the soil and its surcharge, without loads, compaction or an earthquake."""
    plain = replace(fill.static, loads=(), elastic_loads=(), compaction=0.0)
    return resultant(face_thrust(plain, method).solution.earth, fill.alpha)


def _with_compaction(solution: Thrust, fill: Backfill, method: WallMethod) -> Thrust:
    """Add Ingold's envelope. A trial wedge has no coefficient by layer, and Coulomb's is the same in this range."""
    by_layer = method if isinstance(method, Method) and not method.is_trial_wedge else coulomb.ACTIVE
    return replace(solution, compaction=compaction_pressure(fill, layer_coefficients(fill.static, by_layer)))


def _with_given_increment(solution: Thrust, fill: Backfill, method: WallMethod) -> Thrust:
    """Add a soils report's seismic increment to a static thrust."""
    assert fill.given_increment
    if fill.given_increment.form is IncrementForm.TOTAL_K:
        increment = coefficient_increment(fill, static_earth(fill, method))
    else:
        increment = pressure_increment(fill)
    crack = solution.crack
    if crack and increment:
        before, after = (resultant([total, increment], fill.alpha) for total in (crack.before, crack.after))
        crack = crack._replace(find_before=lambda: before, after=after)
    return replace(solution, increment=increment, crack=crack)


@lru_cache(maxsize=1024)
def face_thrust(fill: Backfill, method: WallMethod) -> FaceThrust:
    """Find the thrust of a backfill on its face. Raises `NoThrustError` if the theory has no answer.

    Results are cached, since load combinations, conditions and the widths of a search often share a backfill.
    """
    if fill.compaction:
        check_compaction(fill)
    solution = _solve(fill.static if fill.given_increment else fill, method)
    if fill.compaction:
        solution = _with_compaction(solution, fill, method)
    if fill.given_increment:
        solution = _with_given_increment(solution, fill, method)
    return FaceThrust(fill, method, solution)
