"""Describe one wedge as a checker would: as a polygon, with its areas and lengths by band and the loads on it.

The solver finds the same forces by integrals. x and y run from where the slip surface leaves the face.
"""

import math
from itertools import pairwise
from typing import NamedTuple

from earthcharts.theory.wedge.columns import TINY_LENGTH
from earthcharts.theory.wedge.equilibrium import Band, Point, Wedge
from earthcharts.theory.wedge.steps import NO_CRACK

_SAME = 1e-9
"""In wall heights: points closer than this are one."""


class Piece(NamedTuple):
    """The part of a wedge that lies in one band."""

    top: float
    """The depth of the band's top, which is −∞ for the first."""
    band: Band
    corners: list[Point]
    """Anticlockwise."""
    lengths: list[float]
    """Of the parts of the slip surface that slide in this band."""

    @property
    def area(self) -> float:
        """½ Σ (x_i y_i+1 − x_i+1 y_i)."""
        return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in _sides(self.corners)) / 2


class Outline(NamedTuple):
    """An outline holds the pieces, cracks and loads of one wedge."""

    pieces: list[Piece]
    """From the top down."""
    cracks: list[float]
    """The vertical depth of each."""
    reach: float
    """From the top of the face to where the surface comes out of the ground, horizontally."""
    loaded: dict[int, float]
    """By its index, the width of each load that stands on the wedge. It is 0 for a line load."""


def _sides(corners: list[Point]) -> list[tuple[Point, Point]]:
    return list(pairwise([*corners, *corners[:1]]))


def _on_one_side(corners: list[Point], level: float, side: int) -> list[Point]:
    """Return the part of a polygon above a level (`side` +1) or below it (−1)."""
    kept = []
    for (x0, y0), (x1, y1) in _sides(corners):
        inside = side * (y0 - level) >= 0
        if inside:
            kept.append((x0, y0))
        if inside != (side * (y1 - level) >= 0):
            kept.append((x0 + (x1 - x0) * (level - y0) / (y1 - y0), level))
    return kept


def _length_between(run: tuple[Point, Point], floor: float, ceiling: float) -> float:
    low, high = sorted(y for _, y in run)
    if low == high:
        return math.dist(*run) if floor <= low < ceiling else 0.0
    return math.dist(*run) * max(min(high, ceiling) - max(low, floor), 0.0) / (high - low)


def outline(wedge: Wedge, rho: float) -> Outline:
    """Return the outline of the wedge that slides at ρ, in radians."""
    surface, same = wedge.slip_surface(rho), _SAME * wedge.height
    runs = [side for side in pairwise(surface) if not wedge.is_crack(side, rho)]
    depths = [end[1] - start[1] for start, end in pairwise(surface) if (start, end) not in runs]
    cracks = [depth for depth in depths if depth > NO_CRACK * wedge.height]
    ground = [(x, y) for x, y in wedge.ground.T.tolist() if x < surface[-1][0] - same]
    polygon, pieces, top = [*surface, *reversed(ground)], [], -math.inf
    for band in wedge.bands:
        floor, ceiling = wedge.height - band.bottom, wedge.height - top
        cut = _on_one_side(_on_one_side(polygon, floor, +1), ceiling, -1)
        lengths = [_length_between(run, floor, ceiling) for run in runs]
        piece = Piece(
            top=top,
            band=band,
            corners=[corner for corner, following in _sides(cut) if math.dist(corner, following) > same],
            lengths=[length for length in lengths if length > same],
        )
        if piece.area > same * wedge.height or piece.lengths:
            pieces.append(piece)
        top = band.bottom
    reach = surface[-1][0] - float(wedge.ground[0, 0])
    loaded = {}
    for index, (offset, width, _) in enumerate(wedge.loads):
        if reach - offset > (same if width else -TINY_LENGTH * wedge.height / 2):
            loaded[index] = min(max(reach - offset, 0.0), width)
    return Outline(pieces, cracks, reach, loaded)
