"""Placing curve labels so that none touches another or leaves the frame, and as few as possible cover a curve."""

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
"""Stands for zero in a division."""
_LEADER_ANGLES = (0, 15, -15, 30, -30, 45, -45, 60, -60, 80, -80, 105, -105, 135, -135, 180)
_SHORT_LEADERS = (2.2, 3.5, 5, 7, 9.5, 12.5, 16, 20)
_LONG_LEADERS = tuple(range(24, 130, 5))
_SECOND_LABEL_LEADERS = _SHORT_LEADERS[:4]
_MAX_SECOND_LABEL_COST = 14.0
"""A second label that costs this much covers a curve, or has a leader that is hard to follow."""
_MIN_SHARE_PLACED = 0.8
"""If fewer than this share of the second labels fit, they are tried upright."""
_COINCIDENT, _CLEARLY_APART, _FAR_APART = 0.7, 1.5, 25.0
"""Millimetres: between ends that cannot be told apart, that can at a glance, and that each deserve a label."""
_ROTATED_COST, _OTHER_END_COST, _AMBIGUOUS_COST = 3.0, 0.8, 60.0
"""What each is worth avoiding, in millimetres of leader."""
_STRIKE_COST, _CROSSING_COST = 60.0, 25.0
"""Likewise: a leader through a label, and two leaders that cross."""
_OWN_CURVE = 1.2
"""Millimetres of a leader that may lie on ink: it starts on its own curve."""
_LEADER_FRACTIONS = np.linspace(0.15, 1, 8)[:, None]


class LabelRequest(NamedTuple):
    text: str
    ends: tuple[Array, Array]
    """The curve's two ends."""
    outward: tuple[Array, Array]
    """The direction in which it leaves each."""


class CurveLabel(NamedTuple):
    text: str
    box: Array
    """Left, top, right, bottom."""
    leader: Array
    upright: bool


class _Candidates(NamedTuple):
    """The places that one label may take, the cheapest first."""

    text: str
    upright: bool
    anchor: Array
    boxes: Array
    tips: Array
    cost: Array


class _Footprint(NamedTuple):
    """A label as plain numbers, which are quicker than arrays one at a time."""

    box: Sequence[float]
    anchor: Sequence[float]
    tip: Sequence[float]
    bounds: Sequence[float]
    """A box around the label and its leader."""


def _footprint(box: Sequence[float], anchor: Sequence[float], tip: Sequence[float]) -> _Footprint:
    bounds = min(box[0], anchor[0]), min(box[1], anchor[1]), max(box[2], anchor[0]), max(box[3], anchor[1])
    return _Footprint(box, anchor, tip, bounds)


def _footprint_of(label: CurveLabel) -> _Footprint:
    return _footprint(label.box.tolist(), *label.leader.tolist())


def _boxes_touch(a: Sequence[float], b: Sequence[float]) -> bool:
    return a[0] < b[2] + _GAP and a[2] > b[0] - _GAP and a[1] < b[3] + _GAP and a[3] > b[1] - _GAP


def _leader_enters(leader: _Footprint, box: Sequence[float]) -> bool:
    """Whether a leader enters a box."""
    enter, leave = 0.0, 1.0
    for axis in (0, 1):
        run = leader.tip[axis] - leader.anchor[axis] or _TINY
        one, other = (box[axis] - leader.anchor[axis]) / run, (box[axis + 2] - leader.anchor[axis]) / run
        enter, leave = max(enter, min(one, other)), min(leave, max(one, other))
    return enter < leave


def _straddles(a: _Footprint, b: _Footprint) -> bool:
    """Whether the ends of b's leader lie on either side of the line of a's."""
    (x, y), run, rise = a.anchor, a.tip[0] - a.anchor[0], a.tip[1] - a.anchor[1]
    first, second = (run * (end[1] - y) - rise * (end[0] - x) for end in (b.anchor, b.tip))
    return first * second < 0


def _collision_cost(new: _Footprint, placed: Sequence[_Footprint]) -> float:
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
    """The best place beside the labels already placed, and its cost, if that is `under` the given one."""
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
    """Whether each curve meets another at this end."""
    ends = np.array([request.ends[end] for request in requests])
    return (np.linalg.norm(ends[:, None] - ends, axis=-1) < within).sum(axis=1) > 1


@cache
def _leader_grid(lengths: tuple[float, ...]) -> tuple[Array, Array]:
    """Every turn with every reach."""
    turn, length = np.meshgrid(_LEADER_ANGLES, lengths)
    return turn.ravel(), length.ravel()


class LabelPlacer:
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
        cells = np.minimum(np.maximum((2 * points).astype(int), 0), self._last)
        return cells[..., 0], cells[..., 1]

    def _covered(self, boxes: Array) -> Array:
        """How much of the curves lies in or beside each box."""
        (x0, y0), (x1, y1) = self._cell(boxes[..., :2] - 1.0), self._cell(boxes[..., 2:] + 0.5)
        return (
            self._summed_area[x1, y1]
            - self._summed_area[x0, y1]
            - self._summed_area[x1, y0]
            + self._summed_area[x0, y0]
        )

    def _inside(self, boxes: Array) -> Array:
        left, top, right, bottom = self.frame + (_GAP, _GAP, -_GAP, -_GAP)
        return (boxes[..., 0] > left) & (boxes[..., 1] > top) & (boxes[..., 2] < right) & (boxes[..., 3] < bottom)

    def is_free(self, box: Array) -> bool:
        """Whether a box is inside the frame, and clear of every curve, label and leader."""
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
        """The arrays here are shaped requests by places."""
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
        """Labels for those of the requests that have a clear place close to this end."""
        labels, placed = [], list(self._placed)
        for candidates in self._candidates(requests, font, end=end, upright=upright, lengths=_SECOND_LABEL_LEADERS):
            label, _ = _best_candidate(candidates, placed, _MAX_SECOND_LABEL_COST)
            if label:
                labels.append(label)
                placed.append(_footprint_of(label))
        return labels

    def _place_greedily(self, family: Sequence[_Candidates], max_cost: float) -> tuple[list[CurveLabel], float]:
        """Each label takes its best place in turn. The cost is infinite once it is known not to be `under`."""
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
        """Label the other end of each curve too, where there is room and no doubt about the curve that is meant."""
        anchors = {label.text: label.leader[0] for label in first}
        end = 1 if all((anchors[request.text] == request.ends[0]).all() for request in requests) else 0
        return self.place_if_clear(requests, font, end)

    def place_if_clear(self, requests: Sequence[LabelRequest], font: Font, end: int) -> list[CurveLabel]:
        """A second label, at this end of each curve."""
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
        """Label a family all at one end and all one way up: whichever choice is tidiest."""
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
