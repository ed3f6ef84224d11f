"""Judge the group or caption that a value stands under, since that tells whose value it is.

A unit weight under "Backfill" is the soil's, and one under "Concrete" is not. Under words that are not known here it
may be either, so those are reported.
"""

import re
from collections import defaultdict
from enum import Enum, auto
from functools import lru_cache

from earthcharts.files.sheets.cells import Row, filled
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.fields import KEEP, KINDS, SOIL_PROPERTIES, Kind, fold
from earthcharts.spreadsheets.findings import Findings, Question, map_text, one_line
from earthcharts.spreadsheets.meaning import parse_heading, plain_meaning
from earthcharts.spreadsheets.values import Source

_NEUTRAL_WORDS = vocabulary.FILLERS | vocabulary.GENERAL_WORDS | vocabulary.BACKFILL_WORDS
_LONGEST_CAPTION = 4
"""In words. A longer line is more likely a title."""


class Subject(Enum):
    """What a group or caption is about."""

    GENERAL = auto()
    BACKFILL = auto()
    STRUCTURE = auto()
    """The wall, the ground surface or the water."""
    OTHER_PART = auto()
    UNKNOWN = auto()


def _distinctive_words(text: str) -> frozenset[str]:
    return frozenset(parse_heading(text).words) - _NEUTRAL_WORDS


@lru_cache(maxsize=4096)
def subject_of(text: str) -> Subject:
    """Return what a group or caption is about. An empty text, a title and an input's own name are general."""
    words, distinctive = set(parse_heading(text).words), _distinctive_words(text)
    is_title = re.search(vocabulary.TITLE_WORDS, fold(text))
    names_backfill = words & {"backfill", "retained"}
    if re.search(vocabulary.OTHER_PART, fold(text)):
        may_be_title = is_title or "wall" in words or len(words) > _LONGEST_CAPTION  # such as "Sheet pile wall"
        return Subject.UNKNOWN if may_be_title or names_backfill else Subject.OTHER_PART
    if is_title or plain_meaning(text):
        return Subject.GENERAL
    if names_backfill or (words & vocabulary.BACKFILL_WORDS and not distinctive):
        return Subject.BACKFILL
    if not words & vocabulary.BACKFILL_WORDS:  # "Case 2" and "Wall B" are only counted, but "Soil 2" is another soil
        distinctive = frozenset(word for word in distinctive if not re.fullmatch(r"\d+|[a-z]", word))
    if distinctive <= vocabulary.STRUCTURE_WORDS:
        return Subject.STRUCTURE if distinctive else Subject.GENERAL
    return Subject.UNKNOWN


def is_backfills(group: str) -> bool:
    """Return True if a group or caption leaves no doubt that the values under it are the backfill's."""
    return subject_of(group) in (Subject.GENERAL, Subject.BACKFILL)


def names_one_part(caption: str) -> bool:
    """Return True for a caption such as "Clay backfill", which sets its values apart from those of other blocks."""
    words = set(parse_heading(caption).words) - (_NEUTRAL_WORDS - {"a"}) - vocabulary.STRUCTURE_WORDS
    return subject_of(caption) is not Subject.GENERAL and bool(words)


class Captions:
    """Follows the captions that are in force, down the rows outside a table. Blocks may stand side by side."""

    def __init__(self) -> None:
        self._by_position: dict[int, str] = {}
        self._has_values = False

    def over(self, position: int) -> str:
        """Return the caption of a label in this column: the nearest at or to the left of it, or else the first."""
        starts = [start for start in self._by_position if start <= position] or list(self._by_position)[:1]
        return self._by_position[max(starts)] if starts else ""

    @property
    def of_table(self) -> str:
        """The caption of a table that starts here, if it names another part. Any other is only its title."""
        caption = "" if self._has_values else self.over(0)
        return caption if subject_of(caption) is Subject.OTHER_PART else ""

    def add_gap(self) -> None:
        """Note an empty row, which ends a block of values."""
        if self._has_values:
            self._by_position, self._has_values = {}, False

    def add_values(self) -> None:
        """Note a row of labelled values."""
        self._has_values = True

    def add_lead(self, position: int, text: str) -> None:
        """Note a caption that shares its row with the first of its values."""
        self._by_position = {start: old for start, old in self._by_position.items() if start < position}
        self._by_position[position] = one_line(text)

    def add_text(self, row: Row) -> None:
        """Note a row of text.

        A label with its value, as in "Concrete grade, C30", is no caption. A row such as "Parameter, Value, Unit"
        is one only where there is none yet.
        """
        starts = [i for i, cell in enumerate(row) if filled([cell]) and not (i and filled([row[i - 1]]))]
        rest = [cell for i, cell in enumerate(row) if filled([cell]) and i not in starts]
        if len(rest) == len(starts) and any(subject_of(cell) is not Subject.GENERAL for cell in rest):
            return
        new = {i: one_line(row[i]) for i in starts}
        is_held = not self._has_values and any(
            subject_of(old) is not Subject.GENERAL for old in self._by_position.values()
        )
        if not (rest and is_held) or Subject.OTHER_PART in map(subject_of, new.values()):
            self._by_position, self._has_values = new, False


def _listed(sources: list[Source]) -> str:
    return ", ".join(f"'{source.heading}'" for source in sources)


def _mixed_soils(sources: list[Source]) -> list[Source]:
    """Return the soil's properties if they stand under different soils or materials, and otherwise nothing.

    A value under no group is mixed with nothing, unless it is φ and the cohesion has a caption: the two are one
    strength, and a cohesion from elsewhere can remove most of the thrust.
    """
    soil = {source.name: source for source in sources if source.name in SOIL_PROPERTIES}
    named = [source for source in soil.values() if subject_of(source.group) is not Subject.GENERAL]
    if len({_distinctive_words(source.group) for source in named}) > 1:
        return named
    phi, cohesion = soil.get("phi"), soil.get("cohesion")
    if not (phi and cohesion and cohesion in named and phi not in named):
        return []
    is_caption = len(cohesion.group.split()) <= _LONGEST_CAPTION
    return [phi, cohesion] if is_caption and subject_of(cohesion.group) is Subject.UNKNOWN else []


def _ask_about_mixture(mixed: list[Source]) -> Question:
    places = [
        f"'{s.heading}' is under '{s.group}'" if s.group else f"'{s.heading}' has no group or caption" for s in mixed
    ]
    doubtful = [source for source in mixed if not is_backfills(source.group)] or mixed
    confirm = " ".join(map_text(source.key, source.target) for source in doubtful)
    others = " or ".join(map_text(source.key, KEEP) for source in doubtful if source.name != "phi")
    return Question(
        f"the soil's properties come from different groups or blocks: {', '.join(places)}. If all are the backfill's, "
        f"add {confirm}" + (f". Leave out one that is not with {others}" if others else "")
    )


def _is_doubtful(source: Source, soil_group: str) -> bool:
    """Return True if an input's group leaves open whose value it is. An earthquake or a state belongs to no part."""
    subject = subject_of(source.group)
    if subject is Subject.STRUCTURE:
        return source.name in SOIL_PROPERTIES and source.group != soil_group
    return subject in (Subject.UNKNOWN, Subject.OTHER_PART) and KINDS[source.name] not in (Kind.RATIO, Kind.WORD)


def check_groups(sources: list[Source], findings: Findings) -> None:
    """Ask about soil properties from different groups, and warn of each group or word that is not understood."""
    if mixed := _mixed_soils(sources):
        findings.questions.append(_ask_about_mixture(mixed))
        return
    soil_group = next((source.group for source in sources if source.name == "phi"), "")
    by_group = defaultdict(list)
    for source in sources:
        if _is_doubtful(source, soil_group):
            by_group[source.group].append(source)
    for group, members in by_group.items():
        fault = "is not understood" if subject_of(group) is Subject.UNKNOWN else "may be about another part"
        findings.warnings.append(
            f"'{group:.60}' {fault}, but what stands under it was used for this wall and its backfill: "
            f"{_listed(members)}. To confirm that, add {' '.join(map_text(s.key, s.target) for s in members)}"
        )
    if by_symbol := [source for source in sources if source.by_symbol]:
        findings.warnings.append(
            f"only the symbol is understood in {_listed(by_symbol)}. Check that the words mean what was read, and "
            f"confirm it with {' '.join(map_text(source.key, source.target) for source in by_symbol)}"
        )
