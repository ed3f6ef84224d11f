"""The earth pressure coefficient of each layer, by any registered method."""

import math
from typing import NamedTuple

from earthcharts.core.case import Case
from earthcharts.theory.answer import Answer, Values, answer, solve
from earthcharts.theory.method import Method
from earthcharts.theory.usace import developed_friction
from earthcharts.walls.model.backfill import Backfill, Soil


class LayerK(NamedTuple):
    soil: Soil
    """With the strength that acts."""
    method: Method
    case: Case
    values: Values | None
    """None for Rankine's state in a cohesive soil under a slope, where K varies with depth."""

    @property
    def K(self) -> float:
        """Including the factor 1 − kv. NaN where it varies with depth."""
        return self.values.K * (1 - self.case.kv) if self.values else math.nan

    @property
    def lean(self) -> float:
        """Of the thrust, in degrees below the horizontal."""
        return math.degrees(math.atan2(self.values.K_V, self.values.K_H)) if self.values else self.case.omega

    def answer(self) -> Answer:
        """With the method's notes, and a second opinion beside a caution."""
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
        return any(_varies_with_depth(self.fill, soil) for soil in self.soils)

    @property
    def caution(self) -> str | None:
        """That of the lowest layer that has one."""
        found = [k.values.caution for k in self.layers.values() if k.values and k.values.caution]
        return found[-1] if found else None


def _varies_with_depth(fill: Backfill, soil: Soil) -> bool:
    return bool(soil.cohesion and fill.omega)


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
        values = None if _varies_with_depth(fill, soil) else solve(method, case)
        if values and not values.ok:
            status = values.status
            break
        layers[soil.number] = LayerK(soil, method, case, values)
    return FaceCoefficients(fill=fill, asked=asked, method=method, soils=soils, layers=layers, status=status)
