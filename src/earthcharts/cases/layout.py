"""Which column gives which input. A column that may be an input is never passed over in silence."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from earthcharts.cases import vocabulary
from earthcharts.cases.fields import (
    ADVICE,
    ANGLES,
    COMPLEMENT,
    DEGREES,
    DIMENSIONS,
    INDIRECT,
    KEEP,
    KINDS,
    LOADS,
    NO_UNIT,
    SHARE,
    WATER_HEIGHT,
    Kind,
    fits,
    fold,
)
from earthcharts.cases.findings import Doubt, Findings, map_option, one_line
from earthcharts.cases.header import ColumnHead
from earthcharts.cases.meaning import Certainty, Meaning, split
from earthcharts.cases.options import ReadOptions
from earthcharts.cases.results import is_namesake, result_positions
from earthcharts.cases.statements import Statement
from earthcharts.cases.values import Source, method_named, state_named
from earthcharts.core.terms import LETTERED_GRADIENT
from earthcharts.files.sheets.cells import Row, Unsaved, cell_at, filled, is_numeral, plain_number

_STEEP = 60
"""Degrees. A wall's angle above this is more likely measured from the horizontal."""
_GRADIENT_UP_TO = {"omega": 4, "alpha": 1}
"""A column of no larger numbers may hold ratios, such as 2 for 2H:1V."""
_YES = re.compile(r"y|yes|true|x|ja|oui|si|✓")


class Layout(NamedTuple):
    """How the rows under one header are read."""

    headings: list[str]
    columns: dict[str, Source]
    results: dict[str, int]
    """Where the results of an earlier run are."""
    constants: Mapping[str, Statement] = {}
    """For the inputs that have no column, and for empty cells."""

    def gives(self, name: str) -> bool:
        return name in self.columns or name in self.constants

    @property
    def carried(self) -> list[str]:
        taken = {source.position for source in self.columns.values()} | set(self.results.values())
        return [one_line(text) for i, text in enumerate(self.headings) if i not in taken and text.strip()]


class Sampled(NamedTuple):
    head: ColumnHead
    cells: list[str]
    """Those of its first rows that hold something."""

    @property
    def heading(self) -> str:
        return one_line(self.head.heading)

    @property
    def numbers(self) -> list[float]:
        return [abs(number) for number in map(plain_number, self.cells) if number is not None]


def _by_contents(column: Sampled) -> Meaning:
    """Whatever its heading, a column of "active" and "passive" gives the state, and one of 2H:1V gives a slope."""
    found, cells = column.head.meaning, [cell for cell in set(column.cells) if not is_numeral(cell)]
    if found.sure:
        return found
    for name, named in (("state", state_named), ("method", method_named)):
        if cells and len(cells) == len(set(column.cells)) and all(map(named, cells)):
            return Meaning(Certainty.SURE, name)
    if found.certainty is Certainty.NONE:
        words = {word for cell in cells for word in re.findall(r"at.rest|[^\W_]{5,}", fold(cell))}
        if any(state_named(cell) not in (None, "active") for cell in cells):
            return Meaning(Certainty.UNCLEAR, "state")
        if any(state_named(word) not in (None, "active") for word in words):
            return Meaning(Certainty.POSSIBLE, "state")
        for name, pattern in vocabulary.REMARKS.items():
            if any(re.search(pattern, fold(cell)) for cell in cells):
                return Meaning(Certainty.POSSIBLE, name)
        if not cells and any(LETTERED_GRADIENT.fullmatch(cell.strip()) for cell in column.cells):
            return Meaning(Certainty.UNCLEAR, "omega")
    return found


def _source(column: Sampled, target: str, findings: Findings) -> Source:
    unit, name = column.head.unit, INDIRECT.get(target, target)
    if not fits(unit, target):
        text = f"column '{column.heading}' is in '{unit.name}', but {ADVICE[KINDS[name]]}: convert or rename it"
        findings.doubts.append(Doubt(text, () if name == "phi" else map_option(column.heading, KEEP)))
    return Source(column.heading, target, unit, column.head.position)


def _likeliest(column: Sampled, name: str) -> str:
    """The target to suggest. It is `keep` wherever another could misread the column's unit."""
    heading, numbers, unit = split(column.heading), column.numbers, column.head.unit
    if name == "delta" and numbers and 0 < max(numbers) <= 1 and unit == NO_UNIT:
        return KEEP if re.search("tan|coef|mu|μ", heading.letters) else SHARE
    has_unknown_unit = unit == NO_UNIT and re.search(r"[(\[].{2,}[)\]]", column.heading) and name != "phi"
    is_gradient = unit == NO_UNIT and 0 < max(numbers, default=0) <= _GRADIENT_UP_TO.get(name, 0)
    if re.search(vocabulary.NOT_AS_IT_STANDS, heading.letters) and not unit.template:
        return KEEP
    if has_unknown_unit or is_gradient or not fits(unit, name) or name == "slope_height":
        return KEEP
    if name == "alpha" and numbers and min(numbers) >= _STEEP and not unit.template:
        return COMPLEMENT
    return WATER_HEIGHT if name == "water_depth" and re.search("height|head|^hw", heading.letters) else name


def _ask_which_angle(column: Sampled, reason: str, given: Collection[str]) -> Doubt:
    heading, numbers = column.heading, column.numbers
    is_wall = "omega" in given or split(heading).letters in ("theta", "θ") or (numbers and min(numbers) >= _STEEP)
    name = "alpha" if is_wall else "omega"
    return Doubt(
        f"column '{heading}' is ambiguous: {reason}. Say which with --map '{heading}=omega' (the slope), "
        f"'{heading}=alpha' (the wall from the vertical), '{heading}={COMPLEMENT}' (the wall from the horizontal) or "
        f"'{heading}={KEEP}' (not an input)",
        map_option(heading, KEEP if name in given else _likeliest(column, name)),
    )


def _ask(column: Sampled, found: Meaning, taken: bool) -> Doubt:
    """`taken` says that another column has been suggested for the same input."""
    heading, name = column.heading, INDIRECT.get(found.target, found.target)
    target = KEEP if taken or not name else _likeliest(column, name)
    about = found.reason or f"it may or may not be {name}"
    if target != KEEP:
        advice = f"Say which with --map '{heading}={target}' or --map '{heading}={KEEP}'"
    elif name == "water_depth":
        advice = (
            f"Map it to water_depth if it is measured down from the top of the wall, to {WATER_HEIGHT} if up from the "
            f"foot, or to {KEEP} to leave the water out"
        )
    elif name:
        advice = (
            f"Give {name} itself in a column of that name ({ADVICE[KINDS[name]]}), or leave this one out of the "
            f"calculation with --map '{heading}={KEEP}'"
        )
    else:
        advice = f"Leave it out of the calculation with --map '{heading}={KEEP}'"
    return Doubt(f"column '{heading}' is ambiguous: {about}. {advice}", map_option(heading, target))


def _has_quantities(column: Sampled, name: str) -> bool:
    """A column of remarks, such as "Slope protection", gives no input. An empty one may, farther down."""
    if KINDS.get(name) is Kind.WORD or not column.cells:
        return True
    return any(is_numeral(cell) or isinstance(cell, Unsaved) or _YES.fullmatch(fold(cell)) for cell in column.cells)


class Interpreter:
    """Reads one header, with the first rows under it."""

    def __init__(self, heads: list[ColumnHead], sample: list[Row], options: ReadOptions, findings: Findings) -> None:
        self.options, self.findings = options, findings
        self.headings = [head.heading for head in heads]
        self.results = result_positions(self.headings, options.stored)
        self.columns: dict[str, Source] = {}
        self._others: list[tuple[Sampled, Meaning]] = []
        claims = defaultdict(list)
        for head in heads:
            if head.key:
                findings.keys_used.add(head.key)
            elif head.position in self.results.values() or is_namesake(head.heading, bool(self.results)):
                continue
            column = Sampled(head, filled([cell_at(row, head.position) for row in sample]))
            found = _by_contents(column)
            if found.target == KEEP or (options.stored and found.target in (*DIMENSIONS, *LOADS, WATER_HEIGHT)):
                continue
            if found.sure:
                claims[INDIRECT.get(found.target, found.target)].append((column, found.target))
            else:
                self._others.append((column, found))
        for name, rivals in claims.items():
            self._choose(name, rivals)

    def _choose(self, name: str, rivals: list[tuple[Sampled, str]]) -> None:
        """`batch` repeats the state and the like among its results, under their own names."""
        start = min(self.results.values(), default=len(self.headings))
        echo = next(
            (rival for rival in rivals[1:] if rival[0].heading == name and rival[0].head.position > start), None
        )
        if echo and self.options.stored:
            rivals = [echo]
        elif echo:
            rivals = [rival for rival in rivals if rival is not echo]
            self.results[name] = echo[0].head.position
        rivals = [rival for rival in rivals if rival[0].head.meaning.sure] or rivals
        (first, target), *others = sorted(rivals, key=lambda rival: (not rival[0].head.key, len(rival[0].heading)))
        self.columns[name] = _source(first, target, self.findings)
        for other, _ in others:
            text = (
                f"columns '{first.heading}' and '{other.heading}' both give {name}: rename one, or say which to leave "
                f"alone with --map '{other.heading}={KEEP}'"
            )
            same = other.heading.casefold() == first.heading.casefold()
            self.findings.doubts.append(Doubt(text, () if same else map_option(other.heading, KEEP)))

    def layout(self, constants: Mapping[str, Statement]) -> Layout:
        """Also asks about, or warns of, each column that is left."""
        given = {*self.columns, *constants}
        suggested: set[str] = set()
        for column, found in self._others:
            name = INDIRECT.get(found.target, found.target)
            if found.certainty is Certainty.NONE:
                self._warn_of_unit(column, given)
            elif found.certainty is Certainty.UNCLEAR and self._must_ask(column, found, given):
                is_angle = not name and found.reason in vocabulary.AMBIGUOUS.values()
                doubt = (
                    _ask_which_angle(column, found.reason, given | suggested)
                    if is_angle
                    else _ask(column, found, taken=name in given | suggested)
                )
                self.findings.doubts.append(doubt)
                target = doubt.remedy[1].rpartition("=")[2]
                suggested.add(INDIRECT.get(target, target))
            elif not (name in given and (self.options.stored or found.certainty is Certainty.POSSIBLE)):
                self._warn(column, name, given)
        return Layout(self.headings, self.columns, self.results, dict(constants))

    def _must_ask(self, column: Sampled, found: Meaning, given: Collection[str]) -> bool:
        name = found.target
        if not _has_quantities(column, name):
            return False
        if name in self.options.flagged and (KINDS[name] is Kind.WORD or _likeliest(column, name) == KEEP):
            return False
        if self.options.stored and not name:
            return found.reason in vocabulary.AMBIGUOUS.values()
        return bool(found.reason) or name not in given or name == "surcharge"  # a second surcharge adds to the first

    def _warn(self, column: Sampled, name: str, given: Collection[str]) -> None:
        text = f"column '{column.heading}' might be {name or 'an input'}, but was not used"
        if name and name not in given and _has_quantities(column, name) and _likeliest(column, name) != KEEP:
            targets = ("water_depth", WATER_HEIGHT) if name == "water_depth" else (_likeliest(column, name),)
            text += ". If it is, add " + " or ".join(f"--map '{column.heading}={target}'" for target in targets)
        self.findings.warnings.append(text)

    def _warn_of_unit(self, column: Sampled, given: Collection[str]) -> None:
        """Under a heading in a language that is not known here, the unit still tells."""
        unit = column.head.unit
        if unit == DEGREES:
            wanting = [name for name in ANGLES if name not in given]
        elif unit.kinds in ((Kind.PRESSURE,), (Kind.WEIGHT,)) and not self.options.stored:
            wanting = [name for name, kind in KINDS.items() if kind in unit.kinds and name not in given]
        else:
            return
        if wanting:
            self.findings.warnings.append(
                f"column '{column.heading}' is in {unit.name} and might be {' or '.join(wanting)}, but was not used: "
                "see --map"
            )
