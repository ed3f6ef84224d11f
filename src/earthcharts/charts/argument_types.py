"""This module defines the types of the arguments of `draw_chart`, `plot_chart` and `build_book`."""

from collections.abc import Mapping
from typing import Literal, TypeAlias

from earthcharts.sweep.types import RangeLike as RangeLike

MarkLike: TypeAlias = RangeLike | Mapping[str, float | str]
"""A design point: the values of the inputs that vary on the chart, in order or by name."""
KindName = Literal["carpet", "curves", "friction", "map"]
"""The kinds of chart. A test compares this list with `KINDS`."""
InputName = Literal["phi", "alpha", "omega", "delta", "kh", "kv", "ocr", "cohesion_ratio", "slope_height"]
"""The inputs that can vary on a chart."""
CoefficientName = Literal["K", "K_A", "K_P", "K_0", "K_H", "K_V"]
PaperName = Literal["a4", "letter"]
