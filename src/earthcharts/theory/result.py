"""Results, in the same form as the input: scalars, arrays or Series."""

import sys
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.status import CAUTIONS, STATUSES


class Cells(NamedTuple):
    """Coefficients as the rest of the package sees them: arrays of one shape, with statuses as codes."""

    K: Array
    K_H: Array
    K_V: Array
    status: Array
    caution: Array

    @classmethod
    def empty(cls, shape: tuple[int, ...]) -> "Cells":
        return cls(*(np.empty(shape, kind) for kind in (float, float, float, np.int8, np.int8)))


class Solution(NamedTuple):
    """What a method returns. The arrays need only broadcast together; K is NaN where the status is not OK."""

    K: Array
    horizontal: Array
    vertical: Array
    status: Array
    caution: Array = np.zeros((), np.int8)


class _Result:
    def __init__(self, status: Array, index: Any) -> None:
        self._status, self._index = status, index

    def _shaped(self, values: Array, name: str) -> Any:
        if self._index is not None:
            return sys.modules["pandas"].Series(values, index=self._index, name=name, dtype=values.dtype)
        return values.item() if values.ndim == 0 else values

    def _words(self, codes: Array, words: Sequence[str | None], name: str) -> Any:
        return self._shaped(np.asarray(np.array(words, dtype=object)[codes], dtype=object), name)

    @property
    def status(self) -> Any:
        """``"ok"``, or the reason that there is no value."""
        return self._words(self._status, STATUSES, "status")

    @property
    def ok(self) -> Any:
        """True where there is a value. On large arrays this is much cheaper than `status`."""
        return self._shaped(np.asarray(self._status == 0), "ok")


class Coefficient(_Result):
    """One coefficient, `K`, with its `status`. K is NaN where the status is not ``"ok"``."""

    def __init__(self, value: Array, status: Array, index: Any = None) -> None:
        super().__init__(status, index)
        self._value = value

    @property
    def K(self) -> Any:
        return self._shaped(self._value, "K")

    def __repr__(self) -> str:
        return f"Coefficient(K={self.K!r}, status={self.status!r})"


class Coefficients(_Result):
    """The coefficient of the whole thrust and of its components, with `status` and `caution`."""

    def __init__(self, cells: Cells, symbol: str, index: Any = None, further: dict[str, Array] | None = None) -> None:
        super().__init__(cells.status, index)
        self._cells, self._symbol, self._further = cells, symbol, further or {}

    def _whole(self, symbol: str) -> Any:
        if symbol != self._symbol:
            raise AttributeError(f"this result has {self._symbol}, not {symbol}; K gives any")
        return self.K

    @property
    def K(self) -> Any:
        """K_A, K_P or K_0, whichever the state gives."""
        return self._shaped(self._cells.K, self._symbol)

    @property
    def K_A(self) -> Any:
        return self._whole("K_A")

    @property
    def K_P(self) -> Any:
        return self._whole("K_P")

    @property
    def K_0(self) -> Any:
        return self._whole("K_0")

    @property
    def K_H(self) -> Any:
        return self._shaped(self._cells.K_H, "K_H")

    @property
    def K_V(self) -> Any:
        """Positive downward on the wall."""
        return self._shaped(self._cells.K_V, "K_V")

    @property
    def caution(self) -> Any:
        """None, ``"second_slip_plane"``, ``"plane_surface_passive"`` or ``"plane_surface_active"``."""
        return self._words(self._cells.caution, CAUTIONS, "caution")

    @property
    def extras(self) -> dict[str, Any]:
        """What only some methods give, by name: Annex C's `K_q` and `K_c`, or a stress field's `discontinuity`."""
        return {name: self._shaped(values, name) for name, values in self._further.items()}

    def __repr__(self) -> str:
        names = (self._symbol, "K_H", "K_V", "status", "caution")
        return f"Coefficients({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"
