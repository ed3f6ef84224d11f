"""Settle each row's inputs and method, with the options filling in what the sheet leaves open."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, SPECIAL, Case, State, given_only
from earthcharts.core.errors import InputError, warn
from earthcharts.spreadsheets.fields import ANGLES, DIMENSIONS, KINDS
from earthcharts.spreadsheets.row_roles import Role
from earthcharts.spreadsheets.table import CaseTable
from earthcharts.spreadsheets.values import STATES
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes, find_method, method_names

_FALLBACK = find_method(None, None)


class Defaults(NamedTuple):
    """Holds the options, with None for those not given. A row takes them where it has no column, or an empty cell."""

    state: str | None = None
    method: str | None = None
    seismic_kh: float | None = None
    seismic_kv: float | None = None
    ocr: float | None = None
    cohesion_ratio: float | None = None
    slope_height: float | None = None

    def as_values(self) -> dict[str, float]:
        """Return the options that are given, as a table would hold them."""
        given = given_only(**self._asdict())
        if self.state:
            given["state"] = STATES.index(State(self.state))
        if self.method:
            given["method"] = method_names().index(self.method)
        return given


def default_values() -> dict[str, float]:
    """Return the values that hold where neither the sheet nor an option gives one."""
    numbers = {known.column: known.default for known in INPUTS.values() if not known.is_angle}
    return {"state": STATES.index(_FALLBACK.state), "method": method_names().index(_FALLBACK.name), **numbers}


def _flag(name: str) -> str:
    return "--" + name.removeprefix("seismic_").replace("_", "-")


class Cases:
    """Holds the checked inputs of every row. A row that is found bad drops out of `usable`."""

    def __init__(self, table: CaseTable, defaults: Defaults) -> None:
        self.table, self.problems = table, dict(table.problems)
        self.usable = table.roles == Role.CASE
        self.usable[list(self.problems)] = False
        self.values = {name: table.column(name) for name in KINDS}
        surcharge, cohesion, water_depth = (self.values[name] for name in ("surcharge", "cohesion", "water_depth"))
        self.loaded = (surcharge > 0) | (cohesion > 0) | np.isfinite(water_depth)
        """The rows with a surcharge, cohesion or water, whose thrust is more than a coefficient gives."""
        self.flagged = flagged = defaults.as_values()
        """The inputs that an option supplies."""
        for name, usual in default_values().items():
            self._fill(name, flagged.get(name, usual), is_flagged=name in flagged)
        self.groups = list(self._by_method())
        """Each method, with its rows."""
        self._withdraw_special_options(flagged)
        for method, rows in self.groups:
            self._check_inputs(method, rows)
        self._check_dimensions()

    def refuse(self, rows: Array, name: str, text: str) -> None:
        """Mark the rows of a mask as bad. `name` is the input at fault."""
        for row in np.flatnonzero(rows & self.usable).tolist():
            self.problems[row] = f"{self.table.place_of(name, row)}: {text}"
        self.usable &= ~rows

    def case(self, rows: Array) -> Case:
        return Case(*(self.values[known.column][rows] for known in INPUTS.values()))

    def _fill(self, name: str, value: float, is_flagged: bool) -> None:
        if name not in self.table.values:
            self.values[name] = np.broadcast_to(float(value), self.table.size)
            return
        empty = np.isnan(self.values[name])
        count = np.count_nonzero(empty & self.usable)
        if is_flagged and not count:
            warn(f"{_flag(name)} has no effect: the sheet gives {name} for every row")
        elif name == "state" and count and not is_flagged:
            warn(f"{count:,} of the rows give no state, and are taken as {_FALLBACK.state}")
        self.values[name] = np.where(empty, value, self.values[name])

    def _by_method(self) -> Iterator[tuple[Method, Array]]:
        states, codes = self.values["state"], self.values["method"]
        used = np.array(codes)
        for state in np.unique(states[self.usable]):
            for code in np.unique(codes[self.usable & (states == state)]):
                rows = self.usable & (states == state) & (codes == code)
                try:
                    method = find_method(STATES[int(state)], method_names()[int(code)])
                except InputError as error:
                    self.refuse(rows, "method" if "method" in self.table.values else "state", str(error))
                    continue
                used[rows] = method_names().index(method.name)
                yield method, rows
        self.values["method"] = used

    def _withdraw_special_options(self, flagged: Mapping[str, float]) -> None:
        """Keep an option such as --ocr to the rows whose method takes it, and refuse it if there are none."""
        for name in flagged.keys() & SPECIAL:
            unable = [(method, rows) for method, rows in self.groups if name not in method.takes]
            if unable and len(unable) == len(self.groups):
                check_takes(unable[0][0], {name: flagged[name]})
            for _, rows in unable:
                from_option = rows & np.isnan(self.table.column(name))
                self.values[name] = np.where(from_option, INPUTS[name].default, self.values[name])

    def _check_inputs(self, method: Method, rows: Array) -> None:
        for name in ANGLES:
            empty = rows & np.isnan(self.values[name])
            if name in method.basic_inputs:
                self._refuse_empty(empty, name)
            elif empty.any():
                self.values[name] = np.where(empty, 0.0, self.values[name])
        for name, known in INPUTS.items():
            if name not in method.takes:
                used = rows & self.usable & (self.values[known.column] != known.default)
                try:
                    check_takes(method, {name: self.values[known.column][used]})
                except InputError as error:
                    self.refuse(used, known.column, str(error))

    def _refuse_empty(self, rows: Array, name: str) -> None:
        for block in self.table.blocks if rows.any() else ():
            if not block.layout.gives(name):
                for row in (block.rows.start + np.flatnonzero((rows & self.usable)[block.rows])).tolist():
                    self.problems[row], self.usable[row] = f"the header above it has no column for {name}", False
        self.refuse(rows, name, "it is empty")

    def _check_dimensions(self) -> None:
        """Refuse a row with only one of height and unit weight. A row with neither gets coefficients alone."""
        lacking = {name: np.isnan(self.values[name]) for name in DIMENSIONS}
        if all(name in self.table.values for name in DIMENSIONS):
            for name in DIMENSIONS:
                self.refuse(lacking[name] & (lacking["height"] != lacking["unit_weight"]), name, "it is empty")
        for name in DIMENSIONS:
            self.refuse(self.loaded & lacking[name], name, "a surcharge, cohesion or water needs it, for the forces")
