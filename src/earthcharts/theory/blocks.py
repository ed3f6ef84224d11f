"""Cutting an N-dimensional array into consecutive pieces."""

import math
from collections.abc import Iterator
from itertools import product

from .angles import Array

Block = tuple[slice, ...]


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
    return array[(*(cut if size > 1 else slice(None) for cut, size in zip(own, array.shape, strict=True)), ...)]
