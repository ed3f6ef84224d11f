"""Define one case: the state of the soil and the inputs of an earth pressure coefficient."""

import math
from enum import StrEnum
from typing import Any, Literal, NamedTuple

from earthcharts.core.angles import inertia_angle
from earthcharts.core.errors import InputError, suggestion

StateName = Literal["active", "passive", "at-rest"]
"""The states, as a caller of the public functions writes them."""
MethodName = Literal["coulomb", "rankine", "wedge", "slip-line", "annex-c", "mechanism", "jaky", "usace"]
"""The methods that give a coefficient. A test compares this list with the registry."""


class State(StrEnum):
    """The state of the soil beside a wall. A member equals, prints and serialises as its plain string.

    `State(text)` raises an InputError that suggests the nearest name.
    """

    ACTIVE = "active"
    PASSIVE = "passive"
    AT_REST = "at-rest"

    def __repr__(self) -> str:
        return repr(self.value)

    @classmethod
    def _missing_(cls, value: object) -> "State":
        raise InputError(f"unknown state '{value!s:.40}'. {suggestion(str(value), map(str, cls))}")

    @property
    def is_active(self) -> bool:
        return self is State.ACTIVE

    @property
    def is_passive(self) -> bool:
        """Whether the soil resists the wall, so that a smaller force is the unfavourable one."""
        return self is State.PASSIVE

    @property
    def is_at_rest(self) -> bool:
        return self is State.AT_REST

    @property
    def sign(self) -> int:
        """+1 if the soil resists the wall (passive), and −1 if it loads the wall (active or at rest).

        The thrust acts at α − sign · δ below the horizontal, and an earthquake tilts gravity by −sign · θ.
        """
        return 1 if self.is_passive else -1

    @property
    def symbol(self) -> str:
        """The coefficient of the whole thrust: K_A, K_P or K_0."""
        return {State.ACTIVE: "K_A", State.PASSIVE: "K_P", State.AT_REST: "K_0"}[self]

    @property
    def force_symbol(self) -> str:
        """The whole thrust: P_A, P_P or P_0."""
        return self.symbol.replace("K", "P")


class Case(NamedTuple):
    """A case holds the inputs of an earth pressure coefficient.

    Angles are in degrees. Each field is a number, or an array that broadcasts with the others.
    """

    phi: Any
    alpha: Any = 0.0
    omega: Any = 0.0
    delta: Any = 0.0
    kh: Any = 0.0
    kv: Any = 0.0
    ocr: Any = 1.0
    cohesion_ratio: Any = 0.0
    """c / γH."""
    slope_height: Any = math.inf
    """How far the slope rises or falls before the ground is level, as a share of H."""

    @property
    def theta(self) -> Any:
        """The inertia angle."""
        return inertia_angle(self.kh, self.kv)

    @property
    def angles(self) -> tuple[Any, Any, Any, Any, Any]:
        """φ, α, ω, δ and θ."""
        return self.phi, self.alpha, self.omega, self.delta, self.theta

    @property
    def seismic(self) -> bool:
        """For a case of plain numbers."""
        return bool(self.kh or self.kv)


class Input(NamedTuple):
    """An input gives the names of one field of `Case`: in Python, in print, in files and on the command line."""

    name: str
    symbol: str
    words: str
    column: str
    """Its heading in a stored file, and its key in JSON."""
    is_angle: bool = False

    @property
    def default(self) -> float:
        """For any input but φ."""
        return float(Case._field_defaults[self.name])

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")


INPUTS = {
    known.name: known
    for known in (
        Input("phi", "φ", "soil friction", "phi", is_angle=True),
        Input("alpha", "α", "back face from the vertical", "alpha", is_angle=True),
        Input("omega", "ω", "ground slope", "omega", is_angle=True),
        Input("delta", "δ", "wall friction", "delta", is_angle=True),
        Input("kh", "k_h", "horizontal seismic coefficient", "seismic_kh"),
        Input("kv", "k_v", "vertical seismic coefficient", "seismic_kv"),
        Input("ocr", "OCR", "overconsolidation ratio", "ocr"),
        Input("cohesion_ratio", "c/γH", "cohesion ratio", "cohesion_ratio"),
        Input("slope_height", "h/H", "height of the slope", "slope_height"),
    )
}
"""In the order of the fields of `Case`."""
SPECIAL = ("ocr", "cohesion_ratio", "slope_height")
"""The inputs that only some methods know. They are stored and shown only where they are used."""


def input_named(word: str, key: str) -> str:
    """Return the input that `word` names, by its name, flag, column or symbol. `key` is where it was typed."""
    spelling = str(word).strip().lstrip("-").replace("-", "_").lower()
    for known in INPUTS.values():
        if spelling in (known.name, known.column, known.symbol.lower()):
            return known.name
    raise InputError(f"{key}: there is no input '{word!s:.40}'. {suggestion(spelling, INPUTS)}")


def given_only(**values: Any) -> dict[str, Any]:
    """Return the keyword arguments that are not None."""
    return {name: value for name, value in values.items() if value is not None}
