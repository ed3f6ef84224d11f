"""Name the inputs that a sheet may give, and the kind of quantity that each one is."""

import re
import unicodedata
from enum import Enum, auto

from earthcharts.core.case import INPUTS


class Kind(Enum):
    """The kind of quantity that an input is, which decides its units."""

    ANGLE = auto()
    RATIO = auto()
    LENGTH = auto()
    WEIGHT = auto()
    PRESSURE = auto()
    WORD = auto()


KINDS = {
    **{known.column: Kind.ANGLE if known.is_angle else Kind.RATIO for known in INPUTS.values()},
    "height": Kind.LENGTH,
    "unit_weight": Kind.WEIGHT,
    "surcharge": Kind.PRESSURE,
    "cohesion": Kind.PRESSURE,
    "water_depth": Kind.LENGTH,
    "saturated_unit_weight": Kind.WEIGHT,
    "state": Kind.WORD,
    "method": Kind.WORD,
}
"""Every input, by the heading that is its own name."""
ANGLES = tuple(name for name, kind in KINDS.items() if kind is Kind.ANGLE)
DIMENSIONS = ("height", "unit_weight")
SOIL_PROPERTIES = ("phi", "unit_weight", "saturated_unit_weight", "cohesion")
LOADS = ("surcharge", "cohesion", "water_depth", "saturated_unit_weight")

KEEP, FROM_HORIZONTAL, SHARE, WATER_HEIGHT = "keep", "90-alpha", "delta/phi", "water_height"
INDIRECT = {FROM_HORIZONTAL: "alpha", SHARE: "delta", WATER_HEIGHT: "water_depth"}
"""What else a column may hold, and the input that follows from it."""
TARGETS = (*KINDS, *INDIRECT, KEEP)
"""The names that `--map` takes."""


def fold(text: str) -> str:
    """Return text in lower case without accents, and with one kind of prime, dash and degree sign."""
    text = re.sub("[′’´`]", "'", re.sub("[º˚]", "°", re.sub("[−–—]", "-", text[:300])))
    letters = unicodedata.normalize("NFKD", text.casefold())
    return re.sub("[\u0300-\u036f\u200b\ufeff]", "", letters).replace("ø", "φ").replace("ł", "l").strip()
