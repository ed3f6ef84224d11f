"""Describe what a method can take into account in a wall."""

from enum import Enum, auto
from typing import NamedTuple


class Feature(Enum):
    """Something that a wall may have beyond one dry sand behind a smooth vertical face, under level ground."""

    BATTER = auto()
    WALL_FRICTION = auto()
    ADHESION = auto()
    MOVEMENT = auto()
    THRUST_HEIGHT = auto()
    SLOPE = auto()
    BROKEN_GROUND = auto()
    SURCHARGE = auto()
    WATER = auto()
    LAYERS = auto()
    DIFFERENT_PHI = auto()
    COHESION = auto()
    OVERCONSOLIDATION = auto()
    LOADS = auto()
    EARTHQUAKE = auto()
    GIVEN_PRESSURE = auto()


Clash = tuple[Feature, Feature]

LAYERED_AND_WET = frozenset({Feature.LAYERS, Feature.DIFFERENT_PHI, Feature.WATER, Feature.GIVEN_PRESSURE})
"""What any coefficient takes, when it is applied layer by layer to the effective vertical stress. A layer may
then have a coefficient of its own."""
ELASTIC_LOADS: tuple[Clash, ...] = ((Feature.LOADS, Feature.BATTER), (Feature.LOADS, Feature.SLOPE))
"""The elastic pressure of a line or strip load is known for a vertical face under level ground only."""
BELL_COHESION: tuple[Clash, ...] = ((Feature.COHESION, Feature.BATTER), (Feature.COHESION, Feature.SLOPE))
"""Bell's term 2c √K holds for a vertical face under level ground only."""


class Scope(NamedTuple):
    """A scope lists the features of a wall that a method takes, and those that it cannot combine."""

    title: str
    """The method's name at the head of a wall's results."""
    takes: frozenset[Feature]
    clashes: tuple[Clash, ...] = ()
    """Pairs of features that it takes only one at a time."""
    needs: Feature | None = None
    seismic_title: str | None = None
    """If it goes by another name in an earthquake."""
    one_soil_only: bool = False
    """Its coefficient is for a uniform soil, so that layers or water make it an approximation."""
