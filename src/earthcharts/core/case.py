"""One case: the inputs of an earth pressure coefficient."""

from typing import Any, NamedTuple

from earthcharts.core.angles import inertia_angle


class Case(NamedTuple):
    """Angles are in degrees. Each field is a number, or an array that broadcasts with the others."""

    phi: Any
    alpha: Any = 0.0
    omega: Any = 0.0
    delta: Any = 0.0
    kh: Any = 0.0
    kv: Any = 0.0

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


INPUTS = {
    known.name: known
    for known in (
        Input("phi", "φ", "soil friction", "phi", is_angle=True),
        Input("alpha", "α", "back face from the vertical", "alpha", is_angle=True),
        Input("omega", "ω", "ground slope", "omega", is_angle=True),
        Input("delta", "δ", "wall friction", "delta", is_angle=True),
        Input("kh", "k_h", "horizontal seismic coefficient", "seismic_kh"),
        Input("kv", "k_v", "vertical seismic coefficient", "seismic_kv"),
    )
}
"""In the order of the fields of `Case`."""
