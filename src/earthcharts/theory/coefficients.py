"""Provide `coefficients`, the public function for every method."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, overload

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import Case, MethodName, State, StateName, given_only
from earthcharts.theory.evaluate import caution_cohesion, evaluate, extras_and_notes
from earthcharts.theory.inputs import ArrayLike, LabelledArray, PlainArray, SupportsArray, as_arrays, clear_missing
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes, find_method
from earthcharts.theory.result import Cells, Coefficients, Flags, Floats, Names

_FEW_CELLS = 1000
"""On more cells than this, Coulomb's cautions are computed only when read. They cost more than the coefficients."""


@overload
def coefficients(  # type: ignore[overload-overlap]
    *,
    phi: float,
    alpha: float = ...,
    omega: float = ...,
    delta: float = ...,
    state: StateName | State = ...,
    method: MethodName = ...,
    kh: float = ...,
    kv: float = ...,
    ocr: float | None = ...,
    cohesion_ratio: float | None = ...,
    slope_height: float | None = ...,
) -> Coefficients[float, bool, str, str | None]: ...
@overload
def coefficients(
    *,
    phi: PlainArray,
    alpha: PlainArray = ...,
    omega: PlainArray = ...,
    delta: PlainArray = ...,
    state: StateName | State = ...,
    method: MethodName = ...,
    kh: PlainArray = ...,
    kv: PlainArray = ...,
    ocr: PlainArray | None = ...,
    cohesion_ratio: PlainArray | None = ...,
    slope_height: PlainArray | None = ...,
) -> Coefficients[Floats, Flags, Names, Names]: ...
@overload
def coefficients(
    *,
    phi: PlainArray,
    alpha: ArrayLike = ...,
    omega: ArrayLike = ...,
    delta: ArrayLike = ...,
    state: StateName | State = ...,
    method: MethodName = ...,
    kh: ArrayLike = ...,
    kv: ArrayLike = ...,
    ocr: ArrayLike | None = ...,
    cohesion_ratio: ArrayLike | None = ...,
    slope_height: ArrayLike | None = ...,
) -> Coefficients[Any, Any, Any, Any]: ...
@overload
def coefficients(
    *,
    phi: LabelledArray | np.number[Any] | Sequence[SupportsArray],
    alpha: ArrayLike = ...,
    omega: ArrayLike = ...,
    delta: ArrayLike = ...,
    state: StateName | State = ...,
    method: MethodName = ...,
    kh: ArrayLike = ...,
    kv: ArrayLike = ...,
    ocr: ArrayLike | None = ...,
    cohesion_ratio: ArrayLike | None = ...,
    slope_height: ArrayLike | None = ...,
) -> Coefficients[Any, Any, Any, Any]: ...
def coefficients(
    *,
    phi: ArrayLike,
    alpha: ArrayLike = 0.0,
    omega: ArrayLike = 0.0,
    delta: ArrayLike = 0.0,
    state: StateName | State = "active",
    method: MethodName = "coulomb",
    kh: ArrayLike = 0.0,
    kv: ArrayLike = 0.0,
    ocr: ArrayLike | None = None,
    cohesion_ratio: ArrayLike | None = None,
    slope_height: ArrayLike | None = None,
) -> Coefficients[Any, Any, Any, Any]:
    """Return the earth pressure coefficients of one dry soil.

    The thrust per unit length of wall is ½ γ H² (1 − kv) K, with H the vertical height. The angles, in degrees, and
    the seismic coefficients may be scalars, arrays or Series that broadcast together.

    The default is Coulomb's plane wedge, which with the inertia angle θ = atan[kh / (1 − kv)] is Mononobe and Okabe's
    (Das, Principles of Foundation Engineering, eqs. 7.26, 7.43 and 7.71; Benson's design charts):

        K_A = cos²(φ − θ − α) / (cos θ cos²α [√cos(α + δ + θ) + √(sin(φ + δ) sin(φ − θ − ω) / cos(α − ω))]²)
        K_P = cos²(ω − α) [√cos(δ − α + θ) + √(sin(φ + δ) sin(φ + ω − θ) / cos(ω − α))]²
              / (cos θ cos²α cos²(φ + δ + ω − α))

    K_H and K_V are K cos and K sin of α + δ (active) or α − δ (passive). Outside an equation's range, as under a slope
    steeper than φ, the values are NaN and `status` says why. The manual's page on theory has the other equations.

    Args:
        phi: friction angle of the soil, 0 to 90.
        alpha: back face from the vertical, positive when soil rests on it.
        omega: ground slope, positive rising away from the wall.
        delta: wall friction, positive in the usual sense for the state. Must be 0 for Rankine.
        state: ``"active"``, ``"passive"`` or ``"at-rest"``.
        method: ``"coulomb"`` (Mononobe-Okabe when kh > 0), ``"rankine"``, ``"slip-line"``, ``"annex-c"``,
            ``"mechanism"`` or ``"wedge"``. At rest, ``"jaky"`` (the default there) or ``"usace"``.
        kh: horizontal seismic coefficient, acting in the unfavourable direction. At rest, it adds Wood's 2 kh.
        kv: vertical seismic coefficient; positive lightens the soil.
        ocr: overconsolidation ratio, for jaky.
        cohesion_ratio: c / γH, for the wedge.
        slope_height: the slope's rise or fall / H, beyond which the ground is level, for the wedge.

    >>> result = coefficients(phi=35, alpha=15, omega=15)
    >>> round(result.K_H, 3), round(result.K_V, 3), result.status
    (0.45, 0.121, 'ok')
    """
    chosen = find_method(state, method)
    special = given_only(ocr=ocr, cohesion_ratio=cohesion_ratio, slope_height=slope_height)
    arrays, index, has_nan = as_arrays(phi=phi, alpha=alpha, omega=omega, delta=delta, kh=kh, kv=kv, **special)
    check_takes(chosen, arrays)
    is_deferred = chosen.solve_into is not None and np.broadcast(*arrays.values()).size > _FEW_CELLS
    cells = _solve(chosen, arrays, has_nan=has_nan, with_cautions=not is_deferred)
    extras = extras_and_notes(chosen, Case(**arrays), cells.status)
    if not is_deferred:
        return Coefficients(cells, chosen.symbol, index, extras)
    copies = {name: array.copy() for name, array in arrays.items()}  # the caller may reuse its arrays
    return Coefficients(cells, chosen.symbol, index, extras, partial(_cautions, chosen.state, chosen.name, copies))


def _solve(method: Method, arrays: Mapping[str, Array], *, has_nan: bool, with_cautions: bool) -> Cells:
    cells = evaluate(method, Case(**arrays), with_cautions=with_cautions)
    caution_cohesion(method, Case(**arrays), cells)
    if has_nan:
        clear_missing(cells, arrays)
    return cells


def _cautions(state: State, name: str, arrays: Mapping[str, Array]) -> Array:
    """Solve again, for the cautions. The method is given by name, so that a result can be pickled."""
    return _solve(find_method(state, name), arrays, has_nan=True, with_cautions=True).caution
