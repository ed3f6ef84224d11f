"""Assemble rendered pages into one PDF document, with bookmarks and links."""

import io
from collections.abc import Sequence

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, NameObject, NumberObject, RectangleObject

from earthcharts.core.version import __version__
from earthcharts.pages.page import Page, TitleBlock
from earthcharts.pages.pdf import as_pdf
from earthcharts.pages.style import POINT, forget_reported_scripts


def read_pages(pdf: bytes) -> list[PageObject]:
    """Return the pages of a PDF file as pypdf objects."""
    return list(PdfReader(io.BytesIO(pdf)).pages)


def _add_link(writer: PdfWriter, number: int, rectangle: RectangleObject, target: PageObject) -> None:
    entries = {
        "/Type": NameObject("/Annot"),
        "/Subtype": NameObject("/Link"),
        "/Rect": rectangle,
        "/Border": ArrayObject([NumberObject(0)] * 3),
    }
    link = writer.add_annotation(number, DictionaryObject({NameObject(key): value for key, value in entries.items()}))
    # Set afterwards: pypdf would name the page by its number, which the standard allows only for another file.
    link[NameObject("/Dest")] = ArrayObject([target.indirect_reference, NameObject("/Fit")])


def assemble_pdf(rendered: Sequence[PageObject], block: TitleBlock, pages: Sequence[Page] = ()) -> bytes:
    """Join rendered pages into one PDF. `pages` are their layouts, which supply the bookmarks and links."""
    writer = PdfWriter()
    for pdf_page in rendered:
        writer.add_page(pdf_page)
    outline: dict[tuple[str, ...], IndirectObject] = {}
    for number, page in enumerate(pages):
        for path in page.bookmarks:
            for depth in range(1, len(path) + 1):
                if path[:depth] not in outline:
                    parent = outline.get(path[: depth - 1])
                    outline[path[:depth]] = writer.add_outline_item(
                        title=path[depth - 1], page_number=number, parent=parent
                    )
        for (left, top, right, bottom), target in page.links:
            corners = (left, page.height - bottom, right, page.height - top)
            _add_link(writer, number, RectangleObject([x / POINT for x in corners]), writer.pages[target])
    metadata = {"/Title": block.title, "/Author": block.author, "/Creator": f"earthcharts {__version__}"}
    writer.add_metadata({key: value for key, value in metadata.items() if value})
    buffer = io.BytesIO()
    writer.write(buffer)
    forget_reported_scripts()
    return buffer.getvalue()


def build_pdf(pages: Sequence[Page], block: TitleBlock) -> bytes:
    """Render pages as one PDF, with their bookmarks and links, and the title and author as its metadata."""
    return assemble_pdf(read_pages(as_pdf(pages)), block, pages)
