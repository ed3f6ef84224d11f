"""Open a stored sweep with the fastest reader that can take it."""

import io
import os
from functools import partial
from typing import BinaryIO

from earthcharts.core.errors import InputError, warn
from earthcharts.core.progress import progress_task
from earthcharts.files.disk import STDIO, PathLike
from earthcharts.files.sheets.reader import MAX_BYTES, PARQUET, display_name, read_data
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.sweep.stored import StoredSweep


def _open(path: PathLike, data: bytes | None) -> BinaryIO:
    try:
        return open(path, "rb") if data is None else io.BytesIO(data)
    except OSError as error:
        raise InputError(f"cannot read '{path}': {error.strerror}") from None


def open_stored(
    path: PathLike, options: ReadOptions, state: str | None = None, method: str | None = None
) -> StoredSweep:
    """Open a parquet file, CSV file or workbook of results for look-ups.

    `state` and `method` choose among the rows of a sheet that holds several.
    """
    name = display_name(path)
    data = None if path != STDIO and os.path.isfile(path) else read_data(path)  # a pipe can be read only once
    reopen = partial(_open, path, data)
    with reopen() as file:
        is_parquet = file.read(len(PARQUET)) == PARQUET or name.lower().endswith(".parquet")
        is_large = file.seek(0, os.SEEK_END) > MAX_BYTES
    given = {"--map": options.mapping, "--encoding": options.encoding, "--sheet": options.sheet}
    flags = [flag for flag, value in given.items() if value]

    stored = None
    with progress_task("Reading the sweep"):
        if is_parquet:
            from earthcharts.sweep.stored_parquet import open_parquet

            stored = open_parquet(path if data is None else reopen(), name)
        elif is_large or not (options.mapping or options.sheet):
            from earthcharts.sweep.stored_csv import open_plain_csv

            stored = open_plain_csv(reopen, name, must_be_plain=is_large)
        if stored is None:
            from earthcharts.sweep.stored_sheet import open_sheet

            return open_sheet(read_data(path) if data is None else data, name, options, state, method)
    for flag in flags:
        warn(f"{flag} has no effect on '{name}', which is {'parquet' if is_parquet else 'a plain sweep'}")
    return stored
