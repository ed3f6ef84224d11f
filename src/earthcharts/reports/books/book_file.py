"""This module defines the keys of a book file, as the models that validate it."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from earthcharts.files.toml import Lowercase, Table, TitleText, UnitSystem
from earthcharts.tables.catalogue import TABLES
from earthcharts.tables.own import OwnTableEntry

MAX_SECTIONS = 100
_Ruler = Annotated[float, Field(ge=1, le=1.5)]
"""The allowed error for misreading a ruler by half a millimetre, in per cent of K."""
_Band = Annotated[list[float], Field(min_length=2, max_length=2)]
"""The minimum and maximum coefficient on one page."""
_Word = Annotated[str, Lowercase]
_Paragraph = Annotated[str, Field(max_length=2000)]
_Row = Annotated[list[Annotated[str, Field(max_length=300)]], Field(min_length=1, max_length=5)]


def _check_name(name: str) -> str:
    """Return a section's name, or raise `ValueError` if it has characters that a reference cannot hold."""
    if not re.fullmatch(r"[\w-]*", name):
        raise ValueError("a name has only letters, digits, - and _")
    return name


class Ranges(Table):
    """The [ranges] table, which gives the values of each input for a book in the style of Benson's."""

    portable_keys = Table.portable_keys | {"state", "method", "charts", "tables"}

    phi: Any
    omega: Any = 0
    alpha: Any = 0
    delta: Any = 0
    ocr: Any = None
    cohesion_ratio: Any = None
    slope_height: Any = None


class SeismicRanges(Table):
    """The [seismic] table, which repeats the charts of [ranges] for each pair of k_h and k_v."""

    kh: Any = 0
    kv: Any = 0


class AnyInputs(Table):
    """The optional keys for the inputs of a coefficient, which sections and examples share."""

    phi: Any = None
    omega: Any = None
    alpha: Any = None
    delta: Any = None
    kh: Any = None
    kv: Any = None
    ocr: Any = None
    cohesion_ratio: Any = None
    slope_height: Any = None


class Example(AnyInputs):
    """A worked example: a design point, and the wall height and unit weight that turn K into forces."""

    height: float
    unit_weight: float
    units: UnitSystem = "SI"
    note: TitleText = ""


class SectionExample(Example):
    """The worked example of a section."""

    own_page: bool = True
    """True to trace it on an extra page before the section's charts, and False to trace it on the figure itself."""


class SectionEntry(AnyInputs):
    """One [[sections]] entry. Most of its keys are the options of `earthcharts chart`."""

    part: TitleText = ""
    """The title of a part of the book that begins with this section."""
    name: Annotated[str, AfterValidator(_check_name)] = Field("", max_length=40)
    extends: str = Field("", max_length=40)
    """The name of an earlier section, to which this one adds charts for other input values."""
    title: TitleText = ""
    note: str = Field("", max_length=400)
    state: _Word | None = None
    method: _Word | None = None
    kind: _Word | None = None
    x: _Word | None = None
    curves: _Word | None = None
    y: str | None = None
    ruler: _Ruler | None = None
    bands: list[_Band] = Field([], max_length=6)
    example: SectionExample | None = None


class FailureEntry(Table):
    """The case of a drawing of how the soil fails, as `earthcharts lookup --draw` makes it."""

    state: Annotated[Literal["active", "passive"], Lowercase]
    phi: Any
    omega: Any = None
    alpha: Any = None
    delta: Any = None
    kh: Any = None
    kv: Any = None


class PrefaceEntry(Table):
    """One [[preface]] entry: a heading, paragraphs, a table whose first row is its header, and a drawing."""

    title: TitleText
    text: Annotated[list[_Paragraph], BeforeValidator(lambda x: [x] if isinstance(x, str) else x)] = Field([])
    table: list[_Row] = Field([], max_length=200)
    failure: FailureEntry | None = None


class BookFile(Table):
    """The top level of a book file."""

    keys_of_other_files = dict.fromkeys(
        ("wall", "layers"), "This looks like a wall file, which `earthcharts wall` reads."
    )

    title: TitleText = "Earth pressure design charts"
    project: TitleText = ""
    author: TitleText = ""
    revision: TitleText = ""
    note: str = Field("", max_length=1000)
    subscripts: bool = False
    """True to print K_H with a subscript in the user's paragraphs, tables and notes."""
    paper: str = "a4"
    state: _Word = "active"
    method: _Word = "coulomb"
    ruler: _Ruler = 1.5
    charts: list[str] = Field(["carpet"], min_length=1)
    tables: Annotated[list[Any], BeforeValidator(lambda x: list(TABLES) if x == "all" else x)] = Field([])
    ranges: Ranges | None = None
    seismic: SeismicRanges = SeismicRanges()
    example: Example | None = None
    preface: list[PrefaceEntry] = Field([], max_length=20)
    sections: list[SectionEntry] = Field([], max_length=MAX_SECTIONS)
    own_tables: list[OwnTableEntry] = Field([])
