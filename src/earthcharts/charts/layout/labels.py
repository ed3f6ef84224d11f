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
_NO_RUN = 1e-12
"""Stands for zero in a division."""
_TURNS = (0, 15, -15, 30, -30, 45, -45, 60, -60, 80, -80, 105, -105, 135, -135, 180)
_NEAR = (2.2, 3.5, 5, 7, 9.5, 12.5, 16, 20)
_FAR = tuple(range(24, 130, 5))
_CLOSE = _NEAR[:4]
_CLEAR = 14.0
"""A second label that costs this much covers a curve, or has a leader that is hard to follow."""
_MOST = 0.8
"""If fewer than this share of the second labels fit, they are tried upright."""
_ONE_POINT, _CLEARLY_APART, _FAR_APART = 0.7, 1.5, 25.0
"""Millimetres: between ends that cannot be told apart, that can at a glance, and that each deserve a label."""
_UPRIGHT, _OTHER_END, _AMBIGUOUS = 3.0, 0.8, 60.0
"""What each is worth avoiding, in millimetres of leader."""
_STRUCK, _TANGLED = 60.0, 25.0
"""Likewise: a leader through a label, and two leaders that cross."""
_OWN_CURVE = 1.2
"""Millimetres of a leader that may lie on ink: it starts on its own curve."""
_ALONG = np.linspace(0.15, 1, 8)[:, None]


class Request(NamedTuple):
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


class _Options(NamedTuple):
    """The places that one label may take, the cheapest first."""

    text: str
    upright: bool
    anchor: Array
    boxes: Array
    tips: Array
    cost: Array


class _Taken(NamedTuple):
    """A label as plain numbers, which are quicker than arrays one at a time."""

    box: Sequence[float]
    anchor: Sequence[float]
    tip: Sequence[float]
    reach: Sequence[float]
    """A box around the label and its leader."""


def _taken(box: Sequence[float], anchor: Sequence[float], tip: Sequence[float]) -> _Taken:
    reach = min(box[0], anchor[0]), min(box[1], anchor[1]), max(box[2], anchor[0]), max(box[3], anchor[1])
    return _Taken(box, anchor, tip, reach)


def _as_taken(label: CurveLabel) -> _Taken:
    return _taken(label.box.tolist(), *label.leader.tolist())


def _touch(a: Sequence[float], b: Sequence[float]) -> bool:
    return a[0] < b[2] + _GAP and a[2] > b[0] - _GAP and a[1] < b[3] + _GAP and a[3] > b[1] - _GAP


def _strikes(leader: _Taken, box: Sequence[float]) -> bool:
    """Whether a leader enters a box."""
    enter, leave = 0.0, 1.0
    for axis in (0, 1):
        run = leader.tip[axis] - leader.anchor[axis] or _NO_RUN
        one, other = (box[axis] - leader.anchor[axis]) / run, (box[axis + 2] - leader.anchor[axis]) / run
        enter, leave = max(enter, min(one, other)), min(leave, max(one, other))
    return enter < leave


def _straddles(a: _Taken, b: _Taken) -> bool:
    """Whether the ends of b's leader lie on either side of the line of a's."""
    (x, y), run, rise = a.anchor, a.tip[0] - a.anchor[0], a.tip[1] - a.anchor[1]
    first, second = (run * (end[1] - y) - rise * (end[0] - x) for end in (b.anchor, b.tip))
    return first * second < 0


def _penalty(new: _Taken, placed: Sequence[_Taken]) -> float:
    total = 0.0
    for old in placed:
        if not _touch(new.reach, old.reach):
            continue
        if _touch(new.box, old.box):
            return math.inf
        if _strikes(new, old.box) or _strikes(old, new.box):
            total += _STRUCK
        if _straddles(new, old) and _straddles(old, new):
            total += _TANGLED
    return total


def _cheapest(options: _Options, placed: Sequence[_Taken], under: float) -> tuple[CurveLabel | None, float]:
    """The best place beside the labels already placed, and its cost, if that is `under` the given one."""
    best, anchor = None, options.anchor.tolist()
    for i, cost in enumerate(options.cost.tolist()):
        if cost >= under:
            break
        cost += _penalty(_taken(options.boxes[i].tolist(), anchor, options.tips[i].tolist()), placed)
        if cost < under:
            best, under = i, cost
    if best is None:
        return None, math.inf
    return CurveLabel(options.text, options.boxes[best], np.array([anchor, options.tips[best]]), options.upright), under


def _shared(requests: Sequence[Request], end: int, within: float = _ONE_POINT) -> Array:
    """Whether each curve meets another at this end."""
    ends = np.array([request.ends[end] for request in requests])
    return (np.linalg.norm(ends[:, None] - ends, axis=-1) < within).sum(axis=1) > 1


@cache
def _fan(reaches: tuple[float, ...]) -> tuple[Array, Array]:
    """Every turn with every reach."""
    turn, reach = np.meshgrid(_TURNS, reaches)
    return turn.ravel(), reach.ravel()


class Placer:
    def __init__(self, frame: Sequence[float], curves: Iterable[Array]) -> None:
        self.frame = np.array(frame)
        self._placed: list[_Taken] = []
        self._ink = np.zeros((int(2 * frame[2]) + 2, int(2 * frame[3]) + 2), bool)
        self._last = np.array(self._ink.shape) - 1
        for curve in curves:
            distance = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(curve, axis=0).T))])
            at = np.append(np.arange(0, distance[-1], 0.4), distance[-1])
            self._ink[self._cell(np.column_stack([np.interp(at, distance, axis) for axis in curve.T]))] = True
        self._sums = self._ink.cumsum(axis=0, dtype=np.int32).cumsum(axis=1, dtype=np.int32)

    def _cell(self, points: Array) -> tuple[Array, Array]:
        cells = np.minimum(np.maximum((2 * points).astype(int), 0), self._last)
        return cells[..., 0], cells[..., 1]

    def _covered(self, boxes: Array) -> Array:
        """How much of the curves lies in or beside each box."""
        (x0, y0), (x1, y1) = self._cell(boxes[..., :2] - 1.0), self._cell(boxes[..., 2:] + 0.5)
        return self._sums[x1, y1] - self._sums[x0, y1] - self._sums[x1, y0] + self._sums[x0, y0]

    def _inside(self, boxes: Array) -> Array:
        left, top, right, bottom = self.frame + (_GAP, _GAP, -_GAP, -_GAP)
        return (boxes[..., 0] > left) & (boxes[..., 1] > top) & (boxes[..., 2] < right) & (boxes[..., 3] < bottom)

    def is_free(self, box: Array) -> bool:
        """Whether a box is inside the frame, and clear of every curve, label and leader."""
        corners = box.tolist()
        clashes = _penalty(_taken(corners, corners[:2], corners[:2]), self._placed)
        return bool(self._inside(box) and not self._covered(box) and not clashes)

    def reserve(self, box: Array) -> None:
        """Keep later labels out of a box."""
        corners = box.tolist()
        self._placed.append(_taken(corners, corners[:2], corners[:2]))

    def keep(self, labels: Iterable[CurveLabel]) -> None:
        """Keep later labels clear of these, and of their leaders."""
        self._placed += map(_as_taken, labels)

    def _options(
        self, requests: Sequence[Request], font: Font, *, end: int, upright: bool, reaches: tuple[float, ...]
    ) -> list[_Options]:
        """The arrays here are shaped requests by places."""
        halves = np.array([(width(request.text, font) / 2 + 0.35, font.cap_height / 2 + 0.45) for request in requests])
        half = halves[:, None, ::-1] if upright else halves[:, None]
        anchors = np.array([request.ends[end] for request in requests])
        outward = np.array([request.outward[end] for request in requests])
        turn, reach = _fan(reaches)
        angle = np.arctan2(outward[:, 1:], outward[:, :1]) + np.radians(turn)
        way = np.stack([np.cos(angle), np.sin(angle)], axis=-1)
        leaders = way * reach[:, None]
        tips = anchors[:, None] + leaders
        # The leader meets the label at its end, unless it arrives nearly square to the text.
        pull = way * ((1.0, 3.0) if upright else (3.0, 1.0))
        centres = tips + half * pull / np.maximum(np.abs(pull[..., :1]), np.abs(pull[..., 1:]))
        boxes = np.concatenate([centres - half, centres + half], axis=-1)
        covered = self._covered(boxes)
        along = anchors[:, None] + _ALONG[:, None, None] * leaders
        crossed = (self._ink[self._cell(along)] & (reach * _ALONG[:, None] > _OWN_CURVE)).sum(axis=0)
        cost = reach + np.abs(turn) / 20 + 3 * crossed + np.where(covered, 25 + covered / 3, 0)
        cost = np.where(self._inside(boxes), cost, np.inf)
        return [
            _Options(request.text, upright, anchors[i], boxes=boxes[i, order], tips=tips[i, order], cost=cost[i, order])
            for i, (request, order) in enumerate(zip(requests, cost.argsort(axis=1, kind="stable"), strict=True))
        ]

    def _spare(self, requests: Sequence[Request], font: Font, *, end: int, upright: bool) -> list[CurveLabel]:
        """Labels for those of the requests that have a clear place close to this end."""
        labels, placed = [], list(self._placed)
        for options in self._options(requests, font, end=end, upright=upright, reaches=_CLOSE):
            label, _ = _cheapest(options, placed, _CLEAR)
            if label:
                labels.append(label)
                placed.append(_as_taken(label))
        return labels

    def _in_turn(self, family: Sequence[_Options], under: float) -> tuple[list[CurveLabel], float]:
        """Each label takes its best place in turn. The cost is infinite once it is known not to be `under`."""
        labels, placed = [], list(self._placed)
        total = sum(float(options.cost[0]) for options in family)
        for options in family:
            if total >= under:
                return [], math.inf
            others = total - options.cost[0]
            label, cost = _cheapest(options, placed, under - others)
            total = others + cost
            if label:
                labels.append(label)
                placed.append(_as_taken(label))
        return labels, total

    def place_again(self, requests: Sequence[Request], font: Font, first: Sequence[CurveLabel]) -> list[CurveLabel]:
        """Label the other end of each curve too, where there is room and no doubt about the curve that is meant."""
        anchors = {label.text: label.leader[0] for label in first}
        end = 1 if all((anchors[request.text] == request.ends[0]).all() for request in requests) else 0
        return self.place_if_clear(requests, font, end)

    def place_if_clear(self, requests: Sequence[Request], font: Font, end: int) -> list[CurveLabel]:
        """A second label, at this end of each curve."""
        shared = _shared(requests, end, _CLEARLY_APART)
        wanted = [
            request
            for request, is_shared in zip(requests, shared, strict=True)
            if not is_shared and np.hypot(*(request.ends[1] - request.ends[0])) > _FAR_APART
        ]
        if not wanted:
            return []
        labels = self._spare(wanted, font, end=end, upright=False)
        if len(labels) < _MOST * len(wanted):
            labels = max(labels, self._spare(wanted, font, end=end, upright=True), key=len)
        self.keep(labels)
        return labels

    def place(self, requests: Sequence[Request], font: Font, first_end: int) -> list[CurveLabel]:
        """Label a family all at one end and all one way up: whichever choice is tidiest."""
        best: list[CurveLabel] | None = None
        least, doubtful = np.inf, [int(_shared(requests, end).sum()) for end in (0, 1)]
        doubtful = [count - min(doubtful) for count in doubtful]
        for reaches in (_NEAR, _NEAR + _FAR):
            for upright, end in product((False, True), (first_end, 1 - first_end)):
                bias = len(requests) * ((_UPRIGHT if upright else 0) + (0 if end == first_end else _OTHER_END))
                bias += _AMBIGUOUS * doubtful[end]
                if bias + len(requests) * _NEAR[0] >= least:
                    continue
                options = self._options(requests, font, end=end, upright=upright, reaches=reaches)
                for order in (options, options[::-1]):
                    labels, cost = self._in_turn(order, least - bias)
                    if bias + cost < least:
                        best, least = labels, bias + cost
            if best is not None and least <= 20 * len(requests):
                break
        if best is None:
            raise InputError(f"there is no room to label {len(requests)} curves on one chart: use a larger step")
        self.keep(best)
        return best
