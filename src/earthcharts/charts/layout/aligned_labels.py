"""This module labels curves that end side by side, in one row or column and in the order of the curves."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from earthcharts.charts.layout.labels import CurveLabel, LabelPlacer
from earthcharts.core.angles import Array
from earthcharts.pages.style import Font, width

LEFT, RIGHT, UP, DOWN = (-1, 0), (1, 0), (0, -1), (0, 1)
"""Unit directions on the page, where y increases downward."""
_LEADER_LENGTHS = (2.2, 3.8)
"""The length of a leader line in millimetres: if all labels are level with their curves, and if they fan out."""
_LEVEL_OFFSET, _MAX_OFFSET = 1.0, 7.0
"""The sideways offset of a label, in millimetres, that still counts as level, and the largest that is allowed."""
_COINCIDENT = 0.5
"""Curve ends that are closer than this many millimetres cannot be told apart."""
_PADDING = (np.array([0.9, 0.45]), np.array([0.35, 0.45]))
"""The white margin around a label in a row, and in a column. In a row, a stub of the grid could look like a minus
sign."""
_GAP = (0.0, 0.5)


class CurveEnd(NamedTuple):
    """One end of a curve that is to be labelled, at a position on the page in millimetres."""

    curve: int
    side: int
    """0 at the start of the curve, and 1 at its end."""
    text: str
    at: Array
    direction: tuple[int, int]
    """The direction from the end of the curve to its label."""


def spread(targets: Array, sizes: Array) -> Array:
    """Return centres for items of the given sizes along a line: in order, without overlap, and near their `targets`."""
    packed = np.cumsum(sizes) - sizes / 2
    clusters: list[list[float]] = []
    for shift in targets - packed:
        clusters.append([shift])
        while len(clusters) > 1 and np.mean(clusters[-2]) > np.mean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    return np.asarray(packed + [np.mean(cluster) for cluster in clusters for _ in cluster])


def _aligned_labels(ends: Sequence[CurveEnd], texts: list[str], font: Font) -> tuple[list[CurveLabel], float]:
    """Return labels in one row or column for these ends, and the largest sideways offset in millimetres."""
    direction = np.array(ends[0].direction)
    along = 1 if direction[0] else 0
    anchors = np.array([end.at for end in ends])
    half_sizes = np.array([(width(text, font), font.cap_height) for text in texts]) / 2 + _PADDING[along]
    tips = anchors.copy()
    tips[:, along] = spread(anchors[:, along], 2 * half_sizes[:, along] + _GAP[along])
    offset = float(np.abs(tips - anchors).max())
    tips += direction * (_LEADER_LENGTHS[0] if offset <= _LEVEL_OFFSET else _LEADER_LENGTHS[1])
    centres = tips + direction * half_sizes
    labels = [
        CurveLabel(text, np.concatenate([centre - half, centre + half]), np.array([anchor, tip]), upright=False)
        for text, centre, half, anchor, tip in zip(texts, centres, half_sizes, anchors, tips, strict=True)
    ]
    return labels, offset


def _label_group(ends: list[CurveEnd], font: Font) -> list[tuple[CurveEnd, CurveLabel]]:
    """Label a group of ends that lie on one line, or return [] if the labels would be too far from their curves.

    In a crowded row, "ω = 0.4φ" is shortened to "0.4φ". Ends that cannot be told apart get no label.
    """
    ends = [end for end in ends if sum(np.hypot(*(end.at - other.at)) < _COINCIDENT for other in ends) == 1]
    ends.sort(key=lambda end: end.at.sum())
    if not ends:
        return []
    labels, offset = _aligned_labels(ends, [end.text for end in ends], font)
    if ends[0].direction in (UP, DOWN) and offset > _LEVEL_OFFSET:
        labels, offset = _aligned_labels(ends, [end.text.rpartition(" = ")[2] for end in ends], font)
    return list(zip(ends, labels, strict=True)) if offset <= _MAX_OFFSET else []


def place_aligned(placer: LabelPlacer, ends: list[CurveEnd], font: Font) -> list[tuple[CurveEnd, CurveLabel]]:
    """Place labels in rows and columns beside the curve ends that have room, and return each end with its label."""
    groups: dict[tuple[tuple[int, int], float], list[CurveEnd]] = defaultdict(list)
    for end in ends:
        groups[end.direction, round(float(end.at @ end.direction), 1)].append(end)
    placed = []
    for group in groups.values():
        free = [(end, label) for end, label in _label_group(group, font) if placer.is_free(label.box)]
        placer.keep(label for _, label in free)
        placed += free
    return placed
