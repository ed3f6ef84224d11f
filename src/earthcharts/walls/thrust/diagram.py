"""This module finds the thrust as a pressure diagram, in which soil, loads and water are superposed."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import cos
from earthcharts.theory.method import Method
from earthcharts.theory.thrust import INCREMENT_HEIGHT
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant, resultant
from earthcharts.walls.model.tolerances import SAME_LENGTH
from earthcharts.walls.thrust.layer_coefficients import FaceCoefficients, layer_coefficients
from earthcharts.walls.thrust.result import NoThrustError, PressureRow, TensionCrack, Thrust
from earthcharts.walls.thrust.segments import PressureSegment, integrate_pressure, pressure_segments
from earthcharts.walls.thrust.surface_loads import load_pressure, load_resultant
from earthcharts.walls.thrust.water import water_resultants

_CURVE_POINTS = 40
"""The spans of the face over which the curved pressure of a load is listed."""
_DECIMALS = 10
"""Listed pressures are rounded to this many, so that two segments that meet without a jump share a row."""


class SegmentForce(NamedTuple):
    """One segment of the pressure diagram, and its resultant."""

    segment: PressureSegment
    resultant: Resultant


class SeismicSplit(NamedTuple):
    """A seismic thrust, split into the diagram with k_h = 0 and the same k_v, and the increment from k_h."""

    seismic_thrust: Resultant
    static: FaceCoefficients
    areas: list[SegmentForce]
    increment: Resultant


@dataclass(frozen=True, kw_only=True, eq=False)
class DiagramThrust(Thrust):
    """A thrust that was found as a pressure diagram, with the coefficients and segments that give it."""

    fill: Backfill
    faces: tuple[FaceCoefficients, ...]
    """The coefficients of the face, and then of its vertical foot if it has one."""
    split: SeismicSplit | None
    areas: list[SegmentForce]
    """All the segments, including those in tension."""
    acting: list[SegmentForce]
    """The segments that count in `earth`."""
    curved_force: float | None
    """The soil's push by the curve itself, where a curved pressure was taken as straight."""

    @property
    def cohesive(self) -> bool:
        return any(each.segment.k.soil.cohesion for each in self.areas)

    def pressures(self) -> list[PressureRow]:
        rows: list[PressureRow] = []
        for segment, _ in self.areas:
            for row in self._pressure_rows(segment):
                if not rows or row != rows[-1]:
                    rows.append(row)
        return rows

    def _pressure_rows(self, segment: PressureSegment) -> list[PressureRow]:
        """List the pressures at the ends of one segment, and between them where a pressure curves."""
        fill = self.fill
        between = np.linspace(0, fill.height, _CURVE_POINTS + 1) if fill.loads else np.empty(0)
        if self.compaction:
            between = np.union1d(between, self.compaction.corners)
        inside = (between > segment.top + SAME_LENGTH) & (between < segment.bottom - SAME_LENGTH)
        z = np.array([segment.top, *between[inside], segment.bottom])
        pressure = segment.pressure(z)
        columns = {
            "depth": z,
            "vertical_stress": segment.vertical_stress(z),
            "effective": np.maximum(pressure, 0) if fill.cracks else pressure,
            "water": fill.water_weight * np.maximum(z - fill.water_depth, 0),
        }
        if self.crack:
            columns["effective_before_crack"] = pressure
        if fill.loads:
            columns["loads"] = np.sum([load_pressure(load, fill.height, z) for load in fill.loads], axis=0)
        if self.compaction:
            columns["compaction"] = self.compaction.pressure(segment.sublayer, z)
        if self.increment:
            # The straight-line pressure whose centroid is at the increment's height.
            tilt = (12 * self.increment.height / fill.height - 6) * (0.5 - z / fill.height)
            columns["seismic"] = self.increment.force / fill.height * (1 + tilt)
        table = np.round(list(columns.values()), _DECIMALS).T + 0.0
        return [PressureRow(**dict(zip(columns, values, strict=True))) for values in table.tolist()]


def _areas(segments: list[PressureSegment], fill: Backfill) -> list[SegmentForce]:
    return [SegmentForce(segment, segment.resultant(fill.height)) for segment in segments]


def _resultants(areas: list[SegmentForce]) -> list[Resultant]:
    return [each.resultant for each in areas]


def _with_vertical_foot(
    inclined: list[PressureSegment], vertical: list[PressureSegment], bend: float
) -> list[PressureSegment]:
    """Return the segments of the inclined face above the depth `bend`, and the vertical face's below it."""
    return [
        *(
            segment._replace(bottom=min(segment.bottom, bend))
            for segment in inclined
            if segment.top < bend - SAME_LENGTH
        ),
        *(segment._replace(top=max(segment.top, bend)) for segment in vertical if segment.bottom > bend + SAME_LENGTH),
    ]


def _soil_diagram(fill: Backfill, method: Method) -> tuple[tuple[FaceCoefficients, ...], list[SegmentForce]]:
    """Return the layers' coefficients, and the segments of the soil's effective pressure with their forces."""
    faces = [layer_coefficients(fill, method)]
    try:
        segments = pressure_segments(faces[0])
        if fill.vertical_foot:
            # Ground that rises stands higher over the end of the base than over the top of the face.
            surcharge = fill.surcharge + fill.weight_of_rise(fill.setback(fill.height))
            faces.append(layer_coefficients(replace(fill, alpha=0.0, surcharge=surcharge), method))
            segments = _with_vertical_foot(segments, pressure_segments(faces[1]), fill.height - fill.vertical_foot)
        return tuple(faces), _areas(segments, fill)
    except NoThrustError as failure:
        failure.coefficients = tuple(faces)
        raise


def _seismic_split(fill: Backfill, method: Method, seismic_thrust: Resultant) -> SeismicSplit | None:
    """Split off the increment ΔP = P_AE − P_A, at 0.6 H, or return None if k_h adds nothing.

    The height is Seed and Whitman's (Das eqs. 7.48, 7.49).
    """
    try:
        faces, areas = _soil_diagram(replace(fill, kh=0.0), method)
    except NoThrustError:
        return None
    static = resultant(_resultants(areas), fill.alpha)
    if seismic_thrust.force <= static.force:
        return None
    added = seismic_thrust.horizontal - static.horizontal, seismic_thrust.vertical - static.vertical
    return SeismicSplit(seismic_thrust, faces[0], areas, Resultant(*added, INCREMENT_HEIGHT * fill.height))


def _crack(fill: Backfill, areas: list[SegmentForce], others: list[Resultant]) -> TensionCrack:
    """Find the depth of the tension crack, and the thrust before and after it opens.

    Before it opens every area counts (Das eq. 7.10), and afterward only those in compression (eq. 7.11).
    """
    depth = 0.0
    for segment, part in areas:
        if part.force >= 0:
            break
        depth = segment.bottom
    pushing = [part for part in _resultants(areas) if part.force > 0]
    return TensionCrack(
        depth, lambda: resultant([*_resultants(areas), *others], fill.alpha), resultant([*pushing, *others], fill.alpha)
    )


def _adhesion(acting: list[SegmentForce]) -> float:
    """Compute the adhesion force A = Σ a Δz / cos α over the segments that touch the wall."""
    return float(
        sum(segment.k.adhesion * (segment.bottom - segment.top) / cos(segment.k.case.alpha) for segment, _ in acting)
    )


def diagram_thrust(fill: Backfill, method: Method) -> DiagramThrust:
    """Find the thrust by applying each layer's coefficient to the vertical stress, and adding loads and water.

    Raises `NoThrustError` if a layer has no coefficient.
    """
    faces, areas = _soil_diagram(fill, method)
    split = None
    if fill.kh and not fill.state.is_passive:
        split = _seismic_split(fill, method, resultant(_resultants(areas), fill.alpha))
    loads, water = tuple(load_resultant(load, fill.height) for load in fill.loads), water_resultants(fill)
    others = [*loads, *water]
    if split:
        areas = split.areas
        others.insert(0, split.increment)

    crack, acting, cohesive = None, areas, any(soil.cohesion for soil in fill.retained)
    if not fill.state.is_passive and cohesive:
        crack = _crack(fill, areas, others)
        if fill.cracks:
            acting = [each for each in areas if each.resultant.force > 0]
    curved_force = None
    if faces[0].varies_with_depth:
        curved_force = sum(
            max(integrate_pressure(segment.exact_pressure, segment.top, segment.bottom)[0], 0) for segment, _ in areas
        )
    return DiagramThrust(
        earth=tuple(_resultants(acting)),
        increment=split.increment if split else None,
        loads=loads,
        water=water,
        crack=crack,
        adhesion=_adhesion(acting) if cohesive and method.cohesion_term else None,
        caution=faces[-1].caution or faces[0].caution,
        fill=fill,
        faces=faces,
        split=split,
        areas=areas,
        acting=acting,
        curved_force=curved_force,
    )
