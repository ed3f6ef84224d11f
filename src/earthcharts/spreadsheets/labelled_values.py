"""Read the inputs that a sheet gives outside its columns, such as "kh = 0.2" or the title "Passive"."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.files.sheets.cells import Row, UncachedFormula, cell_at, filled, is_number, starts_with_number
from earthcharts.spreadsheets import notes, vocabulary
from earthcharts.spreadsheets.column_samples import ColumnSample, labelled_sample
from earthcharts.spreadsheets.fields import ANGLES, DIMENSIONS, INDIRECT, KEEP, KINDS, SOIL_PROPERTIES, Kind, fold
from earthcharts.spreadsheets.findings import Findings, Mention, Question, Statement, map_option, map_text, one_line
from earthcharts.spreadsheets.groups import Captions, Subject, is_backfills, names_one_part, subject_of
from earthcharts.spreadsheets.meaning import Certainty, Meaning, is_pressure_symbol, is_symbol, meaning, parse_heading
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.spreadsheets.questions import suggested_target
from earthcharts.spreadsheets.units import ADVICE, NO_UNIT, find_unit, fits
from earthcharts.spreadsheets.unused import unused_warnings
from earthcharts.spreadsheets.values import Source, Value, method_named, read_cell, state_named
from earthcharts.theory.registry import default_method

_CLAUSES = re.compile(r"[;\n]|,\s+|,(?=\s*[^\W\d])|\s[-–—]\s|\sand\s")
_EQUATION = re.compile(r"(.*?[^\d\s].*?)\s*(?:=|:(?!\s*\d+\s*[vVhH]\b)|\s(?=[-+]?[\d.]))\s*(\S.*)", re.S)
_EVERYWHERE = re.compile(
    r"\s+(?:throughout|(?:applie[sd] )?(?:to|on|for|in) (?:all|every|each)(?: walls?| cases?)?)$", re.I
)
_LONGEST = 300
_OF_EACH_PART = (*SOIL_PROPERTIES, *ANGLES, "height")
"""The inputs of which another part, such as a footing or a parapet, may have values of its own."""
_DEFAULTS = {"state": State.ACTIVE, "method": default_method(State.ACTIVE)}
_NUMBER_IN_TEXT = re.compile(r"([^\d=:;,]*[^\W\d][^\d=:;,]*?)\s*([=:]?)\s*(\d[\d.,]*)\s*([^\s;,]*)")


class LabelledValue(NamedTuple):
    """Holds an input that is given once, for all the rows below it."""

    source: Source
    text: str
    value: Value
    where: str
    """Such as "row 2"."""


class _Pair(NamedTuple):
    label: str
    cells: list[str]
    """The value, then whatever follows it up to the next label."""
    position: int
    lead: str = ""
    """The text just before the label in its row: a caption, or the words for which the label is the symbol."""


def _meaning(label: str, options: ReadOptions) -> Meaning:
    if key := options.key_for(label):
        return Meaning(Certainty.SURE, options.mapping[key])
    return label_meaning(label)


def label_meaning(label: str) -> Meaning:
    """Return the input that a label names. Unlike a column, a label "kh" cannot be the result K_H."""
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


def _equations(text: str, position: int, options: ReadOptions) -> Iterator[_Pair]:
    """Yield the labels and values within one cell, such as "Notes: kh = 0.2, kv = 0.1"."""
    lead = re.split(r"[:;,]|\s[-–—]\s", text)[0]
    lead = "" if re.search(r"[\d=]", lead) or _is_label(lead, options) else lead
    for clause in _CLAUSES.split(text[:_LONGEST]):
        while found := _EQUATION.fullmatch(clause.strip()):
            label, clause = found[1], found[2]
            if label.count("(") > label.count(")"):
                label, clause = label.rpartition("(")[2], clause.partition(")")[0]
            if _is_label(label, options):
                more = re.fullmatch(r"(.*?\d\S*)\s+(\S+\s*=.*)", clause)
                yield _Pair(label, [_EVERYWHERE.sub("", (more[1] if more else clause).rstrip("."))], position, lead)
                clause = more[2] if more else ""


def _take_following(label: str, cells: list[tuple[int, str]], options: ReadOptions) -> tuple[str, list[str]]:
    """Take from `cells` the symbol that completes a label, and then all up to the next label."""
    following = []
    while cells and _is_label(cells[0][1], options) and _meaning(f"{label} {cells[0][1]}", options).sure:
        label = f"{label} {cells.pop(0)[1]}"
    while cells and (find_unit(cells[0][1]) or not _is_label(cells[0][1], options)):
        following.append(cells.pop(0)[1])
    return label, following


def _pairs(row: Row, below: Row, options: ReadOptions) -> Iterator[_Pair]:
    """Yield each label with its value, which is in the same cell, to its right, or under it."""
    cells = [(i, cell) for i, cell in enumerate(row) if filled([cell]) and cell.strip() not in ("=", ":")]
    lead = ""
    while cells:
        position, cell = cells.pop(0)
        if inline := list(_equations(cell, position, options)):
            yield from inline
        elif not _is_label(cell, options):
            lead = "" if starts_with_number(cell) else cell
            continue
        elif _is_value(under := cell_at(below, position)) and not (cells and _is_value(cells[0][1])):
            yield _Pair(cell, [under], position, lead)
        else:
            label, following = _take_following(cell, cells, options)
            if following:
                yield _Pair(label, following, position, lead)
        lead = ""


def _unknown_numbers(row: Row, options: ReadOptions) -> Iterator[tuple[str, str]]:
    """Yield each number in a row whose label is not known, as that label and the number with its unit."""
    cells = [cell for cell in filled(row) if cell.strip() not in ("=", ":")]
    label = ""
    for before, cell, after in zip(["", *cells], cells, [*cells[1:], ""], strict=False):
        if starts_with_number(cell):
            unit = next((text.strip("()[] ") for text in (after, before) if text != label and find_unit(text)), "")
            if label and not _is_label(label, options):
                yield label, f"{cell} {unit}".strip()
            label = ""
        elif is_symbol(cell) or not (label and find_unit(cell)):
            label = f"{label} {cell}" if label and _is_label(label, options) else cell
            for words, sign, number, unit in _NUMBER_IN_TEXT.findall(cell[:_LONGEST]):
                if (sign == "=" or find_unit(unit) not in (None, NO_UNIT)) and not _is_label(words, options):
                    yield words if sign else cell, f"{number} {unit}".strip()


def _statement(stated: LabelledValue, row: int) -> Statement:
    source = stated.source
    is_under_caption = names_one_part(source.group)
    is_title = re.search(vocabulary.TITLE_WORDS, fold(source.heading)) and row == 1
    is_caption = source.key == source.heading and stated.text != _DEFAULTS.get(source.name) and not is_title
    return Statement(
        row, source.name, f"{source.name} = {stated.text}", stated.value.fixed, is_under_caption, is_caption
    )


class LabelReader:
    """Collects the inputs that some rows give outside the columns, and reports what it cannot use."""

    def __init__(
        self,
        options: ReadOptions,
        findings: Findings,
        in_columns: Mapping[str, Source],
        earlier: Mapping[str, LabelledValue],
        captions: Captions | None = None,
    ) -> None:
        """`earlier` and `captions` hold what is in force above these rows."""
        self.earlier, self.captions = earlier, captions or Captions()
        self._is_among_cases = captions is not None
        self.options, self.findings, self.in_columns = options, findings, in_columns
        self.found: dict[str, LabelledValue] = {}
        self._unused: list[tuple[str, ColumnSample]] = []
        self._of_other_parts: list[tuple[Source, str]] = []

    def read_rows(self, rows: list[Row], numbers: Iterable[int]) -> None:
        """Read consecutive rows, which a spreadsheet shows with these numbers."""
        for number, row, below in zip(numbers, rows, [*rows[1:], []], strict=False):
            before = dict(self.found)
            self._read_row(row, below, f"row {number}", number)
            self.findings.statements += [
                _statement(new, number) for name, new in self.found.items() if name not in before
            ]

    def read_sheet_name(self, title: str) -> None:
        """Read a worksheet's name. It gives a number only with an equals sign: "Surcharge 2" just counts the sheets."""
        where, self.captions = "the sheet's name", Captions()
        if "=" in title:
            self._read_row([title], [], where, 0)
        elif not re.fullmatch(vocabulary.DEFAULT_SHEET_NAME, fold(title)):
            self.note_unknown(title, where)
            self.read_title(title, where)
            self.note_mentions(title, (), where)

    def _read_row(self, row: Row, below: Row, where: str, number: int) -> None:
        pairs = list(_pairs(row, below, self.options))
        if not filled(row):
            self.captions.add_gap()
        elif pairs or any(map(starts_with_number, row)):
            self.captions.add_values()
        else:
            self.captions.add_text(row)
        if not (pairs or any(map(is_number, row))) and (cells := filled(row)):
            self.note_unknown(" ".join(cells), where)
            self._note_caption(cells[0] if len(cells) <= 2 else "", number)
        elif pairs:
            self._note_caption(pairs[0].lead, number)
        for pair in pairs:
            self._read_pair(pair, where)
        self._read_rest(row, pairs, where)

    def _note_caption(self, text: str, number: int) -> None:
        """Record a text that may start a block of cases, unless it is a remark or a unit, or `--map` has kept it."""
        if text and not (re.match(vocabulary.REMARK, fold(text)) or find_unit(text) or self.options.key_for(text)):
            self.findings.captions[number] = one_line(text)

    def _read_rest(self, row: Row, pairs: list[_Pair], where: str) -> None:
        """Read what a row holds besides its known labels and their values."""
        values = {cell for pair in pairs for cell in pair.cells}
        heard = [pair.label for pair in pairs if any(map(_is_quantity, pair.cells)) or notes.is_negated(pair.cells[0])]
        for cell in filled(row):
            if not any(value in cell for value in values if not starts_with_number(value)):
                self.read_title(cell, where)
            if len(filled(row)) == 1 or not state_named(cell):
                self.note_mentions(cell, heard, where)
        for label, value in _unknown_numbers(row, self.options):
            is_title = subject_of(label) is Subject.GENERAL and re.search(vocabulary.TITLE_WORDS, fold(label))
            if not (is_title or self.options.key_for(label) or subject_of(self.captions.over(0)) is Subject.OTHER_PART):
                sample = labelled_sample(label, value, Meaning(), parse_heading(label).unit)
                self._unused.append((f"'{one_line(label):.60}' in {where}", sample))

    def report_unused(self) -> None:
        """Ask about or warn of the values that were passed over, where the sheet lacks an input that they might be."""
        given = {*self.in_columns, *self.earlier, *self.found, *self.options.settled}
        for place, sample in self._unused:
            self.findings.warnings += unused_warnings(place, sample, sample.head.meaning, given)
        for source, where in self._of_other_parts:
            said = f"{where} gives '{source.heading}' under '{source.group}', which is another part, so it was not used"
            advice = f"If it is this wall's {source.name}, add {map_text(source.key, source.target)}"
            if source.name in ("phi", *DIMENSIONS) and source.name not in given:
                self.findings.questions.append(Question(f"{said}. {advice}; if not, {map_text(source.key, KEEP)}"))
            elif source.name not in given:
                self.findings.warnings.append(f"{said}. {advice}; if not, {map_text(source.key, KEEP)}")

    def note_mentions(self, text: str, heard: Collection[str], where: str) -> None:
        """Record the inputs that a text speaks of. `heard` holds the labels in its row whose values were read."""
        if key := self.options.key_for(text):
            self.findings.keys_used.add(key)
        else:
            self.findings.mentions += notes.mentions(text, heard, where)

    def note_unknown(self, text: str, where: str) -> None:
        """Record a title or caption whose words are not understood, since they may name the state."""
        if notes.is_unknown(text) and not self.options.key_for(text):
            self.findings.mentions.append(Mention("state", one_line(text), where, False))

    def read_title(self, text: str, where: str) -> None:
        """Use a state or a method that a title names alone, and ask about one among other words."""
        if key := self.options.key_for(text):
            self.findings.keys_used.add(key)
            return
        named, is_plain = notes.named_in_title(text)
        for name, values in named.items():
            unusual = [value for value in values if value != _DEFAULTS[name]]
            is_overruled = self._is_given(name) and not self._is_among_cases
            if len(values) == 1 and (is_plain or (unusual and not is_overruled and notes.ends_plainly(text))):
                self._add(Source(one_line(text), name, key=one_line(text)), values[0], where)
                if not is_plain and notes.is_unknown(notes.opening(text)):
                    said = f"{where} was read as {name} = {values[0]}, but its other words are not understood"
                    self.findings.warnings.append(f"{said}: '{one_line(text):.60}'")
            elif values:
                self._ask_about(name, unusual, text, where)
        if notes.names_curved_method(text):
            self._ask_about("method", ["slip-line"], text, where)
        sources = {name: stated.source for name, stated in {**self.earlier, **self.found}.items()}
        if question := notes.unit_question(text, {**sources, **self.in_columns}, where):
            self.findings.questions.append(question)

    def _ask_about(self, name: str, unusual: list[str], text: str, where: str) -> None:
        """Ask whether a title sets the state or method. The default matters only if another was stated before it."""
        stated = self.found.get(name) or self.earlier.get(name)
        if self._is_given(name) or not (unusual or stated):
            return
        value = next(iter(unusual), _DEFAULTS[name])
        if not stated or stated.value != read_cell(Source(name, name), value, None):
            said = f"{where} says '{one_line(text):.60}', which may or may not set the {name}"
            remedy = (f"--{name}", _DEFAULTS[name] if notes.is_negated(text) else value)
            self.findings.questions.append(Question(f"{said}. Say which with --{name}, or in a {name} column", remedy))

    def _is_given(self, name: str) -> bool:
        return name in self.in_columns or name in self.options.flagged

    def _source_of(self, pair: _Pair, where: str) -> tuple[Source, Meaning]:
        """Return what a label gives, and under which caption. To `--map` it is "Height" or "Height in row 2"."""
        label = one_line(pair.label).rstrip(":= ")
        unit = next(filter(None, map(find_unit, pair.cells)), parse_heading(pair.label).unit)
        own_key = f"{label} in {where}"
        if key := self.options.key_for(own_key) or self.options.key_for(pair.label):
            self.findings.keys_used.add(key)
            target = self.options.mapping[key]
            return Source(label, target, unit, key=own_key), Meaning(Certainty.SURE, target)
        found = label_meaning(pair.label)
        is_named = is_symbol(label) and subject_of(pair.lead) is Subject.UNKNOWN
        if pair.lead and not is_named:
            self.captions.add_lead(pair.position, pair.lead)
        if found.by_symbol and not self._is_given(found.target) and found.target != "cohesion":
            found = found._replace(certainty=Certainty.SURE)
        group = self.captions.over(pair.position)
        typed_unit = (unit == NO_UNIT and find_unit(pair.cells[0].lstrip("0123456789., "))) or unit
        if is_pressure_symbol(label, typed_unit) and is_backfills(group) and not self._is_given(found.target):
            found = found._replace(certainty=Certainty.SURE)
        return Source(label, found.target, unit, key=own_key, group=group, by_symbol=is_named or found.by_symbol), found

    def _read_pair(self, pair: _Pair, where: str) -> None:
        source, found = self._source_of(pair, where)
        label, cells = source.heading, [cell for cell in pair.cells if not find_unit(cell)]
        if found.target == KEEP or not cells:
            return
        if len(label) == 1 and label.isascii() and not _is_quantity(cells[0]):
            return  # someone's initial
        if subject_of(source.group) is Subject.OTHER_PART and source.name in _OF_EACH_PART:
            self._of_other_parts += [(source, where)]
        elif found.sure:
            self._read_known(source, cells, where)
        elif _is_quantity(cells[0]):
            self._read_unclear(labelled_sample(label, cells[0], found, source.unit), source.group, where)
        else:
            self.read_title(cells[0], where)

    def _read_known(self, source: Source, cells: list[str], where: str) -> None:
        label, value = source.heading, cells[0]
        if KINDS[source.name] is Kind.WORD and not (state_named(value) or method_named(value)):
            if not notes.names_curved_method(value):
                said = f"{where} gives '{label}' as {one_line(value):.40}"
                self.findings.warnings.append(f"{said}, which is no {source.name} known here and was not used")
            self.read_title(value, where)
        elif len(cells) > 1 and starts_with_number(cells[1]):
            text = f"{where} gives several values of '{label}': each case needs a row, and each input a column"
            self.findings.questions.append(Question(text, map_option(label, KEEP)))
        else:
            self._add(source, value, where)

    def _read_unclear(self, sample: ColumnSample, group: str, where: str) -> None:
        label, found = sample.heading, sample.head.meaning
        if found.certainty is not Certainty.UNCLEAR or self._is_given(found.target):
            self._unused.append((f"'{label}' in {where}", sample))
            return
        about = found.reason or f"it may or may not be {found.target}"
        text = (
            f"{where} gives '{label}' as {one_line(sample.cells[0]):.40}: {about}. Say what it is with "
            f"{map_text(label, 'NAME')}, or that it is no input with NAME keep"
        )
        target = suggested_target(sample, INDIRECT.get(found.target, found.target)) if found.target else KEEP
        if target in SOIL_PROPERTIES and subject_of(group) is Subject.UNKNOWN:
            text, target = f"{text}. It stands under '{group}'", ""
        self.findings.questions.append(Question(text, () if target in ("", "cohesion") else map_option(label, target)))

    def _add(self, source: Source, text: str, where: str) -> None:
        """Record an input's value. Of two that differ, neither is chosen."""
        try:
            if source.unit != NO_UNIT and not fits(source.unit, source.target):
                raise InputError(f"it is in '{source.unit.name}', but {ADVICE[KINDS[source.name]]}")
            new = LabelledValue(source, one_line(text), read_cell(source, text, None), where)
        except InputError as error:
            question = Question(f"{where}, '{source.heading}': {error}", map_option(source.heading, KEEP))
            self.findings.questions.append(question)
            return
        old = self.found.setdefault(source.name, new)
        if old.text != new.text and old.value[:2] != new.value[:2]:
            first, second = (f"{v.text}" + (f" under '{v.source.group}'" if v.source.group else "") for v in (old, new))
            self.findings.questions.append(
                Question(
                    f"{old.where} gives {source.name} as {first}, and {where} as {second}. Leave one out, with "
                    f"{map_text(old.source.key, KEEP)} or {map_text(source.key, KEEP)}"
                )
            )
