"""`coefficients`, the public way to any method."""

from typing import Any

import numpy as np

from earthcharts.core.case import Case, given_only
from earthcharts.theory.evaluate import caution_cohesion, evaluate, further_values
from earthcharts.theory.inputs import as_arrays, missing
from earthcharts.theory.registry import check_takes, find_method
from earthcharts.theory.result import Coefficients
from earthcharts.theory.status import MISSING, NO_CAUTION


def coefficients(
    *,
    phi: Any,
    alpha: Any = 0.0,
    omega: Any = 0.0,
    delta: Any = 0.0,
    state: str = "active",
    method: str = "coulomb",
    kh: Any = 0.0,
    kv: Any = 0.0,
    ocr: Any = None,
    cohesion_ratio: Any = None,
    slope_height: Any = None,
) -> Coefficients:
    """Earth pressure coefficients of one dry soil.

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
        kh: horizontal seismic coefficient, acting in the unfavourable direction.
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
    cells = evaluate(chosen, Case(**arrays))
    caution_cohesion(chosen, Case(**arrays), cells)
    if has_nan:
        gaps = missing(arrays)
        for column in (cells.K, cells.K_H, cells.K_V):
            np.copyto(column, np.nan, where=gaps)
        np.copyto(cells.status, MISSING, where=gaps)
        np.copyto(cells.caution, NO_CAUTION, where=gaps)
    further = further_values(chosen, Case(**arrays), cells.status)
    return Coefficients(cells, chosen.symbol, index, further)
