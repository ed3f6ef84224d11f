"""This module defines an assumption, and the changed wall by which it is tested."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from earthcharts.files.toml import Table
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.model.file import Foundation, Stability, WallFile


class Alternative(NamedTuple):
    """The wall as it would be if an assumption did not hold, with the words that explain it."""

    file: WallFile
    key: str
    """The key of the wall file that settles the assumption."""
    assumed: str
    """A sentence that says what the verdict depends on."""
    change: str
    """What was changed, as the opening of a sentence that goes on with ", the wall fails in sliding"."""
    advice: str
    """A sentence that says how to state the fact, and how to design for the alternative."""


class Assumption(NamedTuple):
    """A favourable assumption. It is a condition of the verdict if one of its alternatives fails a further check."""

    code: str
    """Scripts depend on it."""
    alternatives: Callable[[Analysis], Iterator[Alternative]]
    """Yields nothing if the assumption is not made for this wall, or if the file settles it."""


def merge_changes(entered: WallFile, changed_files: Iterable[WallFile]) -> WallFile:
    """Return the wall file that has all the changes which each of `changed_files` makes to the `entered` one."""
    merged = entered
    for changed in changed_files:
        for name, value in changed:
            before = getattr(entered, name)
            if value == before:
                continue
            if isinstance(value, Table):
                keys = {key: new for key, new in value if new != getattr(before or type(value)(), key)}
                merged = with_keys(merged, name, **keys)
            else:
                merged = merged.model_copy(update={name: value})
    return merged


def with_keys(file: WallFile, table: str, **keys: Any) -> WallFile:
    """Return a wall file with some keys of one table changed, as if the user had typed them."""
    entered = getattr(file, table) or {"foundation": Foundation, "stability": Stability}[table]()
    return file.model_copy(update={table: entered.model_copy(update=keys)})
