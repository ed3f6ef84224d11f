"""Convert a caller's scalars, lists, arrays and labelled arrays into checked float arrays."""

import math
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple, Protocol

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.core.limits import check, warn_of_radians
from earthcharts.theory.result import Cells, Coefficient
from earthcharts.theory.status import MISSING, NO_CAUTION, flag, masked


class SupportsArray(Protocol):
    """Anything that NumPy can convert, such as a Series, a DataArray or a NumPy scalar."""

    def __array__(self) -> Array: ...


class LabelledArray(SupportsArray, Protocol):
    """A Series, a DataFrame or a DataArray. No NumPy array has this type, which keeps the overloads apart."""

    def to_numpy(self) -> Array: ...


PlainArray = float | Sequence[float] | Sequence[Sequence[float]] | Array
"""Numbers without labels, for which the results are NumPy arrays."""
ArrayLike = PlainArray | SupportsArray | Sequence[SupportsArray]
"""Any numeric input. NumPy's own ArrayLike would let a type checker accept text."""

_DEEPEST = 32
"""The most dimensions that NumPy can broadcast. Lists nested deeper are refused, as is one that contains itself."""


class _Axis(NamedTuple):
    """One axis of a labelled input. pandas gives it no dimension, and xarray need not give it labels."""

    dimension: Any
    labels: Any


def _is_a(value: Any, module: str, *classes: str) -> bool:
    """Test the type without importing its library, which is slow. If that is not loaded, nothing has its types."""
    library = sys.modules.get(module)
    return library is not None and isinstance(value, tuple(getattr(library, name) for name in classes))


def _is_nested(value: Any) -> bool:
    """Return True for a list or tuple whose items may have masks or labels of their own."""
    return isinstance(value, list | tuple) and any(hasattr(kind, "__len__") for kind in set(map(type, value)))


def _as_floats(value: Any, depth: int = 0) -> Array:
    """Convert to a float array, with NaN for whatever is masked or missing."""
    if depth > _DEEPEST:
        raise ValueError("nested too deeply")
    if _is_a(value, "pandas", "Series", "DataFrame"):
        return value.to_numpy(dtype=float, na_value=np.nan)
    if _is_a(value, "numpy.ma", "MaskedArray"):
        return np.where(np.ma.getmaskarray(value), np.nan, np.asarray(value, dtype=float))
    if _is_nested(value):
        value = [_as_floats(item, depth + 1) for item in value]
    return np.asarray(value, dtype=float)


def _labelled_axes(value: Any) -> Iterator[list[_Axis]]:
    """Yield the axes of the value if it is labelled, or of each labelled item in it."""
    if _is_a(value, "pandas", "Series", "DataFrame"):
        yield [_Axis(None, labels) for labels in value.axes]
    elif _is_a(value, "xarray", "DataArray"):
        yield [_Axis(dimension, value.indexes.get(dimension)) for dimension in value.dims]
    elif _is_nested(value):
        for item in value:
            yield from _labelled_axes(item)


def _check_labels(given: Mapping[str, Any]) -> None:
    """Refuse inputs whose labels would pair other elements than broadcasting does, which goes from the last axis."""
    dimensions: dict[int, tuple[str, Any]] = {}
    labels: dict[int, tuple[str, Any]] = {}
    for name, value in given.items():
        for axes in _labelled_axes(value):
            for position, axis in enumerate(reversed(axes)):
                if axis.dimension is not None:
                    first, dimension = dimensions.setdefault(position, (name, axis.dimension))
                    if dimension != axis.dimension:
                        raise InputError(
                            f"the dimension '{axis.dimension}' of {name} would be paired with '{dimension}' of "
                            f"{first}: pass the inputs through xarray.broadcast first"
                        )
                if axis.labels is not None:
                    first, known = labels.setdefault(position, (name, axis.labels))
                    if not known.equals(axis.labels):
                        raise InputError(f"{name} has a different index or labels from {first}: align them first")


def _check_range(name: str, array: Array) -> bool:
    """Refuse a value outside the limits of the input, and return whether any value is NaN."""
    least = array.min(initial=np.inf)
    has_nan = math.isnan(least)
    if has_nan:
        array = array[~np.isnan(array)]
        least = array.min(initial=np.inf)
    if array.size:
        check(name, float(least))
        largest = check(name, float(array.max()))
        if name == "phi":
            warn_of_radians(largest)
    return has_nan


def as_arrays(**given: Any) -> tuple[dict[str, Array], Any, bool]:
    """Return the inputs as checked float arrays, the index of any Series among them, and whether any holds NaN."""
    arrays, has_nan = {}, False
    for name, value in given.items():
        try:
            arrays[name] = _as_floats(value)
        except (TypeError, ValueError):
            raise InputError(f"{name} must be a number or an array of numbers, not {value!r:.40}") from None
        if arrays[name].ndim > _DEEPEST:
            raise InputError(f"{name} has {arrays[name].ndim} dimensions; the limit is {_DEEPEST}")
        has_nan |= _check_range(name, arrays[name])
    _check_labels(given)
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise InputError(f"the shapes do not broadcast together: {shapes}") from None
    index = next((value.index for value in given.values() if _is_a(value, "pandas", "Series")), None)
    if index is not None and shape != (len(index),):
        raise InputError(f"a Series cannot hold a result of shape {shape}: pass arrays instead")
    return arrays, index, has_nan


def missing(arrays: Mapping[str, Array]) -> Array:
    """Return True for each cell in which any input is NaN."""
    return reduce(np.logical_or, map(np.isnan, arrays.values()))


def clear_missing(cells: Cells, arrays: Mapping[str, Array]) -> None:
    """Give each cell in which an input is NaN the status `missing_input`, with no value and no caution."""
    gaps = missing(arrays)
    for column in (cells.K, cells.K_H, cells.K_V):
        np.copyto(column, np.nan, where=gaps)
    np.copyto(cells.status, MISSING, where=gaps)
    np.copyto(cells.caution, NO_CAUTION, where=gaps)


def one_coefficient(formula: Callable[..., tuple[Array, Array]], **given: Any) -> Coefficient[Any, Any, Any]:
    """Apply a formula that returns (value, status) to checked inputs."""
    arrays, index, _ = as_arrays(**given)
    with np.errstate(all="ignore"):
        value, status = formula(**arrays)
    status = np.asarray(np.maximum(status, flag(missing(arrays), MISSING)))
    return Coefficient(masked(value, status), status, index)
