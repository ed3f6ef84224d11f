"""This module places curve labels so that none touches another or leaves the frame, and few cover a curve.

Each label has candidate positions at the end of a leader line. A position's cost is in millimetres of leader, to which
penalties are added. All coordinates are in millimetres on the page.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from earthcharts.core.errors import InputError
from earthcharts.pages.style import Font, width

Array = np.ndarray
_GAP = 0.45
_TINY = 1e-12
"""This replaces a divisor of zero."""
_LEADER_ANGLES = (0, 15, -15, 30, -30, 45, -45, 60, -60, 80, -80, 105, -105, 135, -135, 180)
_SHORT_LEADERS = (2.2, 3.5, 5, 7, 9.5, 12.5, 16, 20)
_LONG_LEADERS = tuple(range(24, 130, 5))
_SECOND_LABEL_LEADERS = _SHORT_LEADERS[:4]
_MAX_SECOND_LABEL_COST = 14.0
"""A second label that costs this much covers a curve or has a leader that is hard to follow, so it is left out."""
_MIN_SHARE_PLACED = 0.8
"""If less than this fraction of the second labels fit, they are tried again rotated by 90°."""
_COINCIDENT, _CLEARLY_APART, _FAR_APART = 0.7, 1.5, 25.0
"""Distances between curve ends, in millimetres: indistinguishable, clearly separate, and far enough for two labels."""
_ROTATED_COST, _OTHER_END_COST, _AMBIGUOUS_COST = 3.0, 0.8, 60.0
"""The penalties for a rotated label, for using the less preferred end, and for an end that curves share."""
_STRIKE_COST, _CROSSING_COST = 60.0, 25.0
"""The penalties for a leader that passes through a label, and for two leaders that cross."""
_OWN_CURVE = 1.2
"""The length of a leader, in millimetres, that may lie on a curve without penalty, since it starts on its own."""
_LEADER_FRACTIONS = np.linspace(0.15, 1, 8)[:, None]


class LabelRequest(NamedTuple):
    """The text of a curve's label, and the two ends of the curve at which it may be placed."""

    text: str
    ends: tuple[Array, Array]
    """The positions of the curve's start and end."""
    outward: tuple[Array, Array]
    """The unit vector that points out of the curve at each end."""


class CurveLabel(NamedTuple):
    """A placed label: its text, its box, the two points of its leader line, and whether it is rotated by 90°."""

    text: str
    box: Array
    """Its left, top, right and bottom edges."""
    leader: Array
    upright: bool


class _Candidates(NamedTuple):
    """The positions that one label may take, sorted by cost. Each leader runs from `anchor` to one of `tips`."""

    text: str
    upright: bool
    anchor: Array
    boxes: Array
    tips: Array
    cost: Array


class _Footprint(NamedTuple):
    """The space that a label and its leader occupy, as plain numbers, which are faster than small arrays."""

    box: Sequence[float]
    anchor: Sequence[float]
    tip: Sequence[float]
    bounds: Sequence[float]
    """The bounding box of the label and its leader."""


def _footprint(box: Sequence[float], anchor: Sequence[float], tip: Sequence[float]) -> _Footprint:
    """Return the footprint of a label's box and of its leader from `anchor` to `tip`."""
    bounds = min(box[0], anchor[0]), min(box[1], anchor[1]), max(box[2], anchor[0]), max(box[3], anchor[1])
    return _Footprint(box, anchor, tip, bounds)


def _footprint_of(label: CurveLabel) -> _Footprint:
    return _footprint(label.box.tolist(), *label.leader.tolist())


def _boxes_touch(a: Sequence[float], b: Sequence[float]) -> bool:
    """Return True if two boxes overlap or are closer than the minimum gap."""
    return a[0] < b[2] + _GAP and a[2] > b[0] - _GAP and a[1] < b[3] + _GAP and a[3] > b[1] - _GAP


def _leader_enters(leader: _Footprint, box: Sequence[float]) -> bool:
    """Return True if a label's leader line passes through the box."""
    enter, leave = 0.0, 1.0
    for axis in (0, 1):
        run = leader.tip[axis] - leader.anchor[axis] or _TINY
        one, other = (box[axis] - leader.anchor[axis]) / run, (box[axis + 2] - leader.anchor[axis]) / run
        enter, leave = max(enter, min(one, other)), min(leave, max(one, other))
    return enter < leave


def _straddles(a: _Footprint, b: _Footprint) -> bool:
    """Return True if the ends of b's leader lie on opposite sides of the line through a's leader."""
    (x, y), run, rise = a.anchor, a.tip[0] - a.anchor[0], a.tip[1] - a.anchor[1]
    first, second = (run * (end[1] - y) - rise * (end[0] - x) for end in (b.anchor, b.tip))
    return first * second < 0


def _collision_cost(new: _Footprint, placed: Sequence[_Footprint]) -> float:
    """Return the penalty for a new label's collisions with those already placed: infinite if two boxes touch."""
    total = 0.0
    for old in placed:
        if not _boxes_touch(new.bounds, old.bounds):
            continue
        if _boxes_touch(new.box, old.box):
            return math.inf
        if _leader_enters(new, old.box) or _leader_enters(old, new.box):
            total += _STRIKE_COST
        if _straddles(new, old) and _straddles(old, new):
            total += _CROSSING_COST
    return total


def _best_candidate(
    candidates: _Candidates, placed: Sequence[_Footprint], max_cost: float
) -> tuple[CurveLabel | None, float]:
    """Return the cheapest position for a label and its cost, or (None, inf) if none costs less than `max_cost`."""
    best, anchor = None, candidates.anchor.tolist()
    for i, cost in enumerate(candidates.cost.tolist()):
        if cost >= max_cost:
            break
        cost += _collision_cost(_footprint(candidates.boxes[i].tolist(), anchor, candidates.tips[i].tolist()), placed)
        if cost < max_cost:
            best, max_cost = i, cost
    if best is None:
        return None, math.inf
    return CurveLabel(
        candidates.text, candidates.boxes[best], np.array([anchor, candidates.tips[best]]), candidates.upright
    ), max_cost


def _shares_end(requests: Sequence[LabelRequest], end: int, within: float = _COINCIDENT) -> Array:
    """Return a mask of the curves whose given end (0 or 1) is `within` that many millimetres of another's."""
    ends = np.array([request.ends[end] for request in requests])
    return (np.linalg.norm(ends[:, None] - ends, axis=-1) < within).sum(axis=1) > 1


@cache
def _leader_grid(lengths: tuple[float, ...]) -> tuple[Array, Array]:
    """Return every combination of a leader's angle and length, as two flat arrays."""
    turn, length = np.meshgrid(_LEADER_ANGLES, lengths)
    return turn.ravel(), length.ravel()


class LabelPlacer:
    """A record of the curves and labels in a frame, which finds free positions for further labels.

    The curves are rasterised into half-millimetre cells, with a summed-area table to count the cells in any box.
    """

    def __init__(self, frame: Sequence[float], curves: Iterable[Array]) -> None:
        self.frame = np.array(frame)
        self._placed: list[_Footprint] = []
        self._occupied = np.zeros((int(2 * frame[2]) + 2, int(2 * frame[3]) + 2), bool)
        self._last = np.array(self._occupied.shape) - 1
        for curve in curves:
            distance = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(curve, axis=0).T))])
            at = np.append(np.arange(0, distance[-1], 0.4), distance[-1])
            self._occupied[self._cell(np.column_stack([np.interp(at, distance, axis) for axis in curve.T]))] = True
        self._summed_area = self._occupied.cumsum(axis=0, dtype=np.int32).cumsum(axis=1, dtype=np.int32)

    def _cell(self, points: Array) -> tuple[Array, Array]:
        """Return the column and row of the raster cell that holds each point."""
        cells = np.minimum(np.maximum((2 * points).astype(int), 0), self._last)
        return cells[..., 0], cells[..., 1]

    def _covered(self, boxes: Array) -> Array:
        """Return the number of raster cells in or next to each box through which a curve passes."""
        (x0, y0), (x1, y1) = self._cell(boxes[..., :2] - 1.0), self._cell(boxes[..., 2:] + 0.5)
        return (
            self._summed_area[x1, y1]
            - self._summed_area[x0, y1]
            - self._summed_area[x1, y0]
            + self._summed_area[x0, y0]
        )

    def _inside(self, boxes: Array) -> Array:
        """Return a mask of the boxes that lie inside the frame."""
        left, top, right, bottom = self.frame + (_GAP, _GAP, -_GAP, -_GAP)
        return (boxes[..., 0] > left) & (boxes[..., 1] > top) & (boxes[..., 2] < right) & (boxes[..., 3] < bottom)

    def is_free(self, box: Array) -> bool:
        """Return True if a box is inside the frame, and clear of every curve, label and leader."""
        corners = box.tolist()
        clashes = _collision_cost(_footprint(corners, corners[:2], corners[:2]), self._placed)
        return bool(self._inside(box) and not self._covered(box) and not clashes)

    def reserve(self, box: Array) -> None:
        """Keep later labels out of a box."""
        corners = box.tolist()
        self._placed.append(_footprint(corners, corners[:2], corners[:2]))

    def keep(self, labels: Iterable[CurveLabel]) -> None:
        """Keep later labels clear of these, and of their leaders."""
        self._placed += map(_footprint_of, labels)

    def _candidates(
        self, requests: Sequence[LabelRequest], font: Font, *, end: int, upright: bool, lengths: tuple[float, ...]
    ) -> list[_Candidates]:
        """Return the candidate positions of each label at one end of its curve, with their costs before collisions.

        The intermediate arrays are shaped (requests, positions).
        """
        halves = np.array([(width(request.text, font) / 2 + 0.35, font.cap_height / 2 + 0.45) for request in requests])
        half = halves[:, None, ::-1] if upright else halves[:, None]
        anchors = np.array([request.ends[end] for request in requests])
        outward = np.array([request.outward[end] for request in requests])
        turn, length = _leader_grid(lengths)
        angle = np.arctan2(outward[:, 1:], outward[:, :1]) + np.radians(turn)
        direction = np.stack([np.cos(angle), np.sin(angle)], axis=-1)
        leaders = direction * length[:, None]
        tips = anchors[:, None] + leaders
        # The leader meets the label at its end, unless it arrives nearly square to the text.
        pull = direction * ((1.0, 3.0) if upright else (3.0, 1.0))
        centres = tips + half * pull / np.maximum(np.abs(pull[..., :1]), np.abs(pull[..., 1:]))
        boxes = np.concatenate([centres - half, centres + half], axis=-1)
        covered = self._covered(boxes)
        along = anchors[:, None] + _LEADER_FRACTIONS[:, None, None] * leaders
        crossed = (self._occupied[self._cell(along)] & (length * _LEADER_FRACTIONS[:, None] > _OWN_CURVE)).sum(axis=0)
        cost = length + np.abs(turn) / 20 + 3 * crossed + np.where(covered, 25 + covered / 3, 0)
        cost = np.where(self._inside(boxes), cost, np.inf)
        return [
            _Candidates(
                request.text, upright, anchors[i], boxes=boxes[i, order], tips=tips[i, order], cost=cost[i, order]
            )
            for i, (request, order) in enumerate(zip(requests, cost.argsort(axis=1, kind="stable"), strict=True))
        ]

    def _second_labels(
        self, requests: Sequence[LabelRequest], font: Font, *, end: int, upright: bool
    ) -> list[CurveLabel]:
        """Return labels for those curves that have a clear position close to the given end."""
        labels, placed = [], list(self._placed)
        for candidates in self._candidates(requests, font, end=end, upright=upright, lengths=_SECOND_LABEL_LEADERS):
            label, _ = _best_candidate(candidates, placed, _MAX_SECOND_LABEL_COST)
            if label:
                labels.append(label)
                placed.append(_footprint_of(label))
        return labels

    def _place_greedily(self, family: Sequence[_Candidates], max_cost: float) -> tuple[list[CurveLabel], float]:
        """Give each label in turn its best position, and return the labels and their total cost.

        The search stops, with an infinite cost, as soon as the total cannot be less than `max_cost`.
        """
        labels, placed = [], list(self._placed)
        total = sum(float(candidates.cost[0]) for candidates in family)
        for candidates in family:
            if total >= max_cost:
                return [], math.inf
            others = total - candidates.cost[0]
            label, cost = _best_candidate(candidates, placed, max_cost - others)
            total = others + cost
            if label:
                labels.append(label)
                placed.append(_footprint_of(label))
        return labels, total

    def place_again(
        self, requests: Sequence[LabelRequest], font: Font, first: Sequence[CurveLabel]
    ) -> list[CurveLabel]:
        """Label each curve again at the end that the `first` labels did not use, where there is room."""
        anchors = {label.text: label.leader[0] for label in first}
        end = 1 if all((anchors[request.text] == request.ends[0]).all() for request in requests) else 0
        return self.place_if_clear(requests, font, end)

    def place_if_clear(self, requests: Sequence[LabelRequest], font: Font, end: int) -> list[CurveLabel]:
        """Add a second label at the given end of each long curve, where there is room and the curve is unambiguous."""
        shared = _shares_end(requests, end, _CLEARLY_APART)
        wanted = [
            request
            for request, is_shared in zip(requests, shared, strict=True)
            if not is_shared and np.hypot(*(request.ends[1] - request.ends[0])) > _FAR_APART
        ]
        if not wanted:
            return []
        labels = self._second_labels(wanted, font, end=end, upright=False)
        if len(labels) < _MIN_SHARE_PLACED * len(wanted):
            labels = max(labels, self._second_labels(wanted, font, end=end, upright=True), key=len)
        self.keep(labels)
        return labels

    def place(self, requests: Sequence[LabelRequest], font: Font, first_end: int) -> list[CurveLabel]:
        """Label every curve of a family, all at the same end and with the same rotation, at the least total cost.

        `first_end` is the preferred end. Raises `InputError` if there is no room for all the labels.
        """
        best: list[CurveLabel] | None = None
        best_cost, ambiguous = np.inf, [int(_shares_end(requests, end).sum()) for end in (0, 1)]
        ambiguous = [count - min(ambiguous) for count in ambiguous]
        for lengths in (_SHORT_LEADERS, _SHORT_LEADERS + _LONG_LEADERS):
            for upright, end in product((False, True), (first_end, 1 - first_end)):
                bias = len(requests) * (
                    (_ROTATED_COST if upright else 0) + (0 if end == first_end else _OTHER_END_COST)
                )
                bias += _AMBIGUOUS_COST * ambiguous[end]
                if bias + len(requests) * _SHORT_LEADERS[0] >= best_cost:
                    continue
                candidates = self._candidates(requests, font, end=end, upright=upright, lengths=lengths)
                for sequence in (candidates, candidates[::-1]):
                    labels, cost = self._place_greedily(sequence, best_cost - bias)
                    if bias + cost < best_cost:
                        best, best_cost = labels, bias + cost
            if best is not None and best_cost <= 20 * len(requests):
                break
        if best is None:
            raise InputError(f"there is no room to label {len(requests)} curves on one chart: use a larger step")
        self.keep(best)
        return best
