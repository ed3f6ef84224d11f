"""This module finds the horizontal forces on a shear key. Depths are from the underside of the base."""

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from earthcharts.core.angles import sin
from earthcharts.core.case import Case, State
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.methods import jaky, rankine
from earthcharts.walls.checks.actions import Earthquake, KeyForce
from earthcharts.walls.checks.ground import FoundationGround
from earthcharts.walls.checks.passive import passive_resistance
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Force, ForceKind
from earthcharts.walls.thrust.segments import integrate_pressure
from earthcharts.walls.thrust.surface_loads import load_pressure

_PER_KH = 0.75
"""What an earthquake adds to an active coefficient, per unit of k_h (Seed and Whitman, 1970)."""


def increment_per_kh(state: State) -> float:
    """Return what an earthquake adds to a coefficient per unit of k_h: Seed and Whitman's ¾, or Wood's 2 at rest."""
    return float(jaky.wood_increment(1.0)) if state.is_at_rest else _PER_KH


class KeyPressures(NamedTuple):
    """The earth and water forces on a shear key, with the coefficient and the overburden that give them."""

    K: float
    """The horizontal coefficient of the soil behind it."""
    static_K: float
    per_kh: float
    """What an earthquake adds to K, per unit of k_h."""
    overburden: float
    """The effective vertical stress behind it, at the underside of the base."""
    earth: KeyForce
    water: KeyForce
    """The water force behind the key, less that in front."""

    @property
    def earth_force(self) -> Force:
        return Force(ForceKind.KEY_EARTH, self.earth.force, -self.earth.depth)

    @property
    def water_force(self) -> Force:
        return Force(ForceKind.KEY_WATER, self.water.force, -self.water.depth)


def _trapezoid(top: float, bottom: float, upper: float, lower: float) -> KeyForce:
    """Integrate a pressure that rises linearly from `upper` to `lower` between two depths, ignoring tension."""
    if lower <= 0:
        return KeyForce()
    if upper < 0:
        top, upper = top + (bottom - top) * upper / (upper - lower), 0.0
    force = (upper + lower) / 2 * (bottom - top)
    return KeyForce(force, force * (top + (bottom - top) * (upper + 2 * lower) / (3 * (upper + lower))))


def _total(forces: list[KeyForce]) -> KeyForce:
    return KeyForce(sum(each.force for each in forces), sum(each.moment for each in forces))


def _water(level: float, depth: float, weight: float) -> KeyForce:
    """Compute the hydrostatic force on one side of a key `depth` deep, for water `level` above the base."""
    if level <= -depth:
        return KeyForce()
    return _trapezoid(0.0, depth, weight * level, weight * (level + depth))


def _difference(whole: KeyForce, part: KeyForce) -> KeyForce:
    return KeyForce(whole.force - part.force, whole.moment - part.moment)


def _coefficient(ground: FoundationGround, behind: Backfill) -> tuple[float, float]:
    """Return K and the cohesion term 2c √K for the soil behind a shear key.

    That is the foundation soil or, if its φ is not known, the lowest layer of fill without its cohesion.

    K is Rankine's horizontal coefficient, for the fill's slope if that rises, up to φ (Das eq. 7.19). At rest it is
    (1 − sin φ)(1 + sin ω), without cohesion.
    """
    soil = ground.soil if ground.soil.phi_known else behind.retained[-1]._replace(cohesion=0.0)
    if soil.given:
        return soil.given.K, 0.0
    slope = min(max(*behind.slopes_within(2 * behind.height), 0.0), soil.phi)
    if behind.state.is_at_rest:
        return float((1 - sin(soil.phi)) * jaky.slope_factor(slope)), 0.0
    K = float(evaluate(rankine.ACTIVE, Case(soil.phi, omega=slope)).K_H)
    return max(K, soil.minimum_K_H), 2 * soil.cohesion * math.sqrt(K)


def key_forces(ground: FoundationGround, behind: Backfill, depth: float) -> KeyPressures:
    """Compute the earth and water forces on a shear key that is `depth` deep.

    Behind the key the soil presses with p = K σ′_v − 2c √K, under the weight of the fill `behind`.

    In an earthquake K becomes (1 − k_v) K + ¾ k_h, or K + 2 k_h at rest. The water on each side is hydrostatic from
    its own level.
    """
    static, relief = _coefficient(ground, behind)
    per_kh = increment_per_kh(behind.state)
    K = static + behind.pore_water_factor * (per_kh * behind.kh - static * behind.kv)
    overburden = behind.surcharge + behind.weight_of_rise(max(behind.setback(behind.height), 0.0))
    overburden += sum(part.buoyant * (part.bottom - part.top) for part in behind.sublayers())
    earth = []
    for part in replace(ground.front, height=depth, water_depth=-ground.water_behind).sublayers():
        upper, lower = (K * (overburden + float(part.stress_at(z))) - relief for z in (part.top, part.bottom))
        earth.append(_trapezoid(part.top, part.bottom, upper, lower))
    for load in (*behind.loads, *behind.elastic_loads):
        force, level = integrate_pressure(
            partial(load_pressure, load, behind.height), behind.height, behind.height + depth
        )
        earth.append(KeyForce(force, force * (level - behind.height)))

    back = _water(ground.water_behind, depth, behind.water_weight)
    front = _water(min(ground.water_in_front, ground.water_behind), depth, behind.water_weight)
    return KeyPressures(
        K=K, static_K=static, per_kh=per_kh, overburden=overburden, earth=_total(earth), water=_difference(back, front)
    )


def passive_on_key(ground: FoundationGround, depth: float, earthquake: Earthquake) -> KeyForce:
    """Compute the part of the passive resistance that acts on a shear key, below the base."""
    if not depth:
        return KeyForce()
    whole, above = passive_resistance(ground, depth, earthquake), passive_resistance(ground, 0.0, earthquake)
    below = _difference(KeyForce(whole.force, whole.moment), KeyForce(above.force, above.moment))
    return below if below.force > 0 else KeyForce()
