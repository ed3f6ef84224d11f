"""The keys of a book file."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from earthcharts.files.toml import Lower, Table, Text, UnitSystem
from earthcharts.tables.catalogue import TABLES
from earthcharts.tables.own import OwnTableEntry

MAX_SECTIONS = 100
_Ruler = Annotated[float, Field(ge=1, le=1.5)]
"""The most that half a millimetre may be worth, in per cent of K."""
_Word = Annotated[str, Lower]
_Paragraph = Annotated[str, Field(max_length=2000)]
_Row = Annotated[list[Annotated[str, Field(max_length=300)]], Field(min_length=1, max_length=5)]


class Ranges(Table):
    phi: Any
    omega: Any = 0
    alpha: Any = 0
    delta: Any = 0
    ocr: Any = None
    cohesion_ratio: Any = None
    slope_height: Any = None


class SeismicRanges(Table):
    kh: Any = 0
    kv: Any = 0


class AnyInputs(Table):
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
    height: float
    unit_weight: float
    units: UnitSystem = "SI"
    note: Text = ""


class SectionEntry(AnyInputs):
    """Its keys are the flags of `earthcharts chart`."""

    title: Text = ""
    note: str = Field("", max_length=400)
    state: _Word | None = None
    method: _Word | None = None
    kind: _Word | None = None
    x: _Word | None = None
    curves: _Word | None = None
    y: str | None = None
    ruler: _Ruler | None = None
    example: Example | None = None


class PrefaceEntry(Table):
    """The user's own words: a heading, paragraphs, and a table whose first row is its header."""

    title: Text
    text: Annotated[list[_Paragraph], BeforeValidator(lambda x: [x] if isinstance(x, str) else x)] = Field([])
    table: list[_Row] = Field([], max_length=200)


class BookFile(Table):
    title: Text = "Earth pressure design charts"
    project: Text = ""
    author: Text = ""
    revision: Text = ""
    note: str = Field("", max_length=1000)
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
