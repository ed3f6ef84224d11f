"""This module defines the types of the arguments of `draw_chart`, `plot_chart` and `build_book`."""

from collections.abc import Mapping, Sequence
from typing import Literal, Protocol, TypeAlias

import numpy as np


class SupportsArray(Protocol):
    """A NumPy array or scalar, or anything that converts to one, such as a pandas Series.

    NumPy's own `ArrayLike` would make mypy reject a list that mixes numbers and text, such as [0, "2H:1V"].
    """

    def __array__(self) -> np.ndarray: ...


RangeLike: TypeAlias = float | str | Sequence[float | str] | SupportsArray
"""One value or several: a number, text such as "2H:1V" or "20:45:5", a list of either, or an array."""
MarkLike: TypeAlias = RangeLike | Mapping[str, float | str]
"""A design point: the values of the inputs that vary on the chart, in order or by name."""
KindName = Literal["carpet", "curves", "friction", "map"]
"""The kinds of chart. A test compares this list with `KINDS`."""
InputName = Literal["phi", "alpha", "omega", "delta", "kh", "kv", "ocr", "cohesion_ratio", "slope_height"]
"""The inputs that can vary on a chart."""
CoefficientName = Literal["K", "K_A", "K_P", "K_0", "K_H", "K_V"]
PaperName = Literal["a4", "letter"]
