"""The earth pressure coefficient of each layer, by any registered method."""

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
    """Where a layer's coefficient comes from."""

    THEORY = auto()
    GIVEN = auto()
    FLOOR = auto()


class LayerCoefficient(NamedTuple):
    soil: Soil
    """With the strength that acts."""
    method: Method
    case: Case
    values: Values | None
    """None for Rankine's state in a cohesive soil under a slope, where K varies with depth."""
    K_c: float | None = None
    """For a cohesive soil, if the method has a term of its own for it."""
    basis: Basis = Basis.THEORY
    theory: Values | None = None
    """What the floor took the place of."""
    seismic_ratio: float = 1.0
    """The factor by which an earthquake changes a given coefficient or a floor, which is that of the theory's."""

    @property
    def floor(self) -> "LayerCoefficient":
        """The layer's least pressure, in the same direction and without cohesion."""
        K = self.soil.minimum_K_H / float(cos(self.inclination)) * self.seismic_ratio
        values, soil = _inclined_values(K, self.inclination), self.soil._replace(cohesion=0.0)
        return self._replace(soil=soil, values=values, K_c=None, basis=Basis.FLOOR, theory=self.values)

    @property
    def K(self) -> float:
        """Including the factor 1 − kv. NaN where it varies with depth."""
        return self.values.K * (1 - self.case.kv) if self.values else math.nan

    @property
    def inclination(self) -> float:
        """Of the thrust, in degrees below the horizontal."""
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
    def notes(self) -> tuple[Note, ...]:
        """Those of the method's notes that apply."""
        return self.answer().notes if self.method.notes and self.basis is Basis.THEORY else ()

    def answer(self) -> Answer:
        """With a second opinion beside a caution."""
        return answer(self.method, self.case, self.values)


class FaceCoefficients(NamedTuple):
    """Of every layer behind one straight face."""

    fill: Backfill
    requested: Method
    method: Method
    """The one whose equation is used: `requested`, unless that is another's with less strength."""
    soils: tuple[Soil, ...]
    """With the strength that acts."""
    layers: dict[int, LayerCoefficient]
    """By the layer's number, down to the first that has no solution."""
    status: str

    @property
    def varies_with_depth(self) -> bool:
        return any(_varies_with_depth(self.fill, soil, self.method) for soil in self.soils)

    @property
    def caution(self) -> str | None:
        """That of the lowest layer that has one."""
        found = [k.values.caution for k in self.layers.values() if k.values and k.values.caution]
        return found[-1] if found else None


def _inclined_values(K: float, inclination: float) -> Values:
    return Values(K, float(K * cos(inclination)), float(K * sin(inclination)), "ok")


def _given_inclination(soil: Soil, method: Method, case: Case) -> float:
    """A given pressure keeps the direction of the method's: δ from the normal to the face, or Rankine's."""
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
    """K = K_given, or K_H / cos i for a fluid pressure that leans at i. An earthquake scales it like the theory's."""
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
    return bool(soil.cohesion and fill.omega and not method.cohesion_term)


def _cohesion_coefficient(soil: Soil, method: Method, case: Case) -> float | None:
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
    """tan φ_d = share × tan φ and c_d = share × c, for a share up to 1 (USACE EM 1110-2-2502 eq. 3-10)."""
    return soil._replace(phi=float(developed_friction(soil.phi, share)), cohesion=soil.cohesion * share)


def layer_case(fill: Backfill, soil: Soil) -> Case:
    kh, kv = fill.kh * fill.pore_water_factor, fill.kv * fill.pore_water_factor
    delta = fill.wall_friction(soil)
    return Case(phi=soil.phi, alpha=fill.alpha, omega=fill.omega, delta=delta, kh=kh, kv=kv, ocr=soil.ocr)


def _layer(fill: Backfill, soil: Soil, method: Method) -> LayerCoefficient:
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
    if soil.cohesion:  # a floor then governs only near the top, which the strips find
        return k._replace(K_c=_cohesion_coefficient(soil, method, case))
    return k.floor if soil.minimum_K_H and k.floor.K > k.K else k


def layer_coefficients(fill: Backfill, requested: Method) -> FaceCoefficients:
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
