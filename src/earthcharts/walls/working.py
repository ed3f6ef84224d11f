"""The record of a calculation, kept as it is made, for the sheet and for JSON."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from earthcharts.core.angles import cos, sin
from earthcharts.core.units import figures
from earthcharts.theory.status import REASONS


class Unsolved(Exception):
    """The theory has no answer for this wall."""

    def __init__(self, status: str, reason: str | None = None, unbounded: bool = False) -> None:
        self.status, self.reason, self.unbounded = status, reason or REASONS[status], unbounded


def n(value: float, digits: int = 4) -> str:
    """A number in an equation."""
    text = figures(value, digits) if not math.isinf(value) else "∞"
    return (text.rstrip("0").removesuffix(".") if "." in text else text).replace("-", "−")


class Working:
    def __init__(self) -> None:
        self.entries: list[dict[str, Any]] = []
        self.cautions: list[str] = []
        self.caution_code: str | None = None

    def heading(self, text: str) -> None:
        self.entries.append({"heading": text})

    def note(self, text: str) -> None:
        self.entries.append({"note": text})

    def formula(self, tex: str) -> None:
        self.entries.append({"latex": tex})

    def step(self, name: str, equation: str, source: str = "") -> None:
        self.entries.append({"step": name, "equation": equation, "source": source})

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str | float | None]]) -> None:
        cells = [
            ["" if x is None else x if isinstance(x, str) else figures(x).replace("-", "−") for x in row]
            for row in rows
        ]
        self.entries.append({"header": list(header), "rows": cells})

    def caution(self, text: str) -> None:
        if text not in self.cautions:
            self.cautions.append(text)


class Part(NamedTuple):
    """One force on the face. `vertical` is positive downward; `height` is above the foot."""

    name: str
    horizontal: float
    vertical: float
    height: float

    @classmethod
    def inclined(cls, name: str, force: float, lean: float, height: float) -> "Part":
        return cls(name, float(force * cos(lean)), float(force * sin(lean)), float(height))

    @property
    def force(self) -> float:
        """Negative if it pulls."""
        return math.copysign(math.hypot(self.horizontal, self.vertical), self.horizontal)


def resultant(parts: Sequence[Part], alpha: float, name: str = "Resultant") -> Part:
    """Only the components normal to the face have a moment about its foot. Without a force, the height is NaN."""
    normals = [float(part.horizontal * cos(alpha) + part.vertical * sin(alpha)) for part in parts]
    moment = sum(normal * part.height for normal, part in zip(normals, parts, strict=True) if normal)
    height = moment / sum(normals) if sum(normals) else math.nan
    return Part(name, sum(part.horizontal for part in parts) + 0.0, sum(part.vertical for part in parts) + 0.0, height)


@dataclass
class Thrust:
    parts: list[Part]
    pressures: list[dict[str, float]] = field(default_factory=list)
    """By depth, with two rows at a jump."""
    details: dict[str, Any] = field(default_factory=dict)
    """Further keys of the result."""
    drawing: Any = None
    """The wedge or spiral, for the sheet."""
