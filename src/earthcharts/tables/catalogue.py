"""Tables 7.1 to 7.12 of Das, Principles of Foundation Engineering: their grids, and the theory behind each."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import numpy as np

from earthcharts.core.errors import InputError
from earthcharts.tables.spec import Axis, TableSpec
from earthcharts.theory import coulomb, log_spiral, mazindrani, rankine, slip_line
from earthcharts.theory.coefficients import coefficients
from earthcharts.theory.log_spiral import braced_cut
from earthcharts.theory.mazindrani import rankine_cohesive

if TYPE_CHECKING:
    import pandas


def _axis(key: str, words: str, symbol: str, values: Sequence[float], form: str = "g") -> Axis:
    return Axis(key, words, symbol, values, [format(value, form) for value in values])


def _shares(*fractions: str) -> Axis:
    return Axis("share", "Wall friction", "δ/φ", [float(Fraction(x)) for x in fractions], fractions)


_phi = partial(_axis, "phi", "Soil friction", "φ (deg)")
_omega = partial(_axis, "omega", "Ground slope", "ω (deg)")
_alpha = partial(_axis, "alpha", "Wall batter", "α (deg)")
_delta = partial(_axis, "delta", "Wall friction", "δ (deg)")
_TO_25 = range(0, 26, 5)
_BOTH_WAYS = Axis("alpha", "Back face:", "α from the vertical, β from the horizontal", _TO_25,
                  [f"α = {a}°\nβ = {90 - a}°" for a in _TO_25])  # fmt: skip

_SLOPE = "Das writes α for the ground slope ω, and φ′ for φ."
_VERTICAL = "Das writes β = 90° for the vertical wall, α for the ground slope ω, and φ′ and δ′ for φ and δ."
_BATTER = (
    "The batter α is measured from the vertical, and is positive when soil rests on the wall. Das writes θ for it."
)
_SLIP_LINE = slip_line.PASSIVE.equation.source + "."


def _seismic(seismic_kh: Any, **angles: Any) -> Any:
    return coefficients(kh=seismic_kh, **angles)


def _cohesive(alpha: Any, **inputs: Any) -> Any:
    return rankine_cohesive(**inputs)


def _braced(alpha: Any, omega: Any, **inputs: Any) -> Any:
    return braced_cut(**inputs)


_slip_line = partial(coefficients, state="passive", method="slip-line")


def _friction_factor(delta: Any, **angles: Any) -> Any:
    both = _slip_line(delta=np.stack([delta, 0 * delta]), **angles)
    return SimpleNamespace(K=both.K[0] / both.K[1], status=np.where(both.ok[0], both.status[1], both.status[0]))


def _rankine_table(number: str, state: str, equation: str, phi: range, omega: range, decimals: int) -> TableSpec:
    return TableSpec(
        number, f"Rankine {state} coefficient K_{state[0].upper()}, vertical wall and sloping ground",
        [_omega(omega)], _phi(phi), partial(coefficients, state=state, method="rankine"), decimals,
        f"Das eq. {equation}. The thrust is ½γH² times the coefficient, and acts parallel to the ground.",
        rankine.VERTICAL_FACE[state].tex, notes=[_SLOPE],
    )  # fmt: skip


def _cohesive_table(number: str, state: str, equation: str) -> TableSpec:
    symbol = f"K′_{state[0].upper()}"
    return TableSpec(
        number, f"Rankine {state} coefficient {symbol} of a cohesive soil, vertical wall",
        [_phi(range(15, 31, 5)), _omega(range(0, 16, 5))],
        _axis("c_ratio", "Cohesion ratio", "r = c/γz", (0.025, 0.05, 0.1, 0.5), ".3f"),
        partial(_cohesive, state=state), 3,
        f"Mazindrani and Ganjali, Das eq. {equation}. The pressure at depth z is γ z {symbol} cos ω, parallel to the "
        "ground." + " A negative value means tension." * (state == "active"),
        mazindrani.equation(state).tex, notes=[_SLOPE],
    )  # fmt: skip


def _battered_table(number: str, share: str) -> TableSpec:
    return TableSpec(
        number, f"Coulomb active coefficient K_A, wall friction δ/φ = {share}",
        [_omega(range(0, 21, 5)), _phi(range(28, 43))], _BOTH_WAYS, coefficients, 4,
        "Das eq. 7.26. The thrust is ½γH² K_A, at δ to the normal of the back face.", coulomb.ACTIVE.equation.tex,
        {"share": float(Fraction(share))},
        ["Das gives the back face as β = 90° − α. His α is the ground slope, our ω. He writes φ′ and δ′ for φ and δ."],
    )  # fmt: skip


def _curved_surface_note(phis: Sequence[int], deltas: Sequence[int]) -> str:
    """Names the cells of a passive Coulomb table that carry a caution."""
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
    _rankine_table("7.1", "active", "7.19", range(28, 41), range(26), 4),
    _cohesive_table("7.2", "active", "7.23"),
    TableSpec(
        "7.3", "Coulomb active coefficient K_A, vertical wall and level ground",
        [_phi(range(28, 43, 2))], _delta(_TO_25), coefficients, 4,
        "Das eq. 7.26 with α = ω = 0. The thrust is ½γH² K_A, at δ to the normal of the back face.",
        coulomb.ACTIVE.equation.tex, notes=[_VERTICAL],
    ),
    _battered_table("7.4", "2/3"),
    _battered_table("7.5", "1/2"),
    TableSpec(
        "7.6", "Mononobe-Okabe active coefficient K_AE, vertical wall",
        [_shares("0", "1/2", "2/3"), _omega((0, 5, 10)),
         _axis("seismic_kh", "Seismic", "k_h", (0.1, 0.2, 0.3, 0.4, 0.5))],
        _phi((28, 30, 35, 40, 45)), _seismic, 3,
        "Das eq. 7.43 with α = 0 and k_v = 0. K_AE is K_A in an earthquake; the thrust is ½γH² K_AE.",
        coulomb.ACTIVE.seismic_equation.tex, notes=[_VERTICAL], innermost_first=True,
    ),
    TableSpec(
        "7.7", "Active thrust on a braced cut, P_A / (½γH²)",
        [_phi(range(25, 46, 5)), _shares("0", "1/2", "2/3", "1")],
        _axis("n_a", "Height of the thrust as a share of H,", "n_a", (0.3, 0.4, 0.5, 0.6)), _braced, 3,
        "Terzaghi's general wedge (Das section 7.8), for a vertical wall that rotates about its top in level, "
        "cohesionless soil. The slip surface is a log spiral from the foot that meets the ground at a right angle. "
        "Moments about its pole give the thrust, and the largest over all such spirals is taken.",
        log_spiral.SPIRAL, notes=["Das writes φ′ and δ′ for φ and δ, and quotes Kim and Preber."],
    ),
    _rankine_table("7.8", "passive", "7.67", range(28, 41, 2), _TO_25, 3),
    _cohesive_table("7.9", "passive", "7.69"),
    TableSpec(
        "7.10", "Coulomb passive coefficient K_P, vertical wall and level ground",
        [_phi(range(15, 41, 5))], _delta(range(0, 21, 5)), partial(coefficients, state="passive"), 3,
        "Das eq. 7.71 with α = ω = 0, and its root moved to the numerator. The thrust is ½γH² K_P.",
        coulomb.PASSIVE.equation.tex,
        notes=[_curved_surface_note(range(15, 41, 5), range(0, 21, 5)), _VERTICAL],
    ),
    TableSpec(
        "7.11", "Passive coefficient K_P on a curved slip surface, smooth wall and level ground",
        [_phi(range(20, 46))], _alpha(range(30, -1, -5)), _slip_line, 2, _SLIP_LINE, slip_line.PASSIVE.equation.tex,
        {"delta": 0}, [_BATTER],
    ),
    TableSpec(
        "7.12", "Wall friction factor R = K_P / K_P(δ = 0) on a curved slip surface, level ground",
        [_alpha(range(0, 21, 5)), _shares("0.2", "0.4", "0.6", "0.8", "1.0")], _phi(range(30, 46, 5)),
        _friction_factor, 2, f"K_P is R times the value in Table 7.11. {_SLIP_LINE}", slip_line.PASSIVE.equation.tex,
        notes=[_BATTER],
    ),
)  # fmt: skip
TABLES = {table.number: table for table in _ALL}


def listing() -> str:
    return "\n".join(f"  {table.number:<5} {table.title}" for table in _ALL)


def find_table(number: str) -> TableSpec:
    if not isinstance(number, str):
        raise InputError(f"give the table's number as text, such as '7.10': as a number, {number!r} is ambiguous")
    if number.strip() not in TABLES:
        raise InputError(f"there is no table '{number}'. The tables are:\n{listing()}")
    return TABLES[number.strip()]


def reference_table(number: str) -> "pandas.DataFrame":
    """One of Tables 7.1 to 7.12 in long form: its inputs, ``value`` and ``status``, one row a cell.

    >>> len(reference_table("7.4"))
    450
    """
    return find_table(number).long_form().to_pandas()
