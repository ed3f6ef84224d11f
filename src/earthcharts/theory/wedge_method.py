"""The trial wedge as a method. Its mechanics are in wedge.py."""

from earthcharts.theory.method import WallMethod
from earthcharts.theory.scope import Feature, Scope

_IN_A_WALL = Scope(
    title="trial wedge (Culmann)",
    takes=frozenset(
        {Feature.BATTER, Feature.WALL_FRICTION, Feature.ADHESION, Feature.SLOPE, Feature.BROKEN_GROUND}
        | {Feature.SURCHARGE, Feature.WATER, Feature.LAYERS, Feature.COHESION, Feature.LOADS, Feature.EARTHQUAKE}
    ),
)
METHODS = tuple(WallMethod(name="wedge", state=state, wall=_IN_A_WALL) for state in ("active", "passive"))
