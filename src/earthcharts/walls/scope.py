"""What each method can take into account. An input that it cannot is refused, never ignored."""

from typing import NamedTuple

from earthcharts.core.errors import InputError, suggestion
from earthcharts.walls.backfill import Backfill


class Scope(NamedTuple):
    states: tuple[str, ...]
    takes: str
    clashes: tuple[tuple[str, str], ...] = ()
    """Pairs of features that it takes only one at a time."""
    needs: str = ""


_BOTH = ("active", "passive")
_ELASTIC = (("loads", "alpha"), ("loads", "omega"))
_PLAIN_COHESION = (("cohesion", "alpha"), ("cohesion", "omega"))
SCOPES = {
    "coulomb": Scope(
        _BOTH,
        "alpha delta omega surcharge water layers frictions cohesion loads seismic",
        (*_ELASTIC, *_PLAIN_COHESION, ("cohesion", "delta"), *(("seismic", x) for x in ("water", "cohesion", "loads"))),
    ),
    "rankine": Scope(
        _BOTH, "alpha omega surcharge water layers frictions cohesion loads", (*_ELASTIC, ("cohesion", "alpha"))
    ),
    "wedge": Scope(_BOTH, "alpha delta adhesion omega points surcharge water layers cohesion loads seismic"),
    "slip-line": Scope(("passive",), "alpha delta omega water layers frictions seismic", (("seismic", "water"),)),
    "braced-cut": Scope(("active",), "delta n_a", needs="n_a"),
    "dubrova": Scope(("active",), "delta movement", needs="movement"),
    "jaky": Scope(("at-rest",), "surcharge water layers frictions ocr loads"),
    "usace": Scope(
        ("at-rest",), "alpha omega surcharge water layers frictions cohesion loads", (*_ELASTIC, *_PLAIN_COHESION)
    ),
}


def features(fill: Backfill) -> dict[str, str]:
    """What this wall has, each with the key that gives it."""
    soils = fill.retained
    cohesive, consolidated = [s for s in soils if s.cohesion], [s for s in soils if s.ocr != 1]
    present = {
        "alpha": fill.alpha and "wall.alpha",
        "delta": any(fill.delta) and "wall.delta",
        "adhesion": fill.adhesion and "wall.adhesion",
        "movement": fill.movement and "wall.movement",
        "n_a": fill.n_a and "wall.n_a",
        "omega": fill.omega and "ground.omega",
        "points": fill.points and "ground.points",
        "surcharge": fill.surcharge and "ground.surcharge",
        "water": fill.wet and "ground.water_depth",
        "layers": len(soils) > 1 and "layers that differ",
        "frictions": len({soil.phi for soil in soils}) > 1 and "layers with different phi",
        "cohesion": cohesive and f"layers[{cohesive[0].number}].cohesion",
        "ocr": consolidated and f"layers[{consolidated[0].number}].ocr",
        "loads": fill.loads and "loads",
        "seismic": fill.seismic and ("seismic.kh" if fill.kh else "seismic.kv"),
    }
    return {name: key for name, key in present.items() if isinstance(key, str)}


def _obstacles(scope: Scope, present: dict[str, str]) -> list[tuple[str, ...]]:
    alone: list[tuple[str, ...]] = [(name,) for name in present if name not in scope.takes.split()]
    return alone + [pair for pair in scope.clashes if set(pair) <= set(present)]


def _advice(fill: Backfill, present: dict[str, str], obstacle: tuple[str, ...], stability: bool) -> str:
    here = [name for name, scope in SCOPES.items() if fill.state in scope.states]
    able = [name for name in here if not _obstacles(SCOPES[name], present)]
    if able == ["wedge"] and stability:
        return 'method = "wedge" can find that thrust, but without a [section]: the stability check cannot take it'
    if able:
        return f'Use method = "{able[0]}"'
    part = {name: present[name] for name in obstacle}
    name = next(name for name in [*here, *SCOPES] if not _obstacles(SCOPES[name], part))
    if name in here:
        return f'method = "{name}" can, but no one method takes everything in this file'
    return f'method = "{name}" can, with state = "{SCOPES[name].states[0]}"'


def choose_method(fill: Backfill, asked: str | None, stability: bool) -> str:
    if fill.state == "at-rest" and asked in (None, "rankine", "coulomb"):
        asked = "jaky"  # neither has a state at rest; this lets a file change its state alone
    method = asked or "coulomb"
    if method not in SCOPES:
        raise InputError(f"method: unknown method '{method}'. {suggestion(method, SCOPES)}")
    scope, present = SCOPES[method], features(fill)
    if fill.state not in scope.states:
        others = ", ".join(name for name, other in SCOPES.items() if fill.state in other.states)
        raise InputError(f'method = "{method}" does not give state = "{fill.state}". These do: {others}')
    for obstacle in _obstacles(scope, present):
        keys = " together with ".join(present[name] for name in obstacle)
        advice = _advice(fill, present, obstacle, stability)
        raise InputError(f"the {method} method cannot take {keys} into account. {advice}")
    if scope.needs and scope.needs not in present:
        raise InputError(f"the key 'wall.{scope.needs}' is missing: the {method} method needs it")
    return method


def require_only(fill: Backfill, allowed: str, what: str) -> None:
    for name, key in features(fill).items():
        if name not in allowed.split():
            raise InputError(f"{what} cannot take {key} into account: leave one of the two out")
