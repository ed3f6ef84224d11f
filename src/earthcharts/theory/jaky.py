"""Earth pressure at rest, by correlation."""

import numpy as np

from earthcharts.core.angles import Array, sin
from earthcharts.theory import status
from earthcharts.theory.method import WallMethod
from earthcharts.theory.scope import LAYERED_AND_WET, Feature, Scope


def coefficient(phi: Array, ocr: Array) -> tuple[Array, Array]:
    """K_0 = (1 − sin φ) OCR^sin φ, and its status (Jaky, 1944; Mayne and Kulhawy, 1982; Das eqs. 7.3 and 7.4).

    It is empirical, for a vertical wall, level ground and OCR ≥ 1.
    """
    return (1 - sin(phi)) * ocr ** sin(phi), np.array(status.OK, np.int8)


_IN_A_WALL = Scope(
    title="Jaky, Mayne and Kulhawy",
    takes=LAYERED_AND_WET | {Feature.SURCHARGE, Feature.OVERCONSOLIDATION, Feature.LOADS},
)
METHODS = (WallMethod(name="jaky", state="at-rest", wall=_IN_A_WALL),)
