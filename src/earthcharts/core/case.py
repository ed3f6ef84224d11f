"""One case: the inputs of an earth pressure coefficient."""

import math
from typing import Any, NamedTuple

from earthcharts.core.angles import inertia_angle
from earthcharts.core.errors import InputError, suggestion


class Case(NamedTuple):
    """Angles are in degrees. Each field is a number, or an array that broadcasts with the others."""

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
    """How a field of `Case` is named, wherever people meet it."""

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
    """The name of an input, from that or from its flag, column or symbol. `key` is where it was typed."""
    spelling = str(word).strip().lstrip("-").replace("-", "_").lower()
    for known in INPUTS.values():
        if spelling in (known.name, known.column, known.symbol.lower()):
            return known.name
    raise InputError(f"{key}: there is no input '{word!s:.40}'. {suggestion(spelling, INPUTS)}")


def given_only(**values: Any) -> dict[str, Any]:
    """Those that are not None."""
    return {name: value for name, value in values.items() if value is not None}
