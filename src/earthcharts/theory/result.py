"""Hold results: as arrays inside the package, and for a caller in the form of the input (scalar, array or Series)."""

import sys
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, NamedTuple

import numpy as np
from numpy.typing import NDArray

from earthcharts.core.angles import Array
from earthcharts.theory.status import CAUTIONS, STATUSES

if TYPE_CHECKING:  # the defaults let a user write `Coefficients` alone; Python has them only from 3.13
    from typing_extensions import TypeVar

    Number = TypeVar("Number", default=Any)
    Flag = TypeVar("Flag", default=Any)
    Status = TypeVar("Status", default=Any)
    CautionName = TypeVar("CautionName", default=Any)
else:
    from typing import TypeVar

    Number, Flag, Status, CautionName = (TypeVar(name) for name in ("Number", "Flag", "Status", "CautionName"))
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Names = NDArray[np.object_]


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
    """K_H / K."""
    vertical: Array
    """K_V / K."""
    status: Array
    caution: Array = np.zeros((), np.int8)


class _Result(Generic[Flag, Status]):
    _status_names: Sequence[str] = tuple(name for name in STATUSES if name != "out_of_range")
    """What the codes mean. A result keeps its own list; this one serves those that version 0.1.0 pickled."""

    def __init__(self, status: Array, index: Any) -> None:
        self._status, self._status_names, self._index = status, STATUSES, index

    def _shaped(self, values: Array, name: str) -> Any:
        if self._index is not None:
            return sys.modules["pandas"].Series(values, index=self._index, name=name, dtype=values.dtype)
        return values.item() if values.ndim == 0 else values

    def _named(self, codes: Array, names: Sequence[str | None], name: str) -> Any:
        return self._shaped(np.asarray(np.array(names, dtype=object)[codes], dtype=object), name)

    @property
    def status(self) -> Status:
        """``"ok"``, or the reason that there is no value."""
        return self._named(self._status, self._status_names, "status")

    @property
    def ok(self) -> Flag:
        """True where there is a value. On large arrays this is much cheaper than `status`."""
        return self._shaped(np.asarray(self._status == 0), "ok")


class Coefficient(_Result[Flag, Status], Generic[Number, Flag, Status]):
    """One coefficient, `K`, with its `status`. K is NaN where the status is not ``"ok"``."""

    def __init__(self, value: Array, status: Array, index: Any = None) -> None:
        super().__init__(status, index)
        self._value = value

    @property
    def K(self) -> Number:
        return self._shaped(self._value, "K")

    def __repr__(self) -> str:
        return f"Coefficient(K={self.K!r}, status={self.status!r})"


class AtRestCoefficient(Coefficient[Number, Flag, Status]):
    """The coefficient of the whole thrust at rest, with its components."""

    def __init__(self, cells: Cells, index: Any = None) -> None:
        super().__init__(cells.K, cells.status, index)
        self._cells = cells

    @property
    def K_0(self) -> Number:
        """The same as `K`."""
        return self._shaped(self._value, "K_0")

    @property
    def K_H(self) -> Number:
        return self._shaped(self._cells.K_H, "K_H")

    @property
    def K_V(self) -> Number:
        """Positive downward on the wall."""
        return self._shaped(self._cells.K_V, "K_V")


class Coefficients(_Result[Flag, Status], Generic[Number, Flag, Status, CautionName]):
    """The coefficient of the whole thrust and of its components, with `status` and `caution`."""

    _find_cautions: Callable[[], Array] | None = None
    """A result that version 0.1.0 pickled has none of its own."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Restore a pickled result. Version 0.1.0 kept the extras under another name, or had none."""
        self.__dict__.update({"_extras": state.get("_further", {})} | state)

    def __init__(
        self,
        cells: Cells,
        symbol: str,
        index: Any = None,
        extras: dict[str, Array] | None = None,
        find_cautions: Callable[[], Array] | None = None,
    ) -> None:
        """`find_cautions` is called on first use, in place of `cells.caution`."""
        super().__init__(cells.status, index)
        self._cells, self._symbol, self._extras, self._find_cautions = cells, symbol, extras or {}, find_cautions

    def _whole(self, symbol: str) -> Number:
        if symbol != self._symbol:
            raise AttributeError(f"this result has {self._symbol}, not {symbol}; K gives any")
        return self.K

    @property
    def K(self) -> Number:
        """K_A, K_P or K_0, whichever the state gives."""
        return self._shaped(self._cells.K, self._symbol)

    @property
    def K_A(self) -> Number:
        return self._whole("K_A")

    @property
    def K_P(self) -> Number:
        return self._whole("K_P")

    @property
    def K_0(self) -> Number:
        return self._whole("K_0")

    @property
    def K_H(self) -> Number:
        return self._shaped(self._cells.K_H, "K_H")

    @property
    def K_V(self) -> Number:
        """Positive downward on the wall."""
        return self._shaped(self._cells.K_V, "K_V")

    @cached_property
    def _caution_codes(self) -> Array:
        return self._find_cautions() if self._find_cautions else self._cells.caution

    @property
    def caution(self) -> CautionName:
        """None, or the name of a reason that a value may be unsafe, such as ``"plane_surface_passive"``."""
        return self._named(self._caution_codes, CAUTIONS, "caution")

    @property
    def extras(self) -> dict[str, Any]:
        """What only some methods give, by name: Annex C's `K_q` and `K_c`, or a stress field's `discontinuity`."""
        return {name: self._shaped(values, name) for name, values in self._extras.items()}

    def __repr__(self) -> str:
        names = (self._symbol, "K_H", "K_V", "status", "caution")
        return f"Coefficients({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"
