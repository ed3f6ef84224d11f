"""This module lists the example files, and writes a copy of one for the user.

The repository keeps them in examples/, and the wheel has that folder inside the package (see pyproject.toml).
"""

import os
from pathlib import Path
from typing import NamedTuple

from earthcharts.core.errors import InputError, suggestion
from earthcharts.files.disk import PathLike, atomic_write, suffix_of

WORKBOOK = "workbook.xlsx"
"""The one example that is built when it is asked for, since a binary file cannot be reviewed in the repository."""


class Example(NamedTuple):
    """One example file, with the command that reads it."""

    file_name: str
    command: str
    """With {} for the file."""
    description: str

    @property
    def name(self) -> str:
        return Path(self.file_name).stem


_WALL, _BOOK, _BATCH = "wall {} -o sheet.pdf", "build {} -o book", "batch {} -o results.xlsx"
STARTERS = (
    Example("wall.toml", _WALL, "a cantilever wall, with the usual keys explained"),
    Example("soils-report.toml", _WALL, "a basement wall from the numbers of a soils report, in US units"),
    Example("book.toml", _BOOK, "a small book of design charts"),
    Example("soils.csv", "parameters {} --submerged", "a list of soils, for the table of a site report"),
    Example(WORKBOOK, f"{_BATCH} --strict", "a workbook of cases, with units and drop-down lists"),
)
WORKED_EXAMPLES = (
    Example("cantilever.toml", _WALL, "a cantilever wall (Das, Example 8.1)"),
    Example("gravity.toml", _WALL, "a gravity wall and its filter (Das, Examples 8.2 and 8.3)"),
    Example("earthquake.toml", _WALL, "the weight that a wall needs in an earthquake (Das, Example 8.4)"),
    Example("layers-and-water.toml", _WALL, "two sands and a water table (Das, Example 7.3)"),
    Example("basement.toml", _WALL, "a wall at rest, beside a strip footing"),
    Example("road-load.toml", _WALL, "a slope that ends under a road, by the trial wedge"),
    Example("passive-clay.toml", _WALL, "the passive resistance of a cohesive soil"),
    Example("eurocode.toml", _WALL, "a cantilever wall to Eurocode 7"),
    Example("aashto.toml", _WALL, "a cantilever wall to AASHTO LRFD"),
    Example("aashto-block.toml", _WALL, "a reinforced block as a gravity wall, to AASHTO LRFD"),
    Example("aashto-earthquake.toml", _WALL, "the same block in an earthquake"),
    Example("extended-book.toml", _BOOK, "a book for walls that lean either way"),
    Example("passive-book.toml", _BOOK, "a book of passive pressure on curved slip surfaces"),
    Example("seismic-book.toml", _BOOK, "a book of Mononobe-Okabe charts"),
    Example("sections-book.toml", _BOOK, "a book with several sections and a table of its own"),
    Example("cases.csv", _BATCH, "a plain CSV file of cases"),
)
EXAMPLES = (*STARTERS, *WORKED_EXAMPLES)


def find_example(name: str) -> Example:
    """Return the example with this name or file name. Raises `InputError` if there is none."""
    for example in EXAMPLES:
        if name.strip().lower() in (example.name, example.file_name):
            return example
    raise InputError(f"unknown example '{name:.40}'. {suggestion(name, [example.name for example in EXAMPLES])}")


def example_content(example: Example) -> bytes:
    """Return the bytes of an example file, from the installed package or from the clone that holds the source."""
    if example.file_name == WORKBOOK:
        from earthcharts.reports.examples.workbook import workbook_of_cases

        return workbook_of_cases()
    here = Path(__file__).resolve()
    in_wheel = here.parent / "files"
    folder = in_wheel if in_wheel.is_dir() else here.parents[4] / "examples"
    return (folder / example.file_name).read_bytes()


def write_example(example: Example, path: PathLike) -> None:
    """Write a copy of an example. It never replaces a file, since that may be a copy which the user has edited."""
    suffix_of(path, [Path(example.file_name).suffix])
    if os.path.lexists(path):
        raise InputError(f"{path} exists already, and is left as it is. Give another name with -o")
    with atomic_write(path) as output:
        output.write(example_content(example))
