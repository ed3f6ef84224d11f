"""Repack a Word or Excel file so that the same content always gives the same bytes."""

import io
import re
import zipfile

_PROPERTIES = "docProps/core.xml"
_DATES = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>", re.S)


def without_timestamps(package: bytes) -> bytes:
    """Return a docx or xlsx file without the time of writing, which is in its properties and in each zip entry."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(package)) as source, zipfile.ZipFile(buffer, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            entry = zipfile.ZipInfo(name)  # dated 1980, the earliest that zip allows
            entry.create_system = 0  # or it would record the operating system
            target.writestr(entry, _DATES.sub(b"", content) if name == _PROPERTIES else content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
