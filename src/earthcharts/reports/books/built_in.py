"""The books that come with the package. Each is a book file in this folder."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from earthcharts.files.disk import PathLike

BUILT_IN = {name: Path(__file__).with_name(f"{name}.toml") for name in ("benson", "handbook")}


def find_book(source: PathLike | Mapping[str, Any] | None) -> PathLike | Mapping[str, Any]:
    """The default is Benson's. A name stands for the built-in book, unless a file of that name exists."""
    if source is None:
        return BUILT_IN["benson"]
    if isinstance(source, str) and source in BUILT_IN and not Path(source).is_file():
        return BUILT_IN[source]
    return source
