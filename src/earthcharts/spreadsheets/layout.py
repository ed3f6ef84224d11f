"""Decide which column gives which input. A column that may be an input is never passed over in silence."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from earthcharts.files.sheets.cells import Row
from earthcharts.spreadsheets import adjacent_cells, vocabulary
from earthcharts.spreadsheets.column_samples import ColumnSample, meaning_by_contents, sample_columns
from earthcharts.spreadsheets.fields import (
    DIMENSIONS,
    FROM_HORIZONTAL,
    INDIRECT,
    KEEP,
    KINDS,
    LOADS,
    WATER_HEIGHT,
    Kind,
)
from earthcharts.spreadsheets.findings import Findings, Question, map_option, map_text, one_line
from earthcharts.spreadsheets.header import ColumnHead
from earthcharts.spreadsheets.labelled_values import LabelledValue
from earthcharts.spreadsheets.meaning import Certainty, Meaning
from earthcharts.spreadsheets.notes import column_mentions
from earthcharts.spreadsheets.options import ReadOptions, by_letter
from earthcharts.spreadsheets.questions import (
    ask,
    ask_if_das_notation,
    has_quantities,
    is_bare_alpha,
    is_das_beta,
    suggested_target,
    without_rival_remedies,
)
from earthcharts.spreadsheets.result_columns import is_named_like_result, result_positions
from earthcharts.spreadsheets.units import ADVICE, fits
from earthcharts.spreadsheets.unused import layers_warning, unused_warnings
from earthcharts.spreadsheets.values import Source


class Layout(NamedTuple):
    """Says how the rows under one header are read."""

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


class _Claim(NamedTuple):
    """A column that would give an input."""

    column: ColumnSample
    target: str


def _source(claim: _Claim, findings: Findings) -> Source:
    column, target = claim
    head, name = column.head, INDIRECT.get(target, target)
    if not fits(head.unit, target):
        text = f"column {column.title} is in '{head.unit.name}', but {ADVICE[KINDS[name]]}: convert or rename it"
        findings.questions.append(Question(text, () if name == "phi" else map_option(column.key, KEEP)))
    heading, by_symbol = column.heading or column.key, head.meaning.by_symbol
    return Source(heading, target, head.unit, head.position, key=column.key, group=head.group, by_symbol=by_symbol)


def _ask_which(name: str, rivals: list[_Claim]) -> Question:
    """Return a question that names each column that gives an input, and chooses one only if `--map` has."""
    columns = [rival.column for rival in rivals]
    titles = [column.title + (f" under '{column.head.group}'" if column.head.group else "") for column in columns]
    text = f"columns {' and '.join(titles)} {'both' if len(columns) == 2 else 'all'} give {name}"
    options = " or ".join(map_text(column.key, KEEP) for column in columns)
    unmapped = [column for column in columns if not column.head.key]
    remedy = [word for column in unmapped for word in map_option(column.key, KEEP)]
    return Question(
        f"{text}. Leave out all but one, with {options}", tuple(remedy) if len(unmapped) == len(columns) - 1 else ()
    )


def _in_das_notation(columns: list[ColumnSample]) -> tuple[ColumnSample, ColumnSample] | None:
    """Return the columns of the wall's angle and of the slope, unless `--map` has said otherwise of the first."""
    unsettled = [column for column in columns if not column.head.key or column.head.meaning.target == FROM_HORIZONTAL]
    wall, slope = next(filter(is_das_beta, unsettled), None), next(filter(is_bare_alpha, columns), None)
    return (wall, slope) if wall and slope else None


class ColumnMatcher:
    """Matches the columns under one header to the inputs, by their headings and their first rows."""

    def __init__(self, heads: list[ColumnHead], sample: list[Row], options: ReadOptions, findings: Findings) -> None:
        self.options, self.findings, self._sample = options, findings, sample
        self.headings = [head.heading for head in heads]
        self.results = result_positions(self.headings, options.stored)
        self.columns: dict[str, Source] = {}
        self._all = sample_columns(heads, sample)
        self._claims: dict[str, list[_Claim]] = defaultdict(list)
        self._others: list[tuple[ColumnSample, Meaning]] = []
        for column, following in zip(self._all, [*self._all[1:], None], strict=True):
            if self._may_be_input(column, following):
                self._sort(column, meaning_by_contents(column))
        self._claim_by_symbol()
        self._claim_das_notation()
        for name, rivals in self._claims.items():
            self._choose(name, rivals)
        self._others = [(column, found) for column, found in self._others if not self._read_adjacent(column)]
        adjacent_cells.check_blank_columns(self._all, self.columns, findings)

    def _may_be_input(self, column: ColumnSample, following: ColumnSample | None) -> bool:
        head = column.head
        if head.key:
            self.findings.keys_used.add(head.key)
            return True
        if head.position in self.results.values() or is_named_like_result(head.heading, bool(self.results)):
            return False
        if following and (question := adjacent_cells.value_in_header(column, following)):
            self.findings.questions.append(question)
            return False
        return bool(column.heading or column.cells)

    def _sort(self, column: ColumnSample, found: Meaning) -> None:
        """Add a column to the claims on an input, or to those that are left over."""
        if found.target == KEEP or (self.options.stored and found.target in (*DIMENSIONS, *LOADS, WATER_HEIGHT)):
            return
        if found.sure:
            self._claims[INDIRECT.get(found.target, found.target)].append(_Claim(column, found.target))
        else:
            self._others.append((column, found))

    def _claim_by_symbol(self) -> None:
        """Take a symbol among unknown words for an input that no plainer heading gives.

        A c′ with more words beside a plainly headed φ, or any beside a second φ, may well be another soil's, so that
        is only warned of.
        """
        plain, others, self._others = set(self._claims), self._others, []
        has_second_phi = "phi" in plain and any(found.target == "phi" for _, found in others)
        for column, found in others:
            if not found.by_symbol or found.target in plain or not has_quantities(column, found.target):
                self._others.append((column, found))
            elif found.target == "cohesion" and (has_second_phi or ("phi" in plain and column.head.meaning.by_symbol)):
                self._others.append((column, Meaning(Certainty.POSSIBLE, "cohesion")))
            else:
                self._claims[found.target].append(_Claim(column, found.target))

    def _claim_das_notation(self) -> None:
        if "omega" not in self._claims and (das := _in_das_notation(self._all)):
            wall, slope = das
            self.findings.questions.append(ask_if_das_notation(wall, slope))
            self._claims["alpha"], self._claims["omega"] = [_Claim(wall, FROM_HORIZONTAL)], [_Claim(slope, "omega")]
            self._others = [(column, found) for column, found in self._others if column is not wall]

    def _read_adjacent(self, column: ColumnSample) -> bool:
        """Deal with a column that only belongs to its neighbour, and return True if this is one."""
        question = adjacent_cells.split_slope(column, self.columns)
        if question := question or adjacent_cells.value_in_rows(column, self._sample, self.columns):
            self.findings.questions.append(question)
            return True
        if name := adjacent_cells.units_for(column, self.columns):
            self.columns[name] = self.columns[name]._replace(units_position=column.head.position)
        return bool(name)

    def _choose(self, name: str, rivals: list[_Claim]) -> None:
        """Give an input its column. `batch` repeats the state and the like among its results, which is no rivalry."""
        start = min(self.results.values(), default=len(self.headings))
        echoes = [rival for rival in rivals[1:] if rival.column.heading == name and rival.column.head.position > start]
        if echoes and self.options.stored:
            rivals = echoes[:1]
        elif echoes:
            rivals = [rival for rival in rivals if rival is not echoes[0]]
            self.results[name] = echoes[0].column.head.position
        rivals = [rival for rival in rivals if rival.column.head.meaning.sure] or rivals
        self.columns[name] = _source(min(rivals, key=lambda rival: not rival.column.head.key), self.findings)
        if len(rivals) > 1:
            self.findings.questions.append(_ask_which(name, rivals))

    def layout(self, constants: Mapping[str, LabelledValue], caption: str) -> Layout:
        """Return the layout, and ask about or warn of each column that is left. `caption` stands over the table."""
        given = {*self.columns, *constants}
        questions = []
        height = self.columns.get("height")
        heights = [h * height.unit.factor for h in self._all[height.position].numbers] if height else []
        for column, found in self._others:
            if heights or "height" in constants:
                column = column._replace(wall_height=min(heights) if heights else constants["height"].value.fixed)
            if found.certainty is Certainty.UNCLEAR and self._must_ask(column, found, given):
                questions.append(ask(column, found, given))
            else:
                place = f"column {column.title}"
                self.findings.warnings += unused_warnings(place, column, found, given | self.options.settled)
                self.findings.mentions += column_mentions(column.heading, column.cells, place)
        self.findings.questions += without_rival_remedies(questions)
        if warning := layers_warning([column for column, _ in self._others], self._sample, self.columns):
            self.findings.warnings.append(warning)
        columns = {
            name: source if source.group or self._all[source.position].head.key else source._replace(group=caption)
            for name, source in self.columns.items()
        }
        unheaded = tuple(column.head.position for column in self._all if column.cells and not column.heading)
        return Layout(self.headings, columns, self.results, dict(constants), unheaded)

    def _must_ask(self, column: ColumnSample, found: Meaning, given: Collection[str]) -> bool:
        name = found.target
        if not has_quantities(column, name):
            return False
        if name in self.options.flagged and (KINDS[name] is Kind.WORD or suggested_target(column, name) == KEEP):
            return False
        if self.options.stored and not name:
            return found.reason in vocabulary.AMBIGUOUS.values()
        return bool(found.reason) or name not in given or name == "surcharge"  # a second surcharge adds to the first
