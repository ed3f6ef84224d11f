"""This module describes the face on which the soil presses, and the soil, water and loads behind it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array, tan
from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.core.terms import Term, parse_term
from earthcharts.core.units import UNITS, Units
from earthcharts.walls.model.file import Section, SurfaceLoad, WallFile
from earthcharts.walls.model.given_increment import GivenIncrement, IncrementForm, given_increment
from earthcharts.walls.model.soil import Soil, build_soil, check_weight
from earthcharts.walls.model.tolerances import SAME_LENGTH, SAME_SHARE


class Sublayer(NamedTuple):
    """Part of one layer, all above or all below the water table. Depths are from the top of the face."""

    top: float
    bottom: float
    soil: Soil
    unit_weight: float
    buoyant: float
    """The effective unit weight γ′, which is `unit_weight` above the water table."""
    stress: float
    """The effective vertical stress at its top from the soil's weight."""

    def stress_at(self, depth: Array | float) -> Array:
        """σ′_v = σ′_top + γ′ (z − z_top), without the surcharge (Das eq. 7.1)."""
        return np.asarray(self.stress + self.buoyant * (depth - self.top))


@dataclass(frozen=True, kw_only=True)
class Backfill:
    """A face with the soil, water, loads and earthquake behind it: all that a thrust depends on.

    Angles are in degrees, and depths are from the top of the face. To solve with other loads or strengths, use
    `dataclasses.replace`.
    """

    state: State
    units: Units
    height: float
    soils: tuple[Soil, ...]
    water_weight: float
    water_depth: float = math.inf
    alpha: float = 0.0
    delta: Term = Term(0.0)  # noqa: RUF009
    adhesion: float = 0.0
    omega: float = 0.0
    points: tuple[tuple[float, float], ...] = ()
    slope_ends: bool = False
    """Whether `omega` stands for broken ground, and so may be steeper than an endless slope could be."""
    surcharge: float = 0.0
    loads: tuple[SurfaceLoad, ...] = ()
    elastic_loads: tuple[SurfaceLoad, ...] = ()
    """For a trial wedge on a section: of each load, the part that is not in `loads` and pushes by elastic theory."""
    kh: float = 0.0
    kv: float = 0.0
    pervious: bool = False
    """Whether the pore water moves freely in an earthquake, and so has a dynamic pressure of its own."""
    given_increment: GivenIncrement | None = None
    """A soils report's seismic increment. With it, k_h and k_v do not act on the fill's own thrust."""
    compaction: float = 0.0
    """The force of the roller per width of its drum."""
    cracks: bool = True
    """Whether a tension crack opens, so that the soil cannot pull on the wall."""
    movement: str | None = None
    n_a: float | None = None
    submerged_layers: frozenset[int] = frozenset()
    """The file's layers that reach below the water table behind the wall, by number."""
    vertical_foot: float = 0.0
    """The height up to which the face is vertical, as the end of a base is. Above it, it is inclined at alpha."""

    @property
    def retained(self) -> list[Soil]:
        """The layers that the face touches."""
        return list(dict.fromkeys(sublayer.soil for sublayer in self.sublayers()))

    @property
    def estimated_unit_weight(self) -> float:
        """The lowest layer's unit weight or, if the file gives only its fluid pressure, twice that of water."""
        soil = self.retained[-1]
        return soil.unit_weight if soil.weight_known else 2 * self.water_weight

    @property
    def wet(self) -> bool:
        return self.water_depth < self.height

    @property
    def seismic(self) -> bool:
        return bool(self.kh or self.kv or self.given_increment)

    @property
    def pseudo_static(self) -> bool:
        """Whether the method must find the thrust with k_h and k_v."""
        return self.seismic and not self.given_increment

    @property
    def static(self) -> "Backfill":
        """The same backfill without the earthquake."""
        return replace(self, kh=0.0, kv=0.0, given_increment=None)

    @property
    def pore_water_factor(self) -> float:
        """The factor on k_h and k_v in a pressure diagram: the area of the total vertical stress over the effective.

        Pore water is shaken with the soil but adds nothing to its friction. Under water it is γ_sat / γ′, as
        EN 1998-5 Annex E has for an impervious fill. In one soil under level ground, it gives the trial wedge's thrust.
        """
        if not (self.wet and self.seismic):
            return 1.0
        return 1 + 0.5 * self.water_weight * (self.height - self.water_depth) ** 2 / self.stress_area

    @property
    def stress_area(self) -> float:
        """The area of the effective vertical stress over the face, with the surcharge: ½ γ H² + q H in one dry soil."""
        area = self.surcharge * self.height
        for sublayer in self.sublayers():
            area += float(sublayer.stress_at((sublayer.top + sublayer.bottom) / 2)) * (sublayer.bottom - sublayer.top)
        return area

    def slopes_within(self, reach: float) -> list[float]:
        """List the slopes from the top of the face to each break in the ground within `reach`, or just ω."""
        if not self.points:
            return [self.omega]
        distances = [*(x for x, _ in self.points if 0 < x < reach), reach]
        return [math.degrees(math.atan2(float(self.surface(x)), x)) for x in distances]

    @property
    def minimum_slope(self) -> float:
        """The lowest slope of the ground within one wall height, which any wedge is sure to include."""
        return min(self.slopes_within(self.height))

    def weight_of_rise(self, x: float) -> float:
        """Return the vertical stress from the ground above the top of the face, at x behind it."""
        return self.soils[0].unit_weight * max(float(self.surface(x)), 0.0)

    def wall_friction(self, soil: Soil) -> float:
        return float(self.delta.at(soil.phi))

    def setback(self, height: float) -> float:
        """Return the horizontal distance of the face at this height from its foot, positive away from the soil."""
        return float(max(height - self.vertical_foot, 0.0) * tan(self.alpha))

    def surface(self, x: Array | float) -> Array:
        """Return the height of the ground above the top of the face, at x behind it."""
        return np.interp(x, *np.array(self.points).T) if self.points else np.asarray(x * tan(self.omega))

    def sublayers(self, down_to: float | None = None) -> Iterator[Sublayer]:
        """Yield the layers cut at the water table, from the top to the foot or to the depth `down_to`."""
        end, stress = down_to or self.height, 0.0
        levels = {self.water_depth, *(soil.bottom for soil in self.soils)}
        cuts = sorted(depth for depth in levels if SAME_LENGTH < depth < end - SAME_LENGTH)
        for top, bottom in pairwise([0.0, *cuts, end]):
            if bottom - top > SAME_LENGTH:
                soil = next(soil for soil in self.soils if soil.bottom > top + SAME_LENGTH)
                if top >= self.water_depth - SAME_LENGTH:
                    weight, buoyant = soil.saturated, soil.saturated - self.water_weight
                else:
                    weight = buoyant = soil.unit_weight
                yield Sublayer(top, bottom, soil, unit_weight=weight, buoyant=buoyant, stress=stress)
                stress += buoyant * (bottom - top)

    def raised(self, rise: float) -> "Backfill":
        """Return the same soil against a face whose top is higher by `rise`."""
        soils = tuple(soil._replace(bottom=soil.bottom + rise) for soil in self.soils)
        return replace(self, height=self.height + rise, soils=soils, water_depth=self.water_depth + rise)


def _soils(file: WallFile, water_depth: float, water: float) -> tuple[tuple[Soil, ...], frozenset[int]]:
    """Return the layers, with equal neighbours merged, and the numbers of those that reach below the water table."""
    soils: list[Soil] = []
    submerged: set[int] = set()
    top, height = 0.0, file.wall.height
    for number, layer in enumerate(file.layers, 1):
        key, last = f"layers[{number}]", number == len(file.layers)
        if layer.thickness is None and not last:
            raise InputError(f"the key '{key}.thickness' is missing: only the last layer may go without")
        bottom = top + (layer.thickness or math.inf)
        if last and bottom < height * (1 - SAME_SHARE):
            raise InputError(
                f"{key}.thickness: the layers end at a depth of {bottom:g}, above the foot of the wall at {height:g}. "
                "Leave out the last layer's thickness, or add a layer"
            )
        if water_depth < min(bottom, height):
            submerged.add(number)
        soil = build_soil(
            layer,
            number,
            bottom=math.inf if last else bottom,
            state=State(file.state),
            water=water if number in submerged else None,
            units=UNITS[file.units],
        )
        if soils and soils[-1]._replace(number=number, bottom=soil.bottom) == soil:
            soil = soils.pop()._replace(bottom=soil.bottom)
        soils.append(soil)
        top = bottom
    return tuple(soils), frozenset(submerged)


def check_ground_clears_face(fill: Backfill) -> None:
    """Raise `InputError` if falling, broken ground cuts into an inclined back face."""
    foot = fill.height * tan(fill.alpha)
    if not fill.points or foot <= 0:
        return
    for x in [*(x for x, _ in fill.points[1:] if x < foot), foot]:
        if fill.surface(x) <= -fill.height * x / foot:
            raise InputError(f"ground.points: at {x:g} from the wall the ground cuts into the back face")


def _check_given_layers(file: WallFile, fill: Backfill) -> None:
    """Raise `InputError` if a layer with a given pressure lacks a φ or unit weight that the wall needs."""
    needs_weight = {
        "a surcharge": fill.surcharge,
        "water": fill.wet,
        "a wall with several layers": len(file.layers) > 1,
        "an earthquake": fill.pseudo_static,
        "seismic.K": fill.given_increment and fill.given_increment.form is IncrementForm.TOTAL_K,
        "[compaction]": fill.compaction,
    }
    needs_phi = {"wall.delta, as a share of φ,": fill.delta.share, "an earthquake": fill.pseudo_static}
    for soil in fill.soils:
        for key, known, needs in (("unit_weight", soil.weight_known, needs_weight), ("phi", soil.phi_known, needs_phi)):
            for what, there in needs.items():
                if there and not known:
                    raise InputError(f"the key 'layers[{soil.number}].{key}' is missing: {what} needs it")


def _positioned_load(load: SurfaceLoad, section: Section | None) -> SurfaceLoad:
    """Move a load that starts over the heel to just behind it, if the file asks for that."""
    if section and load.behind_heel and load.offset < section.reach:
        return load.model_copy(update={"offset": section.reach})
    return load


def build_backfill(file: WallFile) -> Backfill:
    """Build the backfill behind the wall's back face from a wall file. Raises `InputError` for conflicting keys."""
    ground, wall, units = file.ground, file.wall, UNITS[file.units]
    if ground.omega is not None and ground.points is not None:
        raise InputError("ground.omega and ground.points both describe the ground: keep one")
    for number, load in enumerate(file.loads, 1):
        if (load.kind == "strip") != (load.width is not None):
            raise InputError(f"loads[{number}].width: a strip load needs a width, and a line load has none")
    check_weight("ground.water_unit_weight", ground.water_unit_weight, units)
    water = ground.water_unit_weight or units.water
    water_depth = math.inf if ground.water_depth is None else ground.water_depth
    points = tuple((x, y) for x, y in ground.points or ())
    soils, submerged = _soils(file, water_depth, water)
    fill = Backfill(
        state=State(file.state),
        units=units,
        height=wall.height,
        soils=soils,
        water_weight=water,
        water_depth=water_depth,
        alpha=wall.alpha or 0.0,
        delta=parse_term("delta", wall.delta),
        adhesion=wall.adhesion,
        omega=ground.omega or 0.0,
        points=points if any(y for _, y in points) else (),
        surcharge=ground.surcharge,
        loads=tuple(_positioned_load(load, file.section) for load in file.loads),
        kh=file.seismic.kh,
        kv=file.seismic.kv,
        pervious=file.seismic.pervious,
        given_increment=given_increment(file),
        compaction=file.compaction.line_load if file.compaction else 0.0,
        cracks=ground.tension_crack,
        movement=wall.movement,
        n_a=wall.n_a,
        submerged_layers=submerged,
    )
    check_ground_clears_face(fill)
    _check_given_layers(file, fill)
    if fill.given_increment and fill.state.is_passive:
        raise InputError(f"{fill.given_increment.key} is a load on the wall, and would raise a passive resistance")
    if fill.pervious and not (fill.kh and fill.wet and fill.state.is_active):
        raise InputError("seismic.pervious is for an active thrust with seismic.kh and water behind the wall")
    return fill
