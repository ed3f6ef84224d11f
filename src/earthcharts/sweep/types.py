"""Define the types that the public functions for sweeps take and return."""

from collections.abc import Sequence
from typing import Literal, NotRequired, Protocol, TypeAlias, TypedDict

import numpy as np

from earthcharts.core.case import MethodName, StateName


class SupportsArray(Protocol):
    """A NumPy array or scalar, or anything that converts to one, such as a pandas Series.

    NumPy's own `ArrayLike` would make mypy reject a list that mixes numbers and text, such as [0, "2H:1V"].
    """

    def __array__(self) -> np.ndarray: ...


RangeLike: TypeAlias = float | str | Sequence[float | str] | SupportsArray
"""One value or several: a number, text such as "2H:1V" or "20:45:5", a list of either, or an array."""
UnitsName = Literal["SI", "US"]


class CoefficientRecord(TypedDict):
    """The coefficients of one case. It has one of K_A, K_P and K_0, and each is None unless the status is "ok"."""

    K_A: NotRequired[float | None]
    K_P: NotRequired[float | None]
    K_0: NotRequired[float | None]
    K_H: float | None
    K_V: float | None
    status: str
    caution: str | None


class SecondOpinionRecord(CoefficientRecord):
    """The coefficients by another method, which stand beside a caution."""

    method: MethodName
    title: str


class ReversedKvRecord(CoefficientRecord):
    """The coefficients with the other sign of kv, and their thrust over that of the sign given."""

    seismic_kv: float
    thrust_ratio: float | None


class LookupRecord(CoefficientRecord):
    """One case, with the keys of ``lookup --json``. docs/formats.md says when each optional key is present."""

    phi: float
    alpha: float
    omega: float
    delta: float
    seismic_kh: float
    seismic_kv: float
    state: StateName
    method: MethodName
    source: Literal["exact", "stored", "interpolated"]
    exact: NotRequired[CoefficientRecord]
    reason: NotRequired[str]
    second_opinion: NotRequired[SecondOpinionRecord]
    wall_friction_needed: NotRequired[float]
    kv_reversed: NotRequired[ReversedKvRecord]

    # The inputs, further coefficients and notes that only some methods have.
    ocr: NotRequired[float]
    cohesion_ratio: NotRequired[float]
    slope_height: NotRequired[float | None]
    K_gamma: NotRequired[float | None]
    K_q: NotRequired[float | None]
    K_c: NotRequired[float | None]
    K_c_safe: NotRequired[float | None]
    K_n: NotRequired[float | None]
    discontinuity: NotRequired[bool]
    slope_needs_check: NotRequired[bool]
    exceeds_passive: NotRequired[bool]
    upper_estimate: NotRequired[bool]

    # With a height and a unit weight.
    height: NotRequired[float]
    unit_weight: NotRequired[float]
    units: NotRequired[UnitsName]
    P_A: NotRequired[float | None]
    P_P: NotRequired[float | None]
    P_0: NotRequired[float | None]
    P_H: NotRequired[float | None]
    P_V: NotRequired[float | None]
    height_of_action: NotRequired[float | None]
