"""Turning callers' scalars, arrays and Series into checked float arrays."""

import math
import sys
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.core.limits import check, warn_of_radians
from earthcharts.theory.result import Coefficient
from earthcharts.theory.status import MISSING, flag, masked


def as_arrays(**given: Any) -> tuple[dict[str, Array], Any, bool]:
    """The inputs as float arrays, the index of any Series among them, and whether any holds NaN."""
    pandas = sys.modules.get("pandas")
    arrays, index, has_nan = {}, None, False
    for name, value in given.items():
        try:
            if pandas and isinstance(value, pandas.Series):
                if index is not None and not index.equals(value.index):
                    raise InputError(f"the Series for {name} has a different index from the others: align them first")
                index, value = value.index, value.to_numpy(dtype=float, na_value=np.nan)
            elif type(value).__name__ == "MaskedArray":
                value = value.astype(float).filled(np.nan)
            arrays[name] = array = np.asarray(value, dtype=float)
        except InputError:
            raise
        except (TypeError, ValueError):
            raise InputError(f"{name} must be a number or an array of numbers, not {value!r:.40}") from None
        least = array.min(initial=np.inf)
        if math.isnan(least):
            has_nan, array = True, array[~np.isnan(array)]
            least = array.min(initial=np.inf)
        if array.size:
            check(name, float(least))
            largest = check(name, float(array.max()))
            if name == "phi":
                warn_of_radians(largest)
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise InputError(f"the shapes do not broadcast together: {shapes}") from None
    if index is not None and shape != (len(index),):
        raise InputError(f"a Series cannot hold a result of shape {shape}: pass arrays instead")
    return arrays, index, has_nan


def missing(arrays: Mapping[str, Array]) -> Array:
    return reduce(np.logical_or, map(np.isnan, arrays.values()))


def one_coefficient(formula: Callable[..., tuple[Array, Array]], **given: Any) -> Coefficient:
    """Apply a formula that returns (value, status) to checked inputs."""
    arrays, index, _ = as_arrays(**given)
    with np.errstate(all="ignore"):
        value, status = formula(**arrays)
    status = np.asarray(np.maximum(status, flag(missing(arrays), MISSING)))
    return Coefficient(masked(value, status), status, index)
