"""Large arrays, a piece at a time and in few passes."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from .angles import Array

Block = tuple[Any, ...]
"""A slice for each axis."""


def blocks(shape: tuple[int, ...], limit: int) -> Iterator[Block]:
    """Slices that cover `shape` in row order, each of at most `limit` cells."""
    if math.prod(shape) <= limit:
        yield (slice(None),) * len(shape)
        return
    axis = next(i for i in range(len(shape)) if math.prod(shape[i + 1 :]) <= limit)
    step = limit // math.prod(shape[axis + 1 :])
    rest = (slice(None),) * (len(shape) - axis - 1)
    for outer in product(*map(range, shape[:axis])):
        for start in range(0, shape[axis], step):
            yield (*(slice(i, i + 1) for i in outer), slice(start, start + step), *rest)


def take(array: Array, block: Block) -> Array:
    """The part of a broadcastable array that a block needs, still unexpanded."""
    own = block[len(block) - array.ndim :]
    cuts: Block = tuple(cut if size > 1 else slice(None) for cut, size in zip(own, array.shape, strict=True))
    return array[(*cuts, ...)]


def sum_of_products(rows: Sequence[Array], columns: Sequence[Array], out: Array) -> Array:
    """rows[0] · columns[0] + rows[1] · columns[1], broadcast into `out`.

    On a grid, rows do not vary along the last axis nor columns along the one before. The sum is then a matrix product,
    which takes one pass over the cells in place of three.
    """
    on_grid = all(x.ndim > 1 and x.shape[axis] == 1 for group, axis in ((rows, -1), (columns, -2)) for x in group)
    if on_grid:
        left, right = np.concatenate(np.broadcast_arrays(*rows), -1), np.concatenate(np.broadcast_arrays(*columns), -2)
        return np.matmul(left, right, out=out)
    return np.add(rows[0] * columns[0], rows[1] * columns[1], out=out)
