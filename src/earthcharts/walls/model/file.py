"""This module defines the keys of a wall file, and the values that each may hold."""

from collections.abc import Mapping
from enum import StrEnum
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal

from pydantic import AfterValidator, AliasChoices, BeforeValidator, Field, ValidationInfo, field_validator

from earthcharts.core.terms import parse_ratio, parse_term
from earthcharts.files.toml import Lowercase, Table, TitleText, UnitSystem


def _angle_or_gradient(value: Any, key: ValidationInfo) -> Any:
    """Convert a slope written as text, such as "2H:1V", to degrees. Other values pass unchanged."""
    if not isinstance(value, str):
        return value
    term = parse_term(str(key.field_name), value)
    if term.share:
        raise ValueError(f"a wall file takes degrees or a gradient such as 2H:1V here, not the share '{value:.40}'")
    return term.fixed


def _number_or_fraction(value: Any, key: ValidationInfo) -> Any:
    return parse_ratio(str(key.field_name), value) if isinstance(value, str) else value


class Duration(StrEnum):
    """The kind of an action, which says whether it may be absent and which factor a code gives it."""

    PERMANENT = "permanent"
    VARIABLE = "variable"
    ACCIDENTAL = "accidental"


_MINIMUM = 1e-4
_STEEPEST_IN_FRONT = 45.0
Fraction = BeforeValidator(_number_or_fraction)
Positive = Annotated[float, Field(gt=0, le=1e6), AfterValidator(lambda x: _not_tiny(x))]
Amount = Annotated[float, Field(ge=0, le=1e9)]
Distance = Annotated[float, Field(ge=0, le=1e6)]
Slope = Annotated[float, Field(gt=-90, lt=90), BeforeValidator(_angle_or_gradient)]
Friction = Annotated[float, Field(ge=0, le=70)]
Share = Annotated[float, Field(ge=0, le=1), Fraction]
Factor = Annotated[float, Field(ge=1, le=100), Fraction]
Coordinate = Annotated[float, Field(ge=-1e6, le=1e6)]
Point = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]
Signed = Annotated[float, Field(ge=-1e9, le=1e9)]
Pressure = Annotated[float, Field(gt=0, le=1e9)]
ActionWord = Annotated[Literal["permanent", "variable", "accidental"], Lowercase]
BaseShare = Annotated[float, Field(gt=0, le=0.5), Fraction]


def _not_tiny(value: float) -> float:
    if value < _MINIMUM:
        raise ValueError(f"{value:g} is too small; the least is {_MINIMUM:g}")
    return value


class Wall(Table):
    """The [wall] table: the height, batter and friction of the back face."""

    portable_keys = Table.portable_keys | {"state", "method"}

    height: Positive
    alpha: Slope | None = None
    delta: Any = 0.0
    adhesion: Amount = 0.0
    movement: Literal["rotation-top", "rotation-bottom", "translation"] | None = None
    n_a: Annotated[float, Field(gt=0, lt=1), Fraction] | None = None

    @field_validator("delta")
    @classmethod
    def _angle_or_share(cls, value: Any) -> Any:
        parse_term("delta", value)
        return value


class Ground(Table):
    """The [ground] table: the surface, surcharge and water table behind the wall."""

    omega: Slope | None = None
    points: Annotated[list[Point], Field(min_length=1, max_length=200)] | None = None
    surcharge: Amount = 0.0
    surcharge_action: ActionWord = Field(
        default="variable", validation_alias=AliasChoices("surcharge_action", "action")
    )
    water_depth: Distance | None = None
    water_unit_weight: Positive | None = None
    tension_crack: bool = True
    rain_in_crack: bool | None = None

    @field_validator("points")
    @classmethod
    def _runs_away_from_the_wall(cls, points: list[list[float]] | None) -> list[list[float]] | None:
        if points is None:
            return None
        if points[0] != [0, 0]:
            raise ValueError("the first point must be [0, 0], the top of the back face")
        for before, after in pairwise(points):
            if after[0] <= before[0]:
                raise ValueError(
                    f"the ground doubles back or stands vertical from {before} to {after}; "
                    "each point must be farther from the wall than the last"
                )
        return points


class Layer(Table):
    """One [[layers]] table: a soil by its weight and strength, or by the pressure that a soils report gives."""

    unit_weight: Positive | None = None
    phi: Friction | None = None
    thickness: Positive | None = None
    saturated_unit_weight: Positive | None = None
    cohesion: Amount = 0.0
    ocr: Annotated[float, Field(ge=1, le=100), Fraction] = 1.0
    K: Annotated[float, Field(ge=0.01, le=1000), Fraction] | None = None
    fluid_pressure: Positive | None = None
    minimum_fluid_pressure: Positive | None = None


class SurfaceLoad(Table):
    """One [[loads]] table: a line or strip load on the ground, `offset` behind the top of the wall."""

    kind: Annotated[Literal["line", "strip"], Lowercase]
    offset: Distance
    magnitude: Amount
    width: Positive | None = None
    action: ActionWord = "variable"
    behind_heel: bool | None = None


class WallForce(Table):
    """One [[forces]] table: a force on the wall itself, positive toward the toe and downward."""

    horizontal: Signed = 0.0
    vertical: Signed = 0.0
    x: Coordinate | None = None
    y: Distance | None = None
    action: ActionWord = "variable"


class Seismic(Table):
    """The [seismic] table: pseudo-static accelerations, or a soils report's seismic increment."""

    kh: Annotated[float, Field(ge=0, le=10), Fraction] = 0.0
    kv: Annotated[float, Field(gt=-1, lt=1), Fraction] = 0.0
    pervious: bool = False
    uniform_pressure_per_height: Positive | None = None
    inverted_fluid_pressure: Positive | None = None
    fluid_pressure: Positive | None = None
    K: Annotated[float, Field(ge=0.01, le=10), Fraction] | None = None


class Compaction(Table):
    """The [compaction] table: the roller's force per width of its drum."""

    line_load: Positive


class Section(Table):
    """The [section] table: the dimensions and the unit weight of the wall's cross-section."""

    kind: Annotated[Literal["cantilever", "gravity"], Lowercase]
    base_width: Positive
    base_thickness: Distance = 0.0
    stem_top: Positive
    unit_weight: Positive
    toe: Distance = 0.0
    front_run: Distance = 0.0
    back_run: Coordinate = 0.0
    stem_above: Distance = 0.0
    key_depth: Distance = 0.0
    sloped_heel_depth: Distance = 0.0

    @property
    def crest(self) -> float:
        """The horizontal distance from the toe to the top of the back face."""
        return self.toe + self.front_run + self.stem_top

    @property
    def heel(self) -> float:
        return self.base_width - self.crest - self.back_run

    @property
    def reach(self) -> float:
        """The distance from the top of the back face to the end of the base; 0 if the wall leans beyond that."""
        return max(self.base_width - self.crest, 0.0)

    @property
    def key_end(self) -> float:
        """The distance from the toe to the back of a shear key, which stands under the stem."""
        return self.crest + min(self.back_run, 0.0)


class Foundation(Table):
    """The [foundation] table: the ground under and in front of the base, by its properties or by given values."""

    phi: Friction | None = None
    unit_weight: Positive | None = None
    depth: Distance | None = None
    cohesion: Amount = 0.0
    saturated_unit_weight: Positive | None = None
    water_level: Coordinate | None = None
    friction_ratio: Share = 2 / 3
    adhesion_ratio: Share = 2 / 3
    friction_coefficient: Annotated[float, Field(ge=0, le=2), Fraction] | None = None
    allowable_bearing: Pressure | None = None
    bearing_resistance: Pressure | None = None
    passive_fluid_pressure: Positive | None = None
    passive_ignored_depth: Distance | None = None
    critical_state_phi: Friction | None = None
    limit_bearing_to_soil: bool | None = None
    limit_friction_to_soil: bool | None = None
    limit_passive_to_soil: bool | None = None
    load_inclination: bool | None = None
    omega: Slope | None = None
    berm: Distance | None = None

    @field_validator("omega")
    @classmethod
    def _falls_away(cls, omega: float | None) -> float | None:
        if omega is not None and omega > 0:
            raise ValueError(
                "ground that falls away from the wall has a negative slope. Rising ground in front is not counted: "
                "leave the key out for that"
            )
        if omega is not None and omega < -_STEEPEST_IN_FRONT:
            raise ValueError(f"the bearing factors hold only for ground that falls at up to {_STEEPEST_IN_FRONT:g}°")
        return omega


class Stability(Table):
    """The [stability] table: the required global factors of safety, and the choices for the checks."""

    overturning: Factor = 2.0
    sliding: Factor = 1.5
    bearing: Factor = 3.0
    eccentricity: BaseShare = 1 / 6
    passive_resists: bool = True
    surcharge_resists: bool = False
    toe_soil: bool = True
    thrust_plane: Annotated[Literal["usual", "heel"], Lowercase] | None = None
    load_method: Annotated[Literal["elastic", "wedge"], Lowercase] | None = None


OnAction = Annotated[float, Field(ge=0, le=10), Fraction]
OnPermanent = Annotated[
    list[OnAction], BeforeValidator(lambda x: x if isinstance(x, list) else [x]), Field(min_length=1, max_length=2)
]
"""Unfavourable, and then favourable."""
OnStrength = Annotated[float, Field(ge=1, le=10), Fraction]
OnResistance = Annotated[float, Field(ge=0.01, le=10), Fraction]


class FactorChanges(Table):
    """One [design.factors.*] table: the changes to the factors of one design situation.

    The names are those of `Factors` in walls/codes/factors.py. `permanent` and `variable` each stand for several.
    """

    permanent: OnPermanent | None = None
    variable: OnAction | None = None
    concrete: OnPermanent | None = None
    soil_weight: OnPermanent | None = None
    earth_pressure: OnPermanent | None = None
    water: OnPermanent | None = None
    permanent_surcharge: OnPermanent | None = None
    permanent_force: OnPermanent | None = None
    variable_surcharge: OnAction | None = None
    variable_force: OnAction | None = None
    accidental: OnAction | None = None
    tan_phi: OnStrength | None = None
    cohesion: OnStrength | None = None
    undrained_strength: OnStrength | None = None
    critical_state: OnStrength | None = None
    bearing: OnResistance | None = None
    given_bearing: OnResistance | None = None
    sliding: OnResistance | None = None
    passive: OnResistance | None = None
    undrained_grip: OnResistance | None = None
    eccentricity: BaseShare | None = None
    eccentricity_with_live_load: BaseShare | None = None
    thrust_share: Share | None = None
    inertia_share: Share | None = None
    passive_share: Share | None = None
    thrust_height: Annotated[float, Field(gt=0, lt=1), Fraction] | None = None


class Design(Table):
    """The [design] table: the design code, and the changes to it."""

    code: Annotated[str, Lowercase]
    overdig: Distance | None = None
    overdig_in_bearing: bool | None = None
    factors: dict[str, FactorChanges] = Field({}, max_length=20)


class RichardsElms(Table):
    """The [richards_elms] table: the tolerable displacement and the site's acceleration coefficients."""

    displacement: Positive
    aa: Annotated[float, Field(gt=0, le=2), Fraction]
    av: Annotated[float, Field(gt=0, le=2), Fraction]
    factor: Factor = 1.5


class Filter(Table):
    """The [filter] table: the grain sizes of the backfill, in millimetres."""

    d15: Positive
    d50: Positive
    d85: Positive


class WallFile(Table):
    """A whole wall file, with each value checked against its own range."""

    keys_of_other_files: ClassVar[Mapping[str, str]] = {
        "ranges": "This looks like a book file, which `earthcharts build` reads.",
        "sections": "A wall has one [section]. A book file has [[sections]], and `earthcharts build` reads it.",
    }

    title: TitleText = "Retaining wall"
    project: TitleText = ""
    author: TitleText = ""
    revision: TitleText = ""
    units: UnitSystem = "SI"
    state: Annotated[Literal["at-rest", "active", "passive"], Lowercase] = "active"
    method: Annotated[str, Lowercase] | None = None
    wall: Wall
    ground: Ground = Ground()
    layers: list[Layer] = Field(min_length=1, max_length=50)
    loads: list[SurfaceLoad] = Field([], max_length=50)
    forces: list[WallForce] = Field([], max_length=20)
    seismic: Seismic = Seismic()
    compaction: Compaction | None = None
    section: Section | None = None
    foundation: Foundation | None = None
    stability: Stability | None = None
    design: Design | None = None
    richards_elms: RichardsElms | None = None
    filter: Filter | None = None

    @property
    def permanent_surcharge(self) -> float:
        return self.ground.surcharge if self.surcharge_duration is Duration.PERMANENT else 0.0

    @property
    def surcharge_duration(self) -> Duration:
        if self.stability and self.stability.surcharge_resists:
            return Duration.PERMANENT
        return Duration(self.ground.surcharge_action)
