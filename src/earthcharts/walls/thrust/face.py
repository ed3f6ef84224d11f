"""The thrust on one face by any method."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from earthcharts.core.angles import tan
from earthcharts.theory.method import Method, WallMethod
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Part, resultant
from earthcharts.walls.thrust.diagram import diagram_thrust
from earthcharts.walls.thrust.movement import braced_thrust, dubrova_thrust
from earthcharts.walls.thrust.rain import Rain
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
    fill: Backfill
    method: WallMethod
    found: Thrust
    rain: Rain | None = None
    """In the tension cracks, if the file asks for it. A stability check takes it as an action of its own."""

    @cached_property
    def total(self) -> Part:
        """The sum of the parts, at the height where its line meets a face that may have an upright foot."""
        fill, parts = self.fill, [*self.found.parts, *([self.rain.push] if self.rain else [])]
        total = resultant(parts, fill.alpha)
        if not fill.upright:
            return total
        batter, about_bend = float(tan(fill.alpha)), 0.0
        for part in parts:
            above = part.height - fill.upright
            about_bend += part.horizontal * above + part.vertical * batter * max(above, 0.0)
        per_height = total.horizontal + total.vertical * batter if about_bend > 0 else total.horizontal
        return total._replace(height=fill.upright + about_bend / per_height)

    @property
    def water(self) -> Part:
        return resultant(self.found.water, self.fill.alpha)

    def without_surcharge(self) -> "FaceThrust":
        return face_thrust(replace(self.fill, surcharge=0.0), self.method)


@lru_cache(maxsize=256)
def face_thrust(fill: Backfill, method: WallMethod) -> FaceThrust:
    """Find the thrust of a backfill on its face. Raises `Unsolved` if the theory has no answer.

    Results are cached, since load combinations, conditions and the widths of a search often share a backfill.
    """
    if method.name in OWN_SOLVERS:
        return FaceThrust(fill, method, OWN_SOLVERS[method.name](fill))
    assert isinstance(method, Method), "a method without a coefficient needs an entry in OWN_SOLVERS"
    return FaceThrust(fill, method, diagram_thrust(fill, method))
