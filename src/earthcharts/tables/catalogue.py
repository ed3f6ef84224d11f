"""Declare Tables 7.1 to 7.12 of Das, Principles of Foundation Engineering: their grids, and the theory of each."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.tables.reference import ReferenceTable
from earthcharts.tables.spec import Axis
from earthcharts.theory.coefficients import coefficients
from earthcharts.theory.methods import coulomb, log_spiral, mazindrani, rankine, slip_line
from earthcharts.theory.methods.log_spiral import braced_cut
from earthcharts.theory.methods.mazindrani import rankine_cohesive

if TYPE_CHECKING:
    import pandas

TableNumber = Literal["7.1", "7.2", "7.3", "7.4", "7.5", "7.6", "7.7", "7.8", "7.9", "7.10", "7.11", "7.12"]


def _axis(values: Sequence[float], *, key: str, words: str, symbol: str, form: str = "g") -> Axis:
    return Axis(key=key, words=words, symbol=symbol, values=values, labels=[format(value, form) for value in values])


def _shares(fractions: Sequence[str]) -> Axis:
    values = [float(Fraction(x)) for x in fractions]
    return Axis(key="share", words="Wall friction", symbol="δ/φ", values=values, labels=fractions)


_phi = partial(_axis, key="phi", words="Soil friction", symbol="φ (deg)")
_omega = partial(_axis, key="omega", words="Ground slope", symbol="ω (deg)")
_alpha = partial(_axis, key="alpha", words="Wall batter", symbol="α (deg)")
_delta = partial(_axis, key="delta", words="Wall friction", symbol="δ (deg)")
_TO_25 = range(0, 26, 5)
_ALPHA_AND_BETA = Axis(
    key="alpha",
    words="Back face:",
    symbol="α from the vertical, β from the horizontal",
    values=_TO_25,
    labels=[f"α = {a}°\nβ = {90 - a}°" for a in _TO_25],
)

_SLOPE = "Das writes α for the ground slope ω, and φ′ for φ."
_VERTICAL = "Das writes β = 90° for the vertical wall, α for the ground slope ω, and φ′ and δ′ for φ and δ."
_BATTER = (
    "The batter α is measured from the vertical, and is positive when soil rests on the wall. Das writes θ for it."
)
_SLICES = "Zhu and Qian's triangular slices"
_SLIP_LINE = slip_line.PASSIVE.equation.source + "."


def _seismic(seismic_kh: Any, **angles: Any) -> Any:
    return coefficients(kh=seismic_kh, **angles)


def _cohesive(alpha: Any, **inputs: Any) -> Any:
    return rankine_cohesive(**inputs)


def _braced(alpha: Any, omega: Any, **inputs: Any) -> Any:
    return braced_cut(**inputs)


_slip_line = partial(coefficients, state="passive", method="slip-line")


def _friction_factor(delta: Any, **angles: Any) -> Any:
    both = coefficients(delta=np.stack([delta, 0 * delta]), state="passive", method="slip-line", **angles)
    return SimpleNamespace(K=both.K[0] / both.K[1], status=np.where(both.ok[0], both.status[1], both.status[0]))


def _rankine_table(
    number: str, *, state: State, equation: str, phi: range, omega: range, decimals: int
) -> ReferenceTable:
    return ReferenceTable(
        number=number,
        title=f"Rankine {state} coefficient {state.symbol}, vertical wall and sloping ground",
        state=state,
        rows=[_omega(omega)],
        columns=_phi(phi),
        formula=partial(coefficients, state=state.value, method="rankine"),
        decimals=decimals,
        method=f"Das eq. {equation}. The thrust is ½γH² times the coefficient, and acts parallel to the ground.",
        equation=rankine.VERTICAL_FACE[state].tex,
        notes=[_SLOPE],
    )


def _cohesive_table(number: str, *, state: State, equation: str) -> ReferenceTable:
    symbol = state.symbol.replace("K", "K′")
    method = (
        f"Mazindrani and Ganjali, Das eq. {equation}. The pressure at depth z is γ z {symbol} cos ω, parallel to the "
        "ground."
    )
    if state.is_active:
        method += " A negative value means tension."
    return ReferenceTable(
        number=number,
        title=f"Rankine {state} coefficient {symbol} of a cohesive soil, vertical wall",
        state=state,
        rows=[_phi(range(15, 31, 5)), _omega(range(0, 16, 5))],
        columns=_axis((0.025, 0.05, 0.1, 0.5), key="c_ratio", words="Cohesion ratio", symbol="r = c/γz", form=".3f"),
        formula=partial(_cohesive, state=state),
        decimals=3,
        method=method,
        equation=mazindrani.equation(state).tex,
        notes=[_SLOPE],
    )


def _battered_table(number: str, share: str) -> ReferenceTable:
    return ReferenceTable(
        number=number,
        title=f"Coulomb active coefficient K_A, wall friction δ/φ = {share}",
        state=State.ACTIVE,
        rows=[_omega(range(0, 21, 5)), _phi(range(28, 43))],
        columns=_ALPHA_AND_BETA,
        constants={"share": float(Fraction(share))},
        formula=coefficients,
        marks_from=coulomb.ACTIVE,
        decimals=4,
        method="Das eq. 7.26. The thrust is ½γH² K_A, at δ to the normal of the back face.",
        equation=coulomb.ACTIVE.equation.tex,
        notes=[
            "Das gives the back face as β = 90° − α. His α is the ground slope, our ω. He writes φ′ and δ′ for φ and δ."
        ],
    )


def _curved_surface_note(phis: Sequence[int], deltas: Sequence[int]) -> str:
    """Return a note that names the cells of a passive Coulomb table that carry a caution."""
    places = []
    for delta in deltas:
        cautions = coefficients(phi=phis, delta=delta, state="passive").caution
        cautioned = [phi for phi, caution in zip(phis, cautions, strict=True) if caution]
        if cautioned:
            places.append(f"at δ = {delta}° for φ from {min(cautioned)}° to {max(cautioned)}°")
    return (
        f"A plane slip surface overestimates the resistance. It is more than 10% above a stress field's safe value "
        f"{', and '.join(places)}: use Tables 7.11 and 7.12 there."
    )


_ALL = (
    _rankine_table("7.1", state=State.ACTIVE, equation="7.19", phi=range(28, 41), omega=range(26), decimals=4),
    _cohesive_table("7.2", state=State.ACTIVE, equation="7.23"),
    ReferenceTable(
        number="7.3",
        title="Coulomb active coefficient K_A, vertical wall and level ground",
        state=State.ACTIVE,
        rows=[_phi(range(28, 43, 2))],
        columns=_delta(_TO_25),
        formula=coefficients,
        marks_from=coulomb.ACTIVE,
        decimals=4,
        method="Das eq. 7.26 with α = ω = 0. The thrust is ½γH² K_A, at δ to the normal of the back face.",
        equation=coulomb.ACTIVE.equation.tex,
        notes=[_VERTICAL],
    ),
    _battered_table("7.4", "2/3"),
    _battered_table("7.5", "1/2"),
    ReferenceTable(
        number="7.6",
        title="Mononobe-Okabe active coefficient K_AE, vertical wall",
        state=State.ACTIVE,
        rows=[
            _shares(("0", "1/2", "2/3")),
            _omega((0, 5, 10)),
            _axis((0.1, 0.2, 0.3, 0.4, 0.5), key="seismic_kh", words="Seismic", symbol="k_h"),
        ],
        innermost_first=True,
        columns=_phi((28, 30, 35, 40, 45)),
        formula=_seismic,
        marks_from=coulomb.ACTIVE,
        decimals=3,
        method="Das eq. 7.43 with α = 0 and k_v = 0. K_AE is K_A in an earthquake; the thrust is ½γH² K_AE.",
        equation=coulomb.ACTIVE.seismic_equation.tex,
        notes=[_VERTICAL],
    ),
    ReferenceTable(
        number="7.7",
        title="Active thrust on a braced cut, P_A / (½γH²)",
        state=State.ACTIVE,
        rows=[_phi(range(25, 46, 5)), _shares(("0", "1/2", "2/3", "1"))],
        columns=_axis((0.3, 0.4, 0.5, 0.6), key="n_a", words="Height of the thrust as a share of H,", symbol="n_a"),
        formula=_braced,
        decimals=3,
        method="Terzaghi's general wedge (Das section 7.8), for a vertical wall that rotates about its top in level, "
        "cohesionless soil. The slip surface is a log spiral from the foot that meets the ground at a right angle. "
        "Moments about its pole give the thrust, and the largest over all such spirals is taken.",
        equation=log_spiral.SPIRAL,
        notes=["Das writes φ′ and δ′ for φ and δ, and quotes Kim and Preber."],
    ),
    _rankine_table("7.8", state=State.PASSIVE, equation="7.67", phi=range(28, 41, 2), omega=_TO_25, decimals=3),
    _cohesive_table("7.9", state=State.PASSIVE, equation="7.69"),
    ReferenceTable(
        number="7.10",
        title="Coulomb passive coefficient K_P, vertical wall and level ground",
        state=State.PASSIVE,
        rows=[_phi(range(15, 41, 5))],
        columns=_delta(range(0, 21, 5)),
        formula=partial(coefficients, state="passive"),
        marks_from=coulomb.PASSIVE,
        decimals=3,
        method="Das eq. 7.71 with α = ω = 0, and its root moved to the numerator. The thrust is ½γH² K_P.",
        equation=coulomb.PASSIVE.equation.tex,
        notes=[_curved_surface_note(range(15, 41, 5), range(0, 21, 5)), _VERTICAL],
        printed_past_limit=coulomb.passive_formula,
    ),
    ReferenceTable(
        number="7.11",
        title="Passive coefficient K_P on a curved slip surface, smooth wall and level ground",
        state=State.PASSIVE,
        rows=[_phi(range(20, 46))],
        columns=_alpha(range(30, -1, -5)),
        constants={"delta": 0},
        formula=_slip_line,
        marks_from=slip_line.PASSIVE,
        decimals=2,
        method=_SLIP_LINE,
        equation=slip_line.PASSIVE.equation.tex,
        notes=[_BATTER],
        printed_by=_SLICES,
    ),
    ReferenceTable(
        number="7.12",
        title="Wall friction factor R = K_P / K_P(δ = 0) on a curved slip surface, level ground",
        state=State.PASSIVE,
        rows=[_alpha(range(0, 21, 5)), _shares(("0.2", "0.4", "0.6", "0.8", "1.0"))],
        columns=_phi(range(30, 46, 5)),
        formula=_friction_factor,
        decimals=2,
        method=f"K_P is R times the value in Table 7.11. {_SLIP_LINE}",
        equation=slip_line.PASSIVE.equation.tex,
        notes=[_BATTER],
        printed_by=f"{_SLICES}, by interpolation",
    ),
)
TABLES = {table.number: table for table in _ALL}


def list_tables() -> str:
    """Return the number and title of each textbook table, one to a line."""
    return "\n".join(f"  {table.number:<5} {table.title}" for table in _ALL)


def find_table(number: str) -> ReferenceTable:
    """Return the textbook table with this number, such as "7.4", or raise InputError with the list."""
    if not isinstance(number, str):
        raise InputError(f"give the table's number as text, such as '7.10': as a number, {number!r} is ambiguous")
    if number.strip() not in TABLES:
        raise InputError(f"there is no table '{number}'. The tables are:\n{list_tables()}")
    return TABLES[number.strip()]


def reference_table(number: TableNumber) -> "pandas.DataFrame":
    """Return one of Tables 7.1 to 7.12 in long form: its inputs, ``value`` and ``status``, one row a cell.

    >>> len(reference_table("7.4"))
    450
    """
    from earthcharts.sweep.store import as_dataframe

    return as_dataframe(find_table(number).long_form())
