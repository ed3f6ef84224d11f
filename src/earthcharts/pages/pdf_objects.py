"""Write the structure of a PDF file: numbered objects, streams and the cross-reference table (ISO 32000-1, 7.5)."""

import zlib

_HEADER = b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n"
"""The second line tells programs that the file is binary."""


class PdfObjects:
    """Collects the objects of a PDF file. Each method that adds one returns its reference, such as "3 0 R"."""

    def __init__(self) -> None:
        self._bodies: dict[str, bytes] = {}

    def reserve(self) -> str:
        """Return a reference for an object that others must refer to before it can be written."""
        reference = f"{len(self._bodies) + 1} 0 R"
        self._bodies[reference] = b"null"
        return reference

    def add(self, body: str, reserved: str | None = None) -> str:
        reference = reserved or self.reserve()
        self._bodies[reference] = body.encode("ascii")
        return reference

    def stream(self, data: bytes, entries: str = "") -> str:
        packed, reference = zlib.compress(data), self.reserve()
        head = f"<< /Length {len(packed)} /Filter /FlateDecode {entries} >>\nstream\n"
        self._bodies[reference] = head.encode("ascii") + packed + b"\nendstream"
        return reference

    def file(self, catalogue: str) -> bytes:
        content, places = bytearray(_HEADER), []
        for number, body in enumerate(self._bodies.values(), 1):
            places.append(f"{len(content):010d} 00000 n \n")
            content += b"%d 0 obj\n%b\nendobj\n" % (number, body)
        size = len(places) + 1
        ending = (
            f"xref\n0 {size}\n0000000000 65535 f \n{''.join(places)}"
            f"trailer\n<< /Size {size} /Root {catalogue} >>\nstartxref\n{len(content)}\n%%EOF\n"
        )
        return bytes(content) + ending.encode("ascii")
