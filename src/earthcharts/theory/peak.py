"""Maximise many functions of one variable at once, by repeated sampling."""

from collections.abc import Callable

import numpy as np

from earthcharts.core.angles import Array


def peak(
    curve: Callable[[Array], Array], low: Array, high: Array, rounds: int = 7, *, samples: int = 33
) -> tuple[Array, Array]:
    """Return where each curve is highest between `low` and `high`, ends included, and its value there.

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
