"""Inputs that a sheet gives outside its columns: "kh = 0.2" above the header, or "Passive" as a title."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.files.sheets.cells import Row, UncachedFormula, cell_at, filled, starts_with_number
from earthcharts.spreadsheets import notes, vocabulary
from earthcharts.spreadsheets.column_samples import ColumnSample
from earthcharts.spreadsheets.fields import INDIRECT, KEEP, KINDS, Kind, fold
from earthcharts.spreadsheets.findings import Findings, Question, map_option, one_line
from earthcharts.spreadsheets.header import ColumnHead
from earthcharts.spreadsheets.meaning import Certainty, Meaning, meaning, parse_heading
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.spreadsheets.questions import suggested_target
from earthcharts.spreadsheets.units import ADVICE, NO_UNIT, find_unit, fits
from earthcharts.spreadsheets.values import Source, Value, method_named, read_cell, state_named
from earthcharts.theory.registry import default_method

_CLAUSES = re.compile(r"[;\n]|,\s+|,(?=\s*[^\W\d])|\s[-–—]\s|\sand\s")
_EQUATION = re.compile(r"(.*?[^\d\s].*?)\s*(?:=|:(?!\s*\d+\s*[vVhH]\b)|\s(?=[-+]?[\d.]))\s*(\S.*)", re.S)
_EVERYWHERE = re.compile(
    r"\s+(?:throughout|(?:applie[sd] )?(?:to|on|for|in) (?:all|every|each)(?: walls?| cases?)?)$", re.I
)
_LONGEST = 300
_DEFAULTS = {"state": "active", "method": default_method("active")}


class LabelledValue(NamedTuple):
    source: Source
    text: str
    value: Value
    where: str
    """Such as "row 2"."""


class _Pair(NamedTuple):
    label: str
    cells: list[str]
    """The value, then whatever follows it up to the next label."""


def _meaning(label: str, options: ReadOptions) -> Meaning:
    if key := options.key_for(label):
        return Meaning(Certainty.SURE, options.mapping[key])
    return label_meaning(label)


def label_meaning(label: str) -> Meaning:
    words = parse_heading(label).words
    # One number for a whole table is no K_H.
    for ending in ("".join(words[-1:]), "".join(words[-2:])):
        if ending in ("kh", "kv"):
            return Meaning(Certainty.SURE, f"seismic_{ending}")
    return meaning(label)


def _is_label(cell: str, options: ReadOptions) -> bool:
    return not starts_with_number(cell) and _meaning(cell, options).certainty is not Certainty.NONE


def _is_value(cell: str) -> bool:
    return bool(starts_with_number(cell) or state_named(cell) or method_named(cell))


def _is_quantity(cell: str) -> bool:
    return starts_with_number(cell) or isinstance(cell, UncachedFormula)


def _equations(text: str, options: ReadOptions) -> Iterator[_Pair]:
    """From one cell such as "Notes: kh = 0.2, kv = 0.1"."""
    for clause in _CLAUSES.split(text[:_LONGEST]):
        while found := _EQUATION.fullmatch(clause.strip()):
            label, clause = found[1], found[2]
            if label.count("(") > label.count(")"):
                label, clause = label.rpartition("(")[2], clause.partition(")")[0]
            if _is_label(label, options):
                more = re.fullmatch(r"(.*?\d\S*)\s+(\S+\s*=.*)", clause)
                yield _Pair(label, [_EVERYWHERE.sub("", (more[1] if more else clause).rstrip("."))])
                clause = more[2] if more else ""


def _pairs(row: Row, below: Row, options: ReadOptions) -> Iterator[_Pair]:
    """Each label with its value: in the same cell, to its right, or under it."""
    cells = [(i, cell) for i, cell in enumerate(row) if filled([cell]) and cell.strip() not in ("=", ":")]
    while cells:
        position, cell = cells.pop(0)
        if inline := list(_equations(cell, options)):
            yield from inline
        elif _is_label(cell, options):
            under = cell_at(below, position)
            if _is_value(under) and not (cells and _is_value(cells[0][1])):
                yield _Pair(cell, [under])
                continue
            following: list[str] = []
            while cells and _is_label(cells[0][1], options) and _meaning(f"{cell} {cells[0][1]}", options).sure:
                cell = f"{cell} {cells.pop(0)[1]}"  # its symbol
            while cells and (find_unit(cells[0][1]) or not _is_label(cells[0][1], options)):
                following.append(cells.pop(0)[1])
            if following:
                yield _Pair(cell, following)


class LabelReader:
    """Collects the statements of some rows."""

    def __init__(
        self,
        options: ReadOptions,
        findings: Findings,
        in_columns: Mapping[str, Source],
        earlier: Mapping[str, LabelledValue],
    ) -> None:
        """`earlier` holds the statements that are in force above these rows."""
        self.earlier = earlier
        self.options, self.findings, self.in_columns = options, findings, in_columns
        self.found: dict[str, LabelledValue] = {}

    def read_row(self, row: Row, below: Row, where: str) -> None:
        pairs = list(_pairs(row, below, self.options))
        for pair in pairs:
            self._read_pair(pair, where)
        values = {cell for pair in pairs for cell in pair.cells}
        heard = [pair.label for pair in pairs if any(map(_is_quantity, pair.cells)) or notes.is_negated(pair.cells[0])]
        for cell in filled(row):
            if not any(value in cell for value in values if not starts_with_number(value)):
                self.read_title(cell, where)
            if len(filled(row)) == 1 or not state_named(cell):
                self.note_mentions(cell, heard, where)

    def note_mentions(self, text: str, heard: Collection[str], where: str) -> None:
        """`heard` holds the labels in the same row whose values have been read."""
        if key := self.options.key_for(text):
            self.findings.keys_used.add(key)
        else:
            self.findings.mentions += notes.mentions(text, heard, where)

    def read_title(self, text: str, where: str) -> None:
        """A state or method alone is used. Among other words, it is asked about."""
        if key := self.options.key_for(text):
            self.findings.keys_used.add(key)
            return
        words = re.findall(r"[^\W_]+", re.sub(r"\b(at|slip|annex)\W(?=rest|line|c\b)", r"\1", fold(text)))
        named: dict[str, dict[str, str]] = {
            "state": {
                state: word for word in words if len(word) > 2 and word != "rest" and (state := state_named(word))
            },
            "method": {method: word for word in words if (method := method_named(word))},
        }
        used = {word for found in named.values() for word in found.values()}
        is_plain = set(words) <= used | vocabulary.TITLE_FILLERS | vocabulary.FILLERS
        for name, default in _DEFAULTS.items():
            if is_plain and len(named[name]) == 1:
                self._add(Source(one_line(text), name), next(iter(named[name])), where)
            elif named[name] and not self._is_given(name):
                self._ask_about(name, [value for value in named[name] if value != default], text, where)
        if notes.names_curved_method(text) and not self._is_given("method"):
            self._ask_about("method", ["slip-line"], text, where)
        sources = {
            **{name: stated.source for name, stated in {**self.earlier, **self.found}.items()},
            **self.in_columns,
        }
        if question := notes.unit_question(text, sources, where):
            self.findings.questions.append(question)

    def _ask_about(self, name: str, unusual: list[str], text: str, where: str) -> None:
        """The default among other words matters only if another value was stated before it."""
        stated = self.found.get(name) or self.earlier.get(name)
        if not (unusual or stated):
            return
        value = next(iter(unusual), _DEFAULTS[name])
        if not stated or stated.value != read_cell(Source(name, name), value, None):
            said = f"{where} says '{one_line(text):.60}', which may or may not set the {name}"
            remedy = (f"--{name}", _DEFAULTS[name] if notes.is_negated(text) else value)
            self.findings.questions.append(Question(f"{said}. Say which with --{name}, or in a {name} column", remedy))

    def _is_given(self, name: str) -> bool:
        return name in self.in_columns or name in self.options.flagged

    def _read_pair(self, pair: _Pair, where: str) -> None:
        label, found = one_line(pair.label).rstrip(":= "), _meaning(pair.label, self.options)
        units = [unit for cell in pair.cells if (unit := find_unit(cell))]
        unit = next(iter(units), parse_heading(pair.label).unit)
        cells = [cell for cell in pair.cells if not find_unit(cell)]
        if key := self.options.key_for(pair.label):
            self.findings.keys_used.add(key)
        if found.target == KEEP or not cells:
            return
        if len(label) == 1 and label.isascii() and not _is_quantity(cells[0]):
            return  # someone's initial
        said = f"{where} gives '{label}' as {one_line(cells[0]):.40}"
        if (
            found.sure
            and KINDS.get(found.target) is Kind.WORD
            and not (state_named(cells[0]) or method_named(cells[0]))
        ):
            if not notes.names_curved_method(cells[0]):
                self.findings.warnings.append(f"{said}, which is no {found.target} known here and was not used")
            self.read_title(cells[0], where)
        elif found.sure and len(cells) > 1 and starts_with_number(cells[1]):
            text = f"{where} gives several values of '{label}': each case needs a row, and each input a column"
            self.findings.questions.append(Question(text, map_option(label, KEEP)))
        elif found.sure:
            self._add(Source(label, found.target, unit), cells[0], where)
        elif not _is_quantity(cells[0]):
            self.read_title(cells[0], where)
        elif found.certainty is Certainty.UNCLEAR and not self._is_given(found.target):
            about = found.reason or f"it may or may not be {found.target}"
            text = f"{said}: {about}. Say what it is with --map '{label}=NAME', or that it is no input with NAME keep"
            as_column = ColumnSample(ColumnHead(0, label, found, unit), cells[:1], label)
            target = suggested_target(as_column, INDIRECT.get(found.target, found.target)) if found.target else KEEP
            self.findings.questions.append(Question(text, map_option(label, target)))
        else:
            self.findings.warnings.append(f"{said}, which might be {found.target or 'an input'} but was not used")

    def _add(self, source: Source, text: str, where: str) -> None:
        try:
            if source.unit != NO_UNIT and not fits(source.unit, source.target):
                kind = KINDS[INDIRECT.get(source.target, source.target)]
                raise InputError(f"it is in '{source.unit.name}', but {ADVICE[kind]}")
            statement = LabelledValue(source, one_line(text), read_cell(source, text, None), where)
            earlier = self.found.setdefault(source.name, statement)
            if earlier.text != statement.text and earlier.value != statement.value:
                raise InputError(f"{earlier.where} gives {source.name} too, as {earlier.text}")
        except InputError as error:
            self.findings.questions.append(
                Question(f"{where}, '{source.heading}': {error}", map_option(source.heading, KEEP))
            )
