"""Provide `at_rest`, the public function for K_0."""

from collections.abc import Sequence
from typing import Any, Literal, overload

import numpy as np

from earthcharts.core.case import Case, State, given_only
from earthcharts.core.errors import InputError, check_one_name, suggestion
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.inputs import ArrayLike, LabelledArray, PlainArray, SupportsArray, as_arrays, clear_missing
from earthcharts.theory.methods.usace import developed_friction
from earthcharts.theory.registry import check_takes, find_method, methods
from earthcharts.theory.result import AtRestCoefficient, Flags, Floats, Names

AtRestMethodName = Literal["jaky", "usace"]


@overload
def at_rest(  # type: ignore[overload-overlap]
    *,
    phi: float,
    ocr: float = ...,
    method: AtRestMethodName = ...,
    alpha: float = ...,
    omega: float = ...,
    smf: float | None = ...,
    kh: float = ...,
) -> AtRestCoefficient[float, bool, str]: ...
@overload
def at_rest(
    *,
    phi: PlainArray,
    ocr: PlainArray = ...,
    method: AtRestMethodName = ...,
    alpha: PlainArray = ...,
    omega: PlainArray = ...,
    smf: PlainArray | None = ...,
    kh: PlainArray = ...,
) -> AtRestCoefficient[Floats, Flags, Names]: ...
@overload
def at_rest(
    *,
    phi: PlainArray,
    ocr: ArrayLike = ...,
    method: AtRestMethodName = ...,
    alpha: ArrayLike = ...,
    omega: ArrayLike = ...,
    smf: ArrayLike | None = ...,
    kh: ArrayLike = ...,
) -> AtRestCoefficient[Any, Any, Any]: ...
@overload
def at_rest(
    *,
    phi: LabelledArray | np.number[Any] | Sequence[SupportsArray],
    ocr: ArrayLike = ...,
    method: AtRestMethodName = ...,
    alpha: ArrayLike = ...,
    omega: ArrayLike = ...,
    smf: ArrayLike | None = ...,
    kh: ArrayLike = ...,
) -> AtRestCoefficient[Any, Any, Any]: ...
def at_rest(
    *,
    phi: ArrayLike,
    ocr: ArrayLike = 1.0,
    method: AtRestMethodName = "jaky",
    alpha: ArrayLike = 0.0,
    omega: ArrayLike = 0.0,
    smf: ArrayLike | None = None,
    kh: ArrayLike = 0.0,
) -> AtRestCoefficient[Any, Any, Any]:
    """Return the coefficient of the whole thrust at rest, `K_0`, with its components `K_H` and `K_V`.

    ``"jaky"``: K_0 = (1 − sin φ) OCR^sin φ (Jaky, 1944; Mayne and Kulhawy, 1982; Das eqs. 7.3 and 7.4). It is
    empirical, for a vertical wall. Ground that rises at `omega` multiplies K_H by 1 + sin ω, and the thrust is parallel
    to it (EN 1997-1, 9.5.2). Under level ground, `kh` adds Wood's upper estimate of 2 kh, which acts at 0.6 H.

    ``"usace"``: Coulomb's K_A for a smooth wall with tan φ reduced by the strength mobilisation factor `smf`, 2/3
    unless given (EM 1110-2-2502, paragraph 3-11). It takes `alpha` and `omega`, but no `ocr` or `kh`.

    >>> round(at_rest(phi=30).K, 3), round(at_rest(phi=30, ocr=4).K, 3), round(at_rest(phi=30, method="usace").K, 3)
    (0.5, 1.0, 0.471)
    """
    check_one_name("method", method)
    names = [known.name for known in methods() if known.state.is_at_rest]
    if method not in names:
        raise InputError(f"unknown at-rest method '{method}'. {suggestion(str(method), names)}")
    chosen = find_method(State.AT_REST, method)
    arrays, index, _ = as_arrays(phi=phi, alpha=alpha, omega=omega, kh=kh, ocr=ocr, **given_only(smf=smf))
    inputs = {name: array for name, array in arrays.items() if name != "smf"}
    check_takes(chosen, inputs)
    case = Case(**inputs)
    if smf is None:
        cells = evaluate(chosen, case)
    elif chosen.mobilisation:
        cells = evaluate(chosen.mobilisation.method, case._replace(phi=developed_friction(case.phi, arrays["smf"])))
    else:
        raise InputError(f"the {method} method takes no smf: use method='usace'")
    clear_missing(cells, arrays)
    return AtRestCoefficient(cells, index)
