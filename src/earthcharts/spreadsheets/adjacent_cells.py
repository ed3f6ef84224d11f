"""Read what stands beside a column: its unit, the rest of a slope, a labelled value, or a blank column."""

import re
from collections.abc import Mapping

from earthcharts.files.sheets.cells import Row, cell_at, starts_with_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.column_samples import ColumnSample
from earthcharts.spreadsheets.fields import KEEP, KINDS, Kind, fold
from earthcharts.spreadsheets.findings import Findings, Question, map_option, map_text, one_line
from earthcharts.spreadsheets.labelled_values import label_meaning
from earthcharts.spreadsheets.meaning import Certainty, meaning, parse_heading
from earthcharts.spreadsheets.options import by_letter
from earthcharts.spreadsheets.units import NO_UNIT, OF_FORCES, find_unit, fits
from earthcharts.spreadsheets.values import Source

_WITHIN_A_SLOPE = re.compile(r"[hv]? ?(?::|in|to|/) ?1? ?[hv]?|[hv]")


def _input_to_the_left(column: ColumnSample, sources: Mapping[str, Source]) -> str:
    return next((name for name, source in sources.items() if source.position == column.head.position - 1), "")


def _may_measure(cell: str, target: str) -> bool:
    """Return True for a unit that fits the input, or that would be refused. A force's unit is about the results."""
    unit = find_unit(cell)
    if unit is None or unit == NO_UNIT or OF_FORCES.fullmatch(unit.name):
        return False
    return fits(unit, target) or not unit.kinds


def units_for(column: ColumnSample, sources: Mapping[str, Source]) -> str:
    """Return the input whose units a column holds: the one that its heading names, or else the one to its left."""
    words = parse_heading(column.heading).words
    others = [word for word in words if not re.fullmatch(vocabulary.UNITS_HEADING, word)]
    if words and len(others) == len(words):
        return ""
    name = meaning(" ".join(others)).target if others else _input_to_the_left(column, sources)
    if name not in sources or KINDS[name] is Kind.WORD:
        return ""
    return name if any(_may_measure(cell, sources[name].target) for cell in set(column.cells)) else ""


def split_slope(column: ColumnSample, sources: Mapping[str, Source]) -> Question | None:
    """Return a question if a slope is spread over several cells, as in 1, in, 3, where the first is no angle."""
    name = _input_to_the_left(column, sources)
    if name in ("omega", "alpha") and not column.heading:
        for cell in column.cells:
            unit = find_unit(cell)
            if _WITHIN_A_SLOPE.fullmatch(fold(cell)) and not (unit and fits(unit, name)):
                return Question(
                    f"column '{sources[name].heading}' runs on into the next, with '{one_line(cell)}': write each "
                    "slope in one cell, as in 3H:1V"
                )
    return None


def _misplaced(column: ColumnSample, label: str, value: str) -> Question:
    return Question(
        f"column {column.title} gives '{one_line(label)}' as {one_line(value):.40} beside the table, where it is not "
        "read: move it above the header, or give it a column",
        map_option(column.key, KEEP),
    )


def value_in_header(column: ColumnSample, following: ColumnSample) -> Question | None:
    """Return a question if a label and its value lie in the header's row, where they would pass for a column."""
    is_label = column.head.meaning.certainty in (Certainty.SURE, Certainty.UNCLEAR)
    if is_label and starts_with_number(following.heading) and not any(map(starts_with_number, column.cells)):
        return _misplaced(column, column.heading, following.heading)
    return None


def value_in_rows(column: ColumnSample, sample: list[Row], sources: Mapping[str, Source]) -> Question | None:
    """Return a question if a label and its value lie beside a case, for an input that has no column."""
    position, taken = column.head.position, [source.position for source in sources.values()]
    if position + 1 in taken or position < max(taken, default=0):
        return None
    for label, value in dict.fromkeys((cell_at(row, position), cell_at(row, position + 1)) for row in sample):
        if starts_with_number(value) and not starts_with_number(label) and len(parse_heading(label).letters) > 1:
            found = label_meaning(label)
            if found.sure and found.target not in sources:
                return _misplaced(column, label, value)
    return None


def check_blank_columns(columns: list[ColumnSample], sources: dict[str, Source], findings: Findings) -> None:
    """Report inputs that lie beyond a blank column, which ends the table.

    A list that has row names of its own is asked about. Otherwise the gap may be only for the eye, so the rows are
    joined. But a cohesion that the gap parts from φ is taken out of `sources`: another soil's can remove the thrust.
    """
    first = min((source.position for source in sources.values()), default=0)
    gaps = [column.head.position for column in columns[first:] if not (column.heading or column.cells)]
    beyond = [s for s in sources.values() if gaps and s.position > gaps[0] and not columns[s.position].head.key]
    if not beyond:
        return
    start = next(column for column in columns[gaps[0] :] if column.heading or column.cells)
    has_names = start.head.position < min(s.position for s in beyond) and not all(map(starts_with_number, start.cells))
    text = (
        f"{by_letter(gaps[0])} is blank, so what lies beyond it may be a separate list: "
        f"{', '.join(repr(str(source.heading)) for source in beyond)}"
    )
    advice = f"If each row is one case across the gap, add {' '.join(map_text(s.key, s.target) for s in beyond)}"
    if has_names:
        findings.questions.append(Question(f"{text}. Give each case its own values in one table. {advice}"))
        return
    done = "They were joined row by row"
    if sources.get("cohesion") in beyond and sources.get("phi") not in beyond:
        done = f"'{sources.pop('cohesion').heading}' was not used" + ", and the rest were joined" * (len(beyond) > 1)
    findings.warnings.append(f"{text}. {done}. {advice}")
