"""This module gives grain-size limits for the filter behind weep holes or around a drain (Das section 8.8)."""

from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.model.file import Filter


class FilterLimits(NamedTuple):
    """The limits on the filter's grain sizes, in millimetres."""

    d15_min: float
    d15_max: float
    """The lesser of the next two."""
    d15_max_retention: float
    d15_max_grading: float
    d50_max: float


def filter_limits(fill: Filter) -> FilterLimits:
    """Compute the limits on a filter's grain sizes D from those of a granular backfill, d.

    4 d_15 < D_15 < 5 d_85 (Terzaghi and Peck; Das eqs. 8.25, 8.26).

    For a similar grading, D_15 < 20 d_15 and D_50 < 25 d_50 (Das Example 8.3).
    """
    if not fill.d15 <= fill.d50 <= fill.d85:
        raise InputError("filter.d15, filter.d50 and filter.d85 must be in rising order")
    retains, graded = 5 * fill.d85, 20 * fill.d15
    return FilterLimits(
        d15_min=4 * fill.d15,
        d15_max=min(retains, graded),
        d15_max_retention=retains,
        d15_max_grading=graded,
        d50_max=25 * fill.d50,
    )
