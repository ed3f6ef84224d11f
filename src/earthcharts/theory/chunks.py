"""Work on large arrays a block at a time, and in few passes."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from earthcharts.core.angles import Array

Block = tuple[Any, ...]
"""A slice for each axis."""


def blocks(shape: tuple[int, ...], limit: int) -> Iterator[Block]:
    """Yield slices that cover `shape` in row order, of even size and at most `limit` cells each."""
    if math.prod(shape) <= limit:
        yield (slice(None),) * len(shape)
        return
    axis = next(i for i in range(len(shape)) if math.prod(shape[i + 1 :]) <= limit)
    count = math.ceil(shape[axis] / (limit // math.prod(shape[axis + 1 :])))
    step = math.ceil(shape[axis] / count)
    rest = (slice(None),) * (len(shape) - axis - 1)
    for outer in product(*map(range, shape[:axis])):
        for start in range(0, shape[axis], step):
            yield (*(slice(i, i + 1) for i in outer), slice(start, start + step), *rest)


def take(array: Array, block: Block) -> Array:
    """Return the part of a broadcastable array that a block needs, without expanding it."""
    own = block[len(block) - array.ndim :]
    cuts: Block = tuple(cut if size > 1 else slice(None) for cut, size in zip(own, array.shape, strict=True))
    return array[(*cuts, ...)]


def sum_of_products(rows: Sequence[Array], columns: Sequence[Array], out: Array) -> Array:
    """Compute Σ rows[i] · columns[i], broadcast into `out`.

    On a grid, rows do not vary along the last axis nor columns along the one before. The sum is then a matrix product,
    which takes a single pass over the cells.
    """
    on_grid = all(x.ndim > 1 and x.shape[axis] == 1 for group, axis in ((rows, -1), (columns, -2)) for x in group)
    if on_grid:
        left, right = np.concatenate(np.broadcast_arrays(*rows), -1), np.concatenate(np.broadcast_arrays(*columns), -2)
        return np.matmul(left, right, out=out)
    np.multiply(rows[0], columns[0], out=out)
    for row, column in zip(rows[1:], columns[1:], strict=True):
        out += row * column
    return out


def exceeds(values: Array, limits: Array) -> Array:
    """Return values > limits.

    If `values` is a grid's last axis, each line of the result is one of a few patterns, and is copied whole.
    """
    line = values.ravel()
    if not (
        1 < line.size <= 512 and limits.ndim >= values.ndim and (values.shape[-1], limits.shape[-1]) == (line.size, 1)
    ):
        return np.asarray(values > limits)
    rising = np.sort(line)
    patterns = line >= np.append(rising, np.nan)[:, None]
    return patterns.take(np.searchsorted(rising, limits[..., 0], "right"), axis=0)
