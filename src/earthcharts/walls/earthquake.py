"""The weight that a gravity wall needs in an earthquake, after Richards and Elms (Das section 8.9)."""

import math
from typing import Any, NamedTuple

from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.registry import find_method
from earthcharts.theory.richards_elms import design_kh, inertia_factor
from earthcharts.theory.scope import Feature
from earthcharts.theory.thrust import force
from earthcharts.walls.backfill import Backfill
from earthcharts.walls.file import RichardsElms, WallFile
from earthcharts.walls.scope import require_only
from earthcharts.walls.working import Working, n

_MM_PER_INCH = 25.4


class NeededWeight(NamedTuple):
    kh: float
    kv: float
    K_AE: float
    C_IE: float
    weight: float
    """With the factor of safety. Infinite where no weight is enough."""


class EarthquakeWeights(NamedTuple):
    static: NeededWeight
    no_displacement: NeededWeight
    tolerable_displacement: NeededWeight
    reversed_kv: NeededWeight | None
    """For no displacement with the other sign of kv, if that needs more weight."""
    base_friction: float
    """The friction angle under the base."""
    inches: float
    """The tolerable displacement."""

    def as_values(self) -> dict[str, Any]:
        rigid = self.no_displacement._asdict()
        if self.reversed_kv:
            rigid["kv_reversed"] = self.reversed_kv._asdict()
        return {
            "static": self.static._asdict(),
            "no_displacement": rigid,
            "tolerable_displacement": self.tolerable_displacement._asdict(),
        }


def _needed_weight(fill: Backfill, *, base_friction: float, kh: float, kv: float, factor: float) -> NeededWeight:
    """Das eq. 8.27: W = ½ γ H² (1 − kv) K_AE C_IE, times the factor of safety."""
    soil = fill.retained[0]
    delta = fill.wall_friction(soil)

    def coefficients(alpha: float) -> tuple[float, float]:
        K_AE = float(
            evaluate(find_method("active", "coulomb"), Case(soil.phi, alpha, fill.omega, delta, kh=kh, kv=kv)).K
        )
        return K_AE, inertia_factor(alpha, delta, base_friction, kh, kv)

    K_AE, C_IE = coefficients(fill.alpha)
    leaning = force(1.0, fill.height - fill.upright, soil.unit_weight, kv)
    weight = leaning * K_AE * C_IE
    if fill.upright:  # the end of the base is a vertical face, with coefficients of its own
        weight += (force(1.0, fill.height, soil.unit_weight, kv) - leaning) * math.prod(coefficients(0.0))
    if not math.isfinite(weight):
        return NeededWeight(kh, kv, K_AE, C_IE, math.inf)
    return NeededWeight(kh, kv, K_AE, C_IE, max(weight, 0.0) * factor)


def required_weights(file: WallFile, fill: Backfill, method: str) -> EarthquakeWeights:
    given, foundation = file.richards_elms, file.foundation
    assert given
    if foundation is None:
        raise InputError("the key 'foundation.phi' is missing: [richards_elms] needs it")
    if (file.state, method) != ("active", "coulomb"):
        raise InputError('[richards_elms] is for a gravity wall: it needs state = "active" and method = "coulomb"')
    require_only(fill, {Feature.BATTER, Feature.WALL_FRICTION, Feature.SLOPE, Feature.EARTHQUAKE}, "[richards_elms]")
    if foundation.cohesion:
        raise InputError("[richards_elms] cannot take foundation.cohesion into account: it is for sand under the base")
    base_friction = foundation.phi  # the method's own assumption, unless the file says otherwise
    if "friction_ratio" in foundation.model_fields_set:
        base_friction *= foundation.friction_ratio
    inches = given.displacement / _MM_PER_INCH if fill.units.name == "SI" else given.displacement

    def needed(kh: float, kv: float = 0.0) -> NeededWeight:
        return _needed_weight(fill, base_friction=base_friction, kh=kh, kv=kv, factor=given.factor)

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


def show_weights(found: EarthquakeWeights, given: RichardsElms, fill: Backfill, working: Working) -> None:
    unit = fill.units.force
    working.heading("Weight for an earthquake (Richards and Elms)")
    working.step(
        "Design acceleration",
        f"k_h = A_a [0.2 A_v² / (A_a Δ)]^¼ = {n(given.aa)} × [0.2 × {n(given.av)}² / ({n(given.aa)} × "
        f"{n(found.inches)} in)]^¼ = {n(found.tolerable_displacement.kh)}",
        "Das eq. 8.29",
    )
    working.step(
        "Inertia factor",
        "C_IE = [cos(α + δ) − sin(α + δ) tan φ_2] / [(1 − k_v) tan φ_2 − k_h], with α + δ = "
        f"{n(fill.alpha + fill.wall_friction(fill.retained[0]))}° and φ_2 = {n(found.base_friction)}° under the base. "
        "That is the foundation's full φ, unless friction_ratio is given",
        "Das eq. 8.28",
    )
    working.step(
        "Weight", f"W = ½ γ H² (1 − k_v) K_AE C_IE, then times the factor of safety {n(given.factor)}", "Das eq. 8.27"
    )
    if fill.upright:
        working.note(
            f"The lowest {n(fill.upright)} {fill.units.length}, the end of the base, takes K_AE and C_IE for α = 0."
        )
    cases = {
        "Static": found.static,
        "No displacement": found.no_displacement,
        "The same, k_v reversed": found.reversed_kv,
        "Tolerable displacement": found.tolerable_displacement,
    }
    rows: list[list[str | float]] = []
    for name, case in cases.items():
        if case is None:
            continue
        rows.append([name, case.kh, case.kv, case.K_AE, case.C_IE, case.weight / given.factor, case.weight])
        if math.isinf(case.weight):
            cause = "the fill has no equilibrium" if math.isnan(case.K_AE) else "the wall slides under its own inertia"
            shaking = f"k_h = {n(case.kh)} and k_v = {n(case.kv)}" if case.kv else f"k_h = {n(case.kh)}"
            working.caution(f"At {shaking} no weight is enough: {cause}.")
    working.table(["Case", "k_h", "k_v", "K_AE", "C_IE", f"W ({unit})", f"With factor ({unit})"], rows)
    if found.reversed_kv and math.isfinite(found.reversed_kv.weight):
        working.caution(
            f"The other sign of k_v needs more weight for no displacement: {n(found.reversed_kv.weight)} {unit} with "
            f"k_v = {n(found.reversed_kv.kv)}, against {n(found.no_displacement.weight)}."
        )
