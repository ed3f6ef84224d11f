"""The earth pressure coefficient of each layer, by any registered method."""

import math
from typing import NamedTuple

from earthcharts.core.angles import cos
from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.theory.answer import Answer, Values, answer, solve
from earthcharts.theory.method import Method, Note
from earthcharts.theory.usace import developed_friction
from earthcharts.walls.model.backfill import Backfill, Soil


class LayerK(NamedTuple):
    soil: Soil
    """With the strength that acts."""
    method: Method
    case: Case
    values: Values | None
    """None for Rankine's state in a cohesive soil under a slope, where K varies with depth."""
    K_c: float | None = None
    """For a cohesive soil, if the method has a term of its own for it."""

    @property
    def K(self) -> float:
        """Including the factor 1 − kv. NaN where it varies with depth."""
        return self.values.K * (1 - self.case.kv) if self.values else math.nan

    @property
    def lean(self) -> float:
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
        return self.answer().notes if self.method.notes else ()

    def answer(self) -> Answer:
        """With a second opinion beside a caution."""
        return answer(self.method, self.case, self.values)


class FaceCoefficients(NamedTuple):
    """Of every layer behind one straight face."""

    fill: Backfill
    asked: Method
    method: Method
    """The one whose equation is used: `asked`, unless that is another's with less strength."""
    soils: tuple[Soil, ...]
    """With the strength that acts."""
    layers: dict[int, LayerK]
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


def layer_coefficients(fill: Backfill, asked: Method) -> FaceCoefficients:
    method, soils = asked, tuple(fill.retained)
    if asked.mobilisation:
        method = asked.mobilisation.method
        soils = tuple(_mobilised(soil, asked.mobilisation.share) for soil in soils)
    layers, status = {}, "ok"
    for soil in soils:
        delta = fill.wall_friction(soil)
        case = Case(phi=soil.phi, alpha=fill.alpha, omega=fill.omega, delta=delta, kh=fill.kh, kv=fill.kv, ocr=soil.ocr)
        values = None if _varies_with_depth(fill, soil, method) else solve(method, case)
        if values and not values.ok:
            status = values.status
            break
        layers[soil.number] = LayerK(soil, method, case, values, K_c=_cohesion_coefficient(soil, method, case))
    return FaceCoefficients(fill=fill, asked=asked, method=method, soils=soils, layers=layers, status=status)
