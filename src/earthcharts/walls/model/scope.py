"""This module chooses the method for a wall. An input that the method cannot take is refused, never ignored."""

from collections.abc import Collection

from earthcharts.core.case import State
from earthcharts.core.errors import InputError, suggestion
from earthcharts.theory.method import Bound, Method, WallMethod
from earthcharts.theory.registry import REGISTERED, default_method
from earthcharts.theory.scope import Feature, Scope
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Section
from earthcharts.walls.model.soil import Soil

FeatureKeys = dict[Feature, str]
"""What a wall has, each with the key that gives it."""
_NEEDED_KEYS = {Feature.THRUST_HEIGHT: "wall.n_a", Feature.MOVEMENT: "wall.movement"}
_ADDED_ON_A_SECTION = (Feature.LOADS, Feature.WATER)
"""The stability check adds these to any method: loads by elastic theory, and water in an earthquake through
`Backfill.pore_water_factor`. A thrust alone is left to the wedge, which is exact but takes only one φ."""


def _given_key(soil: Soil) -> str:
    """Return the key of the wall file that gives this layer's pressure or its minimum."""
    name = "minimum_fluid_pressure"
    if soil.given:
        name = "fluid_pressure" if soil.given.horizontal else "K"
    return f"layers[{soil.number}].{name}"


def features(fill: Backfill) -> FeatureKeys:
    """Return the features that a backfill has, such as water or cohesion, each with the key that gives it."""
    soils = fill.retained
    cohesive = next((soil.number for soil in soils if soil.cohesion), None)
    consolidated = next((soil.number for soil in soils if soil.ocr != 1), None)
    given = next((soil for soil in soils if soil.given or soil.minimum_K_H), None)
    possible = (
        (Feature.BATTER, fill.alpha, "wall.alpha"),
        (Feature.WALL_FRICTION, any(fill.delta), "wall.delta"),
        (Feature.ADHESION, fill.adhesion, "wall.adhesion"),
        (Feature.MOVEMENT, fill.movement, "wall.movement"),
        (Feature.THRUST_HEIGHT, fill.n_a, "wall.n_a"),
        (Feature.SLOPE, fill.omega, "ground.omega"),
        (Feature.BROKEN_GROUND, fill.points, "ground.points"),
        (Feature.SURCHARGE, fill.surcharge, "ground.surcharge"),
        (Feature.WATER, fill.wet, "ground.water_depth"),
        (Feature.LAYERS, len(soils) > 1, "layers that differ"),
        (Feature.DIFFERENT_PHI, len({soil.phi for soil in soils}) > 1, "layers with different phi"),
        (Feature.COHESION, cohesive, f"layers[{cohesive}].cohesion"),
        (Feature.OVERCONSOLIDATION, consolidated, f"layers[{consolidated}].ocr"),
        (Feature.LOADS, fill.loads, "loads"),
        (Feature.EARTHQUAKE, fill.pseudo_static, "seismic.kh" if fill.kh else "seismic.kv"),
        (Feature.GIVEN_PRESSURE, given, _given_key(given) if given else ""),
    )
    return {feature: key for feature, value, key in possible if value}


def _unsupported(scope: Scope, present: Collection[Feature]) -> list[tuple[Feature, ...]]:
    """List the features, and the pairs of features, that a wall has and a method's scope excludes."""
    alone: list[tuple[Feature, ...]] = [(feature,) for feature in present if feature not in scope.takes]
    return alone + [pair for pair in scope.clashes if set(pair) <= set(present)]


def _is_curved(method: WallMethod) -> bool:
    """Return True if the method follows the curved slip lines that wall friction causes."""
    return isinstance(method, Method) and method.bound is Bound.FIELD and method.takes_delta


def suitable_methods(requested: WallMethod, present: Collection[Feature]) -> list[WallMethod]:
    """List the methods for the same state as `requested` that can take all these features, the best first.

    Curved slip lines come first for one who asked for them, and for passive pressure on a rough wall, which a plane
    overstates. A coefficient for one uniform soil comes after its like if there are layers or water.
    """
    curved = _is_curved(requested) or (requested.state.is_passive and Feature.WALL_FRICTION in present)
    uniform = Feature.LAYERS not in present and Feature.WATER not in present
    suitable = [
        method
        for method in REGISTERED
        if method.state == requested.state
        and not _unsupported(method.wall, present)
        and method.wall.needs in (None, *present)
    ]
    return sorted(
        suitable, key=lambda method: (_is_curved(method) != curved, method.wall.one_soil_only and not uniform)
    )


def suits_stability_check(method: WallMethod) -> bool:
    """Return True if the stability check can use this method, which it can if the method has a coefficient.

    The others are for walls that move in ways that a wall on a base does not.
    """
    return isinstance(method, Method)


def _advice(
    requested: WallMethod, present: FeatureKeys, unsupported: tuple[Feature, ...], section: Section | None
) -> str:
    """Return the end of an error message, which names a method that can take the unsupported features."""
    state, suitable = requested.state, suitable_methods(requested, present)
    if section:
        suitable = [method for method in suitable if suits_stability_check(method)]
    if suitable:
        return f'Use method = "{suitable[0].name}"'
    here = [method for method in REGISTERED if method.state == state]
    other = next((method for method in here if not _unsupported(method.wall, unsupported)), None)
    if other is None:
        return f"No method for the {state} state can take it"
    advice = f'method = "{other.name}" can, but no one method takes everything in this file'
    if rest := _unsupported(other.wall, present):
        advice += f": it cannot take {' together with '.join(present[feature] for feature in rest[-1])}"
    return advice


def wall_method(state: State, name: str) -> WallMethod:
    """Return the registered method with this name for a state. Raises `InputError` if there is none."""
    names = list(dict.fromkeys(method.name for method in REGISTERED))
    if name not in names:
        raise InputError(f"method: unknown method '{name}'. {suggestion(name, names)}")
    here = {method.name: method for method in REGISTERED if method.state == state}
    if name not in here:
        raise InputError(f'method = "{name}" does not give state = "{state}". These do: {", ".join(here)}')
    return here[name]


def choose_method(fill: Backfill, requested: str | None, section: Section | None) -> WallMethod:
    """Return the requested or the default method. Raises `InputError` if it cannot take the whole backfill."""
    if fill.state.is_at_rest and requested in ("rankine", "coulomb"):
        requested = None  # neither has a state at rest; this lets a file change its state alone
    method, present = wall_method(fill.state, requested or default_method(fill.state)), features(fill)
    if section:
        present = {feature: key for feature, key in present.items() if feature not in _ADDED_ON_A_SECTION}
    if section and not suits_stability_check(method):
        raise InputError(
            f'the stability check cannot take method = "{method.name}". Use "rankine", "coulomb" or "wedge"'
        )
    for unsupported in _unsupported(method.wall, present):
        keys = " together with ".join(present[feature] for feature in unsupported)
        advice = _advice(method, present, unsupported, section)
        raise InputError(f"the {method.name} method cannot take {keys} into account. {advice}")
    if fill.kv and fill.pseudo_static and isinstance(method, Method) and "kv" not in method.takes:
        raise InputError(f"the {method.name} method cannot take seismic.kv into account. No method for this state can")
    needed = method.wall.needs
    if needed and needed not in present:
        raise InputError(f"the key '{_NEEDED_KEYS[needed]}' is missing: the {method.name} method needs it")
    return method


def refuse_added_pressures(fill: Backfill, what: str) -> None:
    """Refuse a given seismic increment or compaction, for a calculation that finds its own thrust."""
    if fill.given_increment or fill.compaction:
        key = fill.given_increment.key if fill.given_increment else "[compaction]"
        raise InputError(f"{what} cannot take {key} into account, so it does not apply to this wall")


def require_only(fill: Backfill, allowed: Collection[Feature], what: str) -> None:
    """Raise `InputError` if the backfill has a feature outside `allowed`. `what` names the calculation."""
    for feature, key in features(fill).items():
        if feature not in allowed:
            raise InputError(f"{what} cannot take {key} into account, so it does not apply to this wall")
