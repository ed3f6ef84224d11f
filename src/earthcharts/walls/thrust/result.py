"""This module defines what every solver of a wall's thrust returns or raises."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.thrust.compaction import CompactionPressure
from earthcharts.walls.thrust.layer_coefficients import FaceCoefficients


class Cause(Enum):
    """Why a trial wedge has no thrust, where its status does not say it all."""

    GROWS_WITHOUT_LIMIT = auto()
    CANNOT_BE_PUSHED_UP = auto()
    LOAD_ON_THE_EDGE = auto()
    SLIDES_AWAY = auto()


class NoThrustError(Exception):
    """The theory has no thrust for this wall, for the reason in `status` and `cause`."""

    def __init__(self, status: str, cause: Cause | None = None) -> None:
        super().__init__(status)
        self.status, self.cause = status, cause
        self.coefficients: tuple[FaceCoefficients, ...] = ()
        """As far as a pressure diagram got."""
        self.limiting_kh: float | None = None
        """If a weaker earthquake has a solution. `analyse` finds it."""
        self.fill: Backfill | None = None
        """If it is not the file's own, as with the other sign of k_v or a code's strengths."""
        self.situation: str | None = None
        """The design code's name for the case."""

    @property
    def unbounded(self) -> bool:
        return self.cause not in (None, Cause.SLIDES_AWAY)


class TensionCrack(NamedTuple):
    """The depth of the tension crack in a cohesive fill, and the whole thrust before and after it opens."""

    depth: float
    find_before: Callable[[], Resultant]
    """It is called only for the report, since a trial wedge needs a second search for it."""
    after: Resultant

    @property
    def before(self) -> Resultant:
        """The whole thrust while the soil still pulls on the wall."""
        return self.find_before()


class PressureRow(NamedTuple):
    """The pressures at one depth, per unit of depth. What the wall does not have is None."""

    depth: float
    vertical_stress: float
    effective: float
    water: float
    effective_before_crack: float | None = None
    loads: float | None = None
    seismic: float | None = None
    compaction: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Thrust:
    """The parts of a thrust as its solver finds them. walls/codes/thrusts.py takes it apart by origin."""

    earth: tuple[Resultant, ...]
    """The effective pressure of the soil, with all that the solver lets act through it."""
    increment: Resultant | None = None
    """What an earthquake adds, if that is not in `earth`."""
    compaction: CompactionPressure | None = None
    """What compaction adds to the soil's ordinary pressure."""
    loads: tuple[Resultant, ...] = ()
    """Of each line or strip load, if that is not in `earth`."""
    water: tuple[Resultant, ...] = ()
    crack: TensionCrack | None = None
    adhesion: float | None = None
    """A further force along the face, against the soil's movement. It is no part of the thrust."""
    caution: str | None = None
    """One of `status.CAUTIONS`."""

    @property
    def effective_components(self) -> list[Resultant]:
        increments = [self.increment] if self.increment else []
        compaction = [self.compaction.resultant] if self.compaction else []
        return [*self.earth, *increments, *compaction, *self.loads]

    @property
    def components(self) -> list[Resultant]:
        """All the components of the thrust, including the water."""
        return [*self.effective_components, *self.water]

    def pressures(self) -> list[PressureRow]:
        """List the pressures by depth, with two rows at a jump. It is empty if the solver gives no distribution."""
        return []
