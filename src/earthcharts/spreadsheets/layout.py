"""Which column gives which input. A column that may be an input is never passed over in silence."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from earthcharts.files.sheets.cells import Row
from earthcharts.spreadsheets import adjacent_cells, vocabulary
from earthcharts.spreadsheets.column_samples import ColumnSample, meaning_by_contents, remarked_on, sample_columns
from earthcharts.spreadsheets.fields import (
    ANGLES,
    DIMENSIONS,
    FROM_HORIZONTAL,
    INDIRECT,
    KEEP,
    KINDS,
    LOADS,
    WATER_HEIGHT,
    Kind,
)
from earthcharts.spreadsheets.findings import Findings, Question, map_option, one_line
from earthcharts.spreadsheets.header import ColumnHead
from earthcharts.spreadsheets.labelled_values import LabelledValue
from earthcharts.spreadsheets.meaning import Certainty, Meaning, parse_heading
from earthcharts.spreadsheets.options import ReadOptions, by_letter
from earthcharts.spreadsheets.questions import (
    ask,
    ask_if_das_notation,
    ask_which_angle,
    has_quantities,
    is_bare_alpha,
    is_das_beta,
    suggested_target,
)
from earthcharts.spreadsheets.result_columns import is_named_like_result, result_positions
from earthcharts.spreadsheets.units import ADVICE, DEGREES, fits
from earthcharts.spreadsheets.values import Source


class Layout(NamedTuple):
    """How the rows under one header are read."""

    headings: list[str]
    columns: dict[str, Source]
    results: dict[str, int]
    """Where the results of an earlier run are."""
    constants: Mapping[str, LabelledValue] = {}
    """For the inputs that have no column, and for empty cells."""
    unheaded: tuple[int, ...] = ()
    """The columns that hold something under no heading."""

    def gives(self, name: str) -> bool:
        return name in self.columns or name in self.constants

    @property
    def sources(self) -> list[Source]:
        return [*self.columns.values(), *(stated.source for stated in self.constants.values())]

    @property
    def carried(self) -> list[str]:
        taken = set(self.results.values())
        for source in self.columns.values():
            taken |= {source.position, source.units_position}
        names = [by_letter(i) if i in self.unheaded else one_line(text) for i, text in enumerate(self.headings)]
        return [name for i, name in enumerate(names) if name and i not in taken]


def _source(column: ColumnSample, target: str, findings: Findings) -> Source:
    unit, name = column.head.unit, INDIRECT.get(target, target)
    if not fits(unit, target):
        text = f"column {column.title} is in '{unit.name}', but {ADVICE[KINDS[name]]}: convert or rename it"
        findings.questions.append(Question(text, () if name == "phi" else map_option(column.key, KEEP)))
    return Source(column.heading or column.key, target, unit, column.head.position)


def _precedence(column: ColumnSample) -> tuple[bool, int, int]:
    """Of two columns for one input, the one that `--map` names comes first, and then the plainer."""
    return not column.head.key, len(parse_heading(column.heading).words), len(column.heading)


def _in_das_notation(columns: list[ColumnSample]) -> tuple[ColumnSample, ColumnSample] | None:
    """The columns of the wall's angle and of the slope, unless `--map` has said otherwise of the first."""
    unsettled = [column for column in columns if not column.head.key or column.head.meaning.target == FROM_HORIZONTAL]
    wall, slope = next(filter(is_das_beta, unsettled), None), next(filter(is_bare_alpha, columns), None)
    return (wall, slope) if wall and slope else None


class ColumnMatcher:
    """Reads one header, with the first rows under it."""

    def __init__(self, heads: list[ColumnHead], sample: list[Row], options: ReadOptions, findings: Findings) -> None:
        self.options, self.findings = options, findings
        self.headings = [head.heading for head in heads]
        self.results = result_positions(self.headings, options.stored)
        self.columns: dict[str, Source] = {}
        self._others: list[tuple[ColumnSample, Meaning]] = []
        claims = defaultdict(list)
        columns = sample_columns(heads, sample)
        self._unheaded = tuple(column.head.position for column in columns if column.cells and not column.heading)
        for column, following in zip(columns, [*columns[1:], None], strict=True):
            head = column.head
            if head.key:
                findings.keys_used.add(head.key)
            elif head.position in self.results.values() or is_named_like_result(head.heading, bool(self.results)):
                continue
            elif following and (question := adjacent_cells.value_in_header(column, following)):
                findings.questions.append(question)
                continue
            found = meaning_by_contents(column)
            if found.target == KEEP or (options.stored and found.target in (*DIMENSIONS, *LOADS, WATER_HEIGHT)):
                continue
            if found.sure:
                claims[INDIRECT.get(found.target, found.target)].append((column, found.target))
            elif column.heading or column.cells:
                self._others.append((column, found))
        if "omega" not in claims and (das := _in_das_notation(columns)):
            wall, slope = das
            findings.questions.append(ask_if_das_notation(wall, slope))
            claims["alpha"], claims["omega"] = [(wall, FROM_HORIZONTAL)], [(slope, "omega")]
            self._others = [(column, found) for column, found in self._others if column is not wall]
        for name, rivals in claims.items():
            self._choose(name, rivals)
        self._others = [(column, found) for column, found in self._others if not self._read_beside(column, sample)]

    def _read_beside(self, column: ColumnSample, sample: list[Row]) -> bool:
        """True if the column is no column of its own, and so has been dealt with."""
        if question := adjacent_cells.split_slope(column, self.columns) or adjacent_cells.value_in_rows(
            column, sample, self.columns
        ):
            self.findings.questions.append(question)
            return True
        if name := adjacent_cells.units_for(column, self.columns):
            self.columns[name] = self.columns[name]._replace(units_position=column.head.position)
        return bool(name)

    def _choose(self, name: str, rivals: list[tuple[ColumnSample, str]]) -> None:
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
        (first, target), *others = sorted(rivals, key=lambda rival: _precedence(rival[0]))
        self.columns[name] = _source(first, target, self.findings)
        for other, _ in others:
            text = (
                f"columns {first.title} and {other.title} both give {name}: rename one, or say which to leave "
                f"alone with --map '{other.key}={KEEP}'"
            )
            self.findings.questions.append(Question(text, map_option(other.key, KEEP)))

    def layout(self, constants: Mapping[str, LabelledValue]) -> Layout:
        """Also asks about, or warns of, each column that is left."""
        given = {*self.columns, *constants}
        suggested: set[str] = set()
        for column, found in self._others:
            name = INDIRECT.get(found.target, found.target)
            if found.certainty is Certainty.NONE:
                self._warn_of_unit(column, given)
            elif found.certainty is Certainty.UNCLEAR and self._must_ask(column, found, given):
                is_angle = not name and found.reason in vocabulary.AMBIGUOUS.values()
                question = (
                    ask_which_angle(column, found.reason, given | suggested)
                    if is_angle
                    else ask(column, found, taken=name in given | suggested)
                )
                self.findings.questions.append(question)
                target = question.remedy[1].rpartition("=")[2]
                suggested.add(INDIRECT.get(target, target))
            elif not (name in given and (self.options.stored or found.certainty is Certainty.POSSIBLE)):
                self._warn(column, name, given)
            if column.head.meaning.certainty is Certainty.NONE and found.certainty is not Certainty.NONE:
                for other in remarked_on(column):
                    if other not in (name, *given):
                        self._warn(column, other, given)
        return Layout(self.headings, self.columns, self.results, dict(constants), self._unheaded)

    def _must_ask(self, column: ColumnSample, found: Meaning, given: Collection[str]) -> bool:
        name = found.target
        if not has_quantities(column, name):
            return False
        if name in self.options.flagged and (KINDS[name] is Kind.WORD or suggested_target(column, name) == KEEP):
            return False
        if self.options.stored and not name:
            return found.reason in vocabulary.AMBIGUOUS.values()
        return bool(found.reason) or name not in given or name == "surcharge"  # a second surcharge adds to the first

    def _warn(self, column: ColumnSample, name: str, given: Collection[str]) -> None:
        text = f"column {column.title} might be {name or 'an input'}, but was not used"
        if name and name not in given and has_quantities(column, name) and suggested_target(column, name) != KEEP:
            targets = ("water_depth", WATER_HEIGHT) if name == "water_depth" else (suggested_target(column, name),)
            text += ". If it is, add " + " or ".join(f"--map '{column.key}={target}'" for target in targets)
        self.findings.warnings.append(text)

    def _warn_of_unit(self, column: ColumnSample, given: Collection[str]) -> None:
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
                f"column {column.title} is in {unit.name} and might be {' or '.join(wanting)}, but was not used: "
                "see --map"
            )
