"""Build a user's own table: any coefficient of any method, with any inputs on its rows and columns."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
from pydantic import BeforeValidator, Field

from earthcharts.core.case import INPUTS, SPECIAL, Case, State, input_named
from earthcharts.core.errors import InputError, NoSolutionError
from earthcharts.core.input_warnings import warn_of_angles
from earthcharts.core.terms import Term
from earthcharts.core.units import degrees
from earthcharts.files.toml import Lowercase, Table
from earthcharts.tables.headings import in_degrees, make_axis, with_unit
from earthcharts.tables.layout import clean_text
from earthcharts.tables.mesh import CaseMesh, build_mesh
from earthcharts.tables.spec import INPUT_DECIMALS, Footnote, TableSpec, TableValues, method_footnotes
from earthcharts.theory.evaluate import evaluate, extras_and_notes
from earthcharts.theory.method import Method
from earthcharts.theory.reasons import reason
from earthcharts.theory.registry import check_takes, find_method
from earthcharts.theory.result import Cells
from earthcharts.theory.status import CAUTIONS, OK, STATUSES
from earthcharts.theory.thrust import LEAST_FRICTION, wall_friction_of

if TYPE_CHECKING:
    import pyarrow

MAX_ROW_INPUTS, MAX_DECIMALS = 3, 8
_COMPONENTS = {"K_H": "horizontal coefficient", "K_V": "vertical coefficient"}
_Names = Annotated[list[str], BeforeValidator(lambda x: x.split(",") if isinstance(x, str) else x)]


class OwnTableEntry(Table):
    """One table in a book file. The keys are the flags of `earthcharts table`."""

    title: str = Field("", max_length=200)
    rows: _Names
    columns: _Names
    value: str = "K"
    decimals: int | None = None
    state: Annotated[str, Lowercase] | None = None
    method: Annotated[str, Lowercase] | None = None
    phi: Any
    alpha: Any = None
    omega: Any = None
    delta: Any = None
    kh: Any = None
    kv: Any = None
    ocr: Any = None
    cohesion_ratio: Any = None
    slope_height: Any = None


@dataclass(frozen=True, eq=False, kw_only=True)
class OwnTable(TableSpec):
    """A table whose method, coefficient, rows and columns the user chose."""

    theory: Method
    coefficient: str
    """The method's symbol, K_H or K_V."""
    mesh: CaseMesh

    @cached_property
    def _cells(self) -> Cells:
        return evaluate(self.theory, self.mesh.case)

    @cached_property
    def _further(self) -> dict[str, np.ndarray]:
        return extras_and_notes(self.theory, self.mesh.case, self._cells.status)

    @property
    def _cautions(self) -> np.ndarray:
        return np.array(CAUTIONS, dtype=object)[self._cells.caution]

    def _compute(self) -> TableValues:
        cells, case = self._cells, self.mesh.case
        reasons = self._reasons()
        if not (cells.status == OK).any():
            raise NoSolutionError(f"no cell of this table has a value. {' '.join(found.text for found in reasons)}")
        stored = [name for name in INPUTS if name not in SPECIAL or name in self.mesh.headings]
        return TableValues(
            inputs={INPUTS[name].column: getattr(case, name).round(INPUT_DECIMALS) + 0.0 for name in stored},
            value={self.theory.symbol: cells.K, "K_H": cells.K_H, "K_V": cells.K_V}[self.coefficient] + 0.0,
            status=cells.status,
            places=self.mesh.places,
            footnotes=method_footnotes(self.theory, self._cautions, self._further),
            remarks=self._friction_relied_on(),
            reasons=reasons,
        )

    def _reasons(self) -> list[Footnote]:
        """Return each distinct reason for a missing value, with the cells that it explains."""
        status = self._cells.status
        cases = np.column_stack(self.mesh.case)
        masks: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(status.shape, bool))
        for code in sorted(set(status) - {OK}):
            for i in np.flatnonzero(status == code).tolist():
                masks[_reason(self.state, Case(*cases[i].tolist()), STATUSES[code])][i] = True
        return [Footnote(text, mask, is_caution=False) for text, mask in masks.items()]

    def _friction_relied_on(self) -> list[str]:
        if self.theory.takes_delta:
            return []
        cells = self._cells
        needed = np.nanmax(wall_friction_of(self.state, self.mesh.case.alpha, cells.K_H, cells.K_V))
        if needed <= LEAST_FRICTION:
            return []
        return [
            "The method sets the direction of the thrust. These values rely on a wall friction of up to "
            f"{degrees(round(float(needed), 1))}."
        ]

    def long_form(self) -> "pyarrow.Table":
        import pyarrow as pa

        from earthcharts.sweep.store import as_table, result_columns

        cells = self.computed
        columns = result_columns(cells.inputs, {"value": cells.value}, cells.status)
        columns["caution"] = pa.array(self._cautions, pa.string())
        facts = {"coefficient": self.coefficient, "state": self.state, "method": self.theory.name}
        columns |= {name: pa.repeat(fact, cells.value.size) for name, fact in facts.items()}
        columns |= {note.name: pa.array(self._further[note.name]) for note in self.theory.notes}
        return as_table(columns, kind="table", table=self.number, title=self.title, **facts)


def _reason(state: State, case: Case, status: str) -> str:
    """Return why a case has no solution, as `lookup` words it.

    The largest k_h of an endless slope of sand is left out, since it differs from cell to cell.
    """
    return reason(state, case, status, with_limit=False)


def _axes(entry: OwnTableEntry) -> list[str]:
    """Return the names of the inputs on the rows, and then that on the columns."""
    if not 1 <= len(entry.rows) <= MAX_ROW_INPUTS:
        raise InputError(f"rows takes 1 to {MAX_ROW_INPUTS} inputs, such as phi or phi,omega, not {len(entry.rows)}")
    if len(entry.columns) != 1:
        raise InputError(f"columns takes one input, not {len(entry.columns)}: put any others in the rows")
    axes = [*(input_named(word, "rows") for word in entry.rows), input_named(entry.columns[0], "columns")]
    for name in axes:
        if axes.count(name) > 1:
            raise InputError(f"{name} is named twice in the rows and columns: each input can head only one")
        if getattr(entry, name) is None:
            raise InputError(f"{name} heads rows or columns, but has no values: give it a range, or a list")
    return axes


def _coefficient(method: Method, typed: str) -> str:
    symbol = typed.strip().upper()
    if symbol in ("K", method.symbol):
        return method.symbol
    if symbol not in _COMPONENTS:
        raise InputError(f"value must be K, K_H or K_V in the {method.state} state, not '{typed:.40}'")
    return symbol


def _decimals(method: Method, typed: int | None) -> int:
    """Return the decimals to print. As in the textbook, passive values are larger and get one fewer by default."""
    if typed is None:
        return 3 if method.state.is_passive else 4
    if not 1 <= typed <= MAX_DECIMALS:
        raise InputError(f"decimals must be from 1 to {MAX_DECIMALS}, not {typed}")
    return typed


def _describe_fixed_inputs(mesh: CaseMesh, axes: Sequence[str], method: Method) -> str:
    """List the inputs that are on no axis: those given, and the defaults that a reader could wonder about."""
    parts = []
    for name, known in INPUTS.items():
        if name in axes:
            continue
        if name in mesh.headings:
            parts.append(f"{known.symbol} = {with_unit(name, mesh.headings[name][0])}")
        elif name == "slope_height" and name in method.takes:
            parts.append("a slope without end")
        elif name in method.takes or name not in (*SPECIAL, "delta"):
            parts.append(f"{known.symbol} = {degrees(known.default) if known.is_angle else f'{known.default:g}'}")
    return ", ".join(parts).replace("-", "−")


def _component_equation(method: Method, coefficient: str) -> list[str]:
    """Return a note on how K_H or K_V follows from the whole coefficient, if δ sets the thrust's direction."""
    if coefficient not in _COMPONENTS or not method.takes_delta:
        return []
    function = "cos" if coefficient == "K_H" else "sin"
    angle = "α − δ" if method.state.is_passive else "α + δ"
    return [f"{coefficient} = {method.symbol} {function}({angle})."]


def _describe_thrust(method: Method, coefficient: str, seismic: bool) -> str:
    scale = "½γH² (1 − k_v)" if seismic else "½γH²"
    if coefficient == "K_H":
        return f"The horizontal thrust is {scale} K_H."
    if coefficient == "K_V":
        return f"The vertical thrust is {scale} K_V, positive downward on the wall."
    direction = ", at δ to the normal of the back face" if method.takes_delta else ""
    return f"The thrust is {scale} {coefficient}{direction}."


def _notes(method: Method, mesh: CaseMesh) -> list[str]:
    notes = [
        f"{INPUTS[name].symbol}: "
        + ", ".join(f"{x.text.replace('-', '−')} is {in_degrees(x)}" for x in gradients)
        + "."
        for name, values in mesh.headings.items()
        if (gradients := [heading for heading in values if heading.is_gradient])
    ]
    if method.height_of_action or (not method.state.is_passive and mesh.case.kh.any()):
        notes.append("The thrust need not act at H/3: earthcharts lookup gives its height.")
    if mesh.case.kv.any():
        notes.append("A positive k_v lightens the soil. The ground shakes both up and down, so check both signs.")
    return notes


def own_table(entry: OwnTableEntry, number: str = "") -> OwnTable:
    """Check an entry and lay out its grid. Nothing is solved until the table is set or written."""
    method, axes = find_method(entry.state, entry.method), _axes(entry)
    coefficient = _coefficient(method, entry.value)
    mesh = build_mesh(method, axes, {name: getattr(entry, name) for name in INPUTS if getattr(entry, name) is not None})
    check_takes(method, mesh.case._asdict())
    deltas = [heading.term for heading in mesh.headings.get("delta", [])] or [Term(0.0)]
    warn_of_angles(method.state, mesh.case.phi, Term(*np.array(deltas).T))

    seismic = bool(mesh.case.kh.any() or mesh.case.kv.any())
    equation, theory = method.equation_for(seismic), method.describe(seismic)
    typed_title = clean_text(entry.title)
    subject = f"{theory}: {coefficient}" if typed_title else coefficient
    *rows, columns = (make_axis(name, mesh.headings[name]) for name in axes)
    return OwnTable(
        number=number,
        title=typed_title or f"{theory}, {_COMPONENTS.get(coefficient, 'coefficient')} {coefficient}",
        title_is_typed=bool(typed_title),
        state=method.state,
        rows=rows,
        columns=columns,
        decimals=_decimals(method, entry.decimals),
        method=f"{subject} with {_describe_fixed_inputs(mesh, axes, method)}. "
        f"{_describe_thrust(method, coefficient, seismic)} {equation.source}.",
        equation=equation.tex,
        notes=[*_component_equation(method, coefficient), *_notes(method, mesh)],
        is_sketched="alpha" in method.takes,
        theory=method,
        coefficient=coefficient,
        mesh=mesh,
    )
