"""This module finds the earth pressure coefficient of each layer, by any registered method."""

import math
from enum import Enum, auto
from typing import NamedTuple

from earthcharts.core.angles import RIGHT_ANGLE, cos, sin
from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.theory.answer import Answer, Values, answer, solve
from earthcharts.theory.method import Method, Note
from earthcharts.theory.methods import jaky
from earthcharts.theory.methods.usace import developed_friction
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.soil import Soil


class Basis(Enum):
    """The source of a layer's coefficient: the theory, a given value, or a given minimum."""

    THEORY = auto()
    GIVEN = auto()
    FLOOR = auto()


class LayerCoefficient(NamedTuple):
    """The earth pressure coefficient of one layer, with the inputs and the method that give it."""

    soil: Soil
    """The layer with its mobilised strength."""
    method: Method
    case: Case
    values: Values | None
    """None for Rankine's state in a cohesive soil under a slope, where K varies with depth."""
    K_c: float | None = None
    """For a cohesive soil, if the method has a term of its own for it."""
    basis: Basis = Basis.THEORY
    theory: Values | None = None
    """The theory's coefficient, where the minimum pressure has replaced it."""
    seismic_ratio: float = 1.0
    """The factor by which an earthquake changes a given coefficient or a floor, which is that of the theory's."""

    @property
    def floor(self) -> "LayerCoefficient":
        """The coefficient of the layer's minimum pressure, in the same direction and without cohesion."""
        K = self.soil.minimum_K_H / float(cos(self.inclination)) * self.seismic_ratio
        values, soil = _inclined_values(K, self.inclination), self.soil._replace(cohesion=0.0)
        return self._replace(soil=soil, values=values, K_c=None, basis=Basis.FLOOR, theory=self.values)

    @property
    def K(self) -> float:
        """The coefficient, including the factor 1 − kv. It is NaN where it varies with depth."""
        return self.values.K * (1 - self.case.kv) if self.values else math.nan

    @property
    def inclination(self) -> float:
        """The angle of the thrust, in degrees below the horizontal."""
        return math.degrees(math.atan2(self.values.K_V, self.values.K_H)) if self.values else self.case.omega

    @property
    def from_cohesion(self) -> float:
        """What cohesion takes from an active pressure or adds to a passive one, per unit of depth and along the thrust.

        It is Bell's 2c √K (Das eqs. 7.8, 7.62), or K_c c / (cos α cos δ) where K_c c is normal to the face.
        """
        if self.K_c is None:
            return 2 * self.soil.cohesion * math.sqrt(self.K)
        return float(self.K_c * self.soil.cohesion / (cos(self.case.alpha) * cos(self.case.delta)))

    @property
    def adhesion(self) -> float:
        """The stress along the face on which K_c relies."""
        term = self.method.cohesion_term
        return self.soil.cohesion * float(term.adhesion_ratio(self.case)) if term else 0.0

    @property
    def caution(self) -> str | None:
        """The code of the method's caution on K or, in a cohesive soil, on K_c."""
        if self.values and self.values.caution:
            return self.values.caution
        term = self.method.cohesion_term
        return "cohesion_overstated" if self.K_c is not None and term and term.is_overstated(self.case) else None

    @property
    def notes(self) -> tuple[Note, ...]:
        """Those of the method's notes that apply."""
        return self.answer().notes if self.method.notes and self.basis is Basis.THEORY else ()

    def answer(self) -> Answer:
        """Return the coefficient with its notes and, beside a caution, another method's value for comparison."""
        return answer(self.method, self.case, self.values)


class FaceCoefficients(NamedTuple):
    """The coefficients of all the layers behind one straight face."""

    fill: Backfill
    requested: Method
    method: Method
    """The method whose equation is used. It differs from `requested` if that only reduces the strength."""
    soils: tuple[Soil, ...]
    """The layers with their mobilised strength."""
    layers: dict[int, LayerCoefficient]
    """By the layer's number, down to the first that has no solution."""
    status: str

    @property
    def varies_with_depth(self) -> bool:
        return any(_varies_with_depth(self.fill, soil, self.method) for soil in self.soils)

    @property
    def caution(self) -> str | None:
        """The caution code of the lowest layer that has one."""
        found = [k.caution for k in self.layers.values() if k.caution]
        return found[-1] if found else None


def _inclined_values(K: float, inclination: float) -> Values:
    """Resolve a coefficient into its components, for a thrust at `inclination` degrees below the horizontal."""
    return Values(K, float(K * cos(inclination)), float(K * sin(inclination)), "ok")


def _given_inclination(soil: Soil, method: Method, case: Case) -> float:
    """Return the inclination of a given pressure, which is the method's own: δ from the normal, or Rankine's."""
    if method is jaky.AT_REST:
        return float(case.omega)
    if method.takes_delta or method.state.is_at_rest:
        return float(case.alpha - case.delta if method.state.is_passive else case.alpha + case.delta)
    if not case.alpha:
        return float(case.omega)
    values = solve(method, case)
    if not (soil.phi_known and values.ok):
        raise InputError(
            f"layers[{soil.number}]: on a face that leans, the {method.name} method takes the direction of a given "
            'pressure from phi, and has none here. Use method = "coulomb"'
        )
    return math.degrees(math.atan2(values.K_V, values.K_H))


def _seismic_ratio(K: float, static: Values, seismic: Values, method: Method) -> float:
    """Return the factor by which an earthquake raises a given K: the theory's ratio, or Wood's increment at rest."""
    if method.state.is_at_rest:
        return 1 + (seismic.K - static.K) / K
    return seismic.K / static.K


def _given(soil: Soil, method: Method, case: Case) -> LayerCoefficient:
    """Return the coefficient of a layer whose pressure is given.

    It is the given K, or K_H / cos i for a fluid pressure inclined at i. An earthquake scales it as it does the
    theory's.
    """
    assert soil.given
    inclination, seismic_ratio = _given_inclination(soil, method, case), 1.0
    if abs(inclination) >= RIGHT_ANGLE:
        raise InputError(
            f"layers[{soil.number}]: with this wall.alpha and wall.delta, the thrust has no horizontal part"
        )
    K = soil.given.K / float(cos(inclination)) if soil.given.horizontal else soil.given.K
    if case.kh or case.kv:
        seismic, static = solve(method, case), solve(method, case._replace(kh=0.0, kv=0.0))
        if not (seismic.ok and static.ok):
            return LayerCoefficient(soil, method, case, static if seismic.ok else seismic)
        seismic_ratio = _seismic_ratio(K, static, seismic, method)
    return LayerCoefficient(
        soil,
        method,
        case,
        _inclined_values(K * seismic_ratio, inclination),
        basis=Basis.GIVEN,
        seismic_ratio=seismic_ratio,
    )


def _varies_with_depth(fill: Backfill, soil: Soil, method: Method) -> bool:
    """Return True for a cohesive soil under a slope, by a method that has no cohesion term of its own."""
    return bool(soil.cohesion and fill.omega and not method.cohesion_term)


def _cohesion_coefficient(soil: Soil, method: Method, case: Case) -> float | None:
    """Return the method's K_c for a cohesive soil, or None. Raises `InputError` if it is negative."""
    if not (soil.cohesion and method.cohesion_term):
        return None
    K_c = float(method.cohesion_term.coefficient(case))
    if not K_c >= 0:
        raise InputError(
            f"layers[{soil.number}].cohesion: at this slope and batter the {method.name} method's K_c is {K_c:.2g}, as "
            'if cohesion weakened the soil. Leave it out, or use method = "wedge"'
        )
    return K_c


def _mobilised(soil: Soil, share: float) -> Soil:
    """Return the soil with tan φ_d = share × tan φ and c_d = share × c (USACE EM 1110-2-2502 eq. 3-10)."""
    return soil._replace(phi=float(developed_friction(soil.phi, share)), cohesion=soil.cohesion * share)


def layer_case(fill: Backfill, soil: Soil) -> Case:
    """Return the inputs of one layer's coefficient, with k_h and k_v raised for any pore water."""
    kh, kv = fill.kh * fill.pore_water_factor, fill.kv * fill.pore_water_factor
    delta = fill.wall_friction(soil)
    return Case(phi=soil.phi, alpha=fill.alpha, omega=fill.omega, delta=delta, kh=kh, kv=kv, ocr=soil.ocr)


def _layer(fill: Backfill, soil: Soil, method: Method) -> LayerCoefficient:
    """Find one layer's coefficient: the given one, the theory's, or the given minimum if that is larger."""
    case = layer_case(fill, soil)
    if case.kv >= 1:  # the buoyant soil is lifted
        return LayerCoefficient(soil, method, case, Values(math.nan, math.nan, math.nan, "slope_exceeds_friction"))
    if soil.given:
        return _given(soil, method, case)
    values = None if _varies_with_depth(fill, soil, method) else solve(method, case)
    k = LayerCoefficient(soil, method, case, values)
    if values and not values.ok:
        return k
    if soil.minimum_K_H and values and fill.seismic:
        static = solve(method, case._replace(kh=0.0, kv=0.0))
        k = k._replace(seismic_ratio=_seismic_ratio(soil.minimum_K_H, static, values, method) if static.ok else 1.0)
    if soil.cohesion:  # a floor then governs only near the top, which the segments find
        return k._replace(K_c=_cohesion_coefficient(soil, method, case))
    return k.floor if soil.minimum_K_H and k.floor.K > k.K else k


def layer_coefficients(fill: Backfill, requested: Method) -> FaceCoefficients:
    """Find the coefficient of each retained layer, from the top down to the first that has no solution."""
    method, soils = requested, tuple(fill.retained)
    if requested.mobilisation:
        method = requested.mobilisation.method
        soils = tuple(_mobilised(soil, requested.mobilisation.share) for soil in soils)
    layers, status = {}, "ok"
    for soil in soils:
        k = _layer(fill, soil, method)
        if k.values and not k.values.ok:
            status = k.values.status
            break
        layers[soil.number] = k
    return FaceCoefficients(fill=fill, requested=requested, method=method, soils=soils, layers=layers, status=status)
