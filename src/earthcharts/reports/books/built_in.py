"""This module finds the built-in books, each of which is a book file in this folder."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from earthcharts.files.disk import PathLike

BUILT_IN = {name: Path(__file__).with_name(f"{name}.toml") for name in ("benson", "handbook")}


def find_book(source: PathLike | Mapping[str, Any] | None) -> PathLike | Mapping[str, Any]:
    """Return the book file that `source` means: Benson's for None, or a built-in book for its name.

    An existing file with the name of a built-in book takes precedence. Any other source is returned unchanged.
    """
    if source is None:
        return BUILT_IN["benson"]
    if isinstance(source, str) and source in BUILT_IN and not Path(source).is_file():
        return BUILT_IN[source]
    return source
