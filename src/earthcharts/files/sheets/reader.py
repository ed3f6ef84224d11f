"""Open a CSV file or a workbook by its content, whatever its name ends in."""

import re
import sys

from earthcharts.core.errors import InputError, warn
from earthcharts.files.disk import STDIO, PathLike, read_bytes
from earthcharts.files.sheets.delimited import HeaderScore, read_delimited
from earthcharts.files.sheets.workbook import Worksheet, open_archive

MAX_BYTES = 200_000_000
PARQUET, _ZIP, _OLD_EXCEL = b"PAR1", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MARKUP = re.compile(rb"(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)\b", re.I)
"""Many programs export these under a name that ends in .xls."""


def display_name(path: PathLike) -> str:
    """Return the name by which messages refer to a path, which is "standard input" for "-"."""
    return "standard input" if path == STDIO else str(path)


def read_data(path: PathLike) -> bytes:
    """Return the bytes of a file, or of standard input for "-", up to the size limit for spreadsheets."""
    advice = ". Split it, or store a large sweep as parquet"
    if path != STDIO:
        return read_bytes(path, MAX_BYTES, advice)
    if sys.stdin is None:
        raise InputError("standard input is closed: pipe a sheet into it, or name a file")
    data = sys.stdin.buffer.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise InputError(f"standard input is past the limit of {MAX_BYTES / 1e6:g} MB{advice}")
    return data


def _worksheets(data: bytes, name: str) -> list[Worksheet]:
    if data.startswith(_OLD_EXCEL):
        from earthcharts.files.sheets import xls

        return xls.worksheets(data, name)
    archive = open_archive(data, name)
    if "content.xml" in archive.namelist():
        from earthcharts.files.sheets import ods

        return ods.worksheets(data, name, archive.getinfo("content.xml").file_size)
    from earthcharts.files.sheets import xlsx

    return xlsx.worksheets(data, name)


def open_worksheets(data: bytes, name: str, encoding: str | None, header_score: HeaderScore) -> list[Worksheet]:
    """Return every sheet of a file. `header_score` helps to find the encoding and delimiter of CSV."""
    if data.startswith(PARQUET):
        raise InputError(f"'{name}' is parquet: save it as xlsx or CSV")
    if _MARKUP.match(data):
        raise InputError(f"'{name}' is a web page or XML, whatever its name: open it, and save it as xlsx or CSV")
    if not data.startswith((_ZIP, _OLD_EXCEL)):
        return [read_delimited(data, name, encoding, header_score)]
    if encoding:
        warn(f"--encoding has no effect on '{name}', which is a workbook")
    return _worksheets(data, name)
