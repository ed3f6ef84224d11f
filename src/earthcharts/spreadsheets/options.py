"""Hold and check what the user says about a file, such as the meaning of a heading."""

from collections.abc import Iterable, Mapping
from string import ascii_uppercase
from typing import NamedTuple

from earthcharts.core.errors import InputError, suggestion
from earthcharts.spreadsheets.fields import DIMENSIONS, LOADS, TARGETS
from earthcharts.spreadsheets.meaning import parse_heading
from earthcharts.spreadsheets.units import NO_UNIT

_OTHER_NAMES = {"kh": "seismic_kh", "kv": "seismic_kv", "gamma": "unit_weight"}


class ReadOptions(NamedTuple):
    """Holds the options for reading a sheet."""

    mapping: Mapping[str, str] = {}
    """What a heading holds: one of `fields.TARGETS`."""
    encoding: str | None = None
    sheet: str | None = None
    flagged: frozenset[str] = frozenset()
    """The inputs that an option supplies."""
    stored: bool = False
    """The file is read for the results that it holds."""

    @property
    def settled(self) -> frozenset[str]:
        """The inputs that the sheet need not give: for stored results, those that bear only on the forces."""
        return frozenset((*DIMENSIONS, *LOADS) if self.stored else ())

    def key_for(self, heading: str) -> str | None:
        """Return the key of `mapping` that names a heading: as typed, or failing that without its unit."""
        for key in self.mapping:
            if key.casefold().split() == heading.casefold().split():
                return key
        for key in self.mapping:
            if (
                parse_heading(key).unit == NO_UNIT
                and "".join(parse_heading(key).words) == "".join(parse_heading(heading).words) != ""
            ):
                return key
        return None


def by_letter(position: int) -> str:
    """Return a column's name in a spreadsheet and for `--map`: "column AA" for position 26."""
    letters, number = "", position + 1
    while number:
        number, place = divmod(number - 1, len(ascii_uppercase))
        letters = ascii_uppercase[place] + letters
    return f"column {letters}"


def checked_mapping(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Return pairs of a heading and an input as a mapping, and raise InputError if an input is unknown."""
    mapping = {}
    for heading, typed in pairs:
        name = str(typed).strip().lower()
        name = _OTHER_NAMES.get(name, name)
        if name not in TARGETS:
            raise InputError(f"--map '{heading}={typed}' names no input. {suggestion(name, TARGETS)}")
        mapping[str(heading).strip()] = name
    return mapping


def parse_mapping(pairs: Iterable[str]) -> dict[str, str]:
    """Return the mapping that the values of `--map HEADING=NAME` give."""
    parsed = []
    for pair in pairs:
        heading, _, name = pair.rpartition("=")
        if not heading.strip():
            raise InputError(f"--map '{pair}' should be HEADING=NAME, such as beta=omega")
        parsed.append((heading, name))
    return checked_mapping(parsed)
