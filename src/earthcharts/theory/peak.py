"""The highest point of many curves at once."""

from collections.abc import Callable

import numpy as np

from earthcharts.core.angles import Array


def peak(
    curve: Callable[[Array], Array], low: Array, high: Array, rounds: int = 7, *, samples: int = 33
) -> tuple[Array, Array]:
    """Where each curve is highest between `low` and `high`, ends included, and its value there.

    `curve` takes points with one more axis than `low`. Each round narrows the interval (samples − 1) / 2 times.
    """
    shares = np.linspace(0, 1, samples)
    for _ in range(rounds):
        points = low[..., None] + (high - low)[..., None] * shares
        values = curve(points)
        values = np.where(np.isnan(values), -np.inf, values)
        around = np.clip(values.argmax(axis=-1)[..., None] + (-1, 0, 1), 0, samples - 1)
        low, best, high = np.moveaxis(np.take_along_axis(points, around, axis=-1), -1, 0)
    return best, values.max(axis=-1)


def highest_peak(
    curve: Callable[[Array], Array], scan: Array, *, peaks: int, rounds: int, samples: int
) -> tuple[Array, Array]:
    """As `peak`, for curves with several peaks or with jumps. Each row of `scan` has one curve's points, in order.

    The highest `peaks` of the scan are climbed, each side on its own, since a peak may be the edge of a jump.
    """
    values = curve(scan)
    values = np.where(np.isnan(values), -np.inf, values)
    tops = values.copy()
    tops[:, 1:][values[:, 1:] < values[:, :-1]] = -np.inf
    tops[:, :-1][values[:, :-1] < values[:, 1:]] = -np.inf
    best, rows = tops.argsort(axis=1)[:, -peaks:], np.arange(len(scan))
    low = scan[rows[:, None], np.hstack([np.maximum(best - 1, 0), best])]
    high = scan[rows[:, None], np.hstack([best, np.minimum(best + 1, scan.shape[1] - 1)])]
    points, values = peak(curve, low, high, rounds, samples=samples)
    return points[rows, values.argmax(axis=1)], values.max(axis=1)
