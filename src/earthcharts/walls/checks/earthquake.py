"""This module finds the weight that a wall needs in an earthquake, after Richards and Elms (Das section 8.9)."""

import math
from typing import NamedTuple

from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.foundations.richards_elms import design_kh, inertia_factor
from earthcharts.theory.method import WallMethod
from earthcharts.theory.methods import coulomb
from earthcharts.theory.scope import Feature
from earthcharts.theory.thrust import force
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Foundation, WallFile
from earthcharts.walls.model.scope import refuse_added_pressures, require_only

_MM_PER_INCH = 25.4
_NEEDS_COULOMB = '[richards_elms] is for a gravity wall: it needs method = "coulomb"'
_NEEDS_SLIDING_WALL = "[richards_elms] is for a gravity wall that slides away from its fill, so it does not apply here"


class RequiredWeight(NamedTuple):
    """The weight per unit length that a wall needs against sliding, at one k_h and k_v."""

    kh: float
    kv: float
    K_AE: float
    C_IE: float
    weight: float
    """With the factor of safety. Infinite where no weight is enough."""
    end_of_base: float = 0.0
    """The part of the weight, without the factor, that the thrust on a vertical end of the base needs."""


class EarthquakeWeights(NamedTuple):
    """The weights that a wall needs without an earthquake, with no displacement, and with a tolerable one."""

    static: RequiredWeight
    no_displacement: RequiredWeight
    tolerable_displacement: RequiredWeight
    reversed_kv: RequiredWeight | None
    """For no displacement with the other sign of kv, if that needs more weight."""
    base_friction: float
    """The friction angle under the base."""
    inches: float
    """The tolerable displacement."""


def _required_weight(fill: Backfill, *, base_friction: float, kh: float, kv: float, factor: float) -> RequiredWeight:
    """Compute W = ½ γ H² (1 − kv) K_AE C_IE, times the factor of safety (Das eq. 8.27)."""
    soil = fill.retained[0]
    delta = fill.wall_friction(soil)

    def coefficients(alpha: float) -> tuple[float, float]:
        K_AE = float(evaluate(coulomb.ACTIVE, Case(soil.phi, alpha, fill.omega, delta, kh=kh, kv=kv)).K)
        return K_AE, inertia_factor(alpha, delta, base_friction, kh=kh, kv=kv)

    K_AE, C_IE = coefficients(fill.alpha)
    leaning = force(1.0, fill.height - fill.vertical_foot, soil.unit_weight, kv)
    end_of_base = 0.0
    if fill.vertical_foot:  # it has coefficients of its own, and rising ground stands higher over it
        under_rise = fill.weight_of_rise(fill.setback(fill.height)) * fill.vertical_foot * (1 - kv)
        on_end = force(1.0, fill.height, soil.unit_weight, kv) - leaning + under_rise
        end_of_base = on_end * math.prod(coefficients(0.0))
    weight = leaning * K_AE * C_IE + end_of_base
    weight = max(weight, 0.0) * factor if math.isfinite(weight) else math.inf
    return RequiredWeight(kh, kv, K_AE=K_AE, C_IE=C_IE, weight=weight, end_of_base=end_of_base)


def _base_friction(foundation: Foundation) -> float:
    """Return the friction angle under the base: the foundation's full φ, as the method assumes, unless given."""
    if foundation.friction_coefficient is not None:
        return math.degrees(math.atan(foundation.friction_coefficient))
    assert foundation.phi is not None
    if "friction_ratio" in foundation.model_fields_set:
        return foundation.friction_ratio * foundation.phi
    return foundation.phi


def required_weights(file: WallFile, fill: Backfill, method: WallMethod) -> EarthquakeWeights:
    """Compute the Richards and Elms weights. Raises `InputError` for a wall outside the method's range."""
    given, foundation = file.richards_elms, file.foundation
    assert given
    if foundation is None or (foundation.phi is None and foundation.friction_coefficient is None):
        raise InputError("the key 'foundation.phi' is missing: [richards_elms] needs it")
    if method is not coulomb.ACTIVE:
        raise InputError(_NEEDS_COULOMB if fill.state.is_active else _NEEDS_SLIDING_WALL)
    refuse_added_pressures(fill, "[richards_elms]")
    require_only(fill, {Feature.BATTER, Feature.WALL_FRICTION, Feature.SLOPE, Feature.EARTHQUAKE}, "[richards_elms]")
    if foundation.cohesion:
        raise InputError("[richards_elms] cannot take foundation.cohesion into account: it is for sand under the base")
    base_friction = _base_friction(foundation)
    inches = given.displacement / _MM_PER_INCH if fill.units.name == "SI" else given.displacement

    def needed(kh: float, kv: float = 0.0) -> RequiredWeight:
        return _required_weight(fill, base_friction=base_friction, kh=kh, kv=kv, factor=given.factor)

    rigid = needed(fill.kh, fill.kv) if fill.seismic else needed(given.aa)
    other = needed(rigid.kh, -rigid.kv)
    return EarthquakeWeights(
        static=needed(0.0),
        no_displacement=rigid,
        tolerable_displacement=needed(design_kh(given.aa, given.av, inches)),
        reversed_kv=other if other.weight > rigid.weight else None,
        base_friction=base_friction,
        inches=inches,
    )
