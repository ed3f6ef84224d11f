"""Define what a method declares about itself, which every command, chart, book and sheet reads."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import Case, State
from earthcharts.theory.equation import Equation
from earthcharts.theory.result import Cells, Solution
from earthcharts.theory.scope import Scope

SYMBOLS = {state.value: state.symbol for state in State}
"""The coefficient of the whole thrust, by state."""
ANGLES_AND_EARTHQUAKE = frozenset({"phi", "alpha", "omega", "delta", "kh", "kv"})


class Limit(NamedTuple):
    """A limit describes one edge of a method's valid range in a sentence."""

    static: str
    seismic: str | None = None

    def in_words(self, seismic: bool) -> str:
        return self.seismic if seismic and self.seismic else self.static


_AT_THE_LIMIT = "At the limit the equation still has a value, but the slope has no margin of safety."
SLOPE_LIMIT = Limit(
    f"A slope steeper than φ cannot stand. {_AT_THE_LIMIT}",
    f"A slope steeper than φ cannot stand, and the inertia angle θ counts against it. {_AT_THE_LIMIT}",
)
WALL_FRICTION_LIMIT = Limit("The wall friction δ cannot exceed φ: the soil beside the wall would shear first.")
VERTICAL_THRUST_LIMIT = Limit(
    "When α + δ reaches 90°, the thrust no longer pushes the wall over. Such nodes are left out.",
    "When α + δ + θ reaches 90°, the thrust no longer pushes the wall over. Such nodes are left out.",
)
OVERHANG_LIMIT = Limit("Under an overhang as flat as φ, the soil stands without the wall.")


class Bound(Enum):
    """A bound says on which side of the true thrust a method lies, for the wall friction given."""

    MECHANISM = auto()
    """One way to fail, of the many that the soil may choose: the unsafe side."""
    FIELD = auto()
    """Stresses in equilibrium and within the soil's strength: the safe side."""


class Caution(NamedTuple):
    """A caution describes a zone in which a method's value is materially unsafe."""

    name: str
    """One of `status.CAUTIONS`."""
    margin: Callable[[Case], Array] | None
    """Positive inside the zone, and continuous across its border. None if only the cells' own cautions tell."""
    second_opinion: str | None
    """The method whose value stands beside it, if any has one."""
    legend: str
    """For the key of a chart."""
    explanation: str
    """For a book's page of assumptions."""


class Note(NamedTuple):
    """A note is something to know about some of a method's values, which are safe all the same."""

    name: str
    """Its column and JSON key, which hold true or false."""
    applies: Callable[[Case], Array]
    text: str


class Extra(NamedTuple):
    """An extra is a further coefficient that a method gives."""

    name: str
    """Its column and JSON key, which begins with K_."""
    meaning: str
    compute: Callable[[Case], Array]


class Cost(NamedTuple):
    """A cost says what it takes to solve many cases by a method."""

    iterates: bool = False
    """Each cell takes a search, so it is solved on one thread, and a chart is sampled sparingly."""
    cells_at_a_time: int | None = None
    """How many cells the solver is given at once, if that must be few."""
    max_cells: int = 1_000_000_000
    """The largest sweep."""
    max_table_cells: int = 2_000
    """The largest table, if the method iterates."""


SAFE_COHESION = "K_c_safe"
"""The column and key of `CohesionTerm.safe_coefficient`."""
_COHESION_EXCESS = 0.02
"""K_c is cautioned when it exceeds the safe value by more than this share."""


class CohesionTerm(NamedTuple):
    """A method's own term for cohesion changes the stress normal to the face by K_c c, in the wall's favour."""

    coefficient: Callable[[Case], Array]
    """K_c."""
    safe_coefficient: Callable[[Case], Array]
    """K_c where that is safe, and elsewhere a smaller value that is."""
    equation: str
    adhesion_ratio: Callable[[Case], Array]
    """The adhesion on which K_c relies, as a share of c."""
    adhesion_equation: str
    source: str

    def is_overstated(self, case: Case) -> Array:
        """Return True where K_c is materially above the safe value."""
        K_c = self.coefficient(case)
        return np.asarray((K_c > 0) & (K_c > (1 + _COHESION_EXCESS) * self.safe_coefficient(case)))

    def caution_text(self, case: Case) -> str | None:
        """Return the caution for a case of plain numbers, with the safe value and how to use it, or None."""
        if not self.is_overstated(case):
            return None
        K_c, safe = float(self.coefficient(case)), float(self.safe_coefficient(case))
        cause = "Under this slope" if case.omega else "In this earthquake"
        share = math.floor(100 * safe / K_c) / 100
        advice = f"To use it, multiply the cohesion by {share:.2f}." if share > 0 else "Do not count on the cohesion."
        return (
            f"{cause} the standard's K_c = {K_c:.4f} overstates what cohesion gives. The safe value is "
            f"K_c = {safe:.4f}. {advice}"
        )


class Mobilisation(NamedTuple):
    """A mobilisation defines a method as another one, with only a share of tan φ and of c acting."""

    method: "Method"
    share: float
    share_in_print: str
    source: str


@dataclass(frozen=True, eq=False, kw_only=True)
class WallMethod:
    """A wall method is a way to find the thrust on a wall, in one state."""

    name: str
    state: State
    wall: Scope
    is_trial_wedge: bool = False
    """Whether it searches trial wedges through the real ground, with the loads on them. It needs a straight face."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Method(WallMethod):
    """This is a wall method that also gives a coefficient, and so serves every command."""

    title: str
    seismic_title: str
    solve: Callable[[Case], Solution]
    """Takes arrays that broadcast together, and may give NumPy's warnings in cells that have no solution."""
    equation: Equation
    seismic_equation: Equation
    mechanism: str
    """What it assumes of the soil's failure."""
    limits: tuple[Limit, ...]
    takes: frozenset[str] = ANGLES_AND_EARTHQUAKE
    """The fields of `Case` that it can take into account."""
    corrects_for: frozenset[str] = frozenset()
    """Those of `takes` that only correct its basic equation, so that a sheet of cases need not give them."""
    bound: Bound | None = None
    cautions: tuple[Caution, ...] = ()
    notes: tuple[Note, ...] = ()
    extras: tuple[Extra, ...] = ()
    remarks: tuple[str, ...] = ()
    """What else a user of its charts should know."""
    vertical_face_equation: Equation | None = None
    """A simpler form for α = 0."""
    height_of_action: Callable[[Case], float] | None = None
    """As a share of H, for one case, if the pressure does not grow in proportion to depth."""
    solve_into: Callable[[Case, Cells, bool], Solution] | None = None
    """A tuned twin of `solve`, which builds K, status and, if asked, caution in the arrays given."""
    cohesion_term: CohesionTerm | None = None
    """In a wall whose scope takes cohesion. Without one, it is Bell's 2c √K."""
    mobilisation: Mobilisation | None = None
    """If that is all that the method is. A wall's diagram is then worked by the other method."""
    cost: Cost = Cost()  # noqa: RUF009

    @property
    def symbol(self) -> str:
        return self.state.symbol

    @property
    def force_symbol(self) -> str:
        return self.state.force_symbol

    @property
    def basic_inputs(self) -> frozenset[str]:
        """The inputs of its equation before any correction."""
        return self.takes - self.corrects_for

    @property
    def extra_names(self) -> list[str]:
        """The keys of its further coefficients, with the safe K_c if it has a term for cohesion."""
        return [extra.name for extra in self.extras] + ([SAFE_COHESION] if self.cohesion_term else [])

    @property
    def takes_delta(self) -> bool:
        return "delta" in self.takes

    def equation_for(self, seismic: bool) -> Equation:
        return self.seismic_equation if seismic else self.equation

    def caution(self, name: str) -> Caution:
        return next(known for known in self.cautions if known.name == name)

    def describe(self, seismic: bool) -> str:
        title = self.seismic_title if seismic else self.title
        return f"{title} earth pressure at rest" if self.state.is_at_rest else f"{title} {self.state} earth pressure"
