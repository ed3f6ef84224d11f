"""What a column heading means."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from earthcharts.core.errors import InputError, suggestion

_SPELLINGS = {
    "phi": "phi φ ø",
    "alpha": "alpha α",
    "omega": "omega ω",
    "delta": "delta δ",
    "seismic_kh": "seismickh",
    "seismic_kv": "seismickv",
    "height": "height h wallheight",
    "unit_weight": "unitweight gamma γ",
    "state": "state",
    "method": "method",
}
INPUTS = tuple(_SPELLINGS)
ANGLES = INPUTS[:4]
_INPUT_OF = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_RESULT_OF = {
    name.replace("_", "").lower(): name
    for name in ("K_A", "K_P", "K_H", "K_V", "status", "caution", "P_A", "P_P", "P_H", "P_V", "error")
}
_AMBIGUOUS = {
    "beta": "it is the wall's angle in some books and the ground slope in others",
    "theta": "it is measured from the vertical in some books and from the horizontal in others",
}
_AMBIGUOUS |= {"β": _AMBIGUOUS["beta"], "θ": _AMBIGUOUS["theta"]}
_HINTS = {"slope": "omega", "batter": "alpha", "alfa": "alpha", "wallfriction": "delta", "frictionangle": "phi"}
_DEGREES = {"", "°", "o", "deg", "deg.", "degs", "degree", "degrees", "grad", "grados", "degré", "degrés"}
_SYSTEM = {
    "height": {"m": "SI", "metres": "SI", "meters": "SI", "ft": "US", "feet": "US"},
    "unit_weight": {"kn/m3": "SI", "kn/m^3": "SI", "pcf": "US", "lb/ft3": "US", "lb/ft^3": "US", "lbf/ft3": "US"},
}
KEEP, COMPLEMENT = "keep", "90-alpha"


class Column(NamedTuple):
    position: int
    heading: str
    system: str | None = None
    """SI or US, if the heading's unit tells."""
    complement: bool = False
    """The column holds 90° − α."""


@lru_cache(maxsize=4096)
def split(heading: str) -> tuple[str, str]:
    """A heading's letters and its unit: "Phi' (deg)" gives ("phi", "deg")."""
    text = unicodedata.normalize("NFKC", heading.replace("º", "°").replace("´", "'")).casefold().strip()[:200]
    unit = re.search(r"[(\[]([^(\[]*)[)\]]$|(°)$|[ _,/]+(deg\w*\.?|rad\w*|m|ft|pcf|kn/m\^?3)$", text)
    name = text[: unit.start()] if unit else text
    return re.sub(r"[\W_]", "", name), "".join(filter(None, unit.groups())).replace(" ", "") if unit else ""


def parse_mapping(pairs: Sequence[str]) -> dict[str, str]:
    """From `--map HEADING=NAME`."""
    mapping, targets = {}, (*INPUTS, COMPLEMENT, KEEP)
    for pair in pairs:
        heading, _, name = pair.rpartition("=")
        name = name.strip().lower()
        if not heading.strip():
            raise InputError(f"--map '{pair}' should be HEADING=NAME, such as beta=omega")
        if name not in targets:
            raise InputError(f"--map '{pair}' names no input. {suggestion(name, targets)}")
        mapping[heading.strip()] = name
    return mapping


def _mapped(heading: str, mapping: Mapping[str, str]) -> str | None:
    """The key of `mapping` that names this heading: as typed, or failing that without its unit."""
    exact = [key for key in mapping if key.casefold() == heading.strip().casefold()]
    bare = [key for key in mapping if not split(key)[1] and split(key)[0] == split(heading)[0] != ""]
    return next(iter(exact + bare), None)


def recognised(cells: Sequence[str], mapping: Mapping[str, str]) -> int:
    """How many of these cells read as headings."""
    known = (_INPUT_OF, _RESULT_OF, _AMBIGUOUS)
    return sum(any(split(cell)[0] in names for names in known) or bool(_mapped(cell, mapping)) for cell in cells)


def _column(position: int, heading: str, name: str) -> Column:
    unit = split(heading)[1]
    if name in (*ANGLES, COMPLEMENT) and unit not in _DEGREES:
        raise InputError(f"column '{heading}' is in '{unit}', but angles must be in degrees: convert or rename it")
    if name in _SYSTEM and unit and unit not in _SYSTEM[name]:
        raise InputError(f"column '{heading}' is in '{unit}': use m and kN/m³, or ft and pcf")
    return Column(position, heading, _SYSTEM.get(name, {}).get(unit), name == COMPLEMENT)


def _resembles(heading: str) -> str | None:
    letters = split(heading)[0]
    words = re.findall(r"[^\W\d_]+", unicodedata.normalize("NFKC", heading).casefold())
    near = get_close_matches(letters, ["alpha", "omega", "delta", "height", "seismickh", "seismickv"], 1, 0.8)
    named = [_INPUT_OF[word] for word in (*words, *near) if word in _INPUT_OF and word not in ("h", "state", "method")]
    return next(iter(named + [name for hint, name in _HINTS.items() if hint in letters]), None)


def interpret(headings: Sequence[str], mapping: Mapping[str, str], results: bool) -> dict[str, Column]:
    """Find the input columns, and the result columns if `results` is set or the file is our own output."""
    unused = set(mapping) - {_mapped(heading, mapping) for heading in headings}
    if unused:
        raise InputError(f"--map names '{min(unused)}', but the columns are: {', '.join(filter(None, headings))}")
    results = results or {"kh", "kv", "status", "caution"} <= {split(heading)[0] for heading in headings}
    columns: dict[str, Column] = {}
    others = []
    for position, heading in enumerate(headings):
        letters, key = split(heading)[0], _mapped(heading, mapping)
        name = mapping[key] if key else _INPUT_OF.get(letters)
        if not name and results and letters in _RESULT_OF and split(heading)[1] != "input":
            name = _RESULT_OF[letters]
        if name == KEEP:
            continue
        if not name:
            others.append(heading)
            continue
        column = _column(position, heading, name)
        name = "alpha" if column.complement else name
        if name in columns:
            raise InputError(
                f"columns '{columns[name].heading}' and '{heading}' both give {name}: rename one, or say which to "
                f"leave alone with --map '{heading}={KEEP}'"
            )
        columns[name] = column
    for heading in others:
        _refuse_doubt(heading, columns)
    return columns


def _refuse_doubt(heading: str, columns: Mapping[str, Column]) -> None:
    """A column that may be an input is never passed over in silence: the input would default to 0."""
    letters = split(heading)[0]
    if letters in _AMBIGUOUS:
        raise InputError(
            f"column '{heading}' is ambiguous: {_AMBIGUOUS[letters]}. Say which with --map '{heading}=omega' (the "
            f"slope), '{heading}=alpha' (the wall from the vertical), '{heading}={COMPLEMENT}' (the wall from the "
            f"horizontal) or '{heading}={KEEP}' (not an input)"
        )
    seismic = letters in ("kh", "kv") and split(heading)[1] != "input"
    name = f"seismic_{letters}" if seismic else _resembles(heading)
    if name and name not in columns:
        raise InputError(
            f"column '{heading}' is ambiguous: it may or may not be {name}. "
            f"Say which with --map '{heading}={name}' or --map '{heading}={KEEP}'"
        )
