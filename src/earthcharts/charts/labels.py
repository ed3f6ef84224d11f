"""Placing curve labels so that none touches another or leaves the frame, and as few as possible cover a curve."""

from collections.abc import Iterable, Sequence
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
_UPRIGHT, _OTHER_END = 3.0, 0.8
"""What each is worth avoiding, in millimetres of leader."""
_ALONG = np.linspace(0.15, 1, 8)[:, None]


class Request(NamedTuple):
    text: str
    ends: tuple[Array, Array]
    """The curve's two ends."""
    outward: tuple[Array, Array]
    """The direction in which it leaves each."""


class Label(NamedTuple):
    text: str
    box: Array
    """Left, top, right, bottom."""
    leader: Array
    upright: bool


class _Options(NamedTuple):
    boxes: Array
    anchor: Array
    tips: Array
    cost: Array


def _crossings(starts: Array, ends: Array, boxes: Array) -> Array:
    """Whether each segment enters each box, shaped segments by boxes."""
    run = (ends - starts)[:, None]
    run = np.where(run == 0, _NO_RUN, run)
    one, other = (boxes[:, :2] - starts[:, None]) / run, (boxes[:, 2:] - starts[:, None]) / run
    enter, leave = np.minimum(one, other).max(axis=-1), np.maximum(one, other).min(axis=-1)
    return (enter < leave) & (enter < 1) & (leave > 0)


def _side(a: Array, b: Array, point: Array) -> Array:
    return (b - a)[..., 0] * (point - a)[..., 1] - (b - a)[..., 1] * (point - a)[..., 0]


class Placer:
    def __init__(self, frame: Sequence[float], curves: Iterable[Array]) -> None:
        self.frame = np.array(frame)
        self.placed: list[Label] = []
        self._ink = np.zeros((int(2 * frame[2]) + 2, int(2 * frame[3]) + 2), bool)
        for curve in curves:
            distance = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(curve, axis=0).T))])
            at = np.append(np.arange(0, distance[-1], 0.4), distance[-1])
            self._ink[self._cell(np.column_stack([np.interp(at, distance, axis) for axis in curve.T]))] = True
        self._sums = self._ink.cumsum(axis=0, dtype=np.int32).cumsum(axis=1)

    def _cell(self, points: Array) -> tuple[Array, Array]:
        cells = np.clip((2 * points).astype(int), 0, np.array(self._ink.shape) - 1)
        return cells[..., 0], cells[..., 1]

    def _covered(self, boxes: Array) -> Array:
        """How much of the curves lies in or beside each box."""
        (x0, y0), (x1, y1) = self._cell(boxes[:, :2] - 1.0), self._cell(boxes[:, 2:] + 0.5)
        return self._sums[x1, y1] - self._sums[x0, y1] - self._sums[x1, y0] + self._sums[x0, y0]

    def _inside(self, boxes: Array) -> Array:
        return ((boxes[:, :2] > self.frame[:2] + _GAP) & (boxes[:, 2:] < self.frame[2:] - _GAP)).all(axis=1)

    def is_free(self, box: Array) -> bool:
        """Whether a box is inside the frame, and clear of every curve, label and leader."""
        options = _Options(box[None], box[:2], box[None, :2], np.zeros(1))
        return bool(
            self._inside(box[None])[0] and not self._covered(box[None])[0] + self._costs(options, self.placed)[0]
        )

    def _options(self, request: Request, font: Font, end: int, *, upright: bool, reaches: Sequence[float]) -> _Options:
        half = np.array([width(request.text, font) / 2 + 0.35, font.cap_height / 2 + 0.45])[:: -1 if upright else 1]
        turn, reach = (x.ravel() for x in np.meshgrid(_TURNS, reaches))
        angle = np.arctan2(*request.outward[end][::-1]) + np.radians(turn)
        way = np.column_stack([np.cos(angle), np.sin(angle)])
        anchor = request.ends[end]
        tips = anchor + way * reach[:, None]
        # The leader meets the label at its end, unless it arrives nearly square to the text.
        pull = way * ((1.0, 3.0) if upright else (3.0, 1.0))
        centres = tips + half * pull / np.abs(pull).max(axis=1, keepdims=True)
        boxes = np.hstack([centres - half, centres + half])
        covered, inside = self._covered(boxes), self._inside(boxes)
        along = anchor + (tips - anchor)[:, None] * _ALONG
        crossed = (self._ink[self._cell(along)] & (reach[:, None] * _ALONG.T > 1.2)).sum(axis=1)
        cost = reach + np.abs(turn) / 20 + 3 * crossed + np.where(covered, 25 + covered / 3, 0)
        return _Options(boxes[inside], anchor, tips[inside], cost[inside])

    @staticmethod
    def _costs(options: _Options, placed: Sequence[Label]) -> Array:
        if not placed:
            return options.cost
        boxes, leaders = np.array([label.box for label in placed]), np.array([label.leader for label in placed])
        new, anchors = options.boxes[:, None], np.broadcast_to(options.anchor, options.tips.shape)
        touching = ((new[..., :2] < boxes[:, 2:] + _GAP) & (new[..., 2:] > boxes[:, :2] - _GAP)).all(axis=-1)
        struck = _crossings(anchors, options.tips, boxes) | _crossings(leaders[:, 0], leaders[:, 1], options.boxes).T
        a, b, c, d = options.anchor, options.tips[:, None], leaders[:, 0], leaders[:, 1]
        tangled = (_side(a, b, c) * _side(a, b, d) < 0) & (_side(c, d, a) * _side(c, d, b) < 0)
        return np.where(touching.any(axis=1), np.inf, options.cost + 60 * struck.sum(axis=1) + 25 * tangled.sum(axis=1))

    def place(self, requests: Sequence[Request], font: Font, first_end: int) -> list[Label]:
        """Label a family all at one end and all one way up: whichever choice is tidiest."""
        best: list[Label] | None = None
        least = np.inf
        for reaches in (_NEAR, _NEAR + _FAR):
            for upright, end in product((False, True), (first_end, 1 - first_end)):
                bias = len(requests) * ((_UPRIGHT if upright else 0) + (0 if end == first_end else _OTHER_END))
                if bias + len(requests) * _NEAR[0] >= least:
                    continue
                options = [(r.text, self._options(r, font, end, upright=upright, reaches=reaches)) for r in requests]
                for order in (options, options[::-1]):
                    labels: list[Label] = []
                    total = bias + sum(choices.cost.min(initial=np.inf) for _, choices in order)
                    for text, choices in order:
                        if total >= least:
                            break
                        costs = self._costs(choices, self.placed + labels)
                        i = costs.argmin()
                        total += costs[i] - choices.cost.min()
                        labels.append(
                            Label(text, choices.boxes[i], np.array([choices.anchor, choices.tips[i]]), upright)
                        )
                    if total < least:
                        best, least = labels, total
            if best is not None and least <= 20 * len(requests):
                break
        if best is None:
            raise InputError(f"there is no room to label {len(requests)} curves on one chart: use a larger step")
        self.placed += best
        return best
