"""The horizontal forces on a key below the base. Depths are from the underside of the base."""

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from earthcharts.core.angles import sin
from earthcharts.core.case import Case
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.registry import find_method
from earthcharts.walls.checks.base import Subsoil, passive_resistance
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Origin
from earthcharts.walls.thrust.strips import area
from earthcharts.walls.thrust.surface_loads import load_pressure


class Push(NamedTuple):
    force: float = 0.0
    moment: float = 0.0
    """The force times its depth."""

    @property
    def depth(self) -> float:
        return self.moment / self.force if self.force else 0.0


class Key(NamedTuple):
    K: float
    """The horizontal coefficient of the soil behind it."""
    overburden: float
    """The effective vertical stress behind it, at the underside of the base."""
    earth: Push
    earth_by_origin: dict[Origin, Push]
    """The same, taken apart as `FaceThrust.forces` does."""
    water: Push
    """That behind, less that in front."""
    passive: Push
    """The part of the passive resistance that lies below the base."""

    @property
    def push(self) -> float:
        return self.earth.force + self.water.force

    def reaction(self, horizontal: float) -> Push:
        """The most that the soil in front can put on the key, when `horizontal` drives the wall above the base."""
        force = min(self.passive.force, max(horizontal + self.push, 0.0))
        return Push(force, force * self.passive.depth)


def _trapezoid(top: float, bottom: float, upper: float, lower: float) -> Push:
    """A pressure that rises in a straight line from `upper` to `lower`, without any part that pulls."""
    if lower <= 0:
        return Push()
    if upper < 0:
        top, upper = top + (bottom - top) * upper / (upper - lower), 0.0
    force = (upper + lower) / 2 * (bottom - top)
    return Push(force, force * (top + (bottom - top) * (upper + 2 * lower) / (3 * (upper + lower))))


def _total(pushes: list[Push]) -> Push:
    return Push(sum(push.force for push in pushes), sum(push.moment for push in pushes))


def _water(level: float, depth: float, weight: float) -> Push:
    if level <= -depth:
        return Push()
    return _trapezoid(0.0, depth, weight * level, weight * (level + depth))


def _less(whole: Push, part: Push) -> Push:
    return Push(whole.force - part.force, whole.moment - part.moment)


def key_forces(ground: Subsoil, behind: Backfill, depth: float) -> Key:
    """Behind the key the foundation soil presses with p = K σ′_v − 2c √K, under the weight of the fill `behind`.

    K is Rankine's horizontal coefficient, for the fill's slope if that rises, up to φ (Das eq. 7.19). At rest it is
    1 − sin φ, without cohesion (eq. 7.3). The water on each side is hydrostatic from its own level.
    """
    soil, water_weight = ground.soil, behind.water_weight
    if behind.state == "at-rest":
        K, relief = float(1 - sin(soil.phi)), 0.0
    else:
        slope = min(max(behind.omega, 0.0), soil.phi)
        K = float(evaluate(find_method("active", "rankine"), Case(soil.phi, omega=slope)).K_H)
        relief = 2 * soil.cohesion * math.sqrt(K)
    fill_weight = sum(part.buoyant * (part.bottom - part.top) for part in behind.slices())
    overburden = behind.surcharge + fill_weight

    def pushes_under(stress: float) -> list[Push]:
        pushes = []
        for part in replace(ground.front, height=depth, water_depth=-ground.behind).slices():
            upper, lower = (K * (stress + float(part.stress_at(z))) - relief for z in (part.top, part.bottom))
            pushes.append(_trapezoid(part.top, part.bottom, upper, lower))
        return pushes

    earth, soil_alone, loads = pushes_under(overburden), _total(pushes_under(fill_weight)), []
    for load in behind.loads:
        force, level = area(partial(load_pressure, load, behind.height), behind.height, behind.height + depth)
        loads.append(Push(force, force * (level - behind.height)))

    back = _water(ground.behind, depth, water_weight)
    front = _water(min(ground.before, ground.behind), depth, water_weight)
    whole, above = passive_resistance(ground, depth), passive_resistance(ground, 0.0)
    return Key(
        K=K,
        overburden=overburden,
        earth=_total([*earth, *loads]),
        earth_by_origin={
            Origin.SOIL: soil_alone,
            Origin.SURCHARGE: _less(_total(earth), soil_alone),
            Origin.LOAD: _total(loads),
        },
        water=_less(back, front),
        passive=_less(Push(whole.force, whole.moment), Push(above.force, above.moment)),
    )
