"""This module divides the soil's effective pressure into segments, each with one coefficient and one sign."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array, cos
from earthcharts.theory.methods import mazindrani
from earthcharts.theory.methods.rankine import closing_stress
from earthcharts.theory.status import STATUSES
from earthcharts.walls.model.backfill import Backfill, Sublayer
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.model.tolerances import SAME_LENGTH
from earthcharts.walls.thrust.layer_coefficients import FaceCoefficients, LayerCoefficient
from earthcharts.walls.thrust.result import NoThrustError

_NODES, _SHARES = np.polynomial.legendre.leggauss(48)


def integrate_pressure(pressure: Callable[[Array], Array], top: float, bottom: float) -> tuple[float, float]:
    """Return the force ∫ p dz of a smooth pressure between two depths, and its depth, by Gauss's rule."""
    depths = top + (bottom - top) * (_NODES + 1) / 2
    forces = pressure(depths) * _SHARES * (bottom - top) / 2
    total = float(forces.sum())
    return total, float(forces @ depths) / total if total else (top + bottom) / 2


def surcharge_as_overburden(fill: Backfill) -> float:
    """Convert a surcharge q per horizontal length on an endless slope to an equivalent overburden.

    It is q cos α cos ω / cos(α − ω) (cf. Das eq. 7.28).
    """
    return float(fill.surcharge * cos(fill.alpha) * cos(fill.omega) / cos(fill.alpha - fill.omega))


class PressureSegment(NamedTuple):
    """A range of depths within one sublayer, over which the earth pressure keeps its sign."""

    top: float
    bottom: float
    sublayer: Sublayer
    k: LayerCoefficient
    surcharge: float
    """The surcharge as an equivalent overburden."""
    passive: bool

    @property
    def ends(self) -> Array:
        return np.array([self.top, self.bottom])

    def vertical_stress(self, depth: Array) -> Array:
        """Compute σ′_v = q + Σ γ Δz, with γ_sat − γ_w below the water table (Das eq. 7.1)."""
        return self.sublayer.stress_at(depth) + self.surcharge

    def exact_pressure(self, depth: Array) -> Array:
        """Compute the pressure per unit of depth, in the direction of the thrust.

        p = K σ′_v, less the term for cohesion, or plus it when passive (Das eqs. 7.8, 7.62).
        In Rankine's state under a slope it curves: p = σ′_v K′ cos ω, with K′ for c / σ′_v (Das eq. 7.22).
        """
        k, stress = self.k, self.vertical_stress(depth)
        if k.values is None:
            value, status = mazindrani.stress(
                phi=k.soil.phi, omega=k.case.omega, vertical=stress, cohesion=k.soil.cohesion, state=k.method.state
            )
            if status.any():
                raise NoThrustError(STATUSES[status.max()])
            return value * cos(k.case.omega)
        return k.K * stress + k.from_cohesion if self.passive else k.K * stress - k.from_cohesion

    def pressure(self, depth: Array) -> Array:
        """Interpolate the pressure linearly between the ends (Das Example 7.5). That is safe, and checks by hand."""
        return np.interp(depth, self.ends, self.exact_pressure(self.ends))

    def resultant(self, face_height: float) -> Resultant:
        """Return the resultant of this segment's pressure on a face that is `face_height` high."""
        force, depth = integrate_pressure(self.pressure, self.top, self.bottom)
        return Resultant.inclined(force, self.k.inclination, face_height - depth)


def _end_of_tension(sublayer: Sublayer, k: LayerCoefficient, surcharge: float) -> float:
    """Return the depth at which the active pressure is zero, which may lie outside the sublayer.

    There σ′_v = 2c tan(45° + φ/2), under level ground or a slope (Das eq. 7.9). With a K_c, it is where
    K σ′_v equals the term for cohesion.
    """
    stress = closing_stress(k.soil.phi, k.soil.cohesion) if k.K_c is None else k.from_cohesion / k.K
    return float(sublayer.top + (stress - surcharge - sublayer.stress) / sublayer.buoyant)


def _with_floor(segment: PressureSegment) -> list[PressureSegment]:
    """Return the larger of a cohesive soil's pressure and its minimum, cut where the two lines cross."""
    floor = segment._replace(k=segment.k.floor)
    above_top, above_bottom = (
        float(excess) for excess in segment.pressure(segment.ends) - floor.pressure(segment.ends)
    )
    if min(above_top, above_bottom) >= 0:
        return [segment]
    if max(above_top, above_bottom) <= 0:
        return [floor]
    crossing = segment.top + (segment.bottom - segment.top) * above_top / (above_top - above_bottom)
    upper, lower = (segment, floor) if above_top > 0 else (floor, segment)
    return [upper._replace(bottom=crossing), lower._replace(top=crossing)]


def pressure_segments(coefficients: FaceCoefficients) -> list[PressureSegment]:
    """List the segments of the pressure diagram from the top down. Raises `NoThrustError` if a layer has no K."""
    if coefficients.status != "ok":
        raise NoThrustError(coefficients.status)
    fill, segments = coefficients.fill, []
    surcharge, passive = surcharge_as_overburden(fill), fill.state.is_passive
    for sublayer in fill.sublayers():
        k, cuts = coefficients.layers[sublayer.soil.number], [sublayer.top, sublayer.bottom]
        zero = _end_of_tension(sublayer, k, surcharge)
        if not passive and sublayer.top + SAME_LENGTH < zero < sublayer.bottom - SAME_LENGTH:
            cuts.insert(1, zero)
        for top, bottom in pairwise(cuts):
            segment = PressureSegment(float(top), float(bottom), sublayer, k, surcharge=surcharge, passive=passive)
            segments += _with_floor(segment) if k.soil.minimum_K_H and k.soil.cohesion else [segment]
    return segments
