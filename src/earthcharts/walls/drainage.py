"""Grain-size limits for the filter behind weep holes or around a drain (Das section 8.8)."""

from earthcharts.core.errors import InputError
from earthcharts.walls.file import Filter
from earthcharts.walls.working import Working, n


def filter_limits(fill: Filter, working: Working) -> dict[str, float]:
    """From the backfill's grain sizes, in millimetres."""
    if not fill.d15 <= fill.d50 <= fill.d85:
        raise InputError("filter.d15, filter.d50 and filter.d85 must be in rising order")
    drains, retains, graded, median = 4 * fill.d15, 5 * fill.d85, 20 * fill.d15, 25 * fill.d50
    working.heading("Drainage filter")
    working.step("Drains freely", f"D_15 > 4 × {n(fill.d15)} = {n(drains)} mm", "Terzaghi and Peck; Das eq. 8.26")
    working.step("Holds the fill", f"D_15 < 5 × {n(fill.d85)} = {n(retains)} mm", "Terzaghi and Peck; Das eq. 8.25")
    working.step(
        "Similar grading",
        f"D_15 < 20 × {n(fill.d15)} = {n(graded)} mm;  D_50 < 25 × {n(fill.d50)} = {n(median)} mm",
        "Das Example 8.3",
    )
    return {
        "d15_min": drains,
        "d15_max": min(retains, graded),
        "d15_max_retention": retains,
        "d15_max_grading": graded,
        "d50_max": median,
    }
