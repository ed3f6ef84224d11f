"""The thrust on one face by any method, as a whole and by origin."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from earthcharts.core.angles import tan
from earthcharts.core.errors import InputError
from earthcharts.theory.method import Method, WallMethod
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import FaceForce, Origin, Part, resultant
from earthcharts.walls.thrust.diagram import diagram_thrust
from earthcharts.walls.thrust.movement import braced_thrust, dubrova_thrust
from earthcharts.walls.thrust.result import Thrust, Unsolved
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

    @cached_property
    def total(self) -> Part:
        """The sum of the parts, at the height where its line meets a face that may have an upright foot."""
        fill, parts = self.fill, self.found.parts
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

    def without(self, origin: Origin) -> "FaceThrust":
        """The same face, solved again without the surcharge, the loads or the earthquake."""
        return face_thrust(_without(self.fill, origin), self.method)

    @cached_property
    def forces(self) -> dict[Origin, FaceForce]:
        """The force of each origin that the wall has. They add up to the whole, in size and in moment.

        Thrusts do not superpose: a surcharge closes a tension crack, and a load moves the critical plane. So each
        action's force is what the thrust loses when the face is solved again without it: first the earthquake, then
        the loads, then the surcharge. What is left is the soil's, exactly as it would be alone. The surcharge is thus
        K q H in sand, and less where part of it only closes a crack. An action without which there is no solution
        stays in the soil's force. A factor applied to one of these forces is a factor on the action's effect; to
        factor the action itself, or the soil's strength, solve a changed `Backfill`.
        """
        forces, rest = {}, self
        for origin in (Origin.EARTHQUAKE, Origin.LOAD, Origin.SURCHARGE):
            if _without(rest.fill, origin) == rest.fill:
                continue
            try:
                lighter = rest.without(origin)
            except (Unsolved, InputError):
                continue
            taken_off = [Part(-part.horizontal, -part.vertical, part.height) for part in lighter.found.effective_parts]
            forces[origin] = _face_force(origin, [*rest.found.effective_parts, *taken_off], self.fill)
            rest = lighter
        forces[Origin.SOIL] = _face_force(Origin.SOIL, rest.found.effective_parts, self.fill)
        if self.found.water:
            forces[Origin.WATER] = _face_force(Origin.WATER, self.found.water, self.fill)
        return forces


def _without(fill: Backfill, origin: Origin) -> Backfill:
    if origin is Origin.SURCHARGE:
        return replace(fill, surcharge=0.0)
    if origin is Origin.LOAD:
        return replace(fill, loads=())
    assert origin is Origin.EARTHQUAKE
    return replace(fill, kh=0.0, kv=0.0)


def _face_force(origin: Origin, parts: Sequence[Part], fill: Backfill) -> FaceForce:
    acting = [part for part in parts if part.force]  # one that is nothing has no height
    return FaceForce(
        origin=origin,
        horizontal=sum(part.horizontal for part in acting),
        vertical=sum(part.vertical for part in acting),
        horizontal_moment=sum(part.horizontal * part.height for part in acting),
        vertical_moment=sum(part.vertical * fill.setback(part.height) for part in acting),
    )


def face_thrust(fill: Backfill, method: WallMethod) -> FaceThrust:
    """Raises `Unsolved` if the theory has no answer."""
    if method.name in OWN_SOLVERS:
        return FaceThrust(fill, method, OWN_SOLVERS[method.name](fill))
    assert isinstance(method, Method), "a method without a coefficient needs an entry in OWN_SOLVERS"
    return FaceThrust(fill, method, diagram_thrust(fill, method))
